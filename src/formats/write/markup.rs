//! Text and colours in HTML and XML.
//!
//! `maud` escapes whatever is spliced into a template. It does not know that XML forbids some characters altogether,
//! so text that comes from the user is wrapped in [`Text`] as well.
//!
//! `maud` does not self-close an empty element either. In SVG, which has to be well-formed XML, such an element is
//! written as `path d=(…) {}`, and never with a semicolon.

use maud::Render;

/// Text from the user, which keeps its tabs and line breaks in an attribute as well as in an element.
pub struct Text<'a>(pub &'a str);

impl Render for Text<'_> {
    fn render_to(&self, buffer: &mut String) {
        for character in self.0.chars() {
            match character {
                // An XML parser would turn these into spaces or plain line feeds if they were written bare.
                '\t' => buffer.push_str("&#9;"),
                '\n' => buffer.push_str("&#10;"),
                '\r' => buffer.push_str("&#13;"),
                other => allowed_in_xml(other).render_to(buffer),
            }
        }
    }
}

/// A colour given as `0xRRGGBB`.
pub struct Colour(pub u32);

impl Render for Colour {
    fn render_to(&self, buffer: &mut String) {
        format_args!("#{:06x}", self.0).render_to(buffer);
    }
}

/// Replaces a character that XML 1.0 has no way to write, and keeps any other.
pub fn allowed_in_xml(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => character,
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use maud::html;

    #[test]
    fn text_cannot_break_out_of_an_attribute_or_lose_its_line_breaks() {
        let markup = html! { g id=(Text("\"<a>&\t\r\n\u{1}\u{ffff}")) {} };
        assert_eq!(markup.into_string(), "<g id=\"&quot;&lt;a&gt;&amp;&#9;&#13;&#10;\u{fffd}\u{fffd}\"></g>");
    }
}
