//! How many copies of each part are wanted on the plates being annealed, and what each copy is worth.
//!
//! The objective compares whole layouts, by priority first and by other things only on a tie. An annealer needs one
//! number that a single move changes, so it works with the total worth of the copies instead. Worth is only a
//! surrogate: whatever a search finds is still offered to the run, where the objective decides.
//!
//! A copy is worth its area, in mm². Priorities become limits and discounts round the *contested* priority, which is
//! the highest that is not yet all placed:
//!
//! | A copy whose priority is | |
//! |---|---|
//! | higher | may not be taken off |
//! | the contested one | has its full worth |
//! | lower, or that is only filling | has a fraction of its worth |

use super::objective::Quantities;
use super::problem::{Counts, PartIndex, Problem, Shape, members_of};
use super::tuning::{BULKY, LOWER_RANK_WEIGHT};
use crate::job::{Kit, MAX_COPIES};
use std::cmp::Ordering;
use typed_index_collections::TiVec;

/// Where what is left goes on another plate, a part's worth grows with this power of its bulk.
pub const BULK_EXPONENT: f64 = 1.15;

/// For each part, the limits on its count and the worth of its copies, on the plates being annealed.
#[derive(Clone, Debug)]
pub struct Demand {
    /// The copies that must stay on the plates.
    pub least: Counts,
    pub most: Counts,
    /// Copies beyond these counts are only filling.
    asked: Counts,
    worth: TiVec<PartIndex, f64>,
    filling_worth: TiVec<PartIndex, f64>,
    next_sets: Vec<NextSet>,
}

/// The number of complete sets that a kit is next to reach.
#[derive(Clone, Debug)]
struct NextSet {
    kit: Kit,
    sets: u32,
}

/// The number of copies of a part that were asked for, or 0 if the part fits nowhere.
pub fn wanted(problem: &Problem, part: PartIndex) -> u32 {
    if problem.preferred(part).may_fit() { problem.parts()[part].quantity } else { 0 }
}

impl Demand {
    /// The demand on plates that hold the `placed` copies, while the copies `elsewhere` stay on other plates.
    pub fn new(problem: &Problem, placed: &Counts, elsewhere: &Counts, quantities: Quantities) -> Self {
        let parts = problem.parts();
        let asked: Counts = parts.keys().map(|part| wanted(problem, part).saturating_sub(elsewhere[part])).collect();

        // With everything placed nothing is contested, and every priority compares as higher.
        let short = parts.keys().filter(|&part| placed[part] < asked[part]);
        let contested = short.map(|part| parts[part].priority).max();
        let rank = |part: PartIndex| Some(parts[part].priority).cmp(&contested);

        let least = |part: PartIndex| match rank(part) {
            Ordering::Greater => asked[part].min(placed[part]),
            Ordering::Equal | Ordering::Less => 0,
        };
        let most = |part: PartIndex| match quantities {
            Quantities::AsManyAsFit if wanted(problem, part) > 0 => MAX_COPIES,
            Quantities::AsManyAsFit | Quantities::AsAsked => asked[part],
        };
        let weight = |part: PartIndex| if rank(part).is_lt() { LOWER_RANK_WEIGHT } else { 1.0 };
        let filling_weight = if contested.is_some() { LOWER_RANK_WEIGHT } else { 1.0 };

        Self {
            least: parts.keys().map(least).collect(),
            most: parts.keys().map(most).collect(),
            worth: parts.keys().map(|part| problem.preferred(part).area * weight(part)).collect(),
            filling_worth: problem.preferred_shapes().map(|shape| shape.area * filling_weight).collect(),
            asked,
            next_sets: Vec::new(),
        }
    }

    /// A demand for up to these counts, with no regard to priority.
    pub fn up_to(problem: &Problem, most: Counts) -> Self {
        let worth: TiVec<PartIndex, f64> = problem.preferred_shapes().map(|shape| shape.area).collect();
        Self {
            least: problem.no_copies(),
            asked: most.clone(),
            most,
            filling_worth: worth.clone(),
            worth,
            next_sets: Vec::new(),
        }
    }

