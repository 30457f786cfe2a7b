use super::counter::Counter;
use super::{Job, OrientationIndex, PartId, SurfaceIndex};
use crate::geometry::Pose;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// One copy of a part. It stays the same while the copy moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CopyId {
    pub part: PartId,
    pub number: u32,
}

/// A copy on a plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub copy: CopyId,
    /// Takes the model's own coordinates to the platform's.
    pub pose: Pose,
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
    placements.into_iter().for_each(|placed| *counts.entry(placed.model_key()).or_default() += 1);
    counts
}

/// Names a plate within its job, wherever it comes in the layout. No later plate gets the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlateId(u32);

/// One build.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plate {
    pub id: PlateId,
    pub placements: Vec<Placement>,
    /// Packing neither moves its parts nor adds any.
    pub locked: bool,
    pub surface: SurfaceIndex,
}

impl Plate {
    /// Whether packing must leave this placement where it is.
    pub fn holds_fast(&self, placement: &Placement) -> bool {
        self.locked || placement.locked
    }
}

/// Where the copies are.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub plates: Vec<Plate>,
    /// Why the last packing left copies of these parts off.
    pub reasons: BTreeMap<PartId, Reason>,
    plate_ids: Counter,
}

impl Layout {
    /// An empty layout that is to take the place of this one, and whose new plates get ids that this one has not used.
    pub fn successor(&self) -> Self {
        Self { plate_ids: self.plate_ids, ..Self::default() }
    }

    /// Adds an empty plate at the end, under a new id.
    pub fn add_plate(&mut self) -> &mut Plate {
        let id = PlateId(self.plate_ids.take());
        self.plates.push_mut(Plate { id, ..Plate::default() })
    }

    /// Where a plate comes in the layout, from 0.
    pub fn position_of(&self, id: PlateId) -> Option<usize> {
        self.plates.iter().position(|plate| plate.id == id)
    }

    pub(super) fn keep_ids_apart_from(&mut self, other: &Self) {
        self.plate_ids.catch_up_with(other.plate_ids);
    }

    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.plates.iter().flat_map(|plate| &plate.placements)
    }

    pub fn placements_mut(&mut self) -> impl Iterator<Item = &mut Placement> {
        self.plates.iter_mut().flat_map(|plate| &mut plate.placements)
    }

    /// Takes copies off their plates.
    pub fn take(&mut self, copies: &BTreeSet<CopyId>) -> Vec<Placement> {
        let plates = self.plates.iter_mut();
        plates.flat_map(|plate| plate.placements.extract_if(.., |placed| copies.contains(&placed.copy))).collect()
    }

    /// Takes copies of a part off until `keep` are left: from the last plate first, and locked ones last.
    pub fn trim(&mut self, part: PartId, keep: u32) {
        let ranked = self
            .plates
            .iter()
            .flat_map(|plate| plate.placements.iter().map(|placed| (!plate.holds_fast(placed), placed.copy)));
        let mut ranked: Vec<(bool, CopyId)> = ranked.filter(|(_, copy)| copy.part == part).collect();
        ranked.sort_by_key(|&(is_loose, _)| is_loose);
        self.take(&ranked.into_iter().skip(keep as usize).map(|(_, copy)| copy).collect());
    }

    /// Adds empty plates as far as `index`, if need be.
    pub fn plate_mut(&mut self, index: usize) -> &mut Plate {
        while self.plates.len() <= index {
            self.add_plate();
        }
        &mut self.plates[index]
    }

    /// How many copies of each part are placed.
    pub fn counts(&self) -> BTreeMap<PartId, u32> {
        let mut counts = BTreeMap::new();
        self.placements().for_each(|placed| *counts.entry(placed.copy.part).or_default() += 1);
        counts
    }
}

/// Copies of one part that are on no plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LeftOff {
    pub part: PartId,
    pub count: u32,
    pub reason: Reason,
}

impl LeftOff {
    pub fn describe(&self, job: &Job) -> String {
        format!("{} × {}: {}", self.count, job.part(self.part).name, self.reason)
    }
}

/// Why a copy is on no plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    NotPacked,
    OutOfTime,
    TooTall {
        height: f64,
        limit: f64,
    },
    /// One of its layers alone passes the limit on cured area.
    CuresTooMuch {
        area: f64,
        limit: f64,
    },
    /// It crosses the margin at every angle that its rule allows.
    TooLong {
        fits_if_turned: bool,
    },
    /// Not even an empty plate has a place for it.
    NoPlace,
    OutOfStock,
    /// Another part of its kit was left off.
    IncompleteSet,
    NoRoom {
        plates: usize,
    },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotPacked => f.write_str("not packed yet"),
            Self::OutOfTime => f.write_str("the run ended before its turn came: allow more time"),
            Self::TooTall { height, limit } => write!(f, "too tall: {height:.1} mm, and the machine builds {limit} mm"),
            Self::CuresTooMuch { area, limit } => {
                write!(f, "it cures {area:.0} mm² in one layer, and the limit is {limit} mm²")
            }
            Self::TooLong { fits_if_turned: true } => f.write_str("too long for the platform at the angles allowed"),
            Self::TooLong { fits_if_turned: false } => {
                f.write_str("too long or wide for the platform, inside its margin, at any angle")
            }
            Self::NoPlace => {
                f.write_str("no place for it between the edge and what it must keep off, even on an empty plate")
            }
            Self::OutOfStock => f.write_str("no room for it on the sheets in stock"),
            Self::IncompleteSet => f.write_str("its kit has no further complete set"),
            Self::NoRoom { plates: 1 } => f.write_str("no room on the 1 plate allowed"),
            Self::NoRoom { plates } => write!(f, "no room on the {plates} plates allowed"),
        }
    }
}
