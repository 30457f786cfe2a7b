//! A layout. Its plates are known by their order alone.

use crate::formats::stored::mirror::mirror_struct;
use crate::geometry;
use crate::job::{self, OrientationIndex, PartId};
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Layout {
    pub plates: Vec<Plate>,
    /// By the part's id.
    pub reasons: BTreeMap<u32, Reason>,
}

#[derive(Deserialize)]
pub struct Plate {
    pub placements: Vec<Placement>,
    pub locked: bool,
    #[serde(default)]
    pub sheet: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Placement {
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

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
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
