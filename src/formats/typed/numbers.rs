//! Bare numbers, counts and shares.

use super::error::{ValueError, Wanted, require, require_between};
use crate::formats::text::Excerpt;
use crate::job::PlateNumber;
use crate::job::{FLAWLESS, MAX_COPIES, Orienting};

/// The suffixes that a number may have, each with the factor that it stands for. The first that fits is taken.
pub(super) type Suffixes = [(&'static str, f64)];

const PERCENT: &Suffixes = &[("%", 0.01)];

const LEAST_DPI: f64 = 0.01;
const MAX_DPI: f64 = 1e6;

/// Parses a finite number with a decimal point or a decimal comma.
pub fn number(text: &str) -> Result<f64, ValueError> {
    let text: String = text.trim().chars().map(to_ascii).collect();

    if let Some((before, after)) = text.trim_start_matches(['-', '+']).split_once(',')
        && could_be_thousands(before, after)
    {
        let either = format!("{before}{after}");
        let or = format!("{before}.{after}");
        return Err(ValueError::Ambiguous { text: Excerpt::of(&text), either, or });
    }

    match text.replacen(',', ".", 1).parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        _ => Err(ValueError::NotANumber { text: Excerpt::of(&text) }),
    }
}

/// Replaces the typographer's minus sign, and the full-width forms that East Asian keyboards type.
fn to_ascii(character: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;

    match character {
        '！'..='～' => char::from((character as u32 - FULL_WIDTH_OFFSET) as u8),
        '−' => '-',
        _ => character,
    }
}

/// Whether a comma between these digits could separate thousands, as in `1,234`.
fn could_be_thousands(before: &str, after: &str) -> bool {
    let are_digits = before.bytes().chain(after.bytes()).all(|byte| byte.is_ascii_digit());
    are_digits && (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
}

/// Parses a number that may end in one of `suffixes`, and multiplies it by that suffix's factor.
pub(super) fn with_suffix(text: &str, suffixes: &Suffixes) -> Result<f64, ValueError> {
    let lower = text.trim().to_lowercase();
    let split = suffixes.iter().find_map(|(suffix, factor)| Some((lower.strip_suffix(suffix)?, factor)));

    match split {
        Some((digits, factor)) if !digits.is_empty() => Ok(number(digits)? * factor),
        _ => number(text),
    }
}

pub fn positive(text: &str) -> Result<f64, ValueError> {
    let value = number(text)?;
    require(value > 0.0, text, Wanted::Positive)?;
    Ok(value)
}

/// Parses a positive factor such as `2`, `0.5` or `150%`.
pub fn factor(text: &str) -> Result<f64, ValueError> {
    let value = with_suffix(text, PERCENT)?;
    require(value > 0.0, text, Wanted::Positive)?;
    Ok(value)
}

/// Parses a fraction such as `0.9` or `90%`, strictly between 0 and 1.
pub fn fraction(text: &str) -> Result<f64, ValueError> {
    let value = with_suffix(text, PERCENT)?;
    require(value > 0.0 && value < 1.0, text, Wanted::Fraction)?;
    Ok(value)
}

/// Parses the tolerance of the orientation search, such as `0.1` or `10%`.
pub fn tolerance(text: &str) -> Result<f64, ValueError> {
    let value = with_suffix(text, PERCENT)?;
    require((0.0..=Orienting::MOST_TOLERANCE).contains(&value), text, Wanted::Tolerance)?;
    Ok(value)
}

/// Parses a share such as `0.1` or `10%`, from 0 up to `most`.
pub fn share(text: &str, most: f64) -> Result<f64, ValueError> {
    let value = match text.trim().strip_suffix('%') {
        Some(percent) => number(percent)? / 100.0,
        None => number(text)?,
    };
    require((0.0..=most).contains(&value), text, Wanted::AtMostPercent(100.0 * most))?;
    Ok(value)
}

/// Parses a number of pixels to the inch.
pub fn dpi(text: &str) -> Result<f64, ValueError> {
    let value = number(text)?;
    require_between(value, LEAST_DPI, MAX_DPI, text)?;
    Ok(value)
}

/// Parses a whole number, which may be written as `3.0`.
pub fn integer(text: &str) -> Result<i32, ValueError> {
    let value = number(text)?;

    // In much of the world 1.000 is a thousand.
    if text.trim().ends_with(".000") && value != 0.0 && value.abs() < 1000.0 {
        let either = value.to_string();
        let or = format!("{value}000");
        return Err(ValueError::Ambiguous { text: Excerpt::of(text), either, or });
    }

    // The cast drops a fraction and saturates, so only a whole number in range survives the way back.
    let whole = value as i32;
    require(f64::from(whole) == value, text, Wanted::WholeNumber)?;
    Ok(whole)
}

/// Parses a number of copies, such as `3`, `3 pcs` or `×3`.
pub fn copies(text: &str) -> Result<u32, ValueError> {
    const COUNTING_WORDS: [&str; 5] = ["pcs.", "pcs", "pc", "x", "×"];

    let lower = text.trim().to_lowercase();
    let without_word = COUNTING_WORDS.iter().find_map(|word| lower.strip_suffix(word).or(lower.strip_prefix(word)));
    let value = match without_word.map(integer) {
        Some(Ok(value)) => value,
        // An error is to quote the whole text.
        _ => integer(text)?,
    };

    require_between(value.into(), 0.0, MAX_COPIES.into(), text)?;
    Ok(value as u32)
}

/// Parses a grade of leather: a number, or `flawless` for the highest.
pub fn quality(text: &str) -> Result<u8, ValueError> {
    if text.trim().eq_ignore_ascii_case("flawless") {
        return Ok(FLAWLESS);
    }

    let value = integer(text)?;
    require((0..=i32::from(FLAWLESS)).contains(&value), text, Wanted::Quality)?;
    Ok(value as u8)
}

/// Parses a plate's number, which counts from 1.
pub fn plate(text: &str) -> Result<PlateNumber, ValueError> {
    let plate_number = integer(text)?;
    require_between(plate_number.into(), 1.0, MAX_COPIES.into(), text)?;
    Ok(PlateNumber(plate_number as u32))
}
