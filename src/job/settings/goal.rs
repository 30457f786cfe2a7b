//! What the operator asks of a layout. `pack::objective` turns it into the ranking of layouts that the searches use.

use strum::{Display, EnumString, IntoStaticStr, VariantArray, VariantNames};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Goal {
    pub aim: Aim,
    /// At most this many plates are used, as full as can be. Without a limit, everything gets a place.
    pub max_plates: Option<usize>,
    pub spare_room: SpareRoom,
}

/// What is to be saved when the parts are shared among several plates.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumString, IntoStaticStr, VariantArray, VariantNames,
)]
pub enum Aim {
    #[default]
    #[strum(serialize = "plates")]
    FewestPlates,
    /// The least build time, which puts tall parts together.
    #[strum(serialize = "hours")]
    FewestHours,
}

/// What becomes of the room that the parts asked for do not need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SpareRoom {
    #[default]
    Leave,
    /// Further copies fill the plates in use.
    Fill,
    /// Where everything is on one plate, it reaches as little as possible from the left edge.
    Shorten,
}

impl Goal {
    /// A strip has this goal and no other.
    pub const OF_A_STRIP: Self = Self { aim: Aim::FewestPlates, max_plates: Some(1), spare_room: SpareRoom::Shorten };

    pub fn fills(self) -> bool {
        self.spare_room == SpareRoom::Fill
    }

    pub fn shortens(self) -> bool {
        self.spare_room == SpareRoom::Shorten
    }
}
