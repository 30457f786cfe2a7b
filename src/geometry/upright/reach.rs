//! How far a mesh's overhangs reach out from whatever carries them.
//!
//! A short ledge or bridge is built without support, and so is an underside that rests on pillars of its own. To tell
//! these from an overhang that needs support, probes are spread over the overhangs, and put on each tip that hangs in
//! the air. A probe's *reach* is its distance from the nearest wall in the section just below it, or 0 if that section
//! has material under the probe.
//!
//! ```text
//!   ┌─────────────────────────┐
//!   │   ┌──•──┬─┬───────•─────┘   probes
//! ┄┄│┄┄┄│┄┄┄┄┄│┄│◀─────▶┄┄┄┄┄┄┄   the section just below them
//!   │   │     │ │ reach
//! ══╧═══╧═════╧═╧══════════════
//! ```
//!
//! A lip or a shallow chamfer at the foot has no wall in its section. It grows out of the base, and reaches from there.
//!
//! The probes are sorted by height, so that each triangle visits only those whose sections cut it.

use super::standing::{OVERHANG_COSINE, Upright};
use crate::geometry::edges::sides_of;
use crate::geometry::mesh::area_vector;
use crate::geometry::segment::Segment;
use glam::DVec3;

/// Overhangs with this share of the whole surface are next to none.
pub const NEXT_TO_NO_OVERHANG: f64 = 0.02;
/// With this share they are few, such as the roof of a boat's cabin.
const FEW_OVERHANGS: f64 = 0.05;
/// A tip that hangs in the air counts as this share of the surface, so that a handful are more than next to none.
const SHARE_OF_A_TIP: f64 = 0.005;

/// A face carries itself unless its normal is within the angle of this cosine, 40°, of straight down. That spares the
/// chamfers of 45° which are drawn so as to need no support.
const SAGGING_COSINE: f64 = 0.766;
/// Overhangs within this share of the height from the platform are the rounded edges of the base.
const EDGE_OF_THE_BASE: f64 = 0.02;

/// The overhangs get this many probes, and the tips at most as many again.
const PROBES: usize = 256;
/// A probe's section lies below it by this share of the mesh's size.
const DROP: f64 = 1e-4;

/// A reach is infinite if the overhangs that it has to take in are carried by nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overhangs {
    /// Their share of the whole surface.
    pub share: f64,
    /// The reach that all but next to none of them stay within.
    pub reach: f64,
    /// The reach that all but a few stay within.
    pub reach_of_most: f64,
}

impl Overhangs {
    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { share: self.share, reach: self.reach * factor, reach_of_most: self.reach_of_most * factor }
    }
}

struct Probe {
    /// It lies in the probe's section.
    point: DVec3,
    /// The share of the surface that the probe stands for.
    share: f64,
    to_nearest_wall: f64,
    /// How many times the section winds round the point. It is above 0 within material.
    winding: i32,
}

