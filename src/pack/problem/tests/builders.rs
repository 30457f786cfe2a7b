//! Small problems and plates, for the tests of this folder and of those above it.

use crate::geometry::{Outline, Pose};
use crate::pack::problem::{Item, ItemIndex, Problem, ShapeIndex, WorkingPlate};
use crate::testing::job_of;
use glam::dvec2;

/// One part for each outline, with a gap of 2 mm and no margin. Shape `k` has outline `k`.
pub fn problem_of(width: f64, depth: f64, outlines: impl IntoIterator<Item = Outline>) -> Problem {
    Problem::new(&job_of(width, depth, outlines.into_iter().map(|outline| (outline, 1))), None)
}

pub fn item_at(shape: usize, x: f64, y: f64, degrees: f64) -> Item {
    Item::new(ShapeIndex::from(shape), Pose::new(dvec2(x, y), degrees))
}

/// An empty plate with these items added, and no contacts measured. Fixed items must come first.
pub fn plate_with(problem: &Problem, items: impl IntoIterator<Item = Item>) -> WorkingPlate {
    let mut plate = problem.empty_plate();
    for item in items {
        plate.push(item);
    }
    plate
}

pub fn nth(index: usize) -> ItemIndex {
    ItemIndex::from(index)
}
