//! How many of each part are wanted, what a copy is worth, and which of two layouts is better.

use super::bed::Bed;
use super::kind::Kind;
use super::problem::Problem;
use super::tuning::BULK_EXPONENT;
use crate::estimate::seconds_for_height;
use crate::job::{Kit, MAX_COPIES};

/// What a copy of lower rank is worth, for its area, beside one that is still fighting for a place.
const LOWER_RANK_WEIGHT: f64 = 0.25;
/// A part is bulky with this many times the bulk of the largest that is left over.
const BULKY: f64 = 2.0;

/// For each part, the limits on its count and the worth of its copies, on the beds being annealed.
#[derive(Clone, Debug)]
pub struct Demand {
    /// Copies that outrank something on the beds, and so may not give way to it.
    pub least: Vec<u32>,
    pub most: Vec<u32>,
    /// Copies beyond this many are only filling.
    asked: Vec<u32>,
    worth: Vec<f64>,
    filling_worth: Vec<f64>,
    /// Kits, each with the number of sets that it is next to reach.
    next_sets: Vec<(Kit, u32)>,
}

impl Demand {
    /// `placed` copies are on the beds now, and `elsewhere` copies stay on other plates.
    pub fn new(problem: &Problem, placed: &[u32], elsewhere: &[u32], fill: bool) -> Self {
        let (parts, kinds) = (problem.parts(), 0..problem.parts().len());
        let asked: Vec<u32> = kinds.clone().map(|k| wanted(problem, k).saturating_sub(elsewhere[k])).collect();
        // The highest priority that is not yet all placed. Filling ranks below every priority.
        let contested = kinds.clone().filter(|&k| placed[k] < asked[k]).map(|k| parts[k].priority).max();
        let rank = |k: usize| Some(parts[k].priority).cmp(&contested);
        let weight = |is_lower: bool| if is_lower { LOWER_RANK_WEIGHT } else { 1.0 };
        Self {
            least: kinds.clone().map(|k| if rank(k).is_gt() { asked[k].min(placed[k]) } else { 0 }).collect(),
            most: kinds.clone().map(|k| if fill && wanted(problem, k) > 0 { MAX_COPIES } else { asked[k] }).collect(),
            worth: kinds.clone().map(|k| problem.kinds[k].area * weight(rank(k).is_lt())).collect(),
            filling_worth: kinds.map(|k| problem.kinds[k].area * weight(contested.is_some())).collect(),
            asked,
            next_sets: Vec::new(),
        }
    }

    /// Where not everything finds a place: each kit keeps its complete sets, and tries for one more.
    pub fn in_sets(mut self, problem: &Problem, placed: &[u32]) -> Self {
        for kit in &problem.kits {
            let sets = kit.sets_in(placed);
            self.next_sets.extend((kit.sets_in(&self.most) > sets).then(|| (kit.clone(), sets + 1)));
            for &(part, each) in &kit.members {
                (self.least[part], self.most[part]) = (sets * each, self.most[part].min((sets + 1) * each));
            }
        }
        self
    }

    /// Where what is left goes on another plate, a part is worth the room that it would take there, and a large
    /// one more than that: small ones are the easier to take in later.
    pub fn by_bulk(mut self, problem: &Problem) -> Self {
        let total = |of: fn(&Kind) -> f64| {
            problem.kinds.iter().zip(&self.asked).map(|(kind, &asked)| of(kind) * f64::from(asked)).sum::<f64>()
        };
        let (mean_area, mean_bulk) =
            (total(|kind| kind.area) / total(|_| 1.0), total(|kind| kind.bulk) / total(|_| 1.0));
        for (worth, kind) in self.worth.iter_mut().zip(&problem.kinds) {
            *worth *= mean_area / kind.area * (kind.bulk / mean_bulk).powf(BULK_EXPONENT);
        }
        self
    }

    /// Changes what the copies that were asked for are worth, part by part.
    pub fn revalued(mut self, worth: impl Fn(usize, f64) -> f64) -> Self {
        self.worth.iter_mut().enumerate().for_each(|(part, value)| *value = worth(part, *value));
        self
    }