impl Upright<'_> {
    pub(super) fn overhangs(&self) -> Overhangs {
        let lowest = EDGE_OF_THE_BASE * self.size.z;
        let is_overhang = |corners: &[DVec3; 3]| sags(area_vector(*corners)) && middle_of(*corners).z > lowest;
        let faces: Vec<[DVec3; 3]> = self.corners().filter(is_overhang).collect();

        let area: f64 = faces.iter().copied().map(area_of).sum();
        let share = area / self.corners().map(area_of).sum::<f64>();
        let tips = self.tips_above(lowest);
        let share_of_tips = tips.len() as f64 * SHARE_OF_A_TIP;
        if share + share_of_tips <= NEXT_TO_NO_OVERHANG {
            return Overhangs { share, reach: 0.0, reach_of_most: 0.0 };
        }

        let mut probes = self.probes_below(&spread_over(&faces, area), share);
        let some_tips: Vec<DVec3> = tips.iter().copied().step_by(tips.len().div_ceil(PROBES).max(1)).collect();
        probes.extend(self.probes_below(&some_tips, share_of_tips));

        self.measure(&mut probes);
        self.measure_lips(&mut probes);
        probes.sort_by(|a, b| b.reach().total_cmp(&a.reach()));
        Overhangs {
            share,
            reach: reach_of_all_but(NEXT_TO_NO_OVERHANG, &probes),
            reach_of_most: reach_of_all_but(FEW_OVERHANGS, &probes),
        }
    }

    /// The vertices that are lower than all their neighbours.
    fn tips_above(&self, lowest: f64) -> Vec<DVec3> {
        // Rounding must not make tips of the corners of a level face.
        let least_rise = f64::from(f32::EPSILON) * self.size.max_element();

        let mut is_tip = vec![true; self.points.len()];
        for [from, to] in self.triangles.iter().copied().flat_map(sides_of) {
            let rise = self.height_of(to) - self.height_of(from);
            is_tip[from as usize] &= rise > least_rise;
            is_tip[to as usize] &= -rise > least_rise;
        }

        let tips = self.points.iter().zip(is_tip).filter_map(|(&point, is_tip)| is_tip.then_some(point));
        tips.filter(|tip| tip.z > lowest).collect()
    }

    /// A probe for each point. Together they stand for `share` of the surface.
    fn probes_below(&self, points: &[DVec3], share: f64) -> Vec<Probe> {
        let drop = DROP * self.size.max_element() * DVec3::Z;
        let share = share / points.len() as f64;

        let probe = |&point: &DVec3| Probe { point: point - drop, share, to_nearest_wall: f64::INFINITY, winding: 0 };
        points.iter().map(probe).collect()
    }

    fn measure(&self, probes: &mut [Probe]) {
        probes.sort_by(|a, b| a.point.z.total_cmp(&b.point.z));

        for corners @ [a, b, c] in self.corners() {
            let first = probes.partition_point(|probe| probe.point.z <= a.min(b).min(c).z);
            let end = probes.partition_point(|probe| probe.point.z <= a.max(b).max(c).z);

            for probe in &mut probes[first..end] {
                probe.meet(corners);
            }
        }
    }

    /// Lets each edge at which a sagging face leaves the platform carry the probes that such a face could rise to.
    fn measure_lips(&self, probes: &mut [Probe]) {
        let top_of_base = self.top_of_base();
        let steepest_slope = SAGGING_COSINE.acos().tan();

        for [a, b, c] in self.corners().filter(|&corners| sags(area_vector(corners))) {
            for [from, to, third] in [[a, b, c], [b, c, a], [c, a, b]] {
                if from.z.max(to.z) > top_of_base || third.z <= top_of_base {
                    continue;
                }

                let edge = Segment { from: from.truncate(), to: to.truncate() };
                for probe in probes.iter_mut() {
                    let run = edge.distance_squared_to(probe.point.truncate()).sqrt();
                    if probe.point.z <= top_of_base + steepest_slope * run {
                        probe.to_nearest_wall = probe.to_nearest_wall.min(run);
                    }
                }
            }
        }
    }
}

impl Probe {
    fn meet(&mut self, corners: [DVec3; 3]) {
        let Some(cut) = cut_at(corners, self.point.z) else { return };
        let point = self.point.truncate();

        if cut.cuts_ray_from(point) {
            self.winding += if cut.direction().y > 0.0 { 1 } else { -1 };
        }
        if is_wall(area_vector(corners)) {
            self.to_nearest_wall = self.to_nearest_wall.min(cut.distance_squared_to(point).sqrt());
        }
    }

    fn reach(&self) -> f64 {
        if self.winding > 0 { 0.0 } else { self.to_nearest_wall }
    }
}

/// The greatest reach that is left when this `share` of the surface is passed over. The probes come furthest first.
fn reach_of_all_but(share: f64, probes: &[Probe]) -> f64 {
    let mut share_further_out = 0.0;
    for probe in probes {
        share_further_out += probe.share;
        if share_further_out > share {
            return probe.reach();
        }
    }
    0.0
}

