//! What stands on what, from a grid of vertical lines.
//!
//! Where a line meets an overhang, a *prop* runs down from there to the nearest *roof*, a face that looks up, or else
//! to the platform.
//!
//! ```text
//!       ┌───────────┐
//!       └┬──┬──┬──┬─┘   overhang
//!        ¦  ¦  ¦  ¦     props
//!  ┌─────┴──┴┐ ¦  ¦     roof
//! ═╧═════════╧═╧══╧══   platform
//! ```
//!
//! Sums over the triangles are exact where nothing hides anything else. The lines only find the share of such a sum
//! that remains, so a convex part is measured exactly, and no search gains by slipping a face between the lines.

use super::grid::Grid;
use super::standing::{RESTING_HEIGHT, Upright, is_in_the_air, overhangs};
use crate::geometry::mesh::area_vector;

/// Ends a line's list of props.
const NO_PROP: u32 = u32::MAX;

/// What a part needs beneath it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Columns {
    /// The volume under the overhangs, down to the part or the platform.
    pub support_volume: f64,
    /// The area under those overhangs, and faces on the platform, that have nothing of the part below them.
    pub standing_area: f64,
    /// An estimate of the area of the whole part's shadow.
    pub shadow_area: f64,
    /// The area beside that shadow on which supports must stand to steady a slender part.
    pub outrigger_area: f64,
}

impl Upright<'_> {
    /// Measures the part with about `lines` lines along each side of its box.
    pub fn columns(&self, lines: usize) -> Columns {
        let grid = Grid::over(self, lines);
        let mut props = Props::new(grid.line_count());
        let mut roofs = Vec::new();

        // The exact sums take it that nothing hides anything else, and every prop starts by reaching the platform.
        let mut exact = Columns::default();
        for &triangle in self.triangles {
            let corners @ [a, b, c] = self.corners_of(triangle);
            let face = area_vector(corners);
            if face.z > 0.0 {
                exact.shadow_area += face.z;
                roofs.push(triangle);
            } else if overhangs(face) {
                let plan_area = -face.z;
                exact.standing_area += plan_area;
                if is_in_the_air(corners) {
                    exact.support_volume += plan_area * (a.z + b.z + c.z) / 3.0;
                }
                grid.for_each_line_through(triangle, |line, top| props.add(line, top));
            }
        }

        // Roofs shorten the props above them. A line that passes through several roofs counts once for the shadow.
        let mut is_covered = vec![false; grid.line_count()];
        let mut roof_crossings = 0u32;
        for triangle in roofs {
            grid.for_each_line_through(triangle, |line, height| {
                is_covered[line] = true;
                roof_crossings += 1;
                props.land_on_roof(line, height);
            });
        }
        let covered_lines = is_covered.iter().filter(|&&covered| covered).count();

        Columns {
            support_volume: exact.support_volume * props.share_of_length_left(),
            standing_area: exact.standing_area * props.share_on_platform(),
            shadow_area: exact.shadow_area * share(covered_lines as f64, f64::from(roof_crossings)),
            outrigger_area: self.outrigger_area(),
        }
    }
}

/// The ratio of two sampled amounts. With no sample to go by, the exact sum is to stand, so the ratio is 1.
fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 1.0 }
}

/// The stretch of a line from an overhang down to whatever is below it.
struct Prop {
    top: f64,
    foot: f64,
    next_on_line: u32,
}

/// The props of all the lines, as linked lists in one vector.
struct Props {
    first_on_line: Vec<u32>,
    props: Vec<Prop>,
}

impl Props {
    fn new(line_count: usize) -> Self {
        Self { first_on_line: vec![NO_PROP; line_count], props: Vec::new() }
    }

    /// Adds a prop that reaches from `top` to the platform.
    #[inline]
    fn add(&mut self, line: usize, top: f64) {
        let next_on_line = self.first_on_line[line];
        self.first_on_line[line] = self.props.len() as u32;
        self.props.push(Prop { top, foot: 0.0, next_on_line });
    }

    /// Shortens each prop on `line` that passes through a roof at `height`.
    #[inline]
    fn land_on_roof(&mut self, line: usize, height: f64) {
        let mut next = self.first_on_line[line];
        while next != NO_PROP {
            let prop = &mut self.props[next as usize];
            // A roof that the overhang rests on counts, even if rounding has put it a little above the overhang.
            if height <= prop.top + RESTING_HEIGHT && height > prop.foot {
                prop.foot = height.min(prop.top);
            }
            next = prop.next_on_line;
        }
    }

    /// The props' length, as a share of what it would be if they all reached the platform.
    fn share_of_length_left(&self) -> f64 {
        let length = self.props.iter().map(|prop| prop.top - prop.foot).sum();
        let length_to_platform = self.props.iter().map(|prop| prop.top).sum();
        share(length, length_to_platform)
    }

    fn share_on_platform(&self) -> f64 {
        let on_platform = self.props.iter().filter(|prop| prop.foot == 0.0).count();
        share(on_platform as f64, self.props.len() as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{cone, cube};
    use glam::{DMat3, DVec3, dvec3};
    use std::f64::consts::PI;

    #[track_caller]
    fn assert_within_one_percent(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 0.01, "{found} is not {expected}");
    }

    #[test]
    fn a_convex_part_is_measured_exactly() {
        let pyramid = cone(20.0, 5.0, 4);
        let on_its_tip = Upright::new(&pyramid, DMat3::from_rotation_x(PI)).columns(20);
        assert!((on_its_tip.support_volume - 200.0 * 5.0 * 2.0 / 3.0).abs() < 1e-9);
    }

    #[test]
    fn supports_reach_down_to_the_part_or_the_platform() {
        // Half of the upper cube is over the lower one, 5 mm above it.
        let stack = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(5.0, 0.0, 15.0), 10.0)]);
        let upright = Upright::new(&stack, DMat3::IDENTITY);
        let columns = upright.columns(100);

        assert_within_one_percent(columns.support_volume, 50.0 * 5.0 + 50.0 * 15.0);
        assert_within_one_percent(columns.standing_area, 150.0);
        assert_within_one_percent(columns.shadow_area, 150.0);
        assert_within_one_percent(upright.overhang_area(), 100.0);
        assert_within_one_percent(upright.wall_area(), 800.0);
    }
}
