//! Lengths and areas. They may be typed with a unit, and are returned in mm and mm².

use super::error::{ValueError, Wanted, require};
use super::numbers::{Suffixes, with_suffix};
use crate::job::{KeepOut, LEAST_SIZE, MAX_LENGTH, Unit};
use glam::dvec2;

const LENGTH_UNITS: &Suffixes = &[("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("inch", 25.4), ("in", 25.4), ("\"", 25.4)];
/// The micro sign and the Greek letter mu look the same, and keyboards give either.
const MICROMETRES: &Suffixes = &[("um", 0.001), ("\u{b5}m", 0.001), ("\u{3bc}m", 0.001)];

/// The thinnest layer, in mm.
const LEAST_LAYER: f64 = 0.001;

/// The size of a platform, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimensions {
    pub width: f64,
    pub depth: f64,
    pub height: Option<f64>,
}

/// Parses a length of either sign.
pub fn coordinate(text: &str) -> Result<f64, ValueError> {
    let value = with_suffix(text, LENGTH_UNITS)?;
    require(value.abs() <= MAX_LENGTH, text, Wanted::AtMostMillimetres(MAX_LENGTH))?;
    Ok(value)
}

/// Parses a length that may be 0, such as a gap.
pub fn distance(text: &str) -> Result<f64, ValueError> {
    let value = coordinate(text)?;
    require(value >= 0.0, text, Wanted::NotNegative)?;
    Ok(value)
}

/// Parses the length of a side, which cannot be 0.
pub fn size(text: &str) -> Result<f64, ValueError> {
    let value = coordinate(text)?;
    require(value >= LEAST_SIZE, text, Wanted::AtLeastMillimetres(LEAST_SIZE))?;
    Ok(value)
}

/// Parses the thickness of a layer, which may also be in micrometres.
pub fn layer(text: &str) -> Result<f64, ValueError> {
    let value = with_suffix(text, MICROMETRES).or_else(|_| coordinate(text))?;
    require((LEAST_LAYER..=MAX_LENGTH).contains(&value), text, Wanted::AtLeastMillimetres(LEAST_LAYER))?;
    Ok(value)
}

/// Parses `250x250` or `250 × 250 × 300`. A unit after the last side also holds for the sides that have none.
pub fn platform_size(text: &str) -> Result<Dimensions, ValueError> {
    let sides: Vec<&str> = text.split(['x', 'X', '×', '*']).map(str::trim).collect();
    let (width, depth, height) = match sides[..] {
        [width, depth] => (width, depth, None),
        [width, depth, height] => (width, depth, Some(height)),
        _ => return Err(ValueError::unsuitable(text, Wanted::Dimensions)),
    };

    let shared_unit = unit_after(height.unwrap_or(depth));
    let side = |text: &str| match shared_unit {
        Some(unit) if text.ends_with(|last: char| last.is_ascii_digit()) => size(&format!("{text}{unit}")),
        _ => size(text),
    };
    Ok(Dimensions { width: side(width)?, depth: side(depth)?, height: height.map(side).transpose()? })
}

/// The unit of length that follows a number, as it was typed.
fn unit_after(text: &str) -> Option<&str> {
    let suffix = text.trim_start_matches(|character: char| !character.is_alphabetic() && character != '"');
    let is_known = LENGTH_UNITS.iter().any(|(known, _)| suffix.eq_ignore_ascii_case(known));
    is_known.then_some(suffix)
}

/// Parses a rectangle as `X,Y,W,D`. With semicolons between them, the numbers may have decimal commas.
pub fn keep_out(text: &str) -> Result<KeepOut, ValueError> {
    let separator = if text.contains(';') { ';' } else { ',' };
    let numbers: Vec<&str> = text.split(separator).collect();
    let [x, y, width, depth] = numbers[..] else {
        return Err(ValueError::unsuitable(text, Wanted::Rectangle));
    };

    Ok(KeepOut::Rectangle { corner: dvec2(coordinate(x)?, coordinate(y)?), size: dvec2(size(width)?, size(depth)?) })
}

/// Parses an area. A percentage is a share of `whole`, which is in mm².
pub fn area(text: &str, whole: f64) -> Result<f64, ValueError> {
    let units = [("mm2", 1.0), ("mm²", 1.0), ("cm2", 100.0), ("cm²", 100.0), ("%", whole / 100.0)];

    let value = with_suffix(text, &units)?;
    require(value > 0.0 && value.is_finite(), text, Wanted::Positive)?;
    Ok(value)
}

/// Parses a unit of length: its symbol or its name, singular or plural, in British or American spelling.
pub fn unit(text: &str) -> Result<Unit, ValueError> {
    let british = text.trim().to_lowercase().replace("meter", "metre");

    match british.trim_end_matches('s') {
        // The micro sign and the Greek letter mu look alike, and are different characters.
        "um" | "µm" | "μm" | "micron" | "micrometre" => Ok(Unit::Micrometre),
        "mm" | "millimetre" => Ok(Unit::Millimetre),
        "cm" | "centimetre" => Ok(Unit::Centimetre),
        // "inche" is what remains of "inches" without its s.
        "in" | "inch" | "inche" | "\"" => Ok(Unit::Inch),
        "ft" | "foot" | "feet" => Ok(Unit::Foot),
        "m" | "metre" => Ok(Unit::Metre),
        _ => Err(ValueError::unsuitable(text, Wanted::Unit)),
    }
}
