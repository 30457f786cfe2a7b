use super::{Job, PartId};
use crate::geometry::Pose;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// One copy of a part. It stays the same while the copy moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct CopyId {
    pub part: PartId,
    pub number: u32,
}

/// A copy on a plate.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    pub copy: CopyId,
    /// Takes the model's own coordinates to the platform's.
    pub pose: Pose,
    pub locked: bool,
    /// Which of [`super::Part::models`] it stands as.
    #[serde(default)]
    pub stance: u8,
}

impl Placement {
    /// The same for copies that share a model.
    pub fn model_key(&self) -> (PartId, u8) {
        (self.copy.part, self.stance)
    }
}

/// How many of the placements have each [`Placement::model_key`].
pub fn copies_by_model<'a>(placements: impl IntoIterator<Item = &'a Placement>) -> BTreeMap<(PartId, u8), usize> {
    let mut counts = BTreeMap::new();
    placements.into_iter().for_each(|placed| *counts.entry(placed.model_key()).or_default() += 1);
    counts
}

/// One build.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plate {
    pub placements: Vec<Placement>,
    /// Packing neither moves its parts nor adds any.
    pub locked: bool,
    /// Which of the job's sheets it is, if the job has any.
    #[serde(default)]
    pub sheet: usize,
}

impl Plate {
    /// Whether packing must leave this placement where it is.
    pub fn holds_fast(&self, placement: &Placement) -> bool {
        self.locked || placement.locked
    }
}

/// Where the copies are.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    pub plates: Vec<Plate>,
    /// Why the last packing left copies of these parts off.
    pub reasons: BTreeMap<PartId, Reason>,
}

impl Layout {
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
        self.plates.resize_with(self.plates.len().max(index + 1), Plate::default);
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
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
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
