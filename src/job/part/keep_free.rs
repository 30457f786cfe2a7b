//! The surface of a part that supports must not touch, such as the inside of a crown or the face of a medal.
//!
//! A *side* is a direction in the part's file, and stands for all the faces that look that way, however slantwise. It
//! is kept in the file's coordinates, so it follows the part through any rotation, scaling and mirroring.

use super::supports::stands_alone;
use crate::geometry::{Footing, Hollow, OVERHANG_COSINE};
use glam::DVec3;

/// Sides that are within the angle of this cosine, 25°, are the same to an operator who points at them.
const SAME_SIDE_COSINE: f64 = 0.9;

/// A rim of less than this, in mm², is a margin such as a crown's, and is not meant to be stood on.
const LEAST_RIM_AREA: f64 = 100.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum KeepFree {
    /// The part's hollow, if it has one.
    #[default]
    Hollow,
    /// The sides that the operator has marked, as unit vectors. With none, supports may go anywhere.
    Sides(Vec<DVec3>),
}

/// What a part has underneath, if it stands on the rim of its hollow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rim {
    /// The thin edge of a crown or a cap.
    Margin,
    /// The base of a model that has been hollowed from below.
    Base,
}

impl Rim {
    /// Returns `None` unless the hollow opens downwards when `up` is the build direction.
    pub fn under(hollow: Hollow, up: DVec3, footing: Footing) -> Option<Self> {
        let rim = if footing.base_area < LEAST_RIM_AREA { Self::Margin } else { Self::Base };
        KeepFree::is_underneath(hollow.opening, up).then_some(rim)
    }
}

impl KeepFree {
    pub const NOTHING: Self = Self::Sides(Vec::new());
    /// The sphere has no room for more sides than this that are not the same.
    const MOST_SIDES: usize = 80;

    /// Marks the first of each set of sides that are the same.
    pub fn of_distinct(sides: Vec<DVec3>) -> Self {
        let mut distinct: Vec<DVec3> = Vec::new();
        for side in sides {
            if distinct.iter().all(|marked| marked.dot(side) <= SAME_SIDE_COSINE) {
                distinct.push(side);
            }
        }
        Self::Sides(distinct)
    }

    /// Whether `side` is so nearly upwards that none of its faces overhangs.
    pub fn is_on_top(side: DVec3, up: DVec3) -> bool {
        side.dot(up) >= OVERHANG_COSINE
    }

    /// Whether supports or the platform may touch `side`, if the part is built along `up` and has this footing.
    pub fn is_exposed(side: DVec3, up: DVec3, footing: Option<Footing>) -> bool {
        if stands_alone(footing) { Self::is_underneath(side, up) } else { !Self::is_on_top(side, up) }
    }

    fn is_underneath(side: DVec3, up: DVec3) -> bool {
        Self::is_on_top(-side, up)
    }

    pub fn marked_sides(&self) -> &[DVec3] {
        match self {
            Self::Hollow => &[],
            Self::Sides(sides) => sides,
        }
    }

    /// Marks `side`, or unmarks it if it is marked. With the last mark gone, the hollow is kept free again.
    pub fn toggled(&self, side: DVec3) -> Self {
        let mut sides = self.marked_sides().to_vec();
        match sides.iter().position(|marked| marked.dot(side) > SAME_SIDE_COSINE) {
            Some(index) => drop(sides.remove(index)),
            None => sides.push(side),
        }

        if sides.is_empty() { Self::Hollow } else { Self::Sides(sides) }
    }

    pub fn is_valid(&self) -> bool {
        let sides = self.marked_sides();
        sides.len() <= Self::MOST_SIDES && sides.iter().all(|side| side.is_normalized())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec3;

    #[test]
    fn pointing_at_a_marked_side_again_unmarks_it() {
        let two_sides = KeepFree::Hollow.toggled(DVec3::Z).toggled(DVec3::X);
        assert_eq!(two_sides.marked_sides(), [DVec3::Z, DVec3::X]);

        let one_side = two_sides.toggled(dvec3(0.1, 0.0, 1.0).normalize());
        assert_eq!(one_side.marked_sides(), [DVec3::X]);
        assert_eq!(one_side.toggled(DVec3::X), KeepFree::Hollow);
    }
}
