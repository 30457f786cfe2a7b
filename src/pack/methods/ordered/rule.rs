//! What a placement rule is given and gives back.

use super::floor::Floor;
use crate::geometry::Bounds;
use crate::pack::problem::{Cured, PartIndex};
use crate::pack::run::Clock;
use glam::DVec2;
use rustc_hash::FxHashSet;

/// One copy in an order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gene {
    pub part: PartIndex,
    /// An index into its piece's turns.
    pub turn: usize,
    /// An order always has lower ranks first.
    pub rank: usize,
    /// In mm².
    pub worth: f64,
}

/// A copy that has found a place.
#[derive(Clone, Copy, Debug)]
pub struct Laid {
    /// Its index in the order.
    pub gene: usize,
    pub part: PartIndex,
    pub turn: usize,
    pub bounds: Bounds,
}

pub struct Task<'a> {
    pub floor: &'a Floor<'a>,
    pub genes: &'a [Gene],
    /// The genes before this one are those of the order that was laid last.
    pub first_new: usize,
    pub clock: &'a Clock<'a>,
}

pub trait Rule: Sync {
    /// Turns what the last order gave into what this one gives.
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>);

    /// Works out beforehand whatever orders of these genes will need.
    fn prepare(&self, _floor: &Floor, _genes: &[Gene]) {}
}

/// The clock is read once in so many placements.
pub const BETWEEN_LOOKS: usize = 32;

impl Task<'_> {
    pub fn size_of(&self, part: PartIndex, turn: usize) -> DVec2 {
        self.floor.pieces.of_parts[part].turns[turn].bounds.size()
    }

    /// For rules that take the copies strictly in turn. `place` gives the least corner of the next one's box, from
    /// the copies so far and from every box on the floor, in order of their front sides.
    pub fn lay_in_turn(&self, laid: &mut Vec<Laid>, mut place: impl FnMut(Gene, &[Laid], &[Bounds]) -> Option<DVec2>) {
        laid.retain(|copy| copy.gene < self.first_new);
        let (problem, mut refused) = (self.floor.problem, FxHashSet::default());
        let mut cured = Cured::of(&problem.shapes, &self.floor.plate);
        laid.iter().for_each(|copy| cured.add(&problem.shapes, problem.preferred_shape(copy.part)));
        let mut boxes: Vec<Bounds> = self.floor.boxes.iter().copied().chain(laid.iter().map(|it| it.bounds)).collect();
        boxes.sort_by(|a, b| a.min.y.total_cmp(&b.min.y));

        for (index, &gene @ Gene { part, turn, .. }) in self.genes.iter().enumerate().skip(self.first_new) {
            if index % BETWEEN_LOOKS == BETWEEN_LOOKS - 1 && self.clock.is_overdue() {
                break;
            } else if refused.contains(&(part, turn)) || !cured.allows(&problem.shapes, problem.preferred_shape(part)) {
                continue;
            }
            let Some(min) = place(gene, laid, &boxes) else {
                refused.insert((part, turn));
                continue;
            };
            let bounds = Bounds { min, max: min + self.size_of(part, turn) };
            boxes.insert(boxes.partition_point(|other| other.min.y <= min.y), bounds);
            laid.push(Laid { gene: index, part, turn, bounds });
            cured.add(&problem.shapes, problem.preferred_shape(part));
        }
    }
}
