//! The letters of a DXF's names and labels.
//!
//! From AutoCAD 2007 on, a file is in UTF-8. An older one is in the code page that its header names in `$DWGCODEPAGE`,
//! and spells any other letter as `\U+` and four hexadecimal digits.

use crate::formats::text::{decode_as, decode_unicode};
use encoding_rs::Encoding;
use std::borrow::Cow;

const VARIABLE: &[u8] = b"$DWGCODEPAGE";

/// The variable is sought in this many bytes. It is among the first of the header.
const HEADER_BYTES: usize = 1 << 16;

/// The variable's value ends within this many bytes of its name.
const VALUE_BYTES: usize = 32;

const CODE_PAGES: [(&str, &Encoding); 17] = [
    ("ANSI_874", encoding_rs::WINDOWS_874),
    ("ANSI_932", encoding_rs::SHIFT_JIS),
    ("ANSI_936", encoding_rs::GBK),
    ("ANSI_949", encoding_rs::EUC_KR),
    ("ANSI_950", encoding_rs::BIG5),
    ("ANSI_1250", encoding_rs::WINDOWS_1250),
    ("ANSI_1251", encoding_rs::WINDOWS_1251),
    ("ANSI_1253", encoding_rs::WINDOWS_1253),
    ("ANSI_1254", encoding_rs::WINDOWS_1254),
    ("ANSI_1255", encoding_rs::WINDOWS_1255),
    ("ANSI_1256", encoding_rs::WINDOWS_1256),
    ("ANSI_1257", encoding_rs::WINDOWS_1257),
    ("ANSI_1258", encoding_rs::WINDOWS_1258),
    ("DOS866", encoding_rs::IBM866),
    ("DOS932", encoding_rs::SHIFT_JIS),
    ("GB2312", encoding_rs::GBK),
    ("BIG5", encoding_rs::BIG5),
];

/// The code page that a file names, whether it is text or binary. Without a known one, it is Western European.
pub fn code_page_of(file: &[u8]) -> &'static Encoding {
    let header = &file[..file.len().min(HEADER_BYTES)];
    let place = header.windows(VARIABLE.len()).position(|window| window == VARIABLE);
    let onward = place.map_or(&[][..], |place| &header[place + VARIABLE.len()..]);
    let value = String::from_utf8_lossy(&onward[..onward.len().min(VALUE_BYTES)]).to_ascii_uppercase();

    let named = CODE_PAGES.iter().find(|(name, _)| value.contains(name));
    named.map_or(encoding_rs::WINDOWS_1252, |&(_, encoding)| encoding)
}

/// Files in UTF-8 name a code page too, so that counts only for bytes that are not Unicode.
pub fn decode<'a>(bytes: &'a [u8], code_page: &'static Encoding) -> Cow<'a, str> {
    decode_unicode(bytes).unwrap_or_else(|| decode_as(code_page, bytes))
}

/// Replaces each `\U+0119` by its letter. A letter past U+FFFF is spelt as the two halves that UTF-16 gives it.
pub fn unescaped(value: &str) -> Cow<'_, str> {
    const ESCAPE: &str = "\\U+";
    const DIGITS: usize = 4;

    if !value.contains(ESCAPE) {
        return value.into();
    }

    let mut pieces = value.split(ESCAPE);
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        match piece.get(..DIGITS).and_then(|digits| u16::from_str_radix(digits, 16).ok()) {
            Some(unit) => units.extend(std::iter::once(unit).chain(piece[DIGITS..].encode_utf16())),
            None => units.extend(ESCAPE.encode_utf16().chain(piece.encode_utf16())),
        }
    }
    String::from_utf16_lossy(&units).into()
}