    /// Keeps the parts that are far bulkier than any left over. On a lone plate they have nowhere else to go,
    /// and one that is dropped while it is hot seldom finds its way back.
    pub fn keep_the_bulky(&mut self, problem: &Problem, placed: &[u32]) {
        let left_over = (0..placed.len()).filter(|&kind| placed[kind] < self.asked[kind]);
        let limit = BULKY * left_over.map(|kind| problem.kinds[kind].bulk).fold(0.0, f64::max);
        let top_priority = problem.parts().iter().map(|part| part.priority).max();
        let is_outranked = |kind: usize| Some(problem.parts()[kind].priority) < top_priority;
        for kind in (0..placed.len()).filter(|&kind| problem.kinds[kind].bulk > limit && !is_outranked(kind)) {
            self.least[kind] = placed[kind].min(self.asked[kind]);
        }
    }

    /// Up to these counts, with no regard to rank.
    pub fn up_to(problem: &Problem, most: Vec<u32>) -> Self {
        let worth: Vec<f64> = problem.kinds[..most.len()].iter().map(|kind| kind.area).collect();
        Self {
            least: vec![0; most.len()],
            asked: most.clone(),
            most,
            filling_worth: worth.clone(),
            worth,
            next_sets: Vec::new(),
        }
    }

    /// These counts and no others.
    pub fn exactly(problem: &Problem, counts: &[u32]) -> Self {
        Self { least: counts.to_vec(), most: counts.to_vec(), ..Self::new(problem, counts, counts, false) }
    }

    /// What the copy that brings a part's count to `count` is worth, in mm².
    pub fn worth(&self, kind: usize, count: u32) -> f64 {
        if count <= self.asked[kind] { self.worth[kind] } else { self.filling_worth[kind] }
    }

    pub fn total_worth(&self, counts: &[u32]) -> f64 {
        let of_kind = |(kind, &count): (usize, &u32)| {
            let asked = count.min(self.asked[kind]);
            f64::from(asked) * self.worth[kind] + f64::from(count - asked) * self.filling_worth[kind]
        };
        counts.iter().enumerate().map(of_kind).sum()
    }

    pub fn is_met(&self, counts: &[u32]) -> bool {
        counts.iter().zip(&self.most).all(|(count, most)| count >= most)
            || self.next_sets.iter().any(|(kit, sets)| kit.sets_in(counts) >= *sets)
    }
}

/// The copies of a part that were asked for and might fit.
pub fn wanted(problem: &Problem, kind: usize) -> u32 {
    if problem.kinds[kind].may_fit() { problem.parts()[kind].quantity } else { 0 }
}

/// How many of each part the beds still lack.
pub fn missing(problem: &Problem, beds: &[Bed]) -> Vec<u32> {
    problem
        .counts(beds)
        .into_iter()
        .enumerate()
        .map(|(part, count)| wanted(problem, part).saturating_sub(count))
        .collect()
}

/// Greater is better; earlier fields decide.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Score {
    /// The area placed of what was asked for, highest priority first.
    by_priority: Vec<f64>,
    /// Negative, and 0 unless the goal is hours.
    seconds_saved: f64,
    /// Negative: the area of the sheets, or of the platform so many times.
    material_saved: f64,
    filling_area: f64,
    /// Negative: the less is on the last plate, the more room for the next job. On a strip, the length.
    last_plate_load: f64,
}

impl Score {
    /// Whether it places more, however many plates that takes.
    pub fn outranks(&self, other: &Self) -> bool {
        (&self.by_priority, self.filling_area) > (&other.by_priority, other.filling_area)
    }

    pub fn of(problem: &Problem, beds: &[Bed]) -> Self {
        let mut by_priority = std::collections::BTreeMap::new();
        let mut filling_area = 0.0;
        for ((part, kind), count) in problem.parts().iter().zip(&problem.kinds).zip(problem.counts(beds)) {
            let asked = count.min(part.quantity);
            *by_priority.entry(part.priority).or_insert(0.0) += f64::from(asked) * kind.area;
            filling_area += f64::from(count - asked) * kind.area;
        }
        let last = beds.iter().rfind(|bed| !bed.closed);
        let seconds = |bed: &Bed| seconds_for_height(&problem.job.machine, problem.height_of(&bed.items)).round();
        Self {
            by_priority: by_priority.into_values().rev().collect(),
            seconds_saved: if problem.job.goal().counts_hours() { -beds.iter().map(seconds).sum::<f64>() } else { 0.0 },
            material_saved: -beds
                .iter()
                .map(|bed| problem.job.surface(bed.surface).sheet().map_or(1.0, |it| it.area().round()))
                .sum::<f64>(),
            filling_area,
            last_plate_load: -last.map_or(0.0, |bed| {
                if problem.job.goal().shortens() && beds.len() == 1 {
                    problem.length_of(bed)
                } else {
                    problem.area_on(bed).round()
                }
            }),
        }
    }
}
