//! The objective, and its answers to the questions that the searches ask while they work.

use crate::job::{Aim, Goal, Job, Part, SpareRoom, Stock};

/// What a run is after. Any aim can be combined with any use of the spare room.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Objective {
    /// All that the operator has asked for.
    pub(super) goal: Goal,
    /// This and the use of the spare room are the goal's, unless they have been put off: see `steps`.
    pub(super) aim: Aim,
    pub(super) spare_room: SpareRoom,
    /// The operator's limit, or the number of sheets in stock if that is less.
    pub(super) plates_available: Option<usize>,
    pub(super) is_on_sheets: bool,
    pub(super) is_on_a_strip: bool,
}

/// Which parts a plate takes first, among those of one priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoadingOrder {
    /// Small parts are the easier to fit in afterwards.
    BulkiestFirst,
    /// A plate takes as long as its tallest part needs, so tall parts should share one.
    TallestFirst,
}

/// How many copies of each part are of use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantities {
    AsAsked,
    /// Further copies are welcome on the plates in use, but no plate is opened for them.
    AsManyAsFit,
}

/// How much of a plate's material a layout is charged for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charge {
    /// The plate is spent however little lies on it.
    WholePlate,
    /// Only the strip from the left end to the furthest part is spent, so a shorter layout is a better one.
    LengthUsed,
}

/// The side of a plate from which it is loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Towards {
    Front,
    LeftEnd,
}

/// How to load a plate.
impl Objective {
    pub fn of(job: &Job) -> Self {
        let goal = job.goal();
        Self {
            aim: goal.aim,
            spare_room: goal.spare_room,
            goal,
            plates_available: job.plate_limit(),
            is_on_sheets: !job.stock().sheets().is_empty(),
            is_on_a_strip: matches!(job.stock(), Stock::Strip(_)),
        }
    }

    pub fn loading_order(self) -> LoadingOrder {
        match self.aim {
            Aim::FewestPlates => LoadingOrder::BulkiestFirst,
            Aim::FewestHours => LoadingOrder::TallestFirst,
        }
    }

    /// The priority by which a part is loaded. The higher goes first.
    pub fn loading_priority(self, part: &Part) -> i32 {
        match self.aim {
            // Every copy will get a place, and priorities would only keep the tall parts apart.
            Aim::FewestHours if self.plates_available.is_none() => 0,
            Aim::FewestHours | Aim::FewestPlates => part.priority,
        }
    }

    /// Whether the plates have to be put in order of priority once they are loaded, since loading has not seen to it.
    pub fn orders_plates_afterwards(self) -> bool {
        match self.aim {
            Aim::FewestPlates => false,
            Aim::FewestHours => true,
        }
    }

    /// The height above which a plate should take no part, given the height that it has to reach anyway.
    pub fn ceiling(self, height_needed: f64) -> Option<f64> {
        match self.aim {
            Aim::FewestPlates => None,
            Aim::FewestHours => Some(height_needed),
        }
    }

    pub fn packs_towards(self) -> Towards {
        match self.spare_room {
            SpareRoom::Leave | SpareRoom::Fill => Towards::Front,
            SpareRoom::Shorten => Towards::LeftEnd,
        }
    }

    pub fn quantities(self) -> Quantities {
        match self.spare_room {
            SpareRoom::Leave | SpareRoom::Shorten => Quantities::AsAsked,
            SpareRoom::Fill => Quantities::AsManyAsFit,
        }
    }

    pub fn charge(self) -> Charge {
        match self.spare_room {
            SpareRoom::Leave | SpareRoom::Fill => Charge::WholePlate,
            SpareRoom::Shorten => Charge::LengthUsed,
        }
    }

    /// Whether anything is gained by packing more tightly once every copy lies on one plate.
    pub fn rewards_spare_room(self) -> bool {
        match self.spare_room {
            SpareRoom::Leave => false,
            SpareRoom::Fill | SpareRoom::Shorten => true,
        }
    }
}

/// How many plates there may be.
impl Objective {
    /// Whether the operator allows so many plates.
    pub fn allows_plates(self, plates: usize) -> bool {
        self.goal.max_plates.is_none_or(|most| plates <= most)
    }

    /// The operator's limit on the plates, if those `in_use` have reached it.
    pub fn limit_reached_by(self, in_use: usize) -> Option<usize> {
        self.goal.max_plates.filter(|&most| in_use >= most)
    }

    /// Whether the operator and the stock allow a plate beyond those `in_use`.
    pub fn may_open_plate(self, in_use: usize) -> bool {
        self.plates_available.is_none_or(|most| in_use < most)
    }

    /// Whether a copy may have been left off for want of a plate. Sheets differ, so the ones that suit a part can run
    /// out while others remain.
    pub fn may_lack_plates(self, in_use: usize) -> bool {
        self.plates_available.is_some_and(|most| in_use >= most || self.is_on_sheets)
    }

    /// The number of plates whose room counts when estimating how many copies could be placed.
    pub fn plates_to_count_on(self, in_use: usize) -> usize {
        let at_hand = in_use.max(1);
        match self.quantities() {
            Quantities::AsAsked => self.plates_available.unwrap_or(at_hand),
            Quantities::AsManyAsFit => at_hand,
        }
    }
}
