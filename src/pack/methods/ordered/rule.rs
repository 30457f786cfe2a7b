//! What a placement rule is given, and what it gives back.
//!
//! A rule takes the copies in a given order, and finds places for as many as it can. It draws no random numbers, so
//! the order and the copies' rotations decide the whole layout, and they are all that a search has to vary.
//!
//! ```text
//!   Task { floor, genes } ──Rule::lay──▶ one Laid for each gene that has found a place
//! ```
//!
//! Most rules place each copy before they look at the next. For those, [`Task::lay_in_order`] keeps the places of the
//! genes that a move has left alone, and lays only the rest again.

use super::floor::Floor;
use super::tuning::PLACEMENTS_BETWEEN_CLOCK_READINGS;
use crate::geometry::Bounds;
use crate::pack::problem::{Cured, PartIndex};
use crate::pack::run::Clock;
use glam::DVec2;
use rustc_hash::FxHashSet;

/// One copy in an order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gene {
    pub part: PartIndex,
    /// The copy's rotation, as an index into those that its piece has.
    pub rotation: usize,
    /// An order always has the lower ranks first.
    pub rank: usize,
    /// What placing the copy gains, in mm².
    pub worth: f64,
}

/// A copy that has found a place.
#[derive(Clone, Copy, Debug)]
pub struct Laid {
    /// The index of the copy's gene in the order.
    pub gene: usize,
    pub part: PartIndex,
    /// The rotation that the rule has given the copy, which need not be its gene's.
    pub rotation: usize,
    /// The copy's box on the floor, with its halo.
    pub bounds: Bounds,
}

/// An order that is to be laid on a floor.
pub struct Task<'a> {
    pub floor: &'a Floor<'a>,
    pub genes: &'a [Gene],
    /// The genes before this index are those of the order that was laid last.
    pub first_new: usize,
    pub clock: &'a Clock<'a>,
}

pub trait Rule: Sync {
    /// Replaces the places of the last order, which `laid` holds, with those of this one. If the run is overdue, the
    /// rule gives up early and leaves the remaining copies off.
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>);

    /// Works out beforehand whatever the orders of these genes will need, for as long as there is time.
    fn prepare(&self, _floor: &Floor, _genes: &[Gene], _clock: &Clock) {}
}

impl Task<'_> {
    /// The size of a part's box in one of its rotations.
    pub fn size_of(&self, part: PartIndex, rotation: usize) -> DVec2 {
        self.floor.pieces.box_of(part, rotation).bounds.size()
    }

    /// Lays the copies strictly one after another.
    ///
    /// `find_place` gives the front left corner of the next copy's box, if there is room for it. It is handed the gene,
    /// the copies laid so far, and every box on the floor in order of their front sides.
    pub fn lay_in_order(
        &self,
        laid: &mut Vec<Laid>,
        mut find_place: impl FnMut(Gene, &[Laid], &[Bounds]) -> Option<DVec2>,
    ) {
        let problem = self.floor.problem;
        laid.retain(|copy| copy.gene < self.first_new);
        let mut cured = self.cured_with(laid);
        let mut boxes = self.boxes_with(laid);

        // The floor only gets fuller, so a part that has found no place in some rotation is seldom worth another try.
        let mut refused = FxHashSet::default();

        for (index, &gene) in self.genes.iter().enumerate().skip(self.first_new) {
            if self.is_overdue_at(index + 1) {
                break;
            }

            let shape = problem.preferred_shape(gene.part);
            if refused.contains(&(gene.part, gene.rotation)) || !cured.allows(&problem.shapes, shape) {
                continue;
            }
            let Some(corner) = find_place(gene, laid, &boxes) else {
                refused.insert((gene.part, gene.rotation));
                continue;
            };

            let bounds = Bounds { min: corner, max: corner + self.size_of(gene.part, gene.rotation) };
            boxes.insert(boxes.partition_point(|other| other.min.y <= corner.y), bounds);
            laid.push(Laid { gene: index, part: gene.part, rotation: gene.rotation, bounds });
            cured.add(&problem.shapes, shape);
        }
    }

    /// Whether a rule should give up at this placement, counted from 1. Only a few placements read the clock.
    pub fn is_overdue_at(&self, placement: usize) -> bool {
        placement.is_multiple_of(PLACEMENTS_BETWEEN_CLOCK_READINGS) && self.clock.is_overdue()
    }

    /// The area that the locked parts and these copies cure together.
    fn cured_with(&self, laid: &[Laid]) -> Cured {
        let problem = self.floor.problem;
        let mut cured = Cured::of(&problem.shapes, &self.floor.plate);
        for copy in laid {
            cured.add(&problem.shapes, problem.preferred_shape(copy.part));
        }
        cured
    }

    /// The boxes of the obstacles and of these copies, in order of their front sides.
    fn boxes_with(&self, laid: &[Laid]) -> Vec<Bounds> {
        let of_copies = laid.iter().map(|copy| copy.bounds);
        let mut boxes: Vec<Bounds> = self.floor.boxes.iter().copied().chain(of_copies).collect();
        boxes.sort_by(|a, b| a.min.y.total_cmp(&b.min.y));
        boxes
    }
}
