//! From a bed whose parts overlap a little to one where they do not.

use super::bed::{Bed, Item};
use super::placer::{Placer, Search};
use super::problem::Problem;
use super::settle::Effort;
use super::tuning::SNUG;
use crate::anneal::Rng;
use crate::geometry::Pose;

/// How many of its nearest neighbours may make way for a part that is being inserted.
const NEIGHBOURS: usize = 12;

pub fn is_snug(problem: &Problem, bed: &Bed) -> bool {
    bed.deepest() < SNUG * problem.unit
}

/// Settles the bed, and takes off the parts that strain it most for their `worth` until the rest fit.
/// Returns those taken off.
pub fn shed(problem: &Problem, bed: &mut Bed, placer: &mut Placer, worth: impl Fn(&Item) -> f64) -> Vec<Item> {
    let mut taken = Vec::new();
    loop {
        placer.settle_all(problem, bed, Effort { steps: 150, hope: f64::INFINITY, least_gain: 1e-5 });
        let jammed = bed.contacts.iter().filter(|contact| contact.depth >= SNUG * problem.unit);
        let mut suspects: Vec<(f64, usize)> = (jammed.flat_map(|contact| contact.items))
            .filter(|index| bed.movable().contains(index))
            .map(|index| (bed.strain_on(index).sqrt() / worth(&bed.items[index]), index))
            .collect();
        if suspects.is_empty() {
            return taken;
        }
        suspects.sort_by(|a, b| b.0.total_cmp(&a.0));
        // Jams far from each other are separate, and each needs a part taken off.
        let mut culprits: Vec<usize> = Vec::new();
        for (_, index) in suspects {
            let distance = |&other: &usize| bed.items[other].position().distance(bed.items[index].position());
            if culprits.iter().all(|other| distance(other) > 5.0 * problem.part_size()) {
                culprits.push(index);
            }
        }
        culprits.sort_unstable();
        taken.extend(culprits.into_iter().rev().map(|index| bed.remove(index)));
    }
}

/// Adds `item` to a bed without overlap if the search finds it a place, nudging the neighbours if need be.
pub fn insert(
    problem: &Problem,
    bed: &mut Bed,
    placer: &mut Placer,
    item: Item,
    search: Search,
    rng: &mut Rng,
) -> bool {
    let poses: Vec<Pose> = placer.scan(problem, bed, item.kind, search, rng).iter().map(|found| found.1).collect();
    let before = bed.clone();
    let effort = Effort { steps: 40, hope: before.strain() + 0.5, least_gain: 1e-5 };
    for pose in poses {
        let index = bed.push(item);
        bed.items[index].move_to(pose);
        placer.settler.settle(problem, bed, &[index], effort);
        if !is_snug(problem, bed) {
            placer.settle_around(problem, bed, &[bed.items[index].position()], NEIGHBOURS, effort);
        }
        if is_snug(problem, bed) {
            return true;
        }
        bed.copy_from(&before);
    }
    false
}
