//! Unfolds a garment's piece of which only one half is drawn, beside its mirror line.
//!
//! ```text
//!   ┊───┐            ┌───────┐
//!   ┊ ○  ╲    ─▶    ╱  ○   ○  ╲
//!   ┊─────┘        └───────────┘
//! ```
//!
//! The edges along the fold are taken out, and what remains of each line is drawn again on the other side. Chaining
//! then joins the halves like any other open lines.

use crate::formats::read::drawing::sketch::{Purpose, Stroke};
use glam::DVec2;

/// A point within this many mm of the mirror line lies on it. It and its image are then near enough to be chained.
const ON_THE_FOLD: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct MirrorLine {
    point: DVec2,
    /// A unit vector that is square to the line.
    normal: DVec2,
}

impl MirrorLine {
    /// Returns `None` if the points are the same.
    pub fn through(from: DVec2, to: DVec2) -> Option<Self> {
        Some(Self { point: from, normal: (to - from).perp().try_normalize()? })
    }

    /// Whether the outline reaches this line and lies on one side of it. Some programs draw the line on a whole piece.
    pub fn halves(self, strokes: &[Stroke]) -> bool {
        let cut = strokes.iter().filter(|stroke| stroke.purpose == Purpose::Cut);
        let offsets = cut.flat_map(|stroke| &stroke.points).map(|&point| self.offset_of(point));

        let least = offsets.clone().fold(f64::INFINITY, f64::min);
        let greatest = offsets.fold(f64::NEG_INFINITY, f64::max);
        least.abs() <= ON_THE_FOLD || greatest.abs() <= ON_THE_FOLD
    }

    /// The strokes of both halves that one stroke stands for.
    pub fn unfolded(self, stroke: Stroke) -> Vec<Stroke> {
        let is_on_fold = |point: &DVec2| self.offset_of(*point).abs() <= ON_THE_FOLD;

        if stroke.purpose == Purpose::Mark && stroke.points.iter().all(is_on_fold) {
            return vec![stroke];
        }
        if stroke.purpose == Purpose::Mark || !stroke.points.iter().any(is_on_fold) {
            return vec![self.image_of(&stroke), stroke];
        }

        let mut points = stroke.points;
        if stroke.is_closed {
            points.push(points[0]);
        }

        let mut both_halves = Vec::new();
        for run in points.chunk_by(|from, to| !(is_on_fold(from) && is_on_fold(to))).filter(|run| run.len() > 1) {
            let half = Stroke { points: run.to_vec(), ..Stroke::default() };
            both_halves.extend([self.image_of(&half), half]);
        }
        both_halves
    }

    fn offset_of(self, point: DVec2) -> f64 {
        (point - self.point).dot(self.normal)
    }

    fn image_of(self, stroke: &Stroke) -> Stroke {
        let points = stroke.points.iter().map(|&point| point - 2.0 * self.offset_of(point) * self.normal).collect();
        Stroke { points, name: None, ..*stroke }
    }
}
