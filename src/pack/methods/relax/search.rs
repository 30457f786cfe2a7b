//! The stages of a run of `relax`, in their order:
//!
//! 1. Place the quantities asked for, on as few plates or in as few hours as can be.
//! 2. Use the room that is left as the objective wants: fill it with further copies, or shorten the strip.
//!
//! A stage that is solved hands its cooling to the next, which goes on at the same temperature.

use super::annealing::anneal;
use super::hours;
use super::stage::Stage;
use crate::pack::objective::Charge;
use crate::pack::problem::Problem;
use crate::pack::run::{Ending, Revision, Run};
use crate::pack::sharing::standing_of;

/// The last stage may use all of the time limit.
const ALL_THE_TIME: f64 = 1.0;

pub fn search(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    place_quantities(run, problem)?;
    run.try_a_smaller_sheet(problem);

    match problem.objective().charge() {
        Charge::WholePlate => Ok(()),
        Charge::LengthUsed => shorten(run, problem),
    }
}

/// Each stage that is solved has placed all that was missing, completed a further set of a kit, or saved a plate.
fn place_quantities(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    let covered: f64 = run.best.iter().map(|plate| problem.area_on(plate)).sum();
    // Not even a packing with no waste could hold these parts on fewer plates.
    let fewest_plates = (covered / problem.plate_area).ceil() as usize;
    let mut has_hours_to_save = hours::heights_matter(problem);

    while let Some(until) = run.share_of_time_for_quantities(problem) {
        if has_hours_to_save {
            has_hours_to_save = false;
            hours::load_tallest_first(run, problem, until)?;
        }

        let Some(stage) = Stage::for_quantities(problem, &run.best) else { return Ok(()) };

        // Filling will anneal these plates anyway, so only a plate that might be saved is worth time before it.
        let may_save_a_plate = !stage.set_aside.is_empty() && run.best.len() > fewest_plates;
        let filling_follows = problem.objective().for_filling(standing_of(problem, &run.best)).is_some();
        if filling_follows && !may_save_a_plate {
            return Ok(());
        }

        if anneal(&stage, run, until)?.ending == Ending::Cooled {
            run.cooling = None;
            return Ok(());
        }
    }
    Ok(())
}

pub fn fill(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    run.fill_quickly(problem);

    // Only a further set of a kit solves one of these stages.
    while let Some(stage) = Stage::for_filling(problem, &run.best) {
        if anneal(&stage, run, ALL_THE_TIME)?.ending == Ending::Cooled || run.clock.is_over() {
            break;
        }
    }
    Ok(())
}

fn shorten(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    if !run.clock.is_over()
        && let Some(stage) = Stage::for_length(problem, &run.best)
    {
        anneal(&stage, run, ALL_THE_TIME)?;
    }
    Ok(())
}
