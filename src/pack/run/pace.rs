//! How long a transition takes, from which follows how many chains there is still time for.

/// The pace is averaged over about this many transitions.
const MEMORY: f64 = 1000.0;

#[derive(Debug, Default)]
pub struct Pace {
    /// By the run's clock.
    pub chain_began: f64,
    chains: usize,
    seconds_per_transition: f64,
}

impl Pace {
    /// Takes in a chain of `length` transitions that ends `now`, and returns how many more fit before `deadline`.
    pub fn chains_left(&mut self, length: usize, now: f64, deadline: f64) -> f64 {
        let (length, taken) = (length as f64, now - std::mem::replace(&mut self.chain_began, now));
        // The first chains are slow, since they fill caches.
        let weight = (length / MEMORY).max(2.0 / (self.chains + 2) as f64).min(1.0);
        self.seconds_per_transition += weight * (taken / length - self.seconds_per_transition);
        self.chains += 1;
        (deadline - now) / (self.seconds_per_transition * length)
    }
}
