//! Strip-packing benchmarks, in the JSON form that the sparrow and jagua-rs projects give the ESICUP instances.

use crate::formats::text;
use crate::geometry::Outline;
use crate::job::{LEAST_SIZE, MAX_COPIES, MAX_LENGTH, Needs, Rotation};
use glam::DVec2;
use serde::Deserialize;
use serde_json::Number;

pub struct Instance {
    pub depth: f64,
    pub pieces: Vec<Piece>,
}

pub struct Piece {
    pub name: String,
    pub quantity: u32,
    pub rotation: Rotation,
    pub outline: Outline,
    pub needs: Needs,
}

/// Programs that keep every number as a float write 4 as `4.0`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Number", bound = "T: TryFrom<u64>")]
pub struct Whole<T>(pub T);

impl<T: TryFrom<u64>> TryFrom<Number> for Whole<T> {
    type Error = String;

    fn try_from(number: Number) -> Result<Self, String> {
        let from_float = || number.as_f64().filter(|&float| float as u64 as f64 == float).map(|float| float as u64);
        let whole = number.as_u64().or_else(from_float).and_then(|whole| T::try_from(whole).ok());
        whole.map(Self).ok_or_else(|| format!("{number} is not a whole number in range"))
    }
}

#[derive(Deserialize)]
struct Document {
    strip_height: f64,
    items: Vec<Item>,
}

#[derive(Deserialize)]
struct Item {
    id: Whole<u64>,
    demand: Whole<u32>,
    allowed_orientations: Option<Vec<f64>>,
    shape: Shape,
}

#[derive(Deserialize)]
struct Shape {
    data: Vec<DVec2>,
}

pub fn read(bytes: &[u8]) -> Result<Instance, String> {
    let document: Document = serde_json::from_str(&text::decode_leniently(bytes)).map_err(|error| {
        format!("not a strip-packing instance, or one of hides, the only JSON that is read: {error}")
    })?;
    if !(LEAST_SIZE..=MAX_LENGTH).contains(&document.strip_height) {
        return Err(format!("strip_height should be from {LEAST_SIZE} to {MAX_LENGTH}"));
    } else if document.items.is_empty() {
        return Err("it lists no items".into());
    }
    let piece = |item: Item| piece_of(&item).map_err(|cause| format!("item {}: {cause}", item.id.0));
    Ok(Instance {
        depth: document.strip_height,
        pieces: document.items.into_iter().map(piece).collect::<Result<_, _>>()?,
    })
}

fn piece_of(item: &Item) -> Result<Piece, String> {
    if item.demand.0 > MAX_COPIES {
        return Err(format!("its demand is over the limit of {MAX_COPIES}"));
    } else if item.shape.data.iter().any(|corner| corner.abs().max_element() > 100.0 * MAX_LENGTH) {
        return Err("a corner is too far from the origin".into());
    }
    let rotation = item.allowed_orientations.as_deref().map_or(Ok(Rotation::Free), rule_for)?;
    Ok(Piece {
        name: item.id.0.to_string(),
        quantity: item.demand.0,
        rotation,
        needs: Needs::default(),
        outline: Outline::from_rings([item.shape.data.as_slice()]),
    })
}

pub fn rule_for(angles: &[f64]) -> Result<Rotation, String> {
    let mut angles: Vec<f64> = angles.iter().map(|degrees| degrees.rem_euclid(360.0)).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    let step = 360.0 / angles.len().max(1) as f64;
    let is_even = step >= Rotation::LEAST_STEP
        && angles.iter().enumerate().all(|(k, degrees)| (degrees - k as f64 * step).abs() < 1e-6);
    let rule = is_even.then_some(if angles.len() <= 1 { Rotation::None } else { Rotation::Step(step) });
    rule.ok_or_else(|| "its allowed orientations are not even steps round the circle from 0".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_angles(angles: &str) -> Result<Instance, String> {
        let item =
            format!(r#"{{"id": 4, "demand": 2, {angles} "shape": {{"data": [[1, 1], [5, 1], [1, 4], [1, 1]]}}}}"#);
        read(format!(r#"{{"strip_height": 40, "items": [{item}]}}"#).as_bytes())
    }

    #[test]
    fn orientations_become_a_rule_or_an_error() {
        let piece = with_angles(r#""allowed_orientations": [180, 0, -180],"#).unwrap().pieces.remove(0);
        assert_eq!(
            (piece.name.as_str(), piece.quantity, piece.rotation, piece.outline.area()),
            ("4", 2, Rotation::Step(180.0), 6.0)
        );
        assert_eq!(with_angles("").unwrap().pieces[0].rotation, Rotation::Free);
        assert!(with_angles(r#""allowed_orientations": [0, 90],"#).err().unwrap().starts_with("item 4"));
    }

    #[test]
    fn a_whole_number_may_be_written_as_a_float() {
        let whole = |text| serde_json::from_str::<Whole<u8>>(text).ok().map(|whole| whole.0);
        assert_eq!(["4", "4.0", "4e1", "4.5", "-1", "256"].map(whole), [Some(4), Some(4), Some(40), None, None, None]);
    }
}
