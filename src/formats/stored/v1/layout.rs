//! A layout. Its plates are stored without ids, and get new ones in their order when they are read.

use super::mirror::{convert_all, mirror_enum, mirror_struct};
use crate::geometry;
use crate::job::{self, OrientationIndex, PartId, SurfaceIndex};
use glam::DVec2;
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
        let mut layout = Self::default();

        for stored_plate in stored.plates {
            let plate = layout.add_plate();
            plate.placements = convert_all(stored_plate.placements);
            plate.locked = stored_plate.locked;
            plate.surface = SurfaceIndex(stored_plate.sheet);
        }
        for (part, reason) in stored.reasons {
            layout.reasons.insert(PartId(part), reason.into());
        }

        layout
    }
}

#[derive(Serialize, Deserialize)]
struct Plate {
    placements: Vec<Placement>,
    locked: bool,
    #[serde(default)]
    sheet: usize,
}

impl From<job::Plate> for Plate {
    fn from(plate: job::Plate) -> Self {
        Self { placements: convert_all(plate.placements), locked: plate.locked, sheet: plate.surface.0 }
    }
}

#[derive(Serialize, Deserialize)]
struct Placement {
    copy: CopyId,
    pose: Pose,
    locked: bool,
    /// 0 for the part's own orientation, and from 1 on for its alternatives.
    #[serde(default)]
    stance: u8,
}

#[derive(Serialize, Deserialize)]
struct CopyId {
    part: u32,
    number: u32,
}

impl From<job::Placement> for Placement {
    fn from(placement: job::Placement) -> Self {
        Self {
            copy: CopyId { part: placement.copy.part.0, number: placement.copy.number },
            pose: placement.pose.into(),
            locked: placement.locked,
            stance: placement.orientation.0,
        }
    }
}

impl From<Placement> for job::Placement {
    fn from(stored: Placement) -> Self {
        Self {
            copy: job::CopyId { part: PartId(stored.copy.part), number: stored.copy.number },
            pose: stored.pose.into(),
            locked: stored.locked,
            orientation: OrientationIndex(stored.stance),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Pose {
    position: DVec2,
    degrees: f64,
}

mirror_struct!(Pose, geometry::Pose, [position, degrees]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Reason {
    NotPacked,
    OutOfTime,
    TooTall { height: f64, limit: f64 },
    CuresTooMuch { area: f64, limit: f64 },
    TooLong { fits_if_turned: bool },
    NoPlace,
    OutOfStock,
    IncompleteSet,
    NoRoom { plates: usize },
}

mirror_enum!(
    Reason,
    job::Reason,
    [
        NotPacked,
        OutOfTime,
        TooTall { height, limit },
        CuresTooMuch { area, limit },
        TooLong { fits_if_turned },
        NoPlace,
        OutOfStock,
        IncompleteSet,
        NoRoom { plates },
    ]
);
