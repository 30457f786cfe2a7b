//! Reads a DXF file as a list of tags. Text and binary files give the same list.
//!
//! A *tag* is a group code and a value. The code says what the value means, and in a binary file also how it is stored.
//! A text file has each code and each value on a line of its own.

use super::encoding::{decode, unescaped};
use super::error::DxfError;
use crate::formats::text::{self, Excerpt};
use encoding_rs::Encoding;
use std::borrow::Cow;

pub const BINARY_SIGNATURE: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// A tag with this group code starts an entity, and gives its type.
pub const ENTITY_TYPE: i32 = 0;

pub struct Tag<'a> {
    pub code: i32,
    /// The numbers of a binary file are held as text too.
    pub value: Cow<'a, str>,
}

impl Tag<'_> {
    pub fn text(&self) -> &str {
        self.value.trim()
    }

    /// A value that is no number becomes NaN, which is refused later if it reaches a point.
    pub fn number(&self) -> f64 {
        self.text().parse().or_else(|_| self.text().replace(',', ".").parse()).unwrap_or(f64::NAN)
    }
}

/// Whether the start of a file, as bytes and as text, is that of a DXF: after any comments, it opens a section.
pub fn is_dxf(bytes: &[u8], text: &str) -> bool {
    const COMMENT: &str = "999";

    if bytes.starts_with(BINARY_SIGNATURE) {
        return true;
    }

    let mut lines = text::lines(text).map(str::trim).skip_while(|line| line.is_empty());
    while let (Some(code), Some(value)) = (lines.next(), lines.next()) {
        if code != COMMENT {
            return code == "0" && value == "SECTION";
        }
    }
    false
}

pub fn of_text(content: &str) -> Result<Vec<Tag<'_>>, DxfError> {
    let mut tags = Vec::new();

    let mut lines = text::lines(content).zip(1..);
    while let Some((code_text, line)) = lines.next() {
        // A value may be blank, but a code never is.
        if code_text.trim().is_empty() {
            continue;
        }
        let Ok(code) = code_text.trim().parse() else {
            return Err(DxfError::InvalidGroupCode { line, text: Excerpt::of(code_text) });
        };
        let Some((value, _)) = lines.next() else { break };

        tags.push(Tag { code, value: unescaped(value) });
        if code == ENTITY_TYPE && value.trim() == "EOF" {
            break;
        }
    }
    Ok(tags)
}

/// Reads the bytes that follow the signature, as far as they hold whole tags.
pub fn of_binary(bytes: &[u8], code_page: &'static Encoding) -> Vec<Tag<'static>> {
    // The first code is 0, which takes one byte before release 13 and two from then on.
    let has_one_byte_codes = bytes.get(1) != Some(&0);

    let mut reader = BinaryReader { rest: bytes, has_one_byte_codes, code_page };
    std::iter::from_fn(|| reader.read_tag()).collect()
}

/// Each of its methods returns `None` if the bytes run out.
struct BinaryReader<'a> {
    rest: &'a [u8],
    has_one_byte_codes: bool,
    code_page: &'static Encoding,
}

impl BinaryReader<'_> {
    fn read_tag(&mut self) -> Option<Tag<'static>> {
        let code = self.read_code()?;
        let value = self.read_value(code)?;
        Some(Tag { code, value: value.into() })
    }

    fn read_code(&mut self) -> Option<i32> {
        const TWO_BYTES_FOLLOW: u8 = 255;

        if self.has_one_byte_codes {
            let [code] = self.take()?;
            if code != TWO_BYTES_FOLLOW {
                return Some(code.into());
            }
        }
        Some(i16::from_le_bytes(self.take()?).into())
    }

    fn read_value(&mut self, code: i32) -> Option<String> {
        let value = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                format!("{:e}", f64::from_le_bytes(self.take()?))
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.take()?).to_string()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.take()?).to_string(),
            160..=169 => i64::from_le_bytes(self.take()?).to_string(),
            290..=299 => u8::from_le_bytes(self.take()?).to_string(),
            // Raw data follows its length, and is of no use here.
            310..=319 | 1004 => {
                let [length] = self.take()?;
                self.rest = self.rest.get(usize::from(length)..)?;
                String::new()
            }
            _ => self.read_text()?,
        };
        Some(value)
    }

    /// Text ends in a zero byte.
    fn read_text(&mut self) -> Option<String> {
        let length = self.rest.iter().position(|&byte| byte == 0)?;
        let text = unescaped(&decode(&self.rest[..length], self.code_page)).into_owned();
        self.rest = &self.rest[length + 1..];
        Some(text)
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (taken, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*taken)
    }
}
