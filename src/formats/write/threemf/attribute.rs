//! Users' text as the value of an attribute in a 3MF.

use crate::formats::write::markup::allowed_in_xml;

/// Escapes an attribute's value, but leaves tabs and line breaks bare. lib3mf keeps bare ones, and refuses a file that
/// holds a numbered character such as `&#10;`.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();

    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&apos;"),
            other => escaped.push(allowed_in_xml(other)),
        }
    }

    escaped
}
