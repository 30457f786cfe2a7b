//! From the annealer's arrangement of plates, whose parts overlap a little, to the nearest one that passes the exact check.

use super::patch::Arrangement;
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::kernel::bed::Item;
use crate::pack::kernel::demand::Demand;
use crate::pack::kernel::exact::certify;
use crate::pack::kernel::harden;
use crate::pack::kernel::placer::{Placer, Search};
use crate::pack::kernel::problem::Problem;
use rayon::prelude::*;

/// Topping up a bed ends when this many of the smallest parts have found no place on it.
const REFUSALS: usize = 4;
/// How much more a copy counts for, when choosing what to take off, if it outranks others.
const RANK_WEIGHT: f64 = 1e3;

/// Takes parts off until the rest fit, and tops up with whatever still does. None unless that `is_better`.
pub fn harvest(
    problem: &Problem,
    demand: &Demand,
    Arrangement { mut beds, counts }: Arrangement,
    is_better: impl Fn(&[u32]) -> bool,
    rng: &mut Rng,
) -> Option<Arrangement> {
    let worth = |item: &Item| {
        let part = problem.part_of(item);
        demand.worth(part, counts[part]) * if counts[part] <= demand.least[part] { RANK_WEIGHT } else { 1.0 }
    };
    let changed = beds.par_iter_mut().filter(|bed| !bed.certified);
    changed.for_each(|bed| drop(harden::shed(problem, bed, &mut Placer::default(), worth)));

    let (mut counts, placer) = (problem.counts(&beds), &mut Placer::default());
    let mut smallest_first: Vec<usize> = (0..counts.len()).collect();
    smallest_first.sort_by(|&a, &b| problem.kinds[a].bulk.total_cmp(&problem.kinds[b].bulk));
    for bed in beds.iter_mut().filter(|bed| !bed.certified) {
        let mut refusals = 0;
        for &part in &smallest_first {
            let Some(kind) = problem.orientations_for(bed, part).next() else { continue };
            while counts[part] < demand.most[part] && refusals < REFUSALS {
                let (item, search) = (Item::new(kind, Pose::default()), Search::everywhere(bed, 16, 2));
                if !harden::insert(problem, bed, placer, item, search, rng) {
                    refusals += 1;
                    break;
                }
                counts[part] += 1;
            }
        }
    }
    is_better(&counts).then(|| beds.par_iter_mut().for_each(|bed| certify(problem, bed)))?;
    let counts = problem.counts(&beds);
    is_better(&counts).then_some(Arrangement { beds, counts })
}
