//! What stands on what, from a grid of vertical lines.
//!
//! Sums over the triangles are exact where nothing hides anything else. The lines only find the share of such a sum
//! that remains, so a convex part is measured exactly, and no search gains by slipping a face between the lines.

use super::{RESTING, Upright, area_vector, overhangs};
use glam::{DVec2, DVec3};

/// Turns the grid away from the part's axes, along which its walls run. In radians.
const SKEW: f64 = 0.3;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Columns {
    /// Under the overhangs, down to the part or the platform.
    pub support_volume: f64,
    /// The shadow of the overhangs, and of the faces on the platform, that have nothing of the part below them.
    pub standing_area: f64,
    /// Of the whole part; an estimate.
    pub shadow_area: f64,
}

/// Where a line meets an overhang.
struct Prop {
    top: f64,
    foot: f64,
    /// The next on the same line.
    next: u32,
}

impl Upright<'_> {
    /// With about `lines` along each side of the grid.
    pub fn columns(&self, lines: usize) -> Columns {
        let (turn, size) = (DVec2::from_angle(SKEW), self.size.truncate().max(DVec2::splat(1e-9)));
        let (side, shift) =
            ((lines as f64 * (turn.x + turn.y)) as usize + 2, DVec2::new(turn.y * lines as f64 + 0.37, 0.61));
        let per_mm = lines as f64 / size;
        let on_grid: Vec<DVec3> =
            self.points.iter().map(|p| (turn.rotate(p.truncate() * per_mm) + shift).extend(p.z)).collect();
        let corners = |triangle: &[u32; 3]| triangle.map(|vertex| on_grid[vertex as usize]);

        let (mut firsts, mut props, mut roofs) = (vec![NONE; side * side], Vec::new(), Vec::new());
        let mut sums = Columns::default();
        for (triangle, [a, b, c]) in self.triangles.iter().zip(self.corners()) {
            let face = area_vector([a, b, c]);
            if face.z > 0.0 {
                sums.shadow_area += face.z;
                roofs.push(triangle);
            } else if overhangs(face) {
                sums.standing_area -= face.z;
                sums.support_volume -=
                    if a.z.max(b.z).max(c.z) > RESTING { face.z * (a.z + b.z + c.z) / 3.0 } else { 0.0 };
                for_each_sample(corners(triangle), side, |line, top| {
                    props.push(Prop { top, foot: 0.0, next: std::mem::replace(&mut firsts[line], props.len() as u32) });
                });
            }
        }
        let (mut is_covered, mut crossings) = (vec![false; side * side], 0u32);
        for triangle in roofs {
            for_each_sample(corners(triangle), side, |line, height| {
                (is_covered[line], crossings) = (true, crossings + 1);
                let mut next = firsts[line];
                while let Some(prop) = props.get_mut(next as usize) {
                    if height <= prop.top + RESTING && height > prop.foot {
                        prop.foot = height.min(prop.top);
                    }
                    next = prop.next;
                }
            });
        }
        let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 1.0 };
        let total = |of: fn(&Prop) -> f64| props.iter().map(of).sum::<f64>();
        Columns {
            support_volume: sums.support_volume * share(total(|prop| prop.top - prop.foot), total(|prop| prop.top)),
            standing_area: sums.standing_area * share(total(|prop| f64::from(prop.foot == 0.0)), props.len() as f64),
            shadow_area: sums.shadow_area * share(is_covered.iter().filter(|&&is| is).count() as f64, crossings.into()),
        }
    }
}

/// Visits the whole-numbered points under a triangle, on a grid of `side` by `side`, with the index of each and
/// the triangle's height there.
#[inline]
pub fn for_each_sample([mut a, mut b, mut c]: [DVec3; 3], side: usize, mut visit: impl FnMut(usize, f64)) {
    let between = |from: f64, to: f64| from as u32 + 1..(to as u32 + 1).min(side as u32);
    if b.y < a.y {
        std::mem::swap(&mut a, &mut b);
    }
    if c.y < b.y {
        std::mem::swap(&mut b, &mut c);
    }
    if b.y < a.y {
        std::mem::swap(&mut a, &mut b);
    }
    for row in between(a.y, c.y) {
        let at_row = |from: DVec3, to: DVec3| from + (to - from) * ((f64::from(row) - from.y) / (to.y - from.y));
        let (long, short) = (at_row(a, c), if f64::from(row) <= b.y { at_row(a, b) } else { at_row(b, c) });
        let (left, right) = if long.x < short.x { (long, short) } else { (short, long) };
        let slope = (right.z - left.z) / (right.x - left.x);
        for column in between(left.x, right.x) {
            visit(row as usize * side + column as usize, left.z + slope * (f64::from(column) - left.x));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{cone, cube};
    use glam::{DMat3, dvec3};

    #[test]
    fn supports_reach_down_to_the_part_or_the_platform() {
        let on_its_tip = Upright::new(&cone(20.0, 5.0, 4), DMat3::from_rotation_x(std::f64::consts::PI)).columns(20);
        assert!((on_its_tip.support_volume - 200.0 * 5.0 * 2.0 / 3.0).abs() < 1e-9);
        // Half of the upper cube is over the lower one, 5 mm above it.
        let stack = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(5.0, 0.0, 15.0), 10.0)]);
        let (upright, is_near) = (Upright::new(&stack, DMat3::IDENTITY), |a: f64, b: f64| (a / b - 1.0).abs() < 0.01);
        let Columns { support_volume, standing_area, shadow_area } = upright.columns(100);
        assert!(
            is_near(support_volume, 50.0 * 5.0 + 50.0 * 15.0)
                && is_near(standing_area, 150.0)
                && is_near(shadow_area, 150.0)
        );
        assert!(is_near(upright.overhang_area(), 100.0) && is_near(upright.wall_area(), 800.0));
    }
}
