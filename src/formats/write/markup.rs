//! Text and numbers in XML and HTML.

/// With line breaks and tabs bare: lib3mf refuses a file that holds a numbered character, and keeps bare ones.
/// There is no way to write other control characters.
pub fn text_without_numbers(text: &str) -> String {
    let is_forbidden = |c: char| c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}');
    let entities = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&apos;")];
    entities.iter().fold(text.replace(is_forbidden, "\u{fffd}"), |text, (plain, entity)| text.replace(plain, entity))
}

/// For an attribute or an element. A strict parser would change bare line breaks and tabs.
pub fn text(text: &str) -> String {
    text_without_numbers(text).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}

/// To a hundredth of a micrometre.
pub fn short(millimetres: f64) -> f64 {
    (millimetres * 1e5).round() / 1e5 + 0.0
}
