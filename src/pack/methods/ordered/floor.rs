//! One plate as a rule finds it.

use super::pieces::{Obstacle, Pieces};
use super::tuning::{BANDS, SLACK};
use crate::geometry::{Bounds, Outline};
use crate::pack::problem::{Problem, WorkingPlate};
use glam::DVec2;

pub struct Floor<'a> {
    pub problem: &'a Problem,
    pub pieces: &'a Pieces,
    /// With its locked parts alone.
    pub plate: WorkingPlate,
    /// The indices of the obstacles that are on it, with their bounds.
    pub obstacles: Vec<(usize, Bounds)>,
    /// Together they cover those obstacles and their halos. In order of their front sides.
    pub boxes: Vec<Bounds>,
}

impl<'a> Floor<'a> {
    pub fn new(problem: &'a Problem, pieces: &'a Pieces, index: usize, plate: WorkingPlate) -> Self {
        let here = || pieces.obstacles.iter().enumerate().filter(|(_, it)| it.plate.is_none_or(|own| own == index));
        let mut boxes: Vec<Bounds> = here().flat_map(|(_, obstacle)| cover(obstacle)).collect();
        boxes.retain(|&bounds| overlap(bounds, pieces.room));
        boxes.sort_by(|a, b| a.min.y.total_cmp(&b.min.y));
        let obstacles = here().map(|(index, it)| (index, it.outline.bounds().grown(it.halo.max(0.0)))).collect();
        Self { problem, pieces, plate, obstacles, boxes }
    }
}

pub fn overlap_in_x(a: Bounds, b: Bounds) -> bool {
    a.min.x < b.max.x - SLACK && b.min.x < a.max.x - SLACK
}

/// Touching does not count.
pub fn overlap(a: Bounds, b: Bounds) -> bool {
    overlap_in_x(a, b) && a.min.y < b.max.y - SLACK && b.min.y < a.max.y - SLACK
}

fn cover(Obstacle { outline, halo, .. }: &Obstacle) -> Vec<Bounds> {
    let mut boxes = Vec::new();
    for polygon in &outline.polygons {
        let piece = Outline { polygons: vec![polygon.clone()] };
        let whole = piece.bounds();
        // Cut at its own corners, an obstacle made of boxes is covered exactly.
        let has_few = piece.points().count() <= 4 * BANDS;
        let mut levels: Vec<f64> = piece.points().filter(|_| has_few).map(|corner| corner.y).collect();
        if !has_few || piece.edges().any(|edge| edge.direction().abs().min_element() > SLACK) {
            levels.retain(|&y| piece.edges().any(|edge| edge.from.y == y && edge.direction().y.abs() < SLACK));
            levels.extend((0..=BANDS).map(|band| whole.min.y + whole.size().y * band as f64 / BANDS as f64));
        }
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b < SLACK);
        for band in levels.windows(2) {
            let slab = piece.clipped(Bounds { min: whole.min.with_y(band[0]), max: whole.max.with_y(band[1]) });
            boxes.extend(slab.polygons.iter().map(|within| Bounds::of(within.outer.iter().copied())));
        }
    }
    // A negative halo must leave something.
    let with_halo = |bounds: Bounds| {
        let half = (bounds.size() / 2.0 + *halo).max(DVec2::splat(2.0 * SLACK));
        Bounds { min: bounds.centre() - half, max: bounds.centre() + half }
    };
    boxes.into_iter().map(with_halo).collect()
}
