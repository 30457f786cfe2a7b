//! From the annealer's arrangement, whose parts overlap a little, to the nearest one that passes the exact check.

use super::bed::{Bed, Item};
use super::demand::Demand;
use super::exact::certify;
use super::harden;
use super::patch::Arrangement;
use super::placer::{Placer, Search};
use super::problem::Problem;
use super::settle::Effort;
use super::tuning::{RELEASE_ROUNDS, SNUG};
use crate::anneal::Rng;
use crate::geometry::Pose;
use rayon::prelude::*;

/// Topping up a bed ends when this many of the smallest parts have found no place on it.
const REFUSALS: usize = 4;
/// How much more a copy counts for, when choosing what to take off, if it outranks others.
const RANK_WEIGHT: f64 = 1e3;

/// Takes parts off until the rest fit, and tops up with whatever still does. None unless that `is_better`.
pub fn of_plates(
    problem: &Problem,
    demand: &Demand,
    Arrangement { mut beds, counts }: Arrangement,
    is_better: impl Fn(&[u32]) -> bool,
    placer: &mut Placer,
    rng: &mut Rng,
) -> Option<Arrangement> {
    let worth = |item: &Item| {
        let (kind, count) = (item.kind, counts[item.kind]);
        demand.worth(kind, count) * if count <= demand.least[kind] { RANK_WEIGHT } else { 1.0 }
    };
    let changed = beds.par_iter_mut().filter(|bed| !bed.certified);
    changed.for_each(|bed| drop(harden::shed(problem, bed, &mut Placer::default(), worth)));

    let mut counts = problem.counts(&beds);
    let mut smallest_first: Vec<usize> = (0..counts.len()).collect();
    smallest_first.sort_by(|&a, &b| problem.kinds[a].bulk.total_cmp(&problem.kinds[b].bulk));
    for bed in beds.iter_mut().filter(|bed| !bed.certified) {
        let mut refusals = 0;
        for &kind in &smallest_first {
            while counts[kind] < demand.most[kind] && refusals < REFUSALS {
                let (item, search) = (Item::new(kind, Pose::default()), Search::everywhere(bed, 16, 2));
                if !harden::insert(problem, bed, placer, item, search, rng) {
                    refusals += 1;
                    break;
                }
                counts[kind] += 1;
            }
        }
    }
    is_better(&counts).then(|| beds.par_iter_mut().for_each(|bed| certify(problem, bed)))?;
    let counts = problem.counts(&beds);
    is_better(&counts).then_some(Arrangement { beds, counts })
}

/// Lets a strip out until its parts fit. None unless it is then shorter than `to_beat`.
pub fn of_strip(problem: &Problem, mut bed: Bed, mut pressure: f64, to_beat: f64, placer: &mut Placer) -> Option<Bed> {
    let parts = bed.items.len();
    for _ in 0..RELEASE_ROUNDS {
        pressure /= 5.0;
        let effort = Effort { steps: 80, hope: f64::INFINITY, least_gain: pressure * problem.unit * 1e-3 };
        placer.settler.squeeze(problem, &mut bed, pressure, effort);
        if bed.size.x >= to_beat {
            return None;
        } else if bed.deepest() < SNUG / 3.0 * problem.unit {
            break;
        }
    }
    if bed.deepest() > 8.0 * SNUG * problem.unit {
        return None;
    }
    // The exact step may push the last parts a little further out.
    bed.size.x = problem.job.machine.platform.size.x;
    certify(problem, &mut bed);
    bed.size.x = problem.length_of(&bed);
    (bed.items.len() == parts && bed.size.x < to_beat).then_some(bed)
}
