//! The way into a search: it starts the worker threads, and hands the job to the method's own code.

use super::method::Method;
use super::methods::{flock, ordered, relax};
use super::objective::{Objective, Quantities};
use super::outcome::{Annealing, Outcome};
use super::run::{self, Handle};
use super::settings::Settings;
use super::start::Start;
use crate::job::{Job, check};
use std::time::Instant;

/// The system would not start the worker threads.
#[derive(Debug, thiserror::Error)]
#[error("cannot start the worker threads: {0}")]
pub struct ThreadError(#[from] rayon::ThreadPoolBuildError);

/// Packs `job`, and returns the best layout that was found. The time limit counts from `began`.
pub fn pack(
    job: &Job,
    settings: &Settings,
    start: Start,
    began: Instant,
    handle: &Handle,
) -> Result<Outcome, ThreadError> {
    handle.report_fraction(0.0);

    let outcome = match layout_as_it_is(job, &start) {
        Some(outcome) => outcome,
        None => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(settings.thread_count()).build()?;
            pool.install(|| run::run(job, settings, &start, began, handle, search_of))
        }
    };

    handle.report_fraction(1.0);
    Ok(outcome)
}

/// Returns the job's own layout if that is already all that `start` asks for.
fn layout_as_it_is(job: &Job, start: &Start) -> Option<Outcome> {
    let has_nothing_to_add = match start {
        Start::Repair => true,
        Start::Arrange => job.left_off().is_empty(),
        Start::Afresh | Start::Holding(_) | Start::Improve | Start::Tighten => false,
    };
    if !has_nothing_to_add || !Objective::of(job).allows_plates(job.layout.plates.len()) {
        return None;
    }

    // No search could mend the faults of locked parts, so those alone are no reason to run one.
    let conflicts = check(job);
    if conflicts.iter().any(|fault| !fault.by_locks) {
        return None;
    }
    Some(Outcome {
        layout: job.layout.clone(),
        conflicts,
        annealing: Annealing::default(),
        was_cut_short: false,
        revision: 0,
    })
}

fn search_of(method: Method, start: &Start, quantities: Quantities) -> run::MethodSearch {
    let [for_quantities, for_filling]: [run::MethodSearch; 2] = match method {
        Method::Flock if *start == Start::Tighten => return flock::tighten,
        Method::Flock => [flock::search, flock::fill],
        Method::Auto | Method::Relax => [relax::search, relax::fill],
        Method::Rectangles | Method::Genetic | Method::Raycast | Method::Nfp => [ordered::search, ordered::fill],
    };

    match quantities {
        Quantities::AsAsked => for_quantities,
        Quantities::AsManyAsFit => for_filling,
    }
}