/// Spreads [`PROBES`] points evenly over faces that have this `area` in all.
fn spread_over(faces: &[[DVec3; 3]], area: f64) -> Vec<DVec3> {
    /// The steps of the R2 sequence (Roberts, 2018), which covers a square evenly however few points are taken.
    const STEPS: [f64; 2] = [0.754_877_666, 0.569_840_291];

    let mut points = Vec::with_capacity(PROBES);
    let mut area_so_far = 0.0;
    for &corners @ [a, b, c] in faces {
        area_so_far += area_of(corners);

        while (points.len() as f64 + 0.5) * area < area_so_far * PROBES as f64 {
            let [u, v] = STEPS.map(|step| (step * (points.len() + 1) as f64).fract());
            // The half of the square that lies beyond the triangle is folded back on to it.
            let [u, v] = if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };
            points.push(a + (b - a) * u + (c - a) * v);
        }
    }
    points
}

/// The line in which a level cuts a triangle, with the material on its left.
pub(super) fn cut_at([a, b, c]: [DVec3; 3], level: f64) -> Option<Segment> {
    let crossing = |below: DVec3, above: DVec3| below.lerp(above, (level - below.z) / (above.z - below.z)).truncate();

    let mut going_down = None;
    let mut going_up = None;
    for [from, to] in [[a, b], [b, c], [c, a]] {
        if from.z < level && level <= to.z {
            going_up = Some(crossing(from, to));
        } else if to.z < level && level <= from.z {
            going_down = Some(crossing(to, from));
        }
    }
    Some(Segment { from: going_down?, to: going_up? })
}

fn sags(face: DVec3) -> bool {
    -face.z > SAGGING_COSINE * face.length()
}

/// Whether a face is steep enough to carry what is built beside it.
fn is_wall(face: DVec3) -> bool {
    !sags(face) && face.z < OVERHANG_COSINE * face.length()
}

fn area_of(corners: [DVec3; 3]) -> f64 {
    area_vector(corners).length()
}

fn middle_of([a, b, c]: [DVec3; 3]) -> DVec3 {
    (a + b + c) / 3.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{block, cone, cube, lathe, on_a_raft};
    use glam::{DAffine3, DMat3, DVec2, dvec2, dvec3};
    use std::f64::consts::PI;

    fn reach(mesh: &Mesh) -> f64 {
        Upright::new(mesh, DMat3::IDENTITY).overhangs().reach
    }

    #[test]
    fn a_table_reaches_from_its_leg_nearly_to_its_corners() {
        let top = block(dvec3(-15.0, -15.0, 10.0), dvec3(40.0, 40.0, 2.0));

        let reach = reach(&Mesh::joined([cube(DVec3::ZERO, 10.0), top]));

        assert!((15.0..15.0 * 2f64.sqrt()).contains(&reach), "{reach}");
    }

    #[test]
    fn pillars_carry_the_underside_that_they_reach_into() {
        assert!(reach(&on_a_raft(24.0)) < 2.0);
    }

    #[test]
    fn a_shallow_lip_reaches_as_far_as_it_is_wide() {
        for width in [2.0, 8.0] {
            let profile = [DVec2::ZERO, dvec2(6.0, 0.0), dvec2(6.0 + width, 1.0), dvec2(0.0, 1.0)];

            let reach = reach(&lathe(&profile, 24));

            assert!((0.7 * width..width).contains(&reach), "{reach}");
        }
    }

    #[test]
    fn a_face_that_rests_on_another_shell_or_is_sunk_in_it_is_carried() {
        for height in [30.0, 29.0] {
            assert_eq!(reach(&Mesh::joined([cube(DVec3::ZERO, 30.0), cube(dvec3(5.0, 5.0, height), 20.0)])), 0.0);
        }
    }

    #[test]
    fn nothing_carries_a_floating_body_or_a_row_of_hanging_tips() {
        let floating = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(0.0, 0.0, 15.0), 10.0)]);
        assert_eq!(reach(&floating), f64::INFINITY);

        let mut with_tips = cube(DVec3::ZERO, 30.0);
        for place in 0..6 {
            let shift = DAffine3::from_translation(dvec3(40.0, 5.0 * f64::from(place), 20.0));
            with_tips.append(&cone(2.0, 10.0, 6), shift * DAffine3::from_rotation_x(PI));
        }
        assert!((reach(&with_tips) - 10.0).abs() < 1e-9);
    }
}
