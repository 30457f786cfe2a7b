//! Repair: from a plate whose parts overlap a little to one that is snug, and keeping it snug while parts are added.
//!
//! A plate is snug if no overlap on it is deeper than the exact last step can be left to mend.

use super::placer::{Placer, Search};
use super::tuning::{
    INSERTION_NEIGHBOURS, INSERTION_STEPS, INSERTION_STRAIN, REPAIR_LEAST_GAIN, SEPARATE_JAMS, SHEDDING_STEPS,
};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::deadline::Deadline;
use crate::pack::problem::{Item, ItemIndex, Shapes, WorkingPlate};
use crate::pack::settle::Effort;
use crate::pack::settle::tuning::SNUG;
use std::collections::BTreeSet;
use typed_index_collections::TiVec;

/// Whether the plate is snug, going by its contacts as they were last measured.
pub fn is_snug(shapes: &Shapes, plate: &WorkingPlate) -> bool {
    plate.deepest() < SNUG * shapes.unit
}

/// Settles the plate, and takes off the parts that strain it most for their `worth`, until it is snug or the time
/// is spent. Returns the parts that were taken off.
pub fn shed(
    shapes: &Shapes,
    plate: &mut WorkingPlate,
    placer: &mut Placer,
    clock: &dyn Deadline,
    worth: impl Fn(&Item) -> f64,
) -> Vec<Item> {
    let mut taken = Vec::new();
    loop {
        settle_patiently(shapes, plate, placer, clock);
        if clock.is_spent() {
            return taken;
        }

        let culprits = culprits_of_jams(shapes, plate, &worth);
        if culprits.is_empty() {
            return taken;
        }
        taken.extend(plate.remove_all(culprits));
    }
}

/// Settles the movable parts for long enough that whatever overlap is left can be taken for a jam.
pub fn settle_patiently(shapes: &Shapes, plate: &mut WorkingPlate, placer: &mut Placer, clock: &dyn Deadline) {
    placer.settler.settle_all(shapes, plate, Effort::patient(SHEDDING_STEPS, REPAIR_LEAST_GAIN), clock);
}

/// One movable item from each jam: the one that bears most strain for its worth.
pub fn culprits_of_jams(shapes: &Shapes, plate: &WorkingPlate, worth: impl Fn(&Item) -> f64) -> BTreeSet<ItemIndex> {
    struct Suspect {
        index: ItemIndex,
        blame: f64,
    }

    let mut strains: TiVec<ItemIndex, f64> = vec![0.0; plate.items.len()].into();
    for contact in &plate.contacts {
        for index in contact.pair.items() {
            strains[index] += contact.strain;
        }
    }

    let jammed = plate.contacts.iter().filter(|contact| contact.depth >= SNUG * shapes.unit);
    let mut suspects: Vec<Suspect> = jammed
        .flat_map(|contact| contact.pair.items())
        .filter(|index| plate.movable().contains(index))
        .map(|index| Suspect { index, blame: strains[index].sqrt() / worth(&plate.items[index]) })
        .collect();
    suspects.sort_by(|a, b| b.blame.total_cmp(&a.blame));

    // Taking one part off may free all those near it, so a suspect that is near a culprit gets another chance.
    let mut culprits = BTreeSet::new();
    for Suspect { index, .. } in suspects {
        let distance_to = |other: ItemIndex| plate.items[other].position().distance(plate.items[index].position());
        if culprits.iter().all(|&culprit| distance_to(culprit) > SEPARATE_JAMS * shapes.part_size()) {
            culprits.insert(index);
        }
    }
    culprits
}

/// Adds `item` to a snug plate if the search finds a place at which the plate stays snug, nudging the neighbours if
/// need be. Otherwise it leaves the plate as it was, and returns false.
pub fn insert(
    shapes: &Shapes,
    plate: &mut WorkingPlate,
    placer: &mut Placer,
    item: Item,
    search: Search,
    rng: &mut Rng,
) -> bool {
    let poses: Vec<Pose> = placer.scan(shapes, plate, item.shape, search, rng).iter().map(|found| found.pose).collect();
    let before = plate.clone();
    let effort = Effort {
        steps: INSERTION_STEPS,
        give_up_above: before.strain() + INSERTION_STRAIN,
        least_gain: REPAIR_LEAST_GAIN,
    };

    for pose in poses {
        let index = plate.push(item);
        plate.items[index].move_to(pose);

        placer.settler.settle(shapes, plate, &[index], effort);
        if !is_snug(shapes, plate) {
            let site = plate.items[index].position();
            placer.settle_around(shapes, plate, &[site], INSERTION_NEIGHBOURS, effort);
        }
        if is_snug(shapes, plate) {
            return true;
        }

        plate.copy_from(&before);
    }
    false
}
