//! One build: the copies that are made together, and what they lie on.

use super::placement::Placement;
use crate::job::stock::SurfaceIndex;
use std::fmt;

/// Names a plate in the window, in file names and on paper. It counts from 1. Deleting other plates does not
/// change it, so a job's numbers may have gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlateNumber(pub u32);

impl PlateNumber {
    pub const FIRST: Self = Self(1);

    /// The numbers from the first on.
    pub fn all() -> impl Iterator<Item = Self> {
        (1..).map(Self)
    }
}

impl Default for PlateNumber {
    fn default() -> Self {
        Self::FIRST
    }
}

impl fmt::Display for PlateNumber {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plate {
    pub number: PlateNumber,
    /// What the operator calls the plate, besides its number.
    pub name: Option<String>,
    pub placements: Vec<Placement>,
    /// Whether the operator has fixed the whole plate, so that packing neither moves its copies nor adds any.
    pub locked: bool,
    pub surface: SurfaceIndex,
}

impl Plate {
    /// "Plate 2", or "2 · Rush order" if it has a name.
    pub fn title(&self) -> String {
        match &self.name {
            Some(name) => format!("{} · {name}", self.number),
            None => format!("Plate {}", self.number),
        }
    }

    /// Whether packing must leave this placement where it is, because either it or the plate is locked.
    pub fn holds_fast(&self, placement: &Placement) -> bool {
        self.locked || placement.locked
    }

    /// Whether the operator has fixed the plate, or any copy on it.
    pub fn has_locks(&self) -> bool {
        self.placements.iter().any(|placed| self.holds_fast(placed))
    }
}
