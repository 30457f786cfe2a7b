//! From a plate whose parts overlap a little to one where they do not.

use super::placer::{Placer, Search};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::problem::{Item, ItemIndex, Shapes, WorkingPlate};
use crate::pack::settle::Effort;
use crate::pack::settle::tuning::SNUG;

/// How many of its nearest neighbours may make way for a part that is being inserted.
const NEIGHBOURS: usize = 12;

pub fn is_snug(shapes: &Shapes, plate: &WorkingPlate) -> bool {
    plate.deepest() < SNUG * shapes.unit
}

/// Settles the plate, and takes off the parts that strain it most for their `worth` until the rest fit.
/// Returns those taken off.
pub fn shed(shapes: &Shapes, plate: &mut WorkingPlate, placer: &mut Placer, worth: impl Fn(&Item) -> f64) -> Vec<Item> {
    let mut taken = Vec::new();
    loop {
        placer.settle_all(shapes, plate, Effort { steps: 150, hope: f64::INFINITY, least_gain: 1e-5 });
        let jammed = plate.contacts.iter().filter(|contact| contact.depth >= SNUG * shapes.unit);
        let mut suspects: Vec<(f64, ItemIndex)> = (jammed.flat_map(|contact| contact.pair.items()))
            .filter(|index| plate.movable().contains(index))
            .map(|index| (plate.strain_on(index).sqrt() / worth(&plate.items[index]), index))
            .collect();
        if suspects.is_empty() {
            return taken;
        }
        suspects.sort_by(|a, b| b.0.total_cmp(&a.0));
        // Jams far from each other are separate, and each needs a part taken off.
        let mut culprits: Vec<ItemIndex> = Vec::new();
        for (_, index) in suspects {
            let distance = |&other: &ItemIndex| plate.items[other].position().distance(plate.items[index].position());
            if culprits.iter().all(|other| distance(other) > 5.0 * shapes.part_size()) {
                culprits.push(index);
            }
        }
        culprits.sort_unstable();
        taken.extend(culprits.into_iter().rev().map(|index| plate.remove(index)));
    }
}

/// Adds `item` to a plate without overlap if the search finds it a place, nudging the neighbours if need be.
pub fn insert(
    shapes: &Shapes,
    plate: &mut WorkingPlate,
    placer: &mut Placer,
    item: Item,
    search: Search,
    rng: &mut Rng,
) -> bool {
    let poses: Vec<Pose> = placer.scan(shapes, plate, item.shape, search, rng).iter().map(|found| found.1).collect();
    let before = plate.clone();
    let effort = Effort { steps: 40, hope: before.strain() + 0.5, least_gain: 1e-5 };
    for pose in poses {
        let index = plate.push(item);
        plate.items[index].move_to(pose);
        placer.settler.settle(shapes, plate, &[index], effort);
        if !is_snug(shapes, plate) {
            placer.settle_around(shapes, plate, &[plate.items[index].position()], NEIGHBOURS, effort);
        }
        if is_snug(shapes, plate) {
            return true;
        }
        plate.copy_from(&before);
    }
    false
}
