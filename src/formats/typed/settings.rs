//! Angles, times, and the choices that are typed as words.

use super::error::{ValueError, Wanted, require, require_between};
use super::numbers::{Suffixes, number, with_suffix};
use crate::job::{Metric, Orienting, Rotation, SupportChoice, Weight};
use crate::pack::Settings;
use strum::VariantArray;

const ANGLE_UNITS: &Suffixes = &[("°", 1.0), ("degrees", 1.0), ("deg", 1.0)];
const TIME_UNITS: &Suffixes = &[("ms", 0.001), ("sec", 1.0), ("s", 1.0), ("min", 60.0), ("h", 3600.0)];

pub fn degrees(text: &str) -> Result<f64, ValueError> {
    with_suffix(text, ANGLE_UNITS)
}

/// Parses an angle from 0 to 90 degrees.
pub fn acute_angle(text: &str) -> Result<f64, ValueError> {
    let value = degrees(text)?;
    require((0.0..=90.0).contains(&value), text, Wanted::AcuteAngle)?;
    Ok(value)
}

/// Parses a rule for rotation: `free`, `none`, or a step in degrees.
pub fn rotation(text: &str) -> Result<Rotation, ValueError> {
    match text.trim().to_lowercase().as_str() {
        "free" | "any" => Ok(Rotation::Free),
        "none" | "no" | "fixed" => Ok(Rotation::None),
        _ => match degrees(text) {
            // The multiples of either step all come to the angle 0.
            Ok(0.0 | 360.0) => Ok(Rotation::None),
            Ok(step) if (Rotation::LEAST_STEP..360.0).contains(&step) => Ok(Rotation::Step(step)),
            _ => Err(ValueError::unsuitable(text, Wanted::Rotation)),
        },
    }
}

/// Parses a time such as `30`, `2 min` or `1h`, and returns it in seconds.
pub fn seconds(text: &str) -> Result<f64, ValueError> {
    let value = with_suffix(text, TIME_UNITS)?;
    require(value > 0.0 && value < Settings::MAX_SECONDS, text, Wanted::Duration)?;
    Ok(value)
}

/// Parses one of the orientation search's metrics with its weight, such as `height=3`.
pub fn weight(text: &str) -> Result<(Metric, f64), ValueError> {
    let malformed = || ValueError::unsuitable(text, Wanted::NamedWeight);

    let (name, weight) = text.split_once('=').ok_or_else(malformed)?;
    let is_named = |metric: &Metric| metric.key().eq_ignore_ascii_case(name.trim());
    let metric = Metric::ALL.into_iter().find(is_named).ok_or_else(malformed)?;

    let weight = number(weight)?;
    require_between(weight, 0.0, Orienting::MOST_WEIGHT, text)?;
    Ok((metric, weight))
}

/// Parses how a part is to be supported: `auto`, `no`, `own`, or a weight.
pub fn support_choice(text: &str) -> Result<SupportChoice, ValueError> {
    match text.trim().to_lowercase().as_str() {
        "auto" => Ok(SupportChoice::Auto),
        "no" | "none" | "off" => Ok(SupportChoice::No),
        "own" => Ok(SupportChoice::Own),
        word => {
            let weight = Weight::VARIANTS.iter().copied().find(|weight| weight.to_string() == word);
            weight.map(SupportChoice::Weight).ok_or_else(|| ValueError::unsuitable(text, Wanted::SupportChoice))
        }
    }
}

/// The text that [`support_choice`] reads as this choice.
pub fn support_choice_text(choice: SupportChoice) -> String {
    match choice {
        SupportChoice::Auto => "auto".into(),
        SupportChoice::No => "no".into(),
        SupportChoice::Own => "own".into(),
        SupportChoice::Weight(weight) => weight.to_string(),
    }
}

pub fn yes_or_no(text: &str) -> Result<bool, ValueError> {
    match text.trim().to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" => Ok(true),
        "no" | "n" | "false" | "0" => Ok(false),
        _ => Err(ValueError::unsuitable(text, Wanted::YesOrNo)),
    }
}
