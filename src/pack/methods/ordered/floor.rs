//! One plate as a rule finds it: the room, and the obstacles that are in it.
//!
//! The rules place boxes, so each obstacle is cut into bands from front to back, and each band is covered by boxes.
//! One box for the whole would waste the room beside a slanting side or inside a round corner.
//!
//! ```text
//!        ╱╲                 ┌──┐
//!       ╱  ╲     ──▶       ┌┴──┴┐
//!      ╱    ╲             ┌┴────┴┐
//!      ‾‾‾‾‾‾             └──────┘
//! ```

use super::pieces::{Obstacle, Pieces};
use super::tuning::{BANDS, FEW_CORNERS, SLACK};
use crate::geometry::{Bounds, Outline, Segment};
use crate::pack::problem::{Problem, WorkingPlate};
use glam::DVec2;

pub struct Floor<'a> {
    pub problem: &'a Problem,
    pub pieces: &'a Pieces,
    /// The plate with its locked parts alone.
    pub plate: WorkingPlate,
    pub obstacles: Vec<ObstacleOnFloor>,
    /// Boxes that together cover the obstacles and their halos, in order of their front sides.
    pub boxes: Vec<Bounds>,
}

/// One of the obstacles that are on this plate.
#[derive(Clone, Copy, Debug)]
pub struct ObstacleOnFloor {
    /// The index of the obstacle's outline in a list that has the parts' outlines first, and then all the obstacles'.
    pub outline: usize,
    /// The box of the whole obstacle, with its halo.
    pub bounds: Bounds,
}

impl<'a> Floor<'a> {
    /// The floor of the plate that has this index in its layout.
    pub fn new(problem: &'a Problem, pieces: &'a Pieces, plate_index: usize, plate: WorkingPlate) -> Self {
        let mut obstacles = Vec::new();
        let mut boxes = Vec::new();
        for (index, obstacle) in pieces.obstacles.iter().enumerate() {
            if obstacle.plate.is_none_or(|own_plate| own_plate == plate_index) {
                let bounds = obstacle.outline.bounds().grown(obstacle.halo.max(0.0));
                obstacles.push(ObstacleOnFloor { outline: pieces.of_parts.len() + index, bounds });
                boxes.extend(covering_boxes(obstacle));
            }
        }

        boxes.retain(|&bounds| overlap(bounds, pieces.room));
        boxes.sort_by(|a, b| a.min.y.total_cmp(&b.min.y));
        Self { problem, pieces, plate, obstacles, boxes }
    }
}

/// Whether two boxes overlap as seen from the front. Touching does not count.
pub fn overlap_in_x(a: Bounds, b: Bounds) -> bool {
    a.min.x < b.max.x - SLACK && b.min.x < a.max.x - SLACK
}

/// Whether two boxes overlap. Touching does not count.
pub fn overlap(a: Bounds, b: Bounds) -> bool {
    overlap_in_x(a, b) && a.min.y < b.max.y - SLACK && b.min.y < a.max.y - SLACK
}

fn covering_boxes(obstacle: &Obstacle) -> Vec<Bounds> {
    let mut boxes = Vec::new();
    for polygon in &obstacle.outline.polygons {
        let region = Outline { polygons: vec![polygon.clone()] };
        let whole = region.bounds();

        for &[front, back] in levels_to_cut_at(&region).array_windows() {
            let band = region.clipped(Bounds { min: whole.min.with_y(front), max: whole.max.with_y(back) });
            for fragment in &band.polygons {
                boxes.push(with_halo(Bounds::of(fragment.outer.iter().copied()), obstacle.halo));
            }
        }
    }
    boxes
}

/// The values of y at which a region's bands begin and end, ascending.
fn levels_to_cut_at(region: &Outline) -> Vec<f64> {
    let is_slanted = |edge: Segment| edge.direction().abs().min_element() > SLACK;
    let corner_levels = region.points().map(|corner| corner.y);

    let mut levels: Vec<f64> = if region.points().count() > FEW_CORNERS {
        even_levels(region).collect()
    } else if region.edges().any(is_slanted) {
        corner_levels.filter(|&y| has_level_edge_at(region, y)).chain(even_levels(region)).collect()
    } else {
        // Cut at its own corners, a region that is made of boxes is covered exactly.
        corner_levels.collect()
    };

    levels.sort_by(f64::total_cmp);
    levels.dedup_by(|later, kept| *later - *kept < SLACK);
    levels
}

fn even_levels(region: &Outline) -> impl Iterator<Item = f64> {
    let whole = region.bounds();
    (0..=BANDS).map(move |band| whole.min.y + whole.size().y * band as f64 / BANDS as f64)
}

fn has_level_edge_at(region: &Outline, y: f64) -> bool {
    region.edges().any(|edge| edge.from.y == y && edge.direction().y.abs() < SLACK)
}

/// The box grown by the halo. A negative halo shrinks it, but always leaves enough to be in the way.
fn with_halo(bounds: Bounds, halo: f64) -> Bounds {
    let half_size = (bounds.size() / 2.0 + halo).max(DVec2::splat(2.0 * SLACK));
    Bounds { min: bounds.centre() - half_size, max: bounds.centre() + half_size }
}
