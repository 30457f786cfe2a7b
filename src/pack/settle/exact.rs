//! The exact last step, which takes a settled plate to one that passes the job's exact check.
//!
//! Three remedies are tried in order, each only while the check still finds a fault:
//!
//! 1. Polishing moves the parts by tiny amounts, on their true outlines.
//! 2. Polishing starts again with the nearly square parts held square, as an exact fit needs.
//! 3. The pairs at fault are pried apart by settling with extra clearance, and polished. This is for two tips that
//!    cross with no corner inside the other part, which polishing cannot see.
//!
//! If none is enough, or the time for them is spent, [`certify`] takes parts off.

use super::effort::Effort;
use super::polish::{Angles, polish};
use super::settler::Settler;
use super::tuning::{PRYING_CLEARANCES, PRYING_LEAST_GAIN, PRYING_STEPS};
use crate::job::{CopyId, Fault, check_plate};
use crate::pack::deadline::Deadline;
use crate::pack::problem::{ItemIndex, Pair, Problem, Side, WorkingPlate};
use rustc_hash::FxHashMap;

/// Makes the plate pass the exact check, by tiny moves or else by taking off the smaller part of each pair at fault.
pub fn certify(problem: &Problem, plate: &mut WorkingPlate, clock: &dyn Deadline) {
    debug_assert!(!plate.is_certified || faults(problem, plate).is_empty(), "a certified plate fails the exact check");

    while !plate.is_certified {
        let at_fault = mend(problem, plate, clock);
        plate.break_up_pairs(at_fault, |item| problem.shapes[item.shape].area);
    }
}

/// Tries to make the plate pass the exact check by tiny moves alone, and says whether it is now certified.
pub fn make_exact(problem: &Problem, plate: &mut WorkingPlate, clock: &dyn Deadline) -> bool {
    mend(problem, plate, clock).is_empty()
}

/// The movable items that the exact check finds at fault. One with several faults is listed for each.
pub fn offenders(problem: &Problem, plate: &WorkingPlate) -> Vec<ItemIndex> {
    faults(problem, plate).into_iter().flat_map(Pair::items).filter(|index| plate.movable().contains(index)).collect()
}

/// Tries the three remedies, and returns the pairs that are still at fault. If there are none, the plate is certified.
fn mend(problem: &Problem, plate: &mut WorkingPlate, clock: &dyn Deadline) -> Vec<Pair> {
    plate.contacts.clear();
    // Prying gives extra clearance to single pairs, and penalties tell like items apart only by their tags.
    plate.tag_items(0);

    let mut at_fault = faults(problem, plate);
    if !at_fault.is_empty() && !clock.is_spent() {
        at_fault = polish_either_way(problem, plate, clock);
    }
    if !at_fault.is_empty() && !clock.is_spent() {
        at_fault = pry_apart(problem, plate, at_fault, clock);
    }

    plate.is_certified = at_fault.is_empty();
    at_fault
}

/// Polishes the plate, with its parts held square if it fails otherwise and passes so. Returns the pairs at fault.
fn polish_either_way(problem: &Problem, plate: &mut WorkingPlate, clock: &dyn Deadline) -> Vec<Pair> {
    let shapes = &problem.shapes;
    // The second try starts from the plate as it is now, and not from where the first has failed.
    let mut squared = plate.clone();

    polish(shapes, plate, Angles::Free, clock);
    let at_fault = faults(problem, plate);
    let any_rotates = plate.items.iter().any(|item| shapes[item.shape].may_rotate_freely);
    if at_fault.is_empty() || !any_rotates || clock.is_spent() {
        return at_fault;
    }

    polish(shapes, &mut squared, Angles::HeldSquare, clock);
    if faults(problem, &squared).is_empty() {
        *plate = squared;
        return Vec::new();
    }
    at_fault
}

/// Returns the pairs that are at fault afterwards.
fn pry_apart(problem: &Problem, plate: &mut WorkingPlate, mut at_fault: Vec<Pair>, clock: &dyn Deadline) -> Vec<Pair> {
    let shapes = &problem.shapes;
    let mut settler = Settler::default();

    for extra_clearance in PRYING_CLEARANCES {
        for &pair in &at_fault {
            settler.penalties.set_extra_clearance(plate, pair, extra_clearance * shapes.unit);
        }
        settler.settle_all(shapes, plate, Effort::patient(PRYING_STEPS, PRYING_LEAST_GAIN), clock);
        polish(shapes, plate, Angles::Free, clock);

        at_fault = faults(problem, plate);
        if at_fault.is_empty() || clock.is_spent() {
            break;
        }
    }

    plate.contacts.clear();
    at_fault
}

/// The pairs that the exact check finds at fault, and of which an item can move. A fault that involves no second part,
/// such as lying on a keep-out, is given as one with the edge.
fn faults(problem: &Problem, plate: &WorkingPlate) -> Vec<Pair> {
    let checked = &problem.plates_of(std::slice::from_ref(plate))[0];
    let copies = checked.placements.iter().map(|placed| placed.copy);
    let item_of: FxHashMap<CopyId, ItemIndex> = copies.zip(problem.parts_on(plate).map(|(index, _)| index)).collect();

    let pair_of = |fault: &Fault| {
        let other = match fault.copies().nth(1) {
            Some(copy) => Side::Item(item_of[&copy]),
            None => Side::Edge,
        };
        Pair { item: item_of[&fault.copy], other }
    };
    check_plate(&problem.job, checked, |placed| !plate.items[item_of[&placed.copy]].fixed).iter().map(pair_of).collect()
}
