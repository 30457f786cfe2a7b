//! Takes numbers one by one from the body of a PLY, whether that is text or binary.

use super::error::ElementError;
use super::header::{ByteOrder, Scalar};
use crate::formats::read::mesh::coordinate::{CoordinateError, check_coordinate, parse_vertex_coordinate};
use crate::formats::text::Excerpt;

/// Each method takes the next value, whose type the header has declared as `scalar`.
pub trait Values {
    /// A coordinate that is not finite comes as NaN.
    fn coordinate(&mut self, scalar: Scalar) -> Result<f64, ElementError>;

    fn whole_number(&mut self, scalar: Scalar) -> Result<i64, ElementError>;

    fn skip(&mut self, scalar: Scalar) -> Result<(), ElementError>;

    /// The bytes that have not been taken.
    fn rest(&self) -> &[u8];
}

/// Words with any white space between them. Their declared types do not matter.
pub struct TextValues<'a> {
    rest: &'a [u8],
}

impl<'a> TextValues<'a> {
    pub fn new(body: &'a [u8]) -> Self {
        Self { rest: body }
    }

    fn word(&mut self) -> Result<&'a str, ElementError> {
        // Control characters count as white space, since a file may be padded with zeros or DOS's end-of-file mark.
        let is_space = |byte: &u8| *byte <= b' ';

        let start = self.rest.iter().position(|byte| !is_space(byte)).ok_or(ElementError::CutShort)?;
        let onward = &self.rest[start..];
        let (word, rest) = onward.split_at(onward.iter().position(is_space).unwrap_or(onward.len()));
        self.rest = rest;
        Ok(str::from_utf8(word).unwrap_or("\u{fffd}"))
    }
}

impl Values for TextValues<'_> {
    fn coordinate(&mut self, _: Scalar) -> Result<f64, ElementError> {
        Ok(parse_vertex_coordinate(self.word()?)?)
    }

    fn whole_number(&mut self, _: Scalar) -> Result<i64, ElementError> {
        let word = self.word()?;
        // Programs that keep all numbers in one table write an index as 3.000000.
        let with_decimals = || word.parse().ok().and_then(as_whole);
        word.parse().ok().or_else(with_decimals).ok_or_else(|| ElementError::NotWhole(Excerpt::of(word)))
    }

    fn skip(&mut self, _: Scalar) -> Result<(), ElementError> {
        self.word().map(drop)
    }

    fn rest(&self) -> &[u8] {
        self.rest
    }
}

/// Numbers of their declared sizes, with nothing between them.
pub struct BinaryValues<'a> {
    rest: &'a [u8],
    order: ByteOrder,
}

impl<'a> BinaryValues<'a> {
    pub fn new(body: &'a [u8], order: ByteOrder) -> Self {
        Self { rest: body, order }
    }

    /// Every type is read as an `f64`, which holds exactly any whole number that is within the limits.
    #[inline]
    fn number(&mut self, scalar: Scalar) -> Result<f64, ElementError> {
        Ok(match scalar {
            Scalar::I8 => i8::from_le_bytes(self.little_endian()?).into(),
            Scalar::U8 => u8::from_le_bytes(self.little_endian()?).into(),
            Scalar::I16 => i16::from_le_bytes(self.little_endian()?).into(),
            Scalar::U16 => u16::from_le_bytes(self.little_endian()?).into(),
            Scalar::I32 => i32::from_le_bytes(self.little_endian()?).into(),
            Scalar::U32 => u32::from_le_bytes(self.little_endian()?).into(),
            Scalar::I64 => i64::from_le_bytes(self.little_endian()?) as f64,
            Scalar::U64 => u64::from_le_bytes(self.little_endian()?) as f64,
            Scalar::F32 => f32::from_le_bytes(self.little_endian()?).into(),
            Scalar::F64 => f64::from_le_bytes(self.little_endian()?),
        })
    }

    /// Takes the next `N` bytes, and puts the least significant first.
    #[inline]
    fn little_endian<const N: usize>(&mut self) -> Result<[u8; N], ElementError> {
        let Some((&(mut bytes), rest)) = self.rest.split_first_chunk::<N>() else {
            return Err(ElementError::CutShort);
        };
        self.rest = rest;

        if self.order == ByteOrder::BigEndian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}

impl Values for BinaryValues<'_> {
    fn coordinate(&mut self, scalar: Scalar) -> Result<f64, ElementError> {
        let value = self.number(scalar)?;
        check_coordinate(value).ok_or_else(|| CoordinateError::TooLarge(Excerpt::of(&format!("{value:e}"))).into())
    }

    fn whole_number(&mut self, scalar: Scalar) -> Result<i64, ElementError> {
        let value = self.number(scalar)?;
        as_whole(value).ok_or_else(|| ElementError::NotWhole(Excerpt::of(&format!("{value:?}"))))
    }

    fn skip(&mut self, scalar: Scalar) -> Result<(), ElementError> {
        self.number(scalar).map(drop)
    }

    fn rest(&self) -> &[u8] {
        self.rest
    }
}

#[inline]
fn as_whole(value: f64) -> Option<i64> {
    let whole = value as i64;
    (whole as f64 == value).then_some(whole)
}
