//! From the bytes of a text file to its text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use std::borrow::Cow;

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. None if it is neither.
pub fn decode_unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (encoding_rs::UTF_16LE, 0),
        [0, 1..=127, ..] => (encoding_rs::UTF_16BE, 0),
        _ => (encoding_rs::UTF_8, 0),
    });
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])
}

/// For formats in which all that matters is ASCII: other bytes are read as Western European.
pub fn decode_leniently(bytes: &[u8]) -> Cow<'_, str> {
    decode_unicode(bytes).unwrap_or_else(|| encoding_rs::WINDOWS_1252.decode_with_bom_removal(bytes).0)
}

/// Those that Windows and older Macs save text in.
pub const CODE_PAGES: [&Encoding; 16] = {
    use encoding_rs::*;
    [
        WINDOWS_1252,
        WINDOWS_1250,
        WINDOWS_1251,
        WINDOWS_1253,
        WINDOWS_1254,
        WINDOWS_1255,
        WINDOWS_1256,
        WINDOWS_1257,
        WINDOWS_1258,
        WINDOWS_874,
        SHIFT_JIS,
        GBK,
        BIG5,
        EUC_KR,
        MACINTOSH,
        IBM866,
    ]
};

/// By the statistics of its letters, as a browser would guess.
pub fn likeliest_code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// Lines, however they end.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// The start of a value, short enough to quote in a message.
pub fn excerpt(value: &str) -> String {
    let shown: String = value.chars().take(40).map(|c| if c.is_control() { '?' } else { c }).collect();
    if value.chars().nth(40).is_some() { format!("\"{shown}…\"") } else { format!("\"{shown}\"") }
}
