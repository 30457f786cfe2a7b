//! The dimensions of a machine's supports, in three weights. Lengths are in mm.
//!
//! The medium ones follow PrusaSlicer's defaults. No printer has tried any of them.

use std::ops::{Index, IndexMut, RangeInclusive};
use strum::{Display, EnumCount, VariantArray};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumCount, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Weight {
    Light,
    #[default]
    Medium,
    Heavy,
}

/// What carries a part from the platform up to its tips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    /// Pillars and branches on a raft, which bear the peel of a bottom-up machine.
    Pillars,
    /// Thin walls with teeth, which stand right on the perforated platform of a machine with a recoater.
    Walls,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SupportStyle {
    /// The distance between the points under a level ceiling that carries little.
    pub spacing: f64,
    /// The width of a tip or a tooth where it meets the part.
    pub tip_width: f64,
    /// How far it goes into the part.
    pub tip_depth: f64,
    /// The length over which it widens to its pillar or its wall.
    pub tip_length: f64,

    pub pillar_width: f64,
    /// How far a branch may reach from its tip to a pillar, and a brace from one pillar to another.
    pub longest_branch: f64,
    pub foot_width: f64,
    pub foot_height: f64,
    pub raft_thickness: f64,

    pub wall_thickness: f64,

    /// The height of a label's capitals, along the surface that they are on.
    pub letter_height: f64,
    /// How far they stand out from it.
    pub letter_relief: f64,
}

impl SupportStyle {
    /// The range of every dimension but the spacing.
    pub const LENGTHS: RangeInclusive<f64> = 0.05..=50.0;
    /// Closer points would be too many to place.
    pub const SPACINGS: RangeInclusive<f64> = 1.0..=12.0;

    const MEDIUM: Self = Self {
        spacing: 6.0,
        tip_width: 0.5,
        tip_depth: 0.3,
        tip_length: 2.0,
        pillar_width: 1.0,
        longest_branch: 10.0,
        foot_width: 3.0,
        foot_height: 1.0,
        raft_thickness: 1.0,
        wall_thickness: 0.3,
        letter_height: 4.0,
        letter_relief: 0.6,
    };

    const LIGHT: Self = Self {
        tip_width: 0.35,
        tip_depth: 0.2,
        pillar_width: 0.8,
        foot_width: 2.4,
        raft_thickness: 0.8,
        wall_thickness: 0.25,
        ..Self::MEDIUM
    };

    const HEAVY: Self = Self {
        spacing: 4.5,
        tip_width: 0.8,
        tip_depth: 0.4,
        pillar_width: 1.5,
        foot_width: 4.0,
        raft_thickness: 1.2,
        wall_thickness: 0.45,
        ..Self::MEDIUM
    };

    pub fn is_valid(&self) -> bool {
        let of_tips = [self.tip_width, self.tip_depth, self.tip_length];
        let of_pillars = [self.pillar_width, self.longest_branch, self.foot_width, self.foot_height];
        let of_the_rest = [self.raft_thickness, self.wall_thickness, self.letter_height, self.letter_relief];

        let mut lengths = of_tips.iter().chain(&of_pillars).chain(&of_the_rest);
        Self::SPACINGS.contains(&self.spacing) && lengths.all(|length| Self::LENGTHS.contains(length))
    }
}

/// A style for each weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SupportStyles([SupportStyle; Weight::COUNT]);

impl SupportStyles {
    pub fn is_valid(&self) -> bool {
        self.0.iter().all(SupportStyle::is_valid)
    }
}

impl Default for SupportStyles {
    fn default() -> Self {
        Self([SupportStyle::LIGHT, SupportStyle::MEDIUM, SupportStyle::HEAVY])
    }
}

impl Index<Weight> for SupportStyles {
    type Output = SupportStyle;

    fn index(&self, weight: Weight) -> &SupportStyle {
        &self.0[weight as usize]
    }
}

impl IndexMut<Weight> for SupportStyles {
    fn index_mut(&mut self, weight: Weight) -> &mut SupportStyle {
        &mut self.0[weight as usize]
    }
}
