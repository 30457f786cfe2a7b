//! What the plates still lack, and the opening of further plates for it.

use crate::pack::demand::wanted;
use crate::pack::objective::Standing;
use crate::pack::problem::{Counts, Problem, WorkingPlate};

/// How many copies of each part the plates still lack, leaving out the parts that fit nowhere.
pub fn missing(problem: &Problem, plates: &[WorkingPlate]) -> Counts {
    let placed = problem.counts(plates);
    placed.keys().map(|part| wanted(problem, part).saturating_sub(placed[part])).collect()
}

pub fn has_copies(counts: &Counts) -> bool {
    counts.iter().any(|&count| count > 0)
}

/// Whether copies are left off because no further plate can be had.
pub fn is_short_of_plates(problem: &Problem, plates: &[WorkingPlate]) -> bool {
    problem.objective().may_lack_plates(plates.len()) && has_copies(&missing(problem, plates))
}

pub fn standing_of(problem: &Problem, plates: &[WorkingPlate]) -> Standing {
    let in_use = plates.iter().filter(|plate| !is_bare(problem, plate)).count();
    Standing { plates: in_use, is_short: is_short_of_plates(problem, plates) }
}

/// Takes copies beyond the quantities asked for off the plates for whose index `may_lose` is true.
pub fn take_off_surplus(problem: &Problem, plates: &mut [WorkingPlate], may_lose: impl Fn(usize) -> bool) {
    let mut counts = problem.counts(plates);

    for (_, plate) in plates.iter_mut().enumerate().filter(|&(index, _)| may_lose(index)) {
        // Going backwards, no removal changes an index that is still to come.
        for item in plate.movable().rev() {
            let part = problem.part_of(&plate.items[item]);
            if counts[part] > wanted(problem, part) {
                counts[part] -= 1;
                plate.remove(item);
            }
        }
    }
}

/// Brings each plate's ceiling down to its tallest part, so that nothing that is added makes it take longer.
pub fn lower_ceilings(problem: &Problem, plates: &mut [WorkingPlate]) {
    for plate in plates {
        plate.ceiling = problem.objective().ceiling(problem.shapes.height_of(&plate.items));
    }
}

/// Opens plate after plate for the `missing` copies, until none is missing or no further plate is allowed.
///
/// `load_next` is given the plates so far and the copies that they lack, and returns a new plate with some of those on
/// it. The loop also ends when it returns no plate, or one that takes nothing. What is still missing is returned.
pub fn open_plates(
    problem: &Problem,
    plates: &mut Vec<WorkingPlate>,
    mut missing: Counts,
    mut load_next: impl FnMut(&[WorkingPlate], &Counts) -> Option<WorkingPlate>,
) -> Counts {
    while has_copies(&missing) && problem.objective().may_open_plate(plates.len()) {
        let Some(plate) = load_next(plates, &missing) else { break };

        let taken = problem.counts(std::slice::from_ref(&plate));
        let left: Counts = missing.keys().map(|part| missing[part].saturating_sub(taken[part])).collect();
        if left == missing {
            break;
        }

        plates.push(plate);
        missing = left;
    }
    missing
}

/// Whether the plate holds no part, not even a locked one.
pub fn is_bare(problem: &Problem, plate: &WorkingPlate) -> bool {
    problem.parts_on(plate).next().is_none()
}

pub fn drop_bare_plates(problem: &Problem, plates: &mut Vec<WorkingPlate>) {
    plates.retain(|plate| !is_bare(problem, plate));
}
