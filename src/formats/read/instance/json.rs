//! The fields that both forms of instance have: whole numbers, demands and allowed angles.

use super::error::ItemError;
use crate::job::{MAX_COPIES, Rotation};
use serde::Deserialize;
use serde_json::Number;

/// An allowed angle may be this many degrees off its even step.
const ANGLE_TOLERANCE: f64 = 1e-6;

/// A whole number. Programs that keep every number as a float write 4 as `4.0`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Number", bound = "T: TryFrom<u64>")]
pub struct Whole<T> {
    pub value: T,
}

#[derive(Debug, thiserror::Error)]
#[error("{0} is not a whole number in range")]
pub struct NotWhole(Number);

impl<T: TryFrom<u64>> TryFrom<Number> for Whole<T> {
    type Error = NotWhole;

    fn try_from(number: Number) -> Result<Self, NotWhole> {
        match as_unsigned(&number).map(T::try_from) {
            Some(Ok(value)) => Ok(Self { value }),
            _ => Err(NotWhole(number)),
        }
    }
}

fn as_unsigned(number: &Number) -> Option<u64> {
    if let Some(whole) = number.as_u64() {
        return Some(whole);
    }

    let float = number.as_f64()?;
    let whole = float as u64;
    // The cast drops a fraction and saturates, so only a whole number in range survives the way back.
    (whole as f64 == float).then_some(whole)
}

pub fn quantity_of(demand: Whole<u32>) -> Result<u32, ItemError> {
    if demand.value > MAX_COPIES { Err(ItemError::TooManyCopies) } else { Ok(demand.value) }
}

/// The rule that allows just these angles, in degrees. An item that has no list may rotate freely.
pub fn rotation_allowing(angles: Option<&[f64]>) -> Result<Rotation, ItemError> {
    let Some(angles) = angles else { return Ok(Rotation::Free) };

    let mut angles: Vec<f64> = angles.iter().map(|angle| angle.rem_euclid(360.0)).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup();

    let step = 360.0 / angles.len().max(1) as f64;
    let is_on_its_step = |(steps, angle): (usize, &f64)| (angle - steps as f64 * step).abs() < ANGLE_TOLERANCE;
    if step < Rotation::LEAST_STEP || !angles.iter().enumerate().all(is_on_its_step) {
        return Err(ItemError::UnevenAngles);
    }

    Ok(if angles.len() <= 1 { Rotation::None } else { Rotation::Step(step) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_number_may_be_written_as_a_float() {
        let byte = |text| serde_json::from_str::<Whole<u8>>(text).ok().map(|whole| whole.value);

        assert_eq!(["4", "4.0", "4e1"].map(byte), [Some(4), Some(4), Some(40)]);
        assert_eq!(["4.5", "-1", "256"].map(byte), [None; 3]);
    }
}
