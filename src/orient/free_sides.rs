//! The sides of a part that have to face away from the supports, and the penalty for a direction in which they do not.
//!
//! No face of a side overhangs while that side is within 45° of straight up. Each side therefore allows a cone of
//! directions, within which the metrics decide. Outside it, with a shortfall s of the cosine,
//!
//! ```text
//! penalty = weight · mean over the sides of (s + s²)
//! ```
//!
//! The first term leads a local search right into the cone. The second shares the shortfall out evenly among sides
//! whose cones do not meet. All directions here are in the part's frame.

use super::seeds::are_same;
use super::stance::Stance;
use super::tuning::{EXPOSURE_PENALTY, FREE_SIDE_COSINE};
use crate::geometry::Hollow;
use glam::DVec3;

/// What is kept free of supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kept {
    MarkedSides,
    Hollow,
    /// The top of a part that is made to stand, so that its supports go under its base if it has to be tilted.
    Top,
}

pub struct FreeSides {
    pub kept: Kept,
    sides: Vec<DVec3>,
    /// The direction in which the part stands on its own base, and so has no supports to face.
    standing_up: Option<DVec3>,
}

impl FreeSides {
    /// The operator's marks take the place of whatever the part's shape suggests.
    pub fn new(marked_sides: Vec<DVec3>, hollow: Option<Hollow>, stance: Stance) -> Self {
        let standing_up = stance.standing_up();

        if !marked_sides.is_empty() {
            Self { kept: Kept::MarkedSides, sides: marked_sides, standing_up }
        } else if let Stance::TooLargeToPeel { base, .. } = stance {
            Self { kept: Kept::Top, sides: vec![base.up], standing_up }
        } else if standing_up.is_none() {
            Self { kept: Kept::Hollow, sides: hollow.iter().map(|hollow| hollow.opening).collect(), standing_up }
        } else {
            Self { kept: Kept::Top, sides: Vec::new(), standing_up }
        }
    }

    pub fn penalty(&self, up: DVec3) -> f64 {
        if self.sides.is_empty() || self.standing_up.is_some_and(|standing_up| are_same(standing_up, up)) {
            return 0.0;
        }

        let shortfalls = self.sides.iter().map(|side| (FREE_SIDE_COSINE - side.dot(up)).max(0.0));
        let sum: f64 = shortfalls.map(|shortfall| shortfall + shortfall * shortfall).sum();
        EXPOSURE_PENALTY * sum / self.sides.len() as f64
    }
}
