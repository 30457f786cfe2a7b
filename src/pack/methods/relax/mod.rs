//! `relax`, the default engine: anneals over which parts are on the plates and where, letting them overlap at a
//! price that rises as it cools. docs/architecture.md gives the method.

mod cooling;
mod hours;
mod moves;
mod patch;
mod release;
mod repair;
mod stage;
mod tuning;
mod walker;

use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::run::{Revision, Run};
use cooling::Ending;
use stage::{Stage, is_short_of_plates};

/// Returns the revision that interrupted it, if one did.
pub fn search(run: &mut Run, problem: &Problem) -> Option<Revision> {
    let fill = problem.job.goal().fills();
    let platforms_needed =
        (run.best.iter().map(|plate| problem.area_on(plate)).sum::<f64>() / problem.plate_area).ceil();
    let (share_of_time, mut goes_by_height) = (if fill { 0.5 } else { 1.0 }, hours::heights_matter(problem));
    loop {
        if !is_short_of_plates(problem, &run.best)
            && std::mem::take(&mut goes_by_height)
            && let Some(revision) = hours::load_in_turn(run, problem, share_of_time)
        {
            return Some(revision);
        }
        let Some(stage) = Stage::for_quantities(problem, &run.best) else { break };
        if fill && (stage.aside.is_empty() || run.best.len() as f64 <= platforms_needed) {
            break;
        }
        match cooling::anneal(&stage, run, share_of_time).0 {
            Ending::Revised(revision, job) => return Some((revision, job)),
            Ending::Solved => {}
            Ending::Cooled => {
                run.cooling = None;
                break;
            }
        }
    }
    run.try_a_smaller_sheet(problem);
    if fill {
        fill_up(run, problem);
    }
    // Only a further set of a kit solves one of these stages.
    loop {
        let stage = match fill {
            true => Stage::for_filling(problem, &run.best),
            false => {
                Stage::for_length(problem, &run.best).filter(|_| problem.job.goal().shortens() && !run.clock.is_over())
            }
        };
        match cooling::anneal(&stage?, run, 1.0).0 {
            Ending::Revised(revision, job) => return Some((revision, job)),
            Ending::Solved if !run.clock.is_over() => {}
            Ending::Solved | Ending::Cooled => return None,
        }
    }
}

/// Tops the plates up, and also tries them from empty, since a grid may hold more than any topping up.
fn fill_up(run: &mut Run, problem: &Problem) {
    hours::lower_ceilings(problem, &mut run.best);
    let emptied = run.best.iter().map(WorkingPlate::emptied).collect();
    run.clock.restart_grace();
    for mut plates in [run.best.clone(), emptied] {
        run.greedy(problem).fill(&mut plates);
        run.offer(problem, plates);
    }
}
