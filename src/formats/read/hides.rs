//! Leather-nesting benchmarks, in the JSON form that the jagua-rs project gives the instances of Baldacci and others.

use super::esicup::{Piece, Whole, rule_for};
use crate::formats::text;
use crate::geometry::Outline;
use crate::job::{FLAWLESS, Feature, MAX_COPIES, MAX_LENGTH, Needs, Region, Rotation, Sheet};
use glam::DVec2;
use serde::Deserialize;
use serde::de::IgnoredAny;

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

impl Shape {
    /// The outer one, and the holes.
    fn rings(self) -> Result<(Vec<DVec2>, Vec<Vec<DVec2>>), String> {
        let (outer, inner) = match self.data {
            Rings::One(outer) => (outer, Vec::new()),
            Rings::Several { outer, inner } => (outer, inner),
        };
        let is_near = |corner: &DVec2| corner.abs().max_element() <= 5.0 * MAX_LENGTH;
        let is_sound = outer.len() >= 3 && outer.iter().chain(inner.iter().flatten()).all(is_near);
        is_sound
            .then_some((outer, inner))
            .ok_or_else(|| "a ring has fewer than 3 corners, or one too far from the origin".into())
    }
}

pub fn is_one(bytes: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct Heading {
        bins: Option<IgnoredAny>,
    }
    serde_json::from_str::<Heading>(&text::decode_leniently(bytes)).is_ok_and(|heading| heading.bins.is_some())
}

pub fn read(bytes: &[u8]) -> Result<(Vec<Piece>, Vec<Sheet>), String> {
    let Document { items, bins } = serde_json::from_str(&text::decode_leniently(bytes))
        .map_err(|error| format!("not a leather-nesting instance: {error}"))?;
    if bins.is_empty() {
        return Err("it lists no hides".into());
    }
    let piece = |item: Item| {
        let id = item.id.0;
        piece_of(item).map_err(|cause| format!("item {id}: {cause}"))
    };
    let sheet = |hide: Hide| {
        let id = hide.id.0;
        sheet_of(hide).map_err(|cause| format!("hide {id}: {cause}"))
    };
    Ok((
        items.into_iter().map(piece).collect::<Result<_, _>>()?,
        bins.into_iter().map(sheet).collect::<Result<_, _>>()?,
    ))
}

fn piece_of(item: Item) -> Result<Piece, String> {
    if item.demand.0 > MAX_COPIES {
        return Err(format!("its demand is over the limit of {MAX_COPIES}"));
    }
    let ((outer, inner), rotation) =
        (item.shape.rings()?, item.allowed_orientations.as_deref().map_or(Ok(Rotation::Free), rule_for)?);
    let holes =
        Outline { polygons: inner.iter().flat_map(|ring| Outline::from_rings([ring.as_slice()]).polygons).collect() };
    let region = |zone: Zone| Ok(Region { corners: zone.shape.rings()?.0, quality: zone.quality.0.min(FLAWLESS) });
    let regions = item.zones.into_iter().map(region).collect::<Result<_, String>>()?;
    Ok(Piece {
        name: item.id.0.to_string(),
        quantity: item.demand.0,
        rotation,
        outline: Outline::from_rings([outer.as_slice()]).without(&holes),
        needs: Needs {
            quality: item.min_quality.map_or(FLAWLESS, |least| least.0.min(FLAWLESS)),
            regions,
            ..Needs::default()
        },
    })
}

fn sheet_of(hide: Hide) -> Result<Sheet, String> {
    let (outer, inner) = hide.shape.rings()?;
    let mut zones: Vec<_> = inner.into_iter().map(|hole| (hole, Feature::Void)).collect();
    for zone in hide.zones.into_iter().filter(|zone| zone.quality.0 < FLAWLESS) {
        zones.push((zone.shape.rings()?.0, Feature::Quality(zone.quality.0)));
    }
    let mut sheet = Sheet::new(format!("hide {}", hide.id.0), &outer, zones);
    (sheet.id, sheet.stock) = (Some(hide.id.0), Some(hide.stock.map_or(1, |stock| stock.0)));
    sheet.validate().map(|()| sheet)
}
