//! A layout, whose plates have numbers.

use super::reason::Reason;
use crate::formats::stored::mirror::convert_all;
use crate::formats::stored::v1::{self, Placement};
use crate::job::{self, PartId, PlateNumber, SurfaceIndex};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Serialize, Deserialize)]
pub struct Layout {
    plates: Vec<Plate>,
    /// By the part's id.
    reasons: BTreeMap<u32, Reason>,
}

impl From<job::Layout> for Layout {
    fn from(layout: job::Layout) -> Self {
        let reasons = layout.reasons.into_iter().map(|(part, reason)| (part.0, reason.into()));
        Self { plates: convert_all(layout.plates), reasons: reasons.collect() }
    }
}

impl From<Layout> for job::Layout {
    fn from(stored: Layout) -> Self {
        let reasons = stored.reasons.into_iter().map(|(part, reason)| (PartId(part), reason.into()));
        Self { plates: convert_all(stored.plates), reasons: reasons.collect() }
    }
}

impl From<v1::Layout> for Layout {
    fn from(old: v1::Layout) -> Self {
        let mut plates = Vec::new();
        for (plate, number) in old.plates.into_iter().zip(1..) {
            plates.push(Plate {
                number,
                name: None,
                placements: plate.placements,
                locked: plate.locked,
                sheet: plate.sheet,
            });
        }

        let reasons = old.reasons.into_iter().map(|(part, reason)| (part, reason.into()));
        Self { plates, reasons: reasons.collect() }
    }
}

#[derive(Serialize, Deserialize)]
struct Plate {
    number: u32,
    name: Option<String>,
    placements: Vec<Placement>,
    locked: bool,
    sheet: usize,
}

impl From<job::Plate> for Plate {
    fn from(plate: job::Plate) -> Self {
        Self {
            number: plate.number.0,
            name: plate.name,
            placements: convert_all(plate.placements),
            locked: plate.locked,
            sheet: plate.surface.0,
        }
    }
}

impl From<Plate> for job::Plate {
    fn from(stored: Plate) -> Self {
        Self {
            number: PlateNumber(stored.number),
            name: stored.name,
            placements: convert_all(stored.placements),
            locked: stored.locked,
            surface: SurfaceIndex(stored.sheet),
        }
    }
}
