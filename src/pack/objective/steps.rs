//! The order in which a run pursues the parts of its goal.
//!
//! The score ranks a copy that was asked for above everything else. But a score only chooses among what a search
//! finds, and a search that is steered by hours, length or further copies finds fewer places for those copies. So each
//! of these is put off until it can cost none:
//!
//! | This | waits until |
//! |---|---|
//! | the fewest hours | no copy is left off for want of plates |
//! | the shortest length | every copy lies on one plate, unless that is a strip |
//! | filling | no copy is left off for want of plates, and the search for the quantities has ended |
//!
//! Meanwhile the run is the one that it would be if they had not been asked for.

use super::definition::Objective;
use crate::job::{Aim, SpareRoom};
use crate::pack::tuning::SHARE_OF_TIME_BEFORE_FILLING;

/// How far a layout has come with the quantities that were asked for.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    pub plates: usize,
    /// Copies that would fit an empty plate are left off, because no further plate can be had.
    pub is_short: bool,
}

impl Standing {
    /// What a run takes to be in reach until it has a layout.
    pub const HOPED_FOR: Self = Self { plates: 1, is_short: false };
}

impl Objective {
    /// The objective by which to place the quantities asked for, given how the best layout stands.
    pub fn for_quantities(self, standing: Standing) -> Self {
        let aim = match self.goal.aim {
            Aim::FewestHours if !standing.is_short => Aim::FewestHours,
            Aim::FewestHours | Aim::FewestPlates => Aim::FewestPlates,
        };

        let is_all_on_one_plate = standing.plates <= 1 && !standing.is_short;
        let spare_room = match self.goal.spare_room {
            SpareRoom::Shorten if is_all_on_one_plate || self.is_on_a_strip => SpareRoom::Shorten,
            SpareRoom::Shorten | SpareRoom::Fill | SpareRoom::Leave => SpareRoom::Leave,
        };
        Self { aim, spare_room, ..self }
    }

    /// The objective by which to add further copies. There is none unless they are wanted and may be added.
    pub fn for_filling(self, standing: Standing) -> Option<Self> {
        let may_fill = self.goal.fills() && !standing.is_short;
        may_fill.then_some(Self { aim: self.goal.aim, spare_room: SpareRoom::Fill, ..self })
    }

    /// The share of the time limit that a search for the quantities may use. There is none if the layout's standing
    /// calls for another objective, and the search should end.
    pub fn share_of_time_for_quantities(self, standing: Standing) -> Option<f64> {
        if self != self.for_quantities(standing) {
            return None;
        }
        Some(if self.for_filling(standing).is_some() { SHARE_OF_TIME_BEFORE_FILLING } else { 1.0 })
    }
}