    /// A demand for these counts and no others.
    pub fn exactly(problem: &Problem, counts: &Counts) -> Self {
        Self { least: counts.clone(), most: counts.clone(), ..Self::new(problem, counts, counts, Quantities::AsAsked) }
    }

    /// Has each kit keep its complete sets and try for one more. This is for plates whose leftovers stay off.
    pub fn in_sets(mut self, problem: &Problem, placed: &Counts) -> Self {
        for kit in &problem.kits {
            let sets = placed.sets_of(kit);
            if self.most.sets_of(kit) > sets {
                self.next_sets.push(NextSet { kit: kit.clone(), sets: sets + 1 });
            }
            for (part, copies_in_a_set) in members_of(kit) {
                self.least[part] = sets * copies_in_a_set;
                self.most[part] = self.most[part].min((sets + 1) * copies_in_a_set);
            }
        }
        self
    }

    /// Values the parts by their bulk. This is for plates whose leftovers go on another plate: a part is worth the room
    /// that it would take there, and a large one more than that, since small ones are the easier to take in later.
    pub fn by_bulk(mut self, problem: &Problem) -> Self {
        let mean_area = self.mean_of_asked(problem, |shape| shape.area);
        let mean_bulk = self.mean_of_asked(problem, |shape| shape.bulk);

        for (worth, shape) in self.worth.iter_mut().zip(problem.preferred_shapes()) {
            // Scaling keeps the discount for a low priority, and gives a part of mean bulk the worth of the mean area.
            *worth *= mean_area / shape.area * (shape.bulk / mean_bulk).powf(BULK_EXPONENT);
        }
        self
    }

    fn mean_of_asked(&self, problem: &Problem, value_of: fn(&Shape) -> f64) -> f64 {
        let copies = self.asked.iter().map(|&copies| f64::from(copies));
        let total: f64 = problem.preferred_shapes().zip(copies.clone()).map(|(shape, n)| value_of(shape) * n).sum();
        total / copies.sum::<f64>()
    }

    /// Changes what the copies that were asked for are worth. `new_worth` is given each part and its worth so far.
    pub fn revalued(mut self, new_worth: impl Fn(PartIndex, f64) -> f64) -> Self {
        for (part, worth) in self.worth.iter_mut_enumerated() {
            *worth = new_worth(part, *worth);
        }
        self
    }

    /// Has the parts stay that are far bulkier than any left over. On a lone plate they have nowhere else to go, and
    /// one that is dropped while the search is hot seldom finds its way back.
    pub fn keeping_the_bulky(mut self, problem: &Problem, placed: &Counts) -> Self {
        let left_over = placed.keys().filter(|&part| placed[part] < self.asked[part]);
        let bulky_above = BULKY * left_over.map(|part| problem.preferred(part).bulk).fold(0.0, f64::max);
        let top_priority = problem.parts().iter().map(|part| part.priority).max();

        for part in placed.keys() {
            let has_top_priority = Some(problem.parts()[part].priority) == top_priority;
            if has_top_priority && problem.preferred(part).bulk > bulky_above {
                self.least[part] = placed[part].min(self.asked[part]);
            }
        }
        self
    }

    /// The worth, in mm², of the copy that brings a part's count to `count`.
    pub fn worth(&self, part: PartIndex, count: u32) -> f64 {
        if count <= self.asked[part] { self.worth[part] } else { self.filling_worth[part] }
    }

    pub fn total_worth(&self, counts: &Counts) -> f64 {
        let worth_of = |part: PartIndex| {
            let as_asked = counts[part].min(self.asked[part]);
            let filling = counts[part] - as_asked;
            f64::from(as_asked) * self.worth[part] + f64::from(filling) * self.filling_worth[part]
        };
        counts.keys().map(worth_of).sum()
    }

    /// Whether these counts leave nothing to wish for, or complete a further set of some kit.
    pub fn is_met(&self, counts: &Counts) -> bool {
        reaches(counts, &self.most) || self.next_sets.iter().any(|next| counts.sets_of(&next.kit) >= next.sets)
    }
}

/// Whether there are at least as many copies of every part as `target` has.
pub fn reaches(counts: &Counts, target: &Counts) -> bool {
    counts.iter().zip(target).all(|(count, target)| count >= target)
}
