//! Outlines with few corners that contain the true ones: an offset, and then Douglas–Peucker.

use super::pieces::Pieces;
use crate::geometry::{Outline, Pose};
use crate::pack::Detail;
use crate::pack::problem::{PartIndex, Problem};
use glam::DVec2;
use rayon::prelude::*;

/// For each level of detail: how far the outline may stray, as a share of the root of its box's area.
const TOLERANCES: [f64; 3] = [0.005, 0.015, 0.04];
/// An offset's arcs are chords, which fall short by up to 1.2 % of its distance.
const FOR_CHORDS: f64 = 1.012;

/// Contains `outline` grown by `halo`, and lies within the box of that. Holes are filled: nothing slides into one.
pub fn coarse_outline(outline: &Outline, halo: f64, detail: Detail) -> Outline {
    coarsened(&outline.filled(), halo, TOLERANCES[detail as usize] * outline.bounds().size().element_product().sqrt())
}

fn coarsened(outline: &Outline, halo: f64, tolerance: f64) -> Outline {
    // Offsetting thousands of corners is slow, so a tenth of the tolerance is spent on thinning them first.
    let thinned = Outline::from_rings(outline.simplified(0.1 * tolerance).rings());
    let simplified = thinned.grown(FOR_CHORDS * (halo + tolerance)).simplified(0.9 * tolerance);
    simplified.clipped(outline.bounds().grown(halo))
}

/// The pieces' outlines, before any quarter turn, and then the obstacles'.
pub fn outlines(problem: &Problem, pieces: &Pieces, detail: Detail) -> Vec<Outline> {
    let of_parts = pieces.of_parts.raw.par_iter().enumerate().map(|(part, piece)| {
        let part = PartIndex::from(part);
        let turned =
            problem.outline_of(problem.preferred_shape(part)).mapped(Pose::new(DVec2::ZERO, piece.degrees).mapping());
        coarse_outline(&turned, problem.preferred(part).halo, detail)
    });
    of_parts.chain(pieces.obstacles.par_iter().map(|it| it.outline.clone())).collect()
}

/// Before their boxes are made, since a part starts clear of those and must then be clear of the outlines too.
pub fn coarsen_obstacles(problem: &Problem, pieces: &mut Pieces) {
    pieces.obstacles.par_iter_mut().for_each(|it| {
        let size = it.outline.bounds().size().element_product().sqrt().min(problem.shapes.part_size());
        (it.outline, it.halo) = (coarsened(&it.outline, it.halo.max(0.0), TOLERANCES[0] * size), 0.0);
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::EdgeTree;
    use crate::geometry::primitives::{disc, polygon};
    use proptest::prelude::*;

    #[test]
    fn each_level_has_fewer_corners() {
        let corners = Detail::ALL.map(|detail| coarse_outline(&disc(40.0, 500), 1.0, detail).points().count());
        assert!(corners.is_sorted_by(|a, b| a > b) && corners[0] < 60, "{corners:?}");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(40))]

        #[test]
        fn every_level_contains_the_true_outline_and_its_halo(
            radii in prop::collection::vec(3.0..25.0, 5..120),
            halo in prop::sample::select(&[0.0, 1.0, 4.0]),
        ) {
            let step = std::f64::consts::TAU / radii.len() as f64;
            let star = polygon(radii.iter().enumerate().map(|(k, r)| DVec2::from_angle(step * k as f64) * r).collect());
            for detail in Detail::ALL {
                let tree = EdgeTree::new(&coarse_outline(&star, halo, detail));
                for point in star.edges().flat_map(|edge| edge.points_along(1.0)) {
                    prop_assert!(tree.offset_of(point).distance < 1e-6 - halo);
                }
            }
        }
    }
}
