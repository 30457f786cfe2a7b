//! Text and numbers in XML and HTML.

use quick_xml::escape::escape;

/// For an attribute or an element. A parser turns bare line breaks and tabs in an attribute into spaces, and
/// refuses other control characters, for which there is no way to write them.
pub fn text(text: &str) -> String {
    let is_forbidden = |c: char| c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}');
    escape(text.replace(is_forbidden, "\u{fffd}")).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}

/// To a hundredth of a micrometre.
pub fn short(millimetres: f64) -> f64 {
    (millimetres * 1e5).round() / 1e5 + 0.0
}
