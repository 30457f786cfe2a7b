//! The closed loops of a sketch, and which of them lies round a given line.
//!
//! Loops that are drawn do not cross each other much, so a line counts as inside a loop if a sample of its points is.

use super::sketch::Stroke;
use crate::geometry::primitives::polygon;
use crate::geometry::{Bounds, EdgeTree, Outline};
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::cell::OnceCell;

/// A point within this many mm of a loop is on it.
const ON_LOOP: f64 = 0.02;
/// A loop that was drawn twice has less than this many times the area of its twin.
const TWIN_AREA_RATIO: f64 = 1.05;
/// A loop of fewer mm² than this is a speck.
const LEAST_AREA: f64 = 0.01;
/// At most this many points of a line are tested.
const SAMPLES: usize = 16;

/// These two bound the search for the loop round a line: how many loops' boxes are gathered, and how many of those
/// loops are tested.
const MAX_BOXES_GATHERED: usize = 1024;
const MAX_LOOPS_TESTED: usize = 64;

/// A simple closed polygon.
pub struct Loop {
    pub outline: Outline,
    pub name: Option<String>,
    /// The index of the stroke that it came from.
    pub drawing_order: usize,
    pub area: f64,
    /// Most loops hold nothing, and never need their tree.
    edges: OnceCell<EdgeTree>,
}

impl Loop {
    pub fn corners(&self) -> &[DVec2] {
        &self.outline.polygons[0].outer
    }

    /// Whether a loop that lies in this one is only the same loop drawn again.
    pub fn is_twin_of(&self, inner: &Self) -> bool {
        self.area < TWIN_AREA_RATIO * inner.area
            && sample_of(inner.corners()).all(|point| self.signed_distance_to(point) > -ON_LOOP)
    }

    fn holds(&self, line: &[DVec2]) -> bool {
        sample_of(line).all(|point| self.signed_distance_to(point) < ON_LOOP)
    }

    /// The distance is negative inside the loop.
    fn signed_distance_to(&self, point: DVec2) -> f64 {
        self.edges.get_or_init(|| EdgeTree::new(&self.outline)).offset_of(point).distance
    }
}

/// A few of a line's points, spread evenly along it.
pub fn sample_of(points: &[DVec2]) -> impl Iterator<Item = DVec2> {
    points.iter().copied().step_by(points.len() / SAMPLES + 1)
}

type IndexedBox = GeomWithData<Rectangle<[f64; 2]>, usize>;

pub struct Loops {
    /// The largest loop comes first, so a loop can lie only in those before it.
    pub by_area: Vec<Loop>,
    boxes: RTree<IndexedBox>,
}

impl Loops {
    pub fn of(closed_strokes: Vec<Stroke>) -> Self {
        let mut by_area = Vec::new();
        for (drawing_order, stroke) in closed_strokes.into_iter().enumerate() {
            for outline in simple_polygons_of(&stroke.points) {
                let area = outline.area();
                if area >= LEAST_AREA {
                    let name = stroke.name.clone();
                    by_area.push(Loop { outline, name, drawing_order, area, edges: OnceCell::new() });
                }
            }
        }
        by_area.sort_by(|a, b| b.area.total_cmp(&a.area));

        let boxes = by_area.iter().enumerate().map(|(index, each)| box_round(each, index));
        Self { boxes: RTree::bulk_load(boxes.collect()), by_area }
    }

    /// The index of the smallest loop that has the line in it or on it.
    pub fn round_line(&self, line: &[DVec2]) -> Option<usize> {
        self.smallest_holding(line, self.by_area.len())
    }

    /// The index of the smallest other loop that has the loop at `index` in it or on it.
    pub fn round_loop(&self, index: usize) -> Option<usize> {
        self.smallest_holding(self.by_area[index].corners(), index)
    }

    fn smallest_holding(&self, line: &[DVec2], among_first: usize) -> Option<usize> {
        let near = self.boxes.locate_all_at_point(line.first()?.to_array()).map(|found| found.data);
        let mut near: Vec<usize> = near.filter(|&index| index < among_first).take(MAX_BOXES_GATHERED).collect();
        // The loops are in falling order of area, so the highest index that holds the line is the smallest loop.
        near.sort_unstable();

        near.into_iter().rev().take(MAX_LOOPS_TESTED).find(|&index| self.by_area[index].holds(line))
    }
}

/// A ring that crosses or touches itself falls into several polygons: the pieces that it encloses, and their holes.
fn simple_polygons_of(ring: &[DVec2]) -> Vec<Outline> {
    let mut polygons = Vec::new();
    for piece in Outline::from_rings([ring]).polygons {
        polygons.push(polygon(piece.outer));
        for mut hole in piece.holes {
            // A hole runs clockwise, and as a polygon of its own it must run the other way.
            hole.reverse();
            polygons.push(polygon(hole));
        }
    }
    polygons
}

fn box_round(each: &Loop, index: usize) -> IndexedBox {
    let Bounds { min, max } = each.outline.bounds().grown(ON_LOOP);
    GeomWithData::new(Rectangle::from_corners(min.to_array(), max.to_array()), index)
}
