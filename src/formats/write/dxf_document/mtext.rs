//! The text of an `MTEXT` entity, which has formatting codes of its own.

/// A longer text goes in several pieces. A piece may have 250 bytes, and a character takes up to 4.
const CHARACTERS_PER_PIECE: usize = 60;

/// Escapes all that would be taken for formatting, and cuts the text into pieces without splitting an escape.
pub fn escaped_pieces(text: &str) -> Vec<String> {
    let mut escaped = Vec::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        escaped.push(escape(character, characters.peek().copied()));
    }

    escaped.chunks(CHARACTERS_PER_PIECE).map(|piece| piece.concat()).collect()
}

fn escape(character: char, next: Option<char>) -> String {
    match character {
        '\n' => r"\P".to_owned(),
        '\\' | '{' | '}' => format!(r"\{character}"),
        // "%%d" is a degree sign, and "%<" opens a field. An empty group keeps the two characters apart.
        '%' if matches!(next, Some('%' | '<')) => "%{}".to_owned(),
        // A caret and a letter stand for a control character, and a caret and a space for the caret itself.
        '^' => "^ ".to_owned(),
        '\0'..' ' => format!("^{}", char::from(character as u8 + b'@')),
        _ => character.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formatting_codes_are_escaped() {
        assert_eq!(escaped_pieces("{\\P}%%d^J\t\n"), [r"\{\\P\}%{}%d^ J^I\P"]);
    }

    #[test]
    fn a_long_text_is_cut_between_escapes() {
        let text = "{".repeat(CHARACTERS_PER_PIECE + 1);
        assert_eq!(escaped_pieces(&text), [r"\{".repeat(CHARACTERS_PER_PIECE), r"\{".to_owned()]);
    }
}
