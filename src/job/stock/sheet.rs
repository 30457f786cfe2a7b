//! A surface with an outline of its own: a hide, an offcut or a worn vat.
//!
//! To packing and to the check, a sheet is a rectangular platform, its bounding box, with [`Barrier`]s on it. All that
//! lies beyond the edge is one barrier, and each zone is another. A part's needs say which of them it minds.

use super::zone::{Feature, Zone};
use crate::geometry::primitives::rectangle;
use crate::geometry::{Bounds, Outline};
use crate::job::machine::{KeepOut, Machine};
use glam::DVec2;
use std::path::PathBuf;
use std::sync::OnceLock;

/// The barrier beyond the edge ends at a frame that is larger than the sheet's box by this share of its diagonal.
const FRAME_SURPLUS: f64 = 0.1;

/// A sheet's edge and zones, with the front left corner of its bounding box at the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub name: String,
    /// The number that a benchmark instance gives to this hide.
    pub id: Option<u64>,
    pub file: Option<PathBuf>,
    /// How many such sheets there are, if the number is limited.
    pub in_stock: Option<u32>,
    /// Where the sheet's origin lies in the coordinates of its file.
    pub origin: DVec2,
    pub edge: Vec<DVec2>,
    /// The marked regions, which include the holes.
    pub zones: Vec<Zone>,
    cache: Cache,
}

/// A region that some parts must keep out of.
#[derive(Debug)]
pub struct Barrier {
    pub outline: Outline,
    pub bounds: Bounds,
    pub feature: Feature,
}

impl Barrier {
    fn new(outline: Outline, feature: Feature) -> Self {
        Self { bounds: outline.bounds(), outline, feature }
    }
}

impl Sheet {
    /// Makes a sheet from rings in the coordinates of its file. Zones that are not valid shapes are dropped.
    pub fn new(name: String, edge: &[DVec2], zones: impl IntoIterator<Item = (Vec<DVec2>, Feature)>) -> Self {
        let origin = Bounds::of(edge.iter().copied()).min;
        let shifted = |ring: &[DVec2]| ring.iter().map(|&corner| corner - origin).collect();

        let zones = zones
            .into_iter()
            .map(|(ring, feature)| Zone { shape: KeepOut::Polygon { corners: shifted(&ring) }, feature })
            .filter(|zone| zone.shape.is_valid())
            .collect();

        Self { name, id: None, file: None, in_stock: None, origin, edge: shifted(edge), zones, cache: Cache::default() }
    }

    /// A machine's platform as a sheet. Its keep-outs become holes, since they would not apply to a sheet.
    pub fn of_platform(machine: &Machine) -> Self {
        let holes = machine.keep_outs.iter().map(|shape| Zone { shape: shape.clone(), feature: Feature::Void });
        Self { zones: holes.collect(), ..Self::new(machine.name.clone(), &machine.platform.edge(), []) }
    }

    /// The size of the bounding box.
    pub fn size(&self) -> DVec2 {
        Bounds::of(self.edge.iter().copied()).max
    }

    /// The material: all that is inside the edge, less the holes.
    pub fn outline(&self) -> &Outline {
        &self.regions().material
    }

    /// The area of the material, whatever its quality.
    pub fn area(&self) -> f64 {
        self.regions().area
    }

    /// What lies beyond the edge comes first, then the zones in their order, and last the material of colour 0.
    pub fn barriers(&self) -> &[Barrier] {
        &self.regions().barriers
    }

    fn regions(&self) -> &Regions {
        self.cache.0.get_or_init(|| Regions::of(self))
    }
}

/// What follows from a sheet's edge and zones by Boolean operations, which are too slow to repeat.
#[derive(Debug)]
struct Regions {
    material: Outline,
    area: f64,
    barriers: Vec<Barrier>,
}

impl Regions {
    fn of(sheet: &Sheet) -> Self {
        let inside_edge = Outline::from_rings([sheet.edge.as_slice()]);
        let zones: Vec<Barrier> =
            sheet.zones.iter().map(|zone| Barrier::new(zone.shape.outline(), zone.feature)).collect();

        let material = inside_edge.without(&gathered(&zones, |feature| feature == Feature::Void));
        let uncoloured = inside_edge.without(&gathered(&zones, |feature| matches!(feature, Feature::Colour(_))));
        let beyond_edge = frame_round(sheet.size()).without(&inside_edge);

        let mut barriers = vec![Barrier::new(beyond_edge, Feature::Void)];
        barriers.extend(zones);
        barriers.push(Barrier::new(uncoloured, Feature::Colour(0)));

        Self { area: material.area(), material, barriers }
    }
}

/// The zones whose feature `is_meant`, as one outline.
fn gathered(zones: &[Barrier], is_meant: fn(Feature) -> bool) -> Outline {
    let meant = zones.iter().filter(|zone| is_meant(zone.feature));
    Outline { polygons: meant.flat_map(|zone| zone.outline.polygons.clone()).collect() }
}

fn frame_round(size: DVec2) -> Outline {
    let surplus = FRAME_SURPLUS * size.length();
    rectangle(size.x + surplus, size.y + surplus).mapped(|corner| corner + size / 2.0)
}

/// Holds a sheet's [`Regions`] from their first use on.
#[derive(Debug, Default)]
struct Cache(OnceLock<Regions>);

/// A sheet is cloned in order to be changed, so a clone starts afresh.
impl Clone for Cache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// Sheets are equal or not by their own fields, whether or not their regions have been worked out.
impl PartialEq for Cache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
