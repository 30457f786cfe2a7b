//! Tighten: gathers each plate's parts at its front, so that the room that is free is in one piece.

use super::flight::remoteness;
use super::gathering::Flock;
use super::tuning::{GATHERINGS, HOMING, LEAST_ADVANCE, STEPS_TO_REST};
use crate::pack::problem::{Item, Problem, WorkingPlate};
use crate::pack::run::{Revision, Run};
use crate::pack::settle::certify;

pub fn tighten(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    let mut flock = Flock::new(run, problem);

    for _ in 0..GATHERINGS {
        for index in 0..flock.plates.len() {
            if flock.run.clock.is_over() {
                return Ok(());
            }

            bring_in_stragglers(flock.run, problem, &mut flock.plates[index]);
            flock.gather(index, STEPS_TO_REST, HOMING)?;
            flock.submit();
        }
    }
    Ok(())
}

/// Moves each part, the remotest first, as far to the front as it fits. A gathering alone could not take a part past
/// the others that are in its way.
fn bring_in_stragglers(run: &mut Run, problem: &Problem, plate: &mut WorkingPlate) {
    let mut remotest_first = plate.movable_items().to_vec();
    remotest_first.sort_by(|a, b| remoteness(b).total_cmp(&remoteness(a)));

    let mut tightened = plate.clone();
    for item in remotest_first {
        if run.clock.is_over() {
            break;
        }
        if let Some(better) = with_part_advanced(run, problem, &tightened, item) {
            tightened = better;
        }
    }

    // Certifying may take a part off, and tightening must lose none.
    certify(problem, &mut tightened, &run.clock);
    if tightened.items.len() == plate.items.len() {
        *plate = tightened;
    }
}

/// The plate with this item nearer the front, if there is a place for it there.
fn with_part_advanced(run: &mut Run, problem: &Problem, plate: &WorkingPlate, item: Item) -> Option<WorkingPlate> {
    // An item that has been nudged aside for an earlier one is not found, and stays where it is.
    let index = plate.movable().find(|&index| plate.items[index] == item)?;

    let mut tried = plate.clone();
    tried.remove(index);
    if !run.greedy(problem).insert(&mut tried, item) {
        return None;
    }

    let has_advanced = remoteness(tried.items.last()?) < remoteness(&item) - LEAST_ADVANCE * problem.shapes.part_size();
    has_advanced.then_some(tried)
}
