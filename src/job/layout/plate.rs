//! One build: the copies that are made together, and what they lie on.

use super::placement::Placement;
use crate::job::stock::SurfaceIndex;

/// Names a plate within its job, wherever it comes in the layout. No later plate gets the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlateId(pub(super) u32);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plate {
    pub id: PlateId,
    pub placements: Vec<Placement>,
    /// Whether the operator has fixed the whole plate, so that packing neither moves its copies nor adds any.
    pub locked: bool,
    pub surface: SurfaceIndex,
}

impl Plate {
    /// Whether packing must leave this placement where it is, because either it or the plate is locked.
    pub fn holds_fast(&self, placement: &Placement) -> bool {
        self.locked || placement.locked
    }
}
