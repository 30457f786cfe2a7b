use crate::anneal::Schedule;
use serde::{Deserialize, Serialize};

/// How to search; the job says what for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub schedule: Schedule,
    /// The time limit. Without one, the run lasts until cooling by δ ends, or [`Self::DEFAULT_SECONDS`] with no δ.
    pub seconds: Option<f64>,
    pub seed: u64,
    /// All cores if none.
    pub threads: Option<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { schedule: Schedule::default(), seconds: None, seed: 1, threads: None }
    }
}

impl Settings {
    pub const DEFAULT_SECONDS: f64 = 10.0;
    pub const MAX_THREADS: usize = 1024;

    pub fn time_limit(&self) -> Option<f64> {
        self.seconds.or(self.schedule.delta.is_none().then_some(Self::DEFAULT_SECONDS))
    }

    pub fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from)).max(1)
    }
}

/// What a run does with the layout that the job has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Keeps only what is locked, and anneals.
    Afresh,
    /// Anneals on from it, and never ends worse.
    Improve,
    /// Moves what breaks a rule and places what is missing, without annealing.
    Mend,
}
