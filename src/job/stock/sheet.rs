//! A platform with an outline of its own: a hide, an offcut or a worn vat, and what is marked on it.

use crate::geometry::primitives::rectangle;
use crate::geometry::{Bounds, Outline};
use crate::job::{KeepOut, Machine};
use glam::DVec2;
use std::path::PathBuf;
use std::sync::OnceLock;

/// The quality of unmarked material. A flaw's is 0.
pub const FLAWLESS: u8 = 4;
/// Colour 0 is that of unmarked material.
pub const MOST_COLOURS: u8 = 9;

/// What a region of a sheet is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    /// A hole, or beyond the edge.
    Void,
    Quality(u8),
    /// The direction in which it stretches, in degrees.
    Pull(f64),
    Colour(u8),
}

impl std::fmt::Display for Feature {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Void => f.write_str("Hole"),
            Self::Quality(0) => f.write_str("Flaw"),
            Self::Quality(quality) => write!(f, "Quality {quality}"),
            Self::Pull(degrees) => write!(f, "Pull {degrees}°"),
            Self::Colour(colour) => write!(f, "Colour {colour}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub shape: KeepOut,
    pub feature: Feature,
}

/// The corner of its box is the platform's origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub name: String,
    /// That of a benchmark instance's hide.
    pub id: Option<u64>,
    pub file: Option<PathBuf>,
    /// How many there are. None for any number.
    pub stock: Option<u32>,
    /// Where the platform's origin lies in its file.
    pub origin: DVec2,
    pub edge: Vec<DVec2>,
    /// Its holes among them.
    pub zones: Vec<Zone>,
    derived: Derived,
}

/// A region that some parts must keep out of.
#[derive(Debug)]
pub struct Barrier {
    pub outline: Outline,
    pub bounds: Bounds,
    pub feature: Feature,
}

/// The outline less its holes, its area, and the barriers. A clone starts afresh, since it is made to be changed.
#[derive(Debug, Default)]
struct Derived(OnceLock<(Outline, f64, Vec<Barrier>)>);

impl Clone for Derived {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for Derived {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Sheet {
    /// From rings in the coordinates of its file.
    pub fn new(name: String, edge: &[DVec2], zones: impl IntoIterator<Item = (Vec<DVec2>, Feature)>) -> Self {
        let origin = Bounds::of(edge.iter().copied()).min;
        let shifted = |ring: &[DVec2]| ring.iter().map(|&corner| corner - origin).collect();
        let zone =
            |(ring, feature): (Vec<DVec2>, _)| Zone { shape: KeepOut::Polygon { corners: shifted(&ring) }, feature };
        let zones = zones.into_iter().map(zone).filter(|zone| zone.shape.is_valid()).collect();
        Self {
            name,
            id: None,
            file: None,
            stock: None,
            origin,
            edge: shifted(edge),
            zones,
            derived: Derived::default(),
        }
    }

    /// The machine's keep-outs become holes, since they hold for no sheet.
    pub fn of_platform(machine: &Machine) -> Self {
        let zones =
            machine.keep_outs.iter().map(|shape| Zone { shape: shape.clone(), feature: Feature::Void }).collect();
        Self { zones, ..Self::new(machine.name.clone(), &machine.platform.edge(), []) }
    }

    pub fn size(&self) -> DVec2 {
        Bounds::of(self.edge.iter().copied()).max
    }

    pub fn outline(&self) -> &Outline {
        &self.derived().0
    }

    /// With its zones, and without its holes.
    pub fn area(&self) -> f64 {
        self.derived().1
    }

    /// What lies beyond the edge comes first, then the zones in their order, and last the material of colour 0.
    pub fn barriers(&self) -> &[Barrier] {
        &self.derived().2
    }

    fn derived(&self) -> &(Outline, f64, Vec<Barrier>) {
        self.derived.0.get_or_init(|| {
            let (whole, size) = (Outline::from_rings([self.edge.as_slice()]), self.size());
            let frame =
                rectangle(size.x + 0.1 * size.length(), size.y + 0.1 * size.length()).mapped(|at| at + size / 2.0);
            let zones: Vec<_> = self.zones.iter().map(|zone| (zone.shape.outline(), zone.feature)).collect();
            let without = |from: &Outline, is_meant: fn(Feature) -> bool| {
                let meant = zones.iter().filter(|zone| is_meant(zone.1)).flat_map(|zone| zone.0.polygons.clone());
                from.without(&Outline { polygons: meant.collect() })
            };
            let outline = without(&whole, |feature| feature == Feature::Void);
            let plain = (without(&whole, |feature| matches!(feature, Feature::Colour(_))), Feature::Colour(0));
            let all = [(frame.without(&whole), Feature::Void)].into_iter().chain(zones).chain([plain]);
            let barriers =
                all.map(|(outline, feature)| Barrier { bounds: outline.bounds(), outline, feature }).collect();
            let area = outline.area();
            (outline, area, barriers)
        })
    }
}
