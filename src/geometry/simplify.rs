//! Dropping corners from a ring, by the method of Douglas and Peucker.
//!
//! A run of corners is replaced by its chord if all of them lie within the tolerance of that chord. Otherwise the
//! corner that strays furthest is kept, and the runs on either side of it are treated in the same way.
//!
//! ```text
//!            kept
//!          .  *
//!       .     ¦   .
//!    .        ¦       .
//! *───────────┴──────────*   chord
//! ```
//!
//! Corners are only dropped, never moved. The result may lie on either side of the ring, and may cross itself where
//! the ring is narrower than the tolerance.

use super::segment::Segment;
use glam::DVec2;

/// The corners of a ring from `start` to `end`. The indices may run on past the ring's length, and wrap round.
#[derive(Clone, Copy)]
struct Run {
    start: usize,
    end: usize,
}

/// The ascending indices of the corners to keep. Every other corner lies within `tolerance` of the edge that
/// replaces it. A ring that is thinner than the tolerance may keep fewer than three.
pub fn simplify_ring(ring: &[DVec2], tolerance: f64) -> Vec<usize> {
    let count = ring.len();
    if count <= 3 {
        return (0..count).collect();
    }

    // The point furthest from any other is a true corner, which the ring's first point need not be.
    let one_end = furthest_from(ring, ring[0]);
    let other_end = furthest_from(ring, ring[one_end]);
    let first = one_end.min(other_end);
    let second = one_end.max(other_end);

    let mut kept = vec![first, second];
    let mut runs = vec![Run { start: first, end: second }, Run { start: second, end: first + count }];
    while let Some(run) = runs.pop() {
        if let Some(corner) = worst_stray(ring, run, tolerance) {
            kept.push(corner % count);
            runs.push(Run { start: run.start, end: corner });
            runs.push(Run { start: corner, end: run.end });
        }
    }

    kept.sort_unstable();
    kept.dedup();
    kept
}

fn furthest_from(ring: &[DVec2], point: DVec2) -> usize {
    let distance = |index: usize| ring[index].distance_squared(point);
    (0..ring.len()).max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}

/// The corner of `run` that lies furthest from its chord, if that is further than `tolerance`.
fn worst_stray(ring: &[DVec2], run: Run, tolerance: f64) -> Option<usize> {
    let corner = |index: usize| ring[index % ring.len()];
    let chord = Segment { from: corner(run.start), to: corner(run.end) };

    let errors = (run.start + 1..run.end).map(|index| (index, chord.distance_squared_to(corner(index))));
    let (worst, squared_error) = errors.max_by(|(_, a), (_, b)| a.total_cmp(b))?;
    (squared_error > tolerance * tolerance).then_some(worst)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::disc;
    use crate::geometry::ring_edges;
    use glam::dvec2;

    #[test]
    fn a_ring_that_starts_mid_edge_keeps_only_its_corners() {
        let ring = [(1, 0), (2, 0), (2, 2), (0, 2), (0, 1), (0, 0)].map(|(x, y)| dvec2(x.into(), y.into()));
        assert_eq!(simplify_ring(&ring, 1e-9), [1, 2, 3, 5]);
    }

    #[test]
    fn dropped_corners_stay_within_the_tolerance() {
        let ring = &disc(40.0, 500).polygons[0].outer;
        let coarse: Vec<DVec2> = simplify_ring(ring, 0.1).into_iter().map(|index| ring[index]).collect();

        assert!(coarse.len() < 70);
        for &corner in ring {
            assert!(ring_edges(&coarse).any(|edge| edge.distance_squared_to(corner) <= 0.01));
        }
    }
}
