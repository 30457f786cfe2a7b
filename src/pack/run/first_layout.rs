//! The layout from which a search starts: whatever must stay of the job's own, mended, and usually completed.

use super::state::Run;
use crate::job::CopyId;
use crate::pack::place::kits;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::settle::{certify, offenders};
use crate::pack::sharing::{drop_bare_plates, is_bare, is_short_of_plates, take_off_surplus};
use crate::pack::start::Start;
use std::collections::BTreeSet;

/// How the first layout comes about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstLayout {
    /// The job's layout is kept, and what is missing is added to it.
    Continued,
    /// Only the fixed parts are kept, and the rest are placed greedily.
    Fresh,
    /// Only the fixed parts are kept. The method places the rest by a rule of its own.
    LeftToTheMethod,
}

/// Makes the first layout, which becomes the run's best.
pub fn make_first_layout(run: &mut Run, problem: &Problem, start: &Start, first_layout: FirstLayout) {
    let mut plates = plates_to_keep(problem, start, first_layout);
    let mut greedy = run.greedy(problem);

    for plate in &mut plates {
        if start.anneals() {
            // A copy that had to make way stays on its plate, and keeps its number, if it can.
            for displaced in greedy.mend(plate) {
                greedy.insert(plate, displaced);
            }
            certify(problem, plate, greedy.clock);
        } else {
            // Arranging must not disturb what is in order, so the parts are held while the missing ones are added.
            greedy.make_way(plate);
            plate.hold(|_, _| true);
        }
    }

    if first_layout == FirstLayout::LeftToTheMethod {
        run.start_from(problem, plates);
        return;
    }

    greedy.complete(&mut plates, |_| true);
    greedy.give_up_on_the_hopeless(&plates);

    // The further copies of an earlier filling give their room to copies that have been asked for since.
    if start.repacks() && is_short_of_plates(problem, &plates) {
        let before = problem.counts(&plates);
        take_off_surplus(problem, &mut plates, |_| true);
        if problem.counts(&plates) != before {
            greedy.complete(&mut plates, |_| true);
        }
    }

    kits::trim(problem, &mut plates);
    drop_bare_plates(problem, &mut plates);

    run.start_from(problem, plates);
    run.publish_best(problem);
}

/// The job's own layout, certified, if it breaks no rule but by its locks.
pub fn sound_plates_of_the_job(problem: &Problem) -> Option<Vec<WorkingPlate>> {
    let mut plates = plates_to_keep(problem, &Start::Repair, FirstLayout::Continued);
    for plate in &mut plates {
        if !offenders(problem, plate).is_empty() {
            return None;
        }
        plate.is_certified = true;
    }
    Some(plates)
}

/// The job's plates with the parts that are to stay on them. Beyond the limit on plates, only fixed parts stay.
fn plates_to_keep(problem: &Problem, start: &Start, first_layout: FirstLayout) -> Vec<WorkingPlate> {
    let mut plates = Vec::new();

    // Plates with locks stay in any case, so they count first against the limit.
    let sources = &problem.job.layout.plates;
    let all_with_locks = sources.iter().filter(|source| source.has_locks()).count();
    let mut with_locks = 0;
    let mut without_locks = 0;

    for source in sources {
        let mut plate = problem.working_plate_of(source);

        let place_in_the_count = if source.has_locks() {
            with_locks += 1;
            with_locks
        } else {
            without_locks += 1;
            all_with_locks + without_locks
        };
        let is_allowed = problem.objective().allows_plates(place_in_the_count);

        // Only a lock outranks the limit on plates. A copy that is merely held makes way, as it would after the run.
        if is_allowed && let Start::Holding(held) = start {
            hold_copies(problem, &mut plate, held);
        }

        // A plate that is to be packed anew is another build, so it gives up its number and leaves no gap. One
        // that the operator has named keeps both.
        if start.repacks() && source.name.is_none() && is_bare(problem, &plate.emptied()) {
            plate.number = None;
        }

        if first_layout != FirstLayout::Continued || !is_allowed {
            plate = plate.emptied();
        }
        if is_allowed || !is_bare(problem, &plate) {
            plates.push(plate);
        }
    }

    // A bare plate between others stays, so that those behind it keep their places. So does a named one.
    let is_named = |plate: &WorkingPlate| {
        let source = plate.number.and_then(|number| problem.job.layout.plate(number));
        source.is_some_and(|source| source.name.is_some())
    };
    while plates.last().is_some_and(|last| is_bare(problem, last) && !is_named(last)) {
        plates.pop();
    }
    plates
}

fn hold_copies(problem: &Problem, plate: &mut WorkingPlate, held: &BTreeSet<CopyId>) {
    // A copy that a later edit has put at fault must make way after all.
    let at_fault = offenders(problem, plate);
    plate.hold(|index, item| {
        let is_held = problem.copy_of(item).is_some_and(|copy| held.contains(&copy));
        is_held && !at_fault.contains(&index)
    });
}
