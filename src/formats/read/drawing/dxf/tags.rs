//! A DXF file as entities, each a run of tags. Text and binary files give the same.

use crate::formats::text::{self, excerpt};
use glam::{DVec3, dvec3};
use std::borrow::Cow;

pub const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// A group code and its value.
pub type Tag<'a> = (i32, Cow<'a, str>);

/// From a tag of code 0 up to the next.
#[derive(Clone, Copy)]
pub struct Entity<'a>(pub &'a [Tag<'a>]);

impl<'a> Entity<'a> {
    pub fn kind(self) -> &'a str {
        self.0[0].1.trim()
    }

    pub fn text(self, code: i32) -> Option<&'a str> {
        self.0.iter().find(|tag| tag.0 == code).map(|tag| tag.1.trim())
    }

    /// Every value under this code. One that is no number becomes NaN, which is refused where it matters.
    pub fn numbers(self, code: i32) -> impl Iterator<Item = f64> {
        self.0.iter().filter(move |tag| tag.0 == code).map(|tag| number(&tag.1))
    }

    pub fn number(self, code: i32, usual: f64) -> f64 {
        self.numbers(code).next().unwrap_or(usual)
    }

    pub fn has_flag(self, flag: i64) -> bool {
        self.number(70, 0.0) as i64 & flag != 0
    }

    /// The point whose x has this code.
    pub fn point(self, code: i32) -> DVec3 {
        dvec3(self.number(code, 0.0), self.number(code + 10, 0.0), self.number(code + 20, 0.0))
    }

    pub fn points(self, code: i32) -> Vec<DVec3> {
        let heights = self.numbers(code + 20).chain(std::iter::repeat(0.0));
        self.numbers(code).zip(self.numbers(code + 10)).zip(heights).map(|((x, y), z)| dvec3(x, y, z)).collect()
    }
}

pub fn number(value: &str) -> f64 {
    value.trim().parse().or_else(|_| value.trim().replace(',', ".").parse()).unwrap_or(f64::NAN)
}

pub fn entities<'a>(tags: &'a [Tag<'a>]) -> Vec<Entity<'a>> {
    tags.chunk_by(|_, next| next.0 != 0).filter(|run| run[0].0 == 0).map(Entity).collect()
}

pub fn of_text(content: &str) -> Result<Vec<Tag<'_>>, String> {
    let (mut lines, mut tags) = (text::lines(content).zip(1..), Vec::new());
    while let Some((code, line)) = lines.find(|(code, _): &(&str, usize)| !code.trim().is_empty()) {
        let code = code.trim().parse().map_err(|_| format!("line {line}: {} is no group code", excerpt(code)))?;
        let Some((value, _)) = lines.next() else { break };
        tags.push((code, value.into()));
        if code == 0 && value.trim() == "EOF" {
            break;
        }
    }
    Ok(tags)
}

/// `bytes` follow the mark. It ends where they are cut short.
pub fn of_binary(mut bytes: &[u8]) -> Vec<Tag<'static>> {
    // The first code is 0, which took one byte before release 13 and takes two since.
    let has_short_codes = bytes.get(1) != Some(&0);
    std::iter::from_fn(|| binary_tag(&mut bytes, has_short_codes)).collect()
}

fn binary_tag(bytes: &mut &[u8], has_short_codes: bool) -> Option<Tag<'static>> {
    fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
        bytes.split_off(..N)?.try_into().ok()
    }
    let short = if has_short_codes { Some(take::<1>(bytes)?[0]).filter(|&code| code != 255) } else { None };
    let code = short.map(i32::from).or_else(|| take(bytes).map(|code| i16::from_le_bytes(code).into()))?;
    let value = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => format!("{:e}", f64::from_le_bytes(take(bytes)?)),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(bytes)?).to_string()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(bytes)?).to_string(),
        160..=169 => i64::from_le_bytes(take(bytes)?).to_string(),
        290..=299 => take::<1>(bytes)?[0].to_string(),
        310..=319 | 1004 => {
            take::<1>(bytes).and_then(|[length]| bytes.split_off(..length.into())).map(|_| String::new())?
        }
        _ => {
            let value = bytes.split_off(..=bytes.iter().position(|&byte| byte == 0)?)?;
            String::from_utf8_lossy(&value[..value.len() - 1]).into_owned()
        }
    };
    Some((code, value.into()))
}
