//! Reads leather-nesting instances, in the form that the jagua-rs project gives those of Baldacci and others.
//!
//! A hide has holes, and zones of lower quality. A piece asks for a least quality, and its own zones may ask for
//! another.

use super::content::{Instance, Material, Piece};
use super::error::{HideError, InstanceError, ItemError, UnsoundRing};
use super::json::{Whole, quantity_of, rotation_allowing};
use crate::formats::text::decode_leniently;
use crate::geometry::Outline;
use crate::job::{FLAWLESS, Feature, MAX_LENGTH, Needs, Region, Rotation, Sheet};
use glam::DVec2;
use serde::Deserialize;
use serde::de::IgnoredAny;

const MAX_COORDINATE: f64 = 5.0 * MAX_LENGTH;

#[derive(Deserialize)]
struct Document {
    items: Vec<Item>,
    bins: Vec<Hide>,
}

#[derive(Deserialize)]
struct Item {
    id: Whole<u64>,
    demand: Whole<u32>,
    allowed_orientations: Option<Vec<f64>>,
    min_quality: Option<Whole<u8>>,
    shape: Shape,
    #[serde(default)]
    zones: Vec<Zone>,
}

#[derive(Deserialize)]
struct Hide {
    id: Whole<u64>,
    stock: Option<Whole<u32>>,
    shape: Shape,
    #[serde(default)]
    zones: Vec<Zone>,
}

#[derive(Deserialize)]
struct Zone {
    quality: Whole<u8>,
    shape: Shape,
}

#[derive(Deserialize)]
struct Shape {
    data: Rings,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Rings {
    One(Vec<DVec2>),
    Several {
        outer: Vec<DVec2>,
        #[serde(default)]
        inner: Vec<Vec<DVec2>>,
    },
}

/// The rings of a shape, once they have been checked.
struct SoundRings {
    outer: Vec<DVec2>,
    holes: Vec<Vec<DVec2>>,
}

impl Shape {
    fn into_rings(self) -> Result<SoundRings, UnsoundRing> {
        let rings = match self.data {
            Rings::One(outer) => SoundRings { outer, holes: Vec::new() },
            Rings::Several { outer, inner } => SoundRings { outer, holes: inner },
        };

        let is_in_range = |corner: &DVec2| corner.abs().max_element() <= MAX_COORDINATE;
        let all_in_range = rings.outer.iter().chain(rings.holes.iter().flatten()).all(is_in_range);
        if rings.outer.len() < 3 || !all_in_range {
            return Err(UnsoundRing);
        }
        Ok(rings)
    }
}

/// Whether the bytes are JSON that lists hides, which it calls bins.
pub fn is_an_instance(bytes: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct Glimpse {
        bins: Option<IgnoredAny>,
    }

    serde_json::from_str::<Glimpse>(&decode_leniently(bytes)).is_ok_and(|glimpse| glimpse.bins.is_some())
}

pub fn read(bytes: &[u8]) -> Result<Instance, InstanceError> {
    let document: Document = serde_json::from_str(&decode_leniently(bytes)).map_err(InstanceError::NotOfHides)?;
    if document.bins.is_empty() {
        return Err(InstanceError::NoHides);
    }

    let mut pieces = Vec::new();
    for item in document.items {
        let id = item.id.value;
        pieces.push(piece_of(item).map_err(|cause| InstanceError::Item { id, cause })?);
    }

    let mut sheets = Vec::new();
    for hide in document.bins {
        let id = hide.id.value;
        sheets.push(sheet_of(hide).map_err(|cause| InstanceError::Hide { id, cause })?);
    }

    Ok(Instance { pieces, material: Material::Hides(sheets) })
}

fn piece_of(item: Item) -> Result<Piece, ItemError> {
    let quantity = quantity_of(item.demand)?;
    let rings = item.shape.into_rings()?;

    // A piece that may rotate freely is left to the job's rule.
    let rotation = match rotation_allowing(item.allowed_orientations.as_deref())? {
        Rotation::Free => None,
        rule => Some(rule),
    };

    let quality = item.min_quality.map_or(FLAWLESS, |least| least.value.min(FLAWLESS));
    let mut regions = Vec::new();
    for zone in item.zones {
        regions.push(Region { corners: zone.shape.into_rings()?.outer, quality: zone.quality.value.min(FLAWLESS) });
    }

    let holes = rings.holes.iter().flat_map(|hole| Outline::from_rings([hole.as_slice()]).polygons);
    let outline = Outline::from_rings([rings.outer.as_slice()]).without(&Outline { polygons: holes.collect() });
    Ok(Piece { id: item.id.value, quantity, rotation, outline, needs: Needs { quality, regions, ..Needs::default() } })
}

fn sheet_of(hide: Hide) -> Result<Sheet, HideError> {
    let id = hide.id.value;
    let rings = hide.shape.into_rings()?;

    let mut zones: Vec<_> = rings.holes.into_iter().map(|hole| (hole, Feature::Void)).collect();
    for zone in hide.zones {
        let quality = zone.quality.value;
        // A flawless zone is the same as unmarked material, and a sheet that had one would be invalid.
        if quality < FLAWLESS {
            zones.push((zone.shape.into_rings()?.outer, Feature::Quality(quality)));
        }
    }

    let mut sheet = Sheet::new(format!("hide {id}"), &rings.outer, zones);
    sheet.id = Some(id);
    sheet.in_stock = Some(hide.stock.map_or(1, |stock| stock.value));
    sheet.validate()?;
    Ok(sheet)
}
