//! Quick, Normal and Thorough: the ready-made choices of time and schedule.

use super::schedule::Schedule;
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
pub enum Thoroughness {
    Quick,
    /// The default settings.
    Normal,
    Thorough,
}

impl Thoroughness {
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The time limit, unless it is the default one.
    pub fn seconds(self) -> Option<f64> {
        match self {
            Self::Quick => Some(3.0),
            Self::Normal => None,
            Self::Thorough => Some(60.0),
        }
    }

    /// The schedule, which has the trial length and any first temperature of the `present` one.
    pub fn schedule(self, present: Schedule) -> Schedule {
        let usual = Schedule::default();

        // Chains grow more slowly than the time does, so that a longer run also cools in finer steps.
        let chain_length = match self {
            Self::Quick => usual.chain_length / 2,
            Self::Normal => usual.chain_length,
            Self::Thorough => usual.chain_length * 3,
        };
        Schedule { chain_length, delta: usual.delta, acceptance: usual.acceptance, ..present }
    }
}
