//! The searches for a layout, and the handle through which they are watched and steered.

#[cfg(feature = "benchmarks")]
mod benchmark;
mod compare;
mod demand;
mod method;
mod methods;
mod objective;
mod place;
mod problem;
mod run;
mod settings;
mod settle;
mod shape;

#[cfg(feature = "benchmarks")]
pub use benchmark::measure_kernel;
pub use compare::{Entry, winner};
pub use method::{Detail, Method};
pub use methods::ordered::coarse_outline;
pub use run::{Gathering, Handle, Phase, Progress, Sample, Working};
pub use settings::{Settings, Start};

use crate::job::{Fault, Job, Layout, check};
use methods::{flock, ordered, relax};
use std::time::Instant;

/// What a run leaves behind.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// Has passed the exact check; only locked parts can be at fault.
    pub layout: Layout,
    pub conflicts: Vec<Fault>,
    pub annealing: Annealing,
    /// The last revision of the job that the search heard of; 0 if none.
    pub revision: u64,
}

/// How the cooling went.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Annealing {
    /// Never `auto`, once a search has run.
    pub method: Method,
    pub chains: usize,
    pub chain_length: usize,
    /// The last one in force. None if none was set and no chain was run.
    pub delta: Option<f64>,
    pub first_temperature: Option<f64>,
    /// Transitions on all threads together.
    pub transitions: u64,
}

impl Annealing {
    /// Before any chain has run.
    fn as_set(settings: &Settings) -> Self {
        let crate::anneal::Schedule { chain_length, delta, first_temperature, .. } = settings.schedule;
        Self { chain_length, delta, first_temperature, ..Self::default() }
    }
}

/// The system would not start the worker threads.
#[derive(Debug, thiserror::Error)]
#[error("cannot start the worker threads: {0}")]
pub struct ThreadError(#[from] rayon::ThreadPoolBuildError);

/// Packs `job`. The time limit counts from `began`.
pub fn pack(
    job: &Job,
    settings: &Settings,
    start: Start,
    began: Instant,
    handle: &Handle,
) -> Result<Outcome, ThreadError> {
    let is_within_limit = job.goal().max_plates.is_none_or(|most| job.layout.plates.len() <= most);
    if is_within_limit && (start == Start::Repair || (start == Start::Arrange && job.left_off().is_empty())) {
        let conflicts = check(job);
        if conflicts.iter().all(|fault| fault.by_locks) {
            return Ok(Outcome { layout: job.layout.clone(), conflicts, annealing: Annealing::default(), revision: 0 });
        }
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(settings.thread_count()).build()?;
    Ok(pool.install(|| run::run(job.clone(), settings, start, began, handle, search_of)))
}

fn search_of(method: Method, start: &Start) -> run::Search {
    match method {
        Method::Flock if *start == Start::Tighten => flock::tighten,
        Method::Flock => flock::search,
        Method::Auto | Method::Relax => relax::search,
        Method::Rectangles | Method::Genetic | Method::Raycast | Method::Nfp => ordered::search,
    }
}

#[cfg(test)]
mod tests;
