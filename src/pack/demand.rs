//! How many of each part are wanted, and what a copy is worth.

use crate::job::{Kit, MAX_COPIES};
use crate::pack::problem::{Counts, PartIndex, Problem, Shape, WorkingPlate, members_of};
use typed_index_collections::TiVec;

/// What a copy of lower rank is worth, for its area, beside one that is still fighting for a place.
const LOWER_RANK_WEIGHT: f64 = 0.25;
/// Where what is left goes on another plate, a part's worth grows with this power of its bulk.
pub const BULK_EXPONENT: f64 = 1.15;
/// A part is bulky with this many times the bulk of the largest that is left over.
const BULKY: f64 = 2.0;

/// For each part, the limits on its count and the worth of its copies, on the plates being annealed.
#[derive(Clone, Debug)]
pub struct Demand {
    /// Copies that outrank something on the plates, and so may not give way to it.
    pub least: Counts,
    pub most: Counts,
    /// Copies beyond this many are only filling.
    asked: Counts,
    worth: TiVec<PartIndex, f64>,
    filling_worth: TiVec<PartIndex, f64>,
    /// Kits, each with the number of sets that it is next to reach.
    next_sets: Vec<(Kit, u32)>,
}

impl Demand {
    /// `placed` copies are on the plates now, and `elsewhere` copies stay on other plates.
    pub fn new(problem: &Problem, placed: &Counts, elsewhere: &Counts, fill: bool) -> Self {
        let (parts, indices) = (problem.parts(), problem.parts().keys());
        let asked: Counts = indices.clone().map(|k| wanted(problem, k).saturating_sub(elsewhere[k])).collect();
        // The highest priority that is not yet all placed. Filling ranks below every priority.
        let contested = indices.clone().filter(|&k| placed[k] < asked[k]).map(|k| parts[k].priority).max();
        let rank = |k: PartIndex| Some(parts[k].priority).cmp(&contested);
        let weight = |is_lower: bool| if is_lower { LOWER_RANK_WEIGHT } else { 1.0 };
        Self {
            least: indices.clone().map(|k| if rank(k).is_gt() { asked[k].min(placed[k]) } else { 0 }).collect(),
            most: indices.clone().map(|k| if fill && wanted(problem, k) > 0 { MAX_COPIES } else { asked[k] }).collect(),
            worth: indices.clone().map(|k| problem.preferred(k).area * weight(rank(k).is_lt())).collect(),
            filling_worth: indices.map(|k| problem.preferred(k).area * weight(contested.is_some())).collect(),
            asked,
            next_sets: Vec::new(),
        }
    }

    /// Where not everything finds a place: each kit keeps its complete sets, and tries for one more.
    pub fn in_sets(mut self, problem: &Problem, placed: &Counts) -> Self {
        for kit in &problem.kits {
            let sets = placed.sets_of(kit);
            self.next_sets.extend((self.most.sets_of(kit) > sets).then(|| (kit.clone(), sets + 1)));
            for (part, each) in members_of(kit) {
                (self.least[part], self.most[part]) = (sets * each, self.most[part].min((sets + 1) * each));
            }
        }
        self
    }

    /// Where what is left goes on another plate, a part is worth the room that it would take there, and a large
    /// one more than that: small ones are the easier to take in later.
    pub fn by_bulk(mut self, problem: &Problem) -> Self {
        let total = |of: fn(&Shape) -> f64| {
            problem.preferred_shapes().zip(&self.asked).map(|(shape, &asked)| of(shape) * f64::from(asked)).sum::<f64>()
        };
        let (mean_area, mean_bulk) =
            (total(|shape| shape.area) / total(|_| 1.0), total(|shape| shape.bulk) / total(|_| 1.0));
        for (worth, shape) in self.worth.iter_mut().zip(problem.preferred_shapes()) {
            *worth *= mean_area / shape.area * (shape.bulk / mean_bulk).powf(BULK_EXPONENT);
        }
        self
    }

    /// Changes what the copies that were asked for are worth, part by part.
    pub fn revalued(mut self, worth: impl Fn(PartIndex, f64) -> f64) -> Self {
        self.worth.iter_mut_enumerated().for_each(|(part, value)| *value = worth(part, *value));
        self
    }

    /// Keeps the parts that are far bulkier than any left over. On a lone plate they have nowhere else to go,
    /// and one that is dropped while it is hot seldom finds its way back.
    pub fn keep_the_bulky(&mut self, problem: &Problem, placed: &Counts) {
        let left_over = placed.keys().filter(|&part| placed[part] < self.asked[part]);
        let limit = BULKY * left_over.map(|part| problem.preferred(part).bulk).fold(0.0, f64::max);
        let top_priority = problem.parts().iter().map(|part| part.priority).max();
        let is_outranked = |part: PartIndex| Some(problem.parts()[part].priority) < top_priority;
        for part in placed.keys().filter(|&part| problem.preferred(part).bulk > limit && !is_outranked(part)) {
            self.least[part] = placed[part].min(self.asked[part]);
        }
    }

    /// Up to these counts, with no regard to rank.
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

    /// These counts and no others.
    pub fn exactly(problem: &Problem, counts: &Counts) -> Self {
        Self { least: counts.clone(), most: counts.clone(), ..Self::new(problem, counts, counts, false) }
    }

    /// What the copy that brings a part's count to `count` is worth, in mm².
    pub fn worth(&self, part: PartIndex, count: u32) -> f64 {
        if count <= self.asked[part] { self.worth[part] } else { self.filling_worth[part] }
    }

    pub fn total_worth(&self, counts: &Counts) -> f64 {
        let of_part = |(part, &count): (PartIndex, &u32)| {
            let asked = count.min(self.asked[part]);
            f64::from(asked) * self.worth[part] + f64::from(count - asked) * self.filling_worth[part]
        };
        counts.iter_enumerated().map(of_part).sum()
    }

    pub fn is_met(&self, counts: &Counts) -> bool {
        counts.iter().zip(&self.most).all(|(count, most)| count >= most)
            || self.next_sets.iter().any(|(kit, sets)| counts.sets_of(kit) >= *sets)
    }
}

/// The copies of a part that were asked for and might fit.
pub fn wanted(problem: &Problem, part: PartIndex) -> u32 {
    if problem.preferred(part).may_fit() { problem.parts()[part].quantity } else { 0 }
}

/// How many of each part the plates still lack.
pub fn missing(problem: &Problem, plates: &[WorkingPlate]) -> Counts {
    problem.counts(plates).iter_enumerated().map(|(part, &count)| wanted(problem, part).saturating_sub(count)).collect()
}
