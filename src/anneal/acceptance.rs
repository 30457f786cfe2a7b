//! The rate of acceptance: the one that the operator sets for the first chain, and that the plots show for each.
//!
//! It is the share accepted of those transitions in which the temperature has a say. Two kinds are left out:
//!
//! - An *idle* transition changes the cost by next to nothing, as when a loose part shifts or two equal parts change
//!   places. It is accepted however cold the search is. A third of all transitions may be idle, and a rate that
//!   counted them could never fall below that, nor be set below it.
//! - An *impossible* one has an infinite rise, and is refused however hot the search is.

use super::state::Transition;
use super::tuning::IDLE_CHANGE;

/// A count of transitions, from which the rate follows.
#[derive(Clone, Copy, Debug)]
pub struct Acceptance {
    /// An accepted change of cost that is smaller than this is idle.
    idle_change: f64,
    counted: usize,
    accepted: usize,
}

impl Acceptance {
    /// An empty count, for a cooling that ends at `frozen_temperature`.
    pub fn new(frozen_temperature: f64) -> Self {
        Self { idle_change: IDLE_CHANGE * frozen_temperature, counted: 0, accepted: 0 }
    }

    /// Whether the temperature has a say in a transition such as this.
    pub fn counts(self, transition: Transition) -> bool {
        if transition.accepted { transition.change.abs() >= self.idle_change } else { transition.change.is_finite() }
    }

    pub fn record(&mut self, transition: Transition) {
        if self.counts(transition) {
            self.counted += 1;
            self.accepted += usize::from(transition.accepted);
        }
    }

    pub fn merged(self, other: Self) -> Self {
        Self { counted: self.counted + other.counted, accepted: self.accepted + other.accepted, ..self }
    }

    /// The share that was accepted, which is 0 if no transition counted.
    pub fn rate(self) -> f64 {
        self.accepted as f64 / self.counted.max(1) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn idle_and_impossible_transitions_do_not_count() {
        let mut acceptance = Acceptance::new(1.0);
        assert_eq!(acceptance.rate(), 0.0);

        for change in [0.0, 0.01, -0.01, -2.0, 0.5] {
            acceptance.record(Transition { change, accepted: true });
        }
        for change in [f64::INFINITY, 3.0, 4.0, 5.0] {
            acceptance.record(Transition { change, accepted: false });
        }

        assert_eq!(acceptance.rate(), 2.0 / 5.0);
    }
}
