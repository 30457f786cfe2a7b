//! Whether a mesh holds to the platform by a base of its own.
//!
//! The *base* is the level faces that lie on the platform. It holds unless it is so small, beside the layers that follow
//! it, that they would tear it off, or the centre of mass lies beyond it, so that the mesh would topple, or it
//! is too narrow for the mesh's height.
//!
//! ```text
//!    ┌─────┐       ┌───────┐       ┌─────────┐
//!    │  ○  │        ╲  ○  ╱        │ ┌──○────┘
//!    │     │         ╲   ╱         │ │
//!  ══╧═════╧══     ═══╲═╱═══     ══╧═╧═════════
//!     holds        tears off        topples
//! ```
//!
//! Every tolerance is a share of the mesh's size, so a footing can be scaled with its mesh.

use super::pillars::Pillars;
use super::reach::Overhangs;
use super::standing::Upright;
use crate::geometry::hull::convex_hull;
use crate::geometry::mesh::area_vector;
use crate::geometry::outline::ring_edges;
use glam::{DVec2, DVec3};

/// The normals of a base's faces are within the angle of this cosine, 10°, of straight down.
const LEVEL_COSINE: f64 = 0.985;
/// A base tears off if it has less than this share of the greatest section.
const LEAST_GRIP: f64 = 0.05;
/// The end of a stem was drawn to hold, unlike a blunt tip, and needs only this share: a sprue of 2 mm holds a setting
/// of 14 mm.
const LEAST_GRIP_OF_A_STEM: f64 = 0.02;
/// For as far as it is wide, a stem's section stays below this multiple of the area of its end.
const MOST_STEM_FLARE: f64 = 1.5;
/// The sections are taken at so many levels, which are close enough to find the pillars under a tall figure.
const LEVELS: usize = 256;

/// How a mesh stands on a base that holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Footing {
    pub base_area: f64,
    pub overhangs: Overhangs,
    /// There are none unless the base is a raft.
    pub pillars: Option<Pillars>,
}

impl Footing {
    /// The footing of the same mesh with all its lengths multiplied by `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        Self {
            base_area: self.base_area * factor.powi(2),
            overhangs: self.overhangs.scaled(factor),
            pillars: self.pillars.map(|pillars| pillars.scaled(factor)),
        }
    }
}

impl Upright<'_> {
    /// Returns `None` if the mesh has no base, or would topple or tear off the one that it has.
    pub fn footing(&self) -> Option<Footing> {
        let base = self.base();
        if base.is_empty() {
            return None;
        }

        let hull = convex_hull(base.as_flattened().iter().map(|corner| corner.truncate()));
        if !self.is_steady_on(&hull) || !self.is_balanced_on(&hull) {
            return None;
        }

        let base_area: f64 = base.iter().map(|&corners| -area_vector(corners).z).sum();
        let sections = self.sections(LEVELS);
        if !self.is_gripped_by(base_area, &sections) {
            return None;
        }

        let overhangs = self.overhangs();
        Some(Footing { base_area, overhangs, pillars: self.pillars(base_area, &sections) })
    }

    fn is_gripped_by(&self, base_area: f64, sections: &[f64]) -> bool {
        let stem_levels = (base_area.sqrt() / self.size.z * sections.len() as f64).ceil() as usize;
        let is_stem = sections.iter().take(stem_levels).all(|&section| section < MOST_STEM_FLARE * base_area);

        let least_grip = if is_stem { LEAST_GRIP_OF_A_STEM } else { LEAST_GRIP };
        sections.iter().all(|&section| base_area >= least_grip * section)
    }

    fn base(&self) -> Vec<[DVec3; 3]> {
        let highest = self.top_of_base();
        let is_low = |triangle: &&[u32; 3]| triangle.iter().all(|&vertex| self.height_of(vertex) <= highest);
        let looks_down = |face: DVec3| -face.z > LEVEL_COSINE * face.length();

        let low_faces = self.triangles.iter().filter(is_low).map(|&triangle| self.corners_of(triangle));
        low_faces.filter(|&corners| looks_down(area_vector(corners))).collect()
    }

    /// Whether the centre of mass lies over this convex hull of the base.
    fn is_balanced_on(&self, hull: &[DVec2]) -> bool {
        // A mesh that encloses nothing has no weight to topple it.
        let Some(centre) = self.centre_of_mass() else { return true };

        ring_edges(hull).all(|edge| edge.direction().perp_dot(centre - edge.from) >= 0.0)
    }

    /// The centre of mass as seen from above, from the signed prisms between each triangle and the platform.
    fn centre_of_mass(&self) -> Option<DVec2> {
        let mut volume = 0.0;
        let mut moment = DVec2::ZERO;
        for corners @ [a, b, c] in self.corners() {
            let plan_area = area_vector(corners).z;
            let sum = a + b + c;

            volume += plan_area * sum.z / 3.0;
            // This is the integral over a triangle of the product of two linear functions, here height and position.
            moment += plan_area * (a * a.z + b * b.z + c * c.z + sum * sum.z).truncate() / 12.0;
        }

        (volume > 0.0).then(|| moment / volume)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{ball, block, cone, cube, lathe};
    use glam::{DMat3, dvec2, dvec3};
    use std::f64::consts::PI;

    fn footing(mesh: &Mesh, tilt: f64) -> Option<Footing> {
        Upright::new(mesh, DMat3::from_rotation_x(tilt)).footing()
    }

    #[test]
    fn a_flat_base_holds_even_if_it_is_not_quite_level() {
        for tilt in [0.0, 5e-4] {
            let footing = footing(&cube(DVec3::ZERO, 20.0), tilt).unwrap();
            assert!((footing.base_area - 400.0).abs() < 1e-3);
            assert_eq!(footing.overhangs.reach, 0.0);
        }
    }

    #[test]
    fn a_point_an_edge_and_a_ball_do_not_hold() {
        assert_eq!(footing(&cone(10.0, 30.0, 24), PI), None);
        assert_eq!(footing(&cube(DVec3::ZERO, 20.0), 0.3), None);
        assert_eq!(footing(&ball(10.0, 96), 0.0), None);
    }

    #[test]
    fn a_sprue_holds_and_a_pin_tears_off() {
        let on_a_stem = |radius: f64| {
            let profile = [DVec2::ZERO, dvec2(radius, 0.0), dvec2(radius, 4.0), dvec2(5.0, 12.0), dvec2(0.0, 12.0)];
            footing(&lathe(&profile, 24), 0.0)
        };

        assert!(on_a_stem(1.5).is_some());
        assert!(on_a_stem(0.9).is_some());
        assert_eq!(on_a_stem(0.5), None);
    }

    #[test]
    fn a_blunt_tip_tears_off_where_a_sprue_of_its_size_holds() {
        let profile = [DVec2::ZERO, dvec2(0.9, 0.0), dvec2(5.0, 12.0), dvec2(0.0, 12.0)];

        assert_eq!(footing(&lathe(&profile, 24), 0.0), None);
    }

    #[test]
    fn a_post_topples_once_its_arm_takes_the_centre_of_mass_beyond_its_base() {
        let with_arm = |length: f64| {
            let post = block(DVec3::ZERO, dvec3(10.0, 10.0, 20.0));
            footing(&Mesh::joined([post, block(dvec3(0.0, 0.0, 20.0), dvec3(length, 10.0, 10.0))]), 0.0)
        };

        // The centre is over the base's edge when 20 × 5 + l² / 2 = 10 (20 + l), which gives l = 27.3.
        assert!(with_arm(27.0).is_some());
        assert_eq!(with_arm(28.0), None);
    }
}
