//! Decoding the bytes of a text file, and quoting its text in messages.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use std::borrow::Cow;
use std::fmt;

/// The code pages in which Windows and older Macs save text.
pub const CODE_PAGES: [&Encoding; 16] = [
    encoding_rs::WINDOWS_1252,
    encoding_rs::WINDOWS_1250,
    encoding_rs::WINDOWS_1251,
    encoding_rs::WINDOWS_1253,
    encoding_rs::WINDOWS_1254,
    encoding_rs::WINDOWS_1255,
    encoding_rs::WINDOWS_1256,
    encoding_rs::WINDOWS_1257,
    encoding_rs::WINDOWS_1258,
    encoding_rs::WINDOWS_874,
    encoding_rs::SHIFT_JIS,
    encoding_rs::GBK,
    encoding_rs::BIG5,
    encoding_rs::EUC_KR,
    encoding_rs::MACINTOSH,
    encoding_rs::IBM866,
];

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Returns `None` if the bytes are neither.
pub fn decode_unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or((encoding_without_mark(bytes), 0));
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
}

/// Files start with an ASCII character, which UTF-16 pads with a zero byte.
fn encoding_without_mark(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=127, 0, ..] => encoding_rs::UTF_16LE,
        [0, 1..=127, ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    }
}

/// Decodes a format whose keywords and numbers are ASCII. Text that is not Unicode is read as Western European.
pub fn decode_leniently(bytes: &[u8]) -> Cow<'_, str> {
    decode_unicode(bytes).unwrap_or_else(|| decode_as(encoding_rs::WINDOWS_1252, bytes))
}

/// Decodes text in a known encoding, and replaces any bytes that are not valid in it.
pub fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Cow<'a, str> {
    let (text, _had_errors) = encoding.decode_with_bom_removal(bytes);
    text
}

/// Guesses a text's code page from the statistics of its letters, as a browser would.
pub fn likeliest_code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// Splits text into lines, whether they end in LF, CR LF or CR alone.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// The start of a value, short and printable enough for a message. It displays in quotes.
#[derive(Clone, Debug, PartialEq)]
pub struct Excerpt(String);

impl Excerpt {
    const MAX_CHARACTERS: usize = 40;

    pub fn of(value: &str) -> Self {
        let printable = |character: char| if character.is_control() { '?' } else { character };

        let mut characters = value.chars();
        let mut shown: String = characters.by_ref().take(Self::MAX_CHARACTERS).map(printable).collect();
        if characters.next().is_some() {
            shown.push('…');
        }
        Self(shown)
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "\"{}\"", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_is_quoted_printable_and_short() {
        let longest = "a".repeat(Excerpt::MAX_CHARACTERS);

        assert_eq!(Excerpt::of("a\tb").to_string(), "\"a?b\"");
        assert_eq!(Excerpt::of(&longest).to_string(), format!("\"{longest}\""));
        assert_eq!(Excerpt::of(&format!("{longest}b")).to_string(), format!("\"{longest}…\""));
    }
}
