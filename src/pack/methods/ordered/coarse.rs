//! Outlines with few corners that contain the true ones, for the rules that slide parts.
//!
//! Douglas–Peucker simplification strays from an outline by up to its tolerance, to either side. So the outline is
//! offset by that tolerance first, as well as by its halo, and the result can only be too large. It is then cut back to
//! the box of the true outline and its halo, so that straight sides lose nothing.
//!
//! ```text
//!   true outline ──thin──▶ ──offset by halo + t──▶ ──simplify──▶ ──clip to the box──▶ coarse outline
//!                  0.1 t                              0.9 t
//! ```
//!
//! Offsetting and simplifying follow Canellidis, Giannatsis and Dedoussis, *Heuristic schemes for the efficient
//! utilization of 3D printing stereolithography apparatus*.

use super::pieces::{Obstacle, Pieces};
use super::tuning::{COARSE_TOLERANCE, FINE_TOLERANCE, MEDIUM_TOLERANCE, THINNING_SHARE};
use crate::geometry::primitives::rectangle;
use crate::geometry::{Outline, Pose};
use crate::pack::deadline::Deadline;
use crate::pack::method::Detail;
use crate::pack::problem::{PartIndex, Problem};
use glam::DVec2;
use rayon::prelude::*;

/// An offset is made longer by this factor, since its arcs are chords that fall short by up to 1.2 % of its distance.
const FOR_CHORDS: f64 = 1.012;

/// An outline that contains `outline` grown by `halo`, and lies within the box of that. Holes are filled, since nothing
/// can slide into one.
pub fn coarse_outline(outline: &Outline, halo: f64, detail: Detail) -> Outline {
    let relative_tolerance = match detail {
        Detail::Fine => FINE_TOLERANCE,
        Detail::Medium => MEDIUM_TOLERANCE,
        Detail::Coarse => COARSE_TOLERANCE,
    };
    coarsened(&outline.filled(), halo, relative_tolerance * mean_side(outline))
}

/// The coarse outline of each piece at its own angle, followed by the outline of each obstacle. Once the run is
/// overdue, the remaining pieces get their boxes, which take no time to make.
pub fn outlines(problem: &Problem, pieces: &Pieces, detail: Detail, clock: &dyn Deadline) -> Vec<Outline> {
    let outline_of = |part: PartIndex| {
        let pose = Pose::new(DVec2::ZERO, pieces.of_parts[part].degrees);
        let mut rotated = problem.outline_of(problem.preferred_shape(part)).mapped(pose.mapping());
        if pieces.raft_rim > 0.0 {
            rotated = rotated.clipped(rotated.bounds().grown(-pieces.raft_rim));
        }
        let halo = problem.preferred(part).halo;

        if clock.is_overdue() {
            let bounds = rotated.bounds().grown(halo);
            return rectangle(bounds.size().x, bounds.size().y).mapped(|corner| corner + bounds.centre());
        }
        coarse_outline(&rotated, halo, detail)
    };

    let mut outlines: Vec<Outline> =
        (0..pieces.of_parts.len()).into_par_iter().map(PartIndex::from).map(outline_of).collect();
    outlines.extend(pieces.obstacles.iter().map(|obstacle| obstacle.outline.clone()));
    outlines
}

/// Gives each obstacle a coarse outline that takes in its halo.
///
/// This must be done before a floor covers the obstacles with boxes. A part starts its slide clear of those boxes, and
/// has to be clear of the coarse outlines there too.
pub fn coarsen_obstacles(problem: &Problem, pieces: &mut Pieces) {
    let part_size = problem.shapes.part_size();
    pieces.obstacles.par_iter_mut().for_each(|obstacle| coarsen_obstacle(obstacle, part_size));
}

fn coarsen_obstacle(obstacle: &mut Obstacle, part_size: f64) {
    // An obstacle may be as large as the plate, and must still be followed closely on the scale of a part.
    let size = mean_side(&obstacle.outline).min(part_size);
    obstacle.outline = coarsened(&obstacle.outline, obstacle.halo.max(0.0), FINE_TOLERANCE * size);
    obstacle.halo = 0.0;
}

/// The side of a square that is as large as the outline's box.
fn mean_side(outline: &Outline) -> f64 {
    outline.bounds().size().element_product().sqrt()
}

fn coarsened(outline: &Outline, halo: f64, tolerance: f64) -> Outline {
    let thinned = Outline::from_rings(outline.simplified(THINNING_SHARE * tolerance).rings());
    let offset = thinned.grown(FOR_CHORDS * (halo + tolerance));
    let simplified = offset.simplified((1.0 - THINNING_SHARE) * tolerance);
    simplified.clipped(outline.bounds().grown(halo))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::EdgeTree;
    use crate::geometry::primitives::{disc, polygon};
    use crate::testing::seeded;
    use proptest::prelude::*;
    use std::f64::consts::TAU;

    /// A polygon whose corners are at equal angles round the origin, and at these distances from it.
    fn star(radii: &[f64]) -> Outline {
        let step = TAU / radii.len() as f64;
        polygon(
            radii.iter().enumerate().map(|(index, radius)| DVec2::from_angle(step * index as f64) * radius).collect(),
        )
    }

    #[test]
    fn each_level_has_fewer_corners_than_the_last() {
        let corners = |detail| coarse_outline(&disc(40.0, 500), 1.0, detail).points().count();

        assert!(corners(Detail::Fine) < 60);
        assert!(corners(Detail::Medium) < corners(Detail::Fine));
        assert!(corners(Detail::Coarse) < corners(Detail::Medium));
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn every_level_contains_the_true_outline_and_its_halo(
            radii in prop::collection::vec(3.0..25.0, 5..120),
            halo in prop::sample::select(&[0.0, 1.0, 4.0]),
        ) {
            let star = star(&radii);

            for detail in Detail::ALL {
                let coarse = EdgeTree::new(&coarse_outline(&star, halo, detail));
                for point in star.edges().flat_map(|edge| edge.points_along(1.0)) {
                    prop_assert!(coarse.offset_of(point).distance < 1e-6 - halo);
                }
            }
        }
    }
}
