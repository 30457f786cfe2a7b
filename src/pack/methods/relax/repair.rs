//! From the annealer's arrangement of plates, whose parts overlap a little, to the nearest one that passes the exact check.

use super::patch::Arrangement;
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::demand::Demand;
use crate::pack::place::{Placer, Search, repair};
use crate::pack::problem::{Counts, Item, PartIndex, Problem};
use crate::pack::settle::certify;
use rayon::prelude::*;

/// Topping up a plate ends when this many of the smallest parts have found no place on it.
const REFUSALS: usize = 4;
/// How much more a copy counts for, when choosing what to take off, if it outranks others.
const RANK_WEIGHT: f64 = 1e3;

/// Takes parts off until the rest fit, and tops up with whatever still does. None unless that `is_better`.
pub fn repair(
    problem: &Problem,
    demand: &Demand,
    Arrangement { mut plates, counts }: Arrangement,
    is_better: impl Fn(&Counts) -> bool,
    rng: &mut Rng,
) -> Option<Arrangement> {
    let worth = |item: &Item| {
        let part = problem.part_of(item);
        demand.worth(part, counts[part]) * if counts[part] <= demand.least[part] { RANK_WEIGHT } else { 1.0 }
    };
    let changed = plates.par_iter_mut().filter(|plate| !plate.certified);
    changed.for_each(|plate| drop(repair::shed(&problem.shapes, plate, &mut Placer::default(), worth)));

    let (mut counts, placer) = (problem.counts(&plates), &mut Placer::default());
    let mut smallest_first: Vec<PartIndex> = counts.keys().collect();
    smallest_first.sort_by(|&a, &b| problem.preferred(a).bulk.total_cmp(&problem.preferred(b).bulk));
    for plate in plates.iter_mut().filter(|plate| !plate.certified) {
        let mut refusals = 0;
        for &part in &smallest_first {
            let Some(shape) = problem.orientations_for(plate, part).next() else { continue };
            while counts[part] < demand.most[part] && refusals < REFUSALS {
                let (item, search) = (Item::new(shape, Pose::default()), Search::everywhere(plate, 16, 2));
                if !repair::insert(&problem.shapes, plate, placer, item, search, rng) {
                    refusals += 1;
                    break;
                }
                counts[part] += 1;
            }
        }
    }
    is_better(&counts).then(|| plates.par_iter_mut().for_each(|plate| certify(problem, plate)))?;
    let counts = problem.counts(&plates);
    is_better(&counts).then_some(Arrangement { plates, counts })
}
