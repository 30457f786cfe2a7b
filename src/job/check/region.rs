//! The one measurement on which the check rests: whether two outlines are nearer than a clearance.
//!
//! Two regions come within a distance of each other in only two ways. Either an edge of one comes that near to an
//! edge of the other, or their boundaries stay apart and one holds a whole piece of the other:
//!
//! ```text
//!   near edges           crossing edges        one holds the other
//!   ┌────┐ ┌────┐             ┌──┐               ┌──────────┐
//!   │    │ │    │         ┌───┼──┼───┐           │   ┌──┐   │
//!   │    │ │    │         └───┼──┼───┘           │   └──┘   │
//!   └────┘ └────┘             └──┘               └──────────┘
//! ```
//!
//! Crossing edges are at distance 0, so they are a case of the first. For the second it is enough to try one corner
//! of each piece.
//!
//! At a clearance of 0, regions may touch and must not overlap, but both have a distance of 0. So each is shrunk by
//! half the [`TOLERANCE`], which parts those that only touch, and any contact that remains is an overlap.

use crate::geometry::{Bounds, Outline, Segment};
use glam::DVec2;
use std::cell::OnceCell;

/// How far, in mm, a distance may fall short. STL stores 32-bit numbers, which at a metre from the origin
/// round by about this much. Without the tolerance, an exact fit could never count.
pub const TOLERANCE: f64 = 1e-4;

/// So many consecutive edges share a bounding box. It affects the speed of a measurement, and never its result.
const EDGES_PER_RUN: usize = 16;

/// An outline in the plate's coordinates, made ready for measuring.
pub struct Region {
    outline: Outline,
    bounds: Bounds,
    edges: Vec<Segment>,
    /// The bounding box of each run of [`EDGES_PER_RUN`] edges.
    run_bounds: Vec<Bounds>,
    /// The region less half the tolerance all round. Only a clearance of 0 needs it.
    shrunk: OnceCell<Box<Region>>,
}

impl Region {
    pub fn new(outline: Outline) -> Self {
        let bounds_of = |run: &[Segment]| Bounds::of(run.iter().flat_map(|edge| [edge.from, edge.to]));

        let edges: Vec<Segment> = outline.edges().collect();
        let run_bounds: Vec<Bounds> = edges.chunks(EDGES_PER_RUN).map(bounds_of).collect();
        let bounds = run_bounds.iter().fold(Bounds::EMPTY, |all, &run| all.union(run));

        Self { outline, bounds, edges, run_bounds, shrunk: OnceCell::new() }
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Whether the two are nearer than `clearance`, by more than the tolerance. If it is 0, whether they overlap.
    pub fn is_within(&self, clearance: f64, other: &Self) -> bool {
        /// Only regions that are in contact are nearer than this.
        const CONTACT: f64 = f64::MIN_POSITIVE;

        if clearance > TOLERANCE {
            self.is_nearer_than(clearance - TOLERANCE, other)
        } else {
            self.shrunk().is_nearer_than(CONTACT, other.shrunk())
        }
    }

    fn is_nearer_than(&self, distance: f64, other: &Self) -> bool {
        self.has_edge_nearer_than(distance, other) || self.holds_piece_of(other) || other.holds_piece_of(self)
    }

    fn has_edge_nearer_than(&self, distance: f64, other: &Self) -> bool {
        for run in self.runs_meeting(other.bounds.grown(distance)) {
            for other_run in other.runs_meeting(run.bounds.grown(distance)) {
                if run.edges.iter().any(|edge| other_run.has_edge_nearer_than(distance, edge)) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether a piece of `other` lies inside this region, given that their boundaries do not meet.
    fn holds_piece_of(&self, other: &Self) -> bool {
        let mut one_corner_of_each = other.outline.polygons.iter().map(|piece| piece.outer[0]);
        one_corner_of_each.any(|corner| self.bounds.contains(corner) && self.outline.contains(corner))
    }

    fn runs_meeting(&self, reach: Bounds) -> impl Iterator<Item = Run<'_>> {
        let runs = self.edges.chunks(EDGES_PER_RUN).zip(&self.run_bounds).map(|(edges, &bounds)| Run { edges, bounds });
        runs.filter(move |run| run.bounds.meets(reach))
    }

    fn shrunk(&self) -> &Self {
        self.shrunk.get_or_init(|| {
            let outline = self.outline.with_rings(|ring| inset(ring, TOLERANCE / 2.0));
            Box::new(Self::new(outline))
        })
    }
}

/// Consecutive edges of a region, and their bounding box.
struct Run<'a> {
    edges: &'a [Segment],
    bounds: Bounds,
}

impl Run<'_> {
    fn has_edge_nearer_than(&self, distance: f64, edge: &Segment) -> bool {
        let reach = edge.bounds().grown(distance);
        let is_near = |own: &Segment| reach.meets(own.bounds()) && edge.distance_to_segment(*own) < distance;

        reach.meets(self.bounds) && self.edges.iter().any(is_near)
    }
}

/// Moves each edge of a ring into the material, which lies on its left, by `depth`.
///
/// A corner between edges with the inward normals `a` and `b` moves along its mitre, `(a + b) / (1 + a · b)`, which is
/// the vector that reaches 1 along both.
fn inset(ring: &[DVec2], depth: f64) -> Vec<DVec2> {
    /// The mitre at a needle's tip has no bound, so a corner retreats by at most this many times the depth.
    const LONGEST_MITRE: f64 = 10.0;
    /// This keeps the mitre finite where an edge doubles straight back.
    const LEAST_DIVISOR: f64 = 1e-12;

    let corners = ring.len();
    let normal_of_edge = |from: usize| (ring[(from + 1) % corners] - ring[from]).perp().normalize_or_zero();

    let moved_corner = |index: usize| {
        let before = normal_of_edge((index + corners - 1) % corners);
        let after = normal_of_edge(index);
        let mitre = (before + after) / (1.0 + before.dot(after)).max(LEAST_DIVISOR);
        ring[index] + mitre.clamp_length_max(LONGEST_MITRE) * depth
    };
    (0..corners).map(moved_corner).collect()
}
