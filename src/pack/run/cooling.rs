//! The state of one cooling. It may outlive a stage of a search, and even a revision of the job.

use super::pace::Pace;
use super::tuning::{COOL_START_PROGRESS, REPAIR_MEMORY, REPAIRS_IN_HAND};
use crate::anneal::Annealer;

/// How a cooling begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Onset {
    /// A trial run finds the first temperature.
    Hot,
    /// The search goes on from a good layout, which a hot start would melt.
    Cool,
}

/// An annealer, and what has been learned of how long its work takes.
pub struct Cooling {
    pub annealer: Annealer,
    pub(super) pace: Pace,
    onset: Onset,
    /// The longest that a repair has taken lately.
    repair_seconds: f64,
}

impl Cooling {
    pub(super) fn new(annealer: Annealer, onset: Onset) -> Self {
        Self { annealer, pace: Pace::default(), onset, repair_seconds: 0.0 }
    }

    /// How far this cooling has come along one that starts hot, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let head_start = match self.onset {
            Onset::Hot => 0.0,
            Onset::Cool => COOL_START_PROGRESS,
        };
        head_start + (1.0 - head_start) * self.annealer.progress()
    }

    /// Whether the schedule has run its course. One with no δ goes on until the time is up.
    pub(super) fn has_ended(&self) -> bool {
        self.annealer.schedule.delta.is_some() && self.annealer.is_frozen()
    }

    /// The fraction done, as far as the schedule tells it. One with no δ tells nothing.
    pub(super) fn fraction_done(&self) -> f64 {
        if self.annealer.schedule.delta.is_some() { self.annealer.progress() } else { 0.0 }
    }

    pub(super) fn note_repair(&mut self, seconds: f64) {
        self.repair_seconds = seconds.max(REPAIR_MEMORY * self.repair_seconds);
    }

    /// How long before a deadline the annealing must end, so that the last repair is done in time.
    pub(super) fn seconds_in_hand(&self) -> f64 {
        REPAIRS_IN_HAND * self.repair_seconds
    }
}
