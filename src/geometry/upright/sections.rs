//! The area of every cross-section at once, with no slicing.
//!
//! A section of a closed mesh, together with the surface below it, encloses a solid. So its area is the shadow of
//! that surface, where faces that look down count as positive and faces that look up as negative:
//!
//! ```text
//! area(z) = Σ (signed shadow of a triangle) × (its share below z)
//! ```
//!
//! A triangle's share is one quadratic in z from its lowest corner to its middle one, another from there to its
//! highest, and 1 above that. Each quadratic is noted only where it starts and ends, and one running sum then gives
//! all the areas. The time goes with the number of triangles plus the number of levels, and not with their product.

use super::standing::Upright;
use super::triangle::{Heights, plan_area};
use std::ops::{AddAssign, Range, SubAssign};

/// A quadratic that spans no more than this many levels is evaluated at each of them. Over so short a run its
/// coefficients could be huge, and their rounding would reach every level above.
const MOST_DIRECT_LEVELS: usize = 2;

impl Upright<'_> {
    /// The areas at the middles of `levels` equal slices, from the platform up. Shells that overlap count twice here, and
    /// once in a [`Union`](crate::geometry::Union).
    pub fn sections(&self, levels: usize) -> Vec<f64> {
        // Heights are scaled so that the sections lie at 1, 2, 3 and so on, and the platform at ½.
        let levels_per_mm = levels as f64 / self.size.z.max(f64::MIN_POSITIVE.sqrt());

        // There is an entry for level 0, and one for the level above the top, where the highest triangles end.
        let mut changes = vec![Change::default(); levels + 2];
        for corners in self.corners() {
            let heights = Heights::sorted(corners.map(|corner| corner.z * levels_per_mm + 0.5));
            add_triangle(&mut changes, -plan_area(corners), heights);
        }

        let mut areas = Vec::with_capacity(levels);
        let mut running = Quadratic::default();
        for (change, level) in changes[1..=levels].iter().zip(1u32..) {
            running += change.from_here_up;
            areas.push((running.at(f64::from(level)) + change.here_only).max(0.0));
        }
        areas
    }
}

/// What one level adds to the area.
#[derive(Clone, Copy, Default)]
struct Change {
    from_here_up: Quadratic,
    here_only: f64,
}

/// One of the two quadratics of a triangle: `area_at_tip + bend * (z - tip)²`.
struct Piece {
    levels: Range<usize>,
    /// The height of the triangle's lowest or highest corner.
    tip: f64,
    area_at_tip: f64,
}

/// Notes what a triangle adds to each section, where `area` is its signed shadow.
#[inline]
fn add_triangle(changes: &mut [Change], area: f64, heights: Heights) {
    let Heights { low, middle, high } = heights;
    let level_above = |height: f64| height as u32 as usize + 1;
    changes[level_above(high)].from_here_up.constant += area;

    let lower = Piece { levels: level_above(low)..level_above(middle), tip: low, area_at_tip: 0.0 };
    let upper = Piece { levels: level_above(middle)..level_above(high), tip: high, area_at_tip: area };
    for Piece { levels, tip, area_at_tip } in [lower, upper] {
        if levels.len() <= MOST_DIRECT_LEVELS {
            for level in levels {
                changes[level].here_only += area * heights.share_below(level as f64);
            }
            continue;
        }

        let bend = area / ((middle - tip) * (high - low));
        let quadratic = Quadratic { constant: area_at_tip + bend * tip * tip, linear: -2.0 * bend * tip, square: bend };
        changes[levels.start].from_here_up += quadratic;
        changes[levels.end].from_here_up -= quadratic;
    }
}

/// The coefficients of a polynomial of the second degree.
#[derive(Clone, Copy, Default)]
struct Quadratic {
    constant: f64,
    linear: f64,
    square: f64,
}

impl Quadratic {
    fn at(self, z: f64) -> f64 {
        self.constant + z * (self.linear + z * self.square)
    }
}

impl AddAssign for Quadratic {
    fn add_assign(&mut self, other: Self) {
        self.constant += other.constant;
        self.linear += other.linear;
        self.square += other.square;
    }
}

impl SubAssign for Quadratic {
    fn sub_assign(&mut self, other: Self) {
        self.constant -= other.constant;
        self.linear -= other.linear;
        self.square -= other.square;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cone, cube, extrude, frame};
    use glam::{DMat3, DQuat, DVec3};

    #[test]
    fn a_tube_has_the_same_section_throughout() {
        let areas = Upright::new(&extrude(&frame(10.0, 4.0), 7.0), DMat3::IDENTITY).sections(50);
        assert!(areas.iter().all(|area| (area - 84.0).abs() < 1e-9));
    }

    #[test]
    fn the_sections_of_a_pyramid_shrink_as_a_square() {
        let areas = Upright::new(&cone(20.0, 5.0, 4), DMat3::IDENTITY).sections(100);
        for (level, area) in areas.iter().enumerate() {
            let scale = 1.0 - (level as f64 + 0.5) / 100.0;
            assert!((area - 200.0 * scale.powi(2)).abs() < 1e-9);
        }
    }

    #[test]
    fn the_middle_section_of_a_cube_on_its_corner_is_a_regular_hexagon() {
        let on_corner = DMat3::from_quat(DQuat::from_rotation_arc(DVec3::ONE.normalize(), DVec3::Z));
        let areas = Upright::new(&cube(DVec3::ZERO, 2.0), on_corner).sections(4095);
        assert!((areas[2047] - 3.0 * 3f64.sqrt()).abs() < 1e-9);
    }
}
