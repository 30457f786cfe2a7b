//! One copy of a part, and how it lies on its plate.

use crate::geometry::Pose;
use crate::job::part::{OrientationIndex, PartId};
use std::collections::BTreeMap;

/// Names one copy of a part. It stays the same while the copy moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CopyId {
    pub part: PartId,
    pub number: u32,
}

/// A copy on a plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub copy: CopyId,
    /// The pose takes the model's own coordinates to the platform's.
    pub pose: Pose,
    /// Whether the operator has fixed this copy, so that packing must not move it.
    pub locked: bool,
    pub orientation: OrientationIndex,
}

/// A part in one of its orientations. Copies with the same key share their model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModelKey {
    pub part: PartId,
    pub orientation: OrientationIndex,
}

impl Placement {
    pub fn model_key(&self) -> ModelKey {
        ModelKey { part: self.copy.part, orientation: self.orientation }
    }
}

/// How many of the placements have each [`Placement::model_key`].
pub fn copies_by_model<'a>(placements: impl IntoIterator<Item = &'a Placement>) -> BTreeMap<ModelKey, usize> {
    let mut counts = BTreeMap::new();
    for placed in placements {
        *counts.entry(placed.model_key()).or_default() += 1;
    }
    counts
}
