//! Many copies of one part as a crystal.
//!
//! A motif is one copy, or a pair of which the second is rotated by 180°. It is repeated along a row, and each row is
//! lowered onto the last at the shift where it sinks furthest:
//!
//! ```text
//!        /\‾‾//\‾‾//\‾‾/       ↗ step
//!       /__\//__\//__\/
//!     /\‾‾//\‾‾//\‾‾/
//!    /__\//__\//__\/
//!    |←──→| period
//! ```
//!
//! All of that is sliding along one axis, which is quick once an outline is seen as a `profile`. `growth` makes the
//! lattices for each angle and each way of pairing. The densest are then laid on the plate as a `pattern`, and the one
//! that puts most copies on it wins.

mod growth;
mod pattern;
mod profile;

use super::tuning::{LATTICE_BANDS, LATTICE_FINALISTS, LATTICE_STARTS, LATTICE_TOLERANCE};
use crate::geometry::{Bounds, Outline, Pose, ring_edges};
use crate::job::MAX_COPIES;
use crate::pack::deadline::Deadline;
use crate::pack::problem::{ShapeIndex, Shapes, WorkingPlate};
use glam::DVec2;
use growth::Seed;
use pattern::Lattice;
use rayon::prelude::*;

/// The poses of the lattice that puts most copies on the plate's rectangle. `outline` is the true outline by which
/// the copies keep each other off.
pub fn poses(
    shapes: &Shapes,
    plate: &WorkingPlate,
    shape: ShapeIndex,
    outline: &Outline,
    clock: &dyn Deadline,
) -> Vec<Pose> {
    let shape = &shapes[shape];
    let band = 2.0 * shape.reach / LATTICE_BANDS;
    let points = points_round(outline, shape.halo, band);
    if points.is_empty() {
        return Vec::new();
    }

    let seeds = Seed::all_for(&shape.angles);
    let mut lattices: Vec<Lattice> = seeds.into_par_iter().flat_map_iter(|seed| seed.grow(&points, band)).collect();
    lattices.sort_by(|a, b| a.area_per_copy().total_cmp(&b.area_per_copy()));
    lattices.truncate(LATTICE_FINALISTS);

    // Rafts that run into each other must still lie on the plate.
    if shape.above_raft.is_some() {
        for lattice in &mut lattices {
            lattice.bound_by(|rotation| shape.collider.bounds_at(rotation).grown(shape.halo));
        }
    }

    let room = Bounds { min: DVec2::ZERO, max: plate.size }.grown(-shapes.edge_halo);
    let mut best = Vec::new();
    for lattice in &lattices {
        for start in 0..LATTICE_STARTS {
            let phase = f64::from(start) / f64::from(LATTICE_STARTS);
            let poses = || lattice.poses_within(room, phase).take(MAX_COPIES as usize);
            if poses().count() > best.len() {
                best = poses().collect();
            }
        }
        if clock.is_pressing() {
            break;
        }
    }
    best
}

/// Points at most a band apart round the outside of the outline and its halo.
fn points_round(outline: &Outline, halo: f64, band: f64) -> Vec<DVec2> {
    let simplified = outline.simplified(LATTICE_TOLERANCE * band);
    let grown = if halo > 0.0 { simplified.grown(halo) } else { simplified };
    let edges = grown.polygons.iter().flat_map(|piece| ring_edges(&piece.outer));
    edges.flat_map(|edge| edge.points_along(band)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, polygon};
    use crate::job::{Rotation, check};
    use crate::pack::deadline::Endless;
    use crate::pack::problem::Problem;
    use crate::testing::{job_of, place, seeded};
    use glam::dvec2;
    use proptest::prelude::*;
    use std::f64::consts::TAU;

    /// The share of a large platform that the lattice covers, once it is known to keep nearly the whole gap.
    fn coverage(outline: Outline, gap: f64, rotation: Rotation) -> f64 {
        let mut job = job_of(400.0, 310.0, [(outline, 1)]);
        job.rules.gap = gap;
        job.rules.rotation = rotation;
        let problem = Problem::new(&job, None);
        let shape = ShapeIndex::from(0);

        for pose in poses(&problem.shapes, &problem.empty_plate(), shape, problem.outline_of(shape), &Endless) {
            place(&mut job, 0, pose.position + 1.0, pose.degrees, false);
        }
        let coverage = job.coverage(&job.layout.plates[0]);

        // A lattice is true only to within a band, and leaves the rest to the exact last step.
        job.rules.gap = 0.8 * gap;
        job.machine.platform.size = dvec2(401.1, 311.1);
        assert_eq!(check(&job), []);
        coverage
    }

    #[test]
    fn discs_lie_as_a_honeycomb() {
        // Discs in rows and columns cover 78.5 % at most.
        assert!(coverage(disc(20.0, 60), 0.1, Rotation::None) > 0.81);
    }

    #[test]
    fn triangles_lie_in_pairs() {
        // Triangles that all point one way cover 66.7 % at most.
        let triangle = polygon(vec![dvec2(0.0, 0.0), dvec2(31.0, 4.0), dvec2(9.0, 22.0)]);
        assert!(coverage(triangle, 0.2, Rotation::Free) > 0.85);
    }

    fn star(radii: &[f64]) -> Outline {
        let corner = |(k, radius): (usize, &f64)| DVec2::from_angle(TAU * k as f64 / radii.len() as f64) * radius;
        polygon(radii.iter().enumerate().map(corner).collect())
    }

    proptest! {
        #![proptest_config(seeded(12))]

        #[test]
        fn no_two_copies_of_a_star_meet(
            radii in prop::collection::vec(6.0..30.0, 5..12),
            step in prop::sample::select(&[45.0, 120.0, 180.0]),
        ) {
            prop_assert!(coverage(star(&radii), 1.0, Rotation::Step(step)) > 0.3);
        }
    }
}
