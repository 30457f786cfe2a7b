//! What a run leaves behind: its best layout, and a summary of how the cooling went.

use super::method::Method;
use crate::anneal::{Experience, Schedule};
use crate::job::{Fault, Layout};

/// The result of a run.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The layout has passed the exact check, so only locked parts can be at fault.
    pub layout: Layout,
    /// The faults of locked parts, which no search can mend.
    pub conflicts: Vec<Fault>,
    pub annealing: Annealing,
    /// The time ran out during the first layout, so that the last copies were only laid in rows, or left off.
    pub was_cut_short: bool,
    /// The last revision of the job that the search heard of, or 0 if it heard of none.
    pub revision: u64,
}

/// A summary of the cooling so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Annealing {
    /// The method that ran, which is never `auto` once a search has begun.
    pub method: Method,
    pub chains: usize,
    pub chain_length: usize,
    /// The last δ in force. There is none if none was set and no chain has run.
    pub delta: Option<f64>,
    pub first_temperature: Option<f64>,
    /// The number of transitions on all threads together.
    pub transitions: u64,
    /// What the run has shown, for the forecast of the next.
    pub experience: Experience,
}

impl Annealing {
    pub(super) fn before_any_chain(schedule: Schedule) -> Self {
        let Schedule { chain_length, delta, first_temperature, .. } = schedule;
        Self { chain_length, delta, first_temperature, ..Self::default() }
    }
}
