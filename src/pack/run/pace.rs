//! How long a transition takes, from which follows how many chains there is still time for.

use super::tuning::PACE_MEMORY;

/// A running mean of the time that a transition takes. Times are seconds on the run's clock.
#[derive(Debug, Default)]
pub struct Pace {
    chain_began: f64,
    chains: usize,
    seconds_per_transition: f64,
}

impl Pace {
    pub fn begin_chain(&mut self, now: f64) {
        self.chain_began = now;
    }

    /// Takes in a chain of `length` transitions that ends `now`, when the next one begins. Returns its duration.
    pub fn end_chain(&mut self, length: usize, now: f64) -> f64 {
        let length = length as f64;
        let seconds = now - self.chain_began;
        let latest = seconds / length;

        // The first chains are slow, since they fill caches, so they are soon forgotten.
        let weight = (length / PACE_MEMORY).max(2.0 / (self.chains + 2) as f64).min(1.0);
        self.seconds_per_transition += weight * (latest - self.seconds_per_transition);

        self.chains += 1;
        self.begin_chain(now);
        seconds
    }

    /// How many chains of `length` transitions fit into so many seconds.
    pub fn chains_in(&self, seconds: f64, length: usize) -> f64 {
        seconds / (self.seconds_per_transition * length as f64)
    }
}
