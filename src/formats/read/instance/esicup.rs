//! Reads strip-packing instances, in the form that the sparrow and jagua-rs projects give the ESICUP benchmarks.

use super::content::{Instance, Material, Piece};
use super::error::{InstanceError, ItemError};
use super::json::{Whole, quantity_of, rotation_allowing};
use crate::formats::text::decode_leniently;
use crate::geometry::Outline;
use crate::job::{LEAST_SIZE, MAX_LENGTH, Needs};
use glam::DVec2;
use serde::Deserialize;

const MAX_COORDINATE: f64 = 100.0 * MAX_LENGTH;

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
    /// The corners of a polygon without holes.
    data: Vec<DVec2>,
}

pub fn read(bytes: &[u8]) -> Result<Instance, InstanceError> {
    let document: Document = serde_json::from_str(&decode_leniently(bytes)).map_err(InstanceError::NotAnInstance)?;
    if !(LEAST_SIZE..=MAX_LENGTH).contains(&document.strip_height) {
        return Err(InstanceError::StripHeight);
    }
    if document.items.is_empty() {
        return Err(InstanceError::NoItems);
    }

    let mut pieces = Vec::new();
    for item in &document.items {
        pieces.push(piece_of(item).map_err(|cause| InstanceError::Item { id: item.id.value, cause })?);
    }
    Ok(Instance { pieces, material: Material::Strip { depth: document.strip_height } })
}

fn piece_of(item: &Item) -> Result<Piece, ItemError> {
    let quantity = quantity_of(item.demand)?;

    let corners = item.shape.data.as_slice();
    if corners.iter().any(|corner| corner.abs().max_element() > MAX_COORDINATE) {
        return Err(ItemError::FarCorner);
    }

    Ok(Piece {
        id: item.id.value,
        quantity,
        rotation: Some(rotation_allowing(item.allowed_orientations.as_deref())?),
        outline: Outline::from_rings([corners]),
        needs: Needs::default(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Rotation;

    /// Reads an instance of one triangle, whose item also has these fields.
    fn triangle_with(fields: &str) -> Result<Instance, InstanceError> {
        let shape = r#"{"data": [[1, 1], [5, 1], [1, 4], [1, 1]]}"#;
        let item = format!(r#"{{"id": 4, "demand": 2, {fields} "shape": {shape}}}"#);
        read(format!(r#"{{"strip_height": 40, "items": [{item}]}}"#).as_bytes())
    }

    #[test]
    fn an_item_becomes_a_part_that_is_named_by_its_id() {
        let instance = triangle_with("").unwrap();
        let parts = instance.parts("triangle.json".as_ref()).unwrap();

        assert_eq!(instance.pieces[0].outline.area(), 6.0);
        assert_eq!(parts[0].name, "4");
        assert_eq!(parts[0].quantity, 2);
    }

    #[test]
    fn allowed_angles_become_a_rule_or_an_error() {
        let rotation_with = |fields| triangle_with(fields).map(|instance| instance.pieces[0].rotation);

        assert_eq!(rotation_with("").unwrap(), Some(Rotation::Free));
        assert_eq!(rotation_with(r#""allowed_orientations": [180, 0, -180],"#).unwrap(), Some(Rotation::Step(180.0)));
        assert!(rotation_with(r#""allowed_orientations": [0, 90],"#).unwrap_err().to_string().starts_with("item 4"));
    }
}
