//! What a run has shown of a job's costs and of the computer's speed, from which the next run can be forecast.
//!
//! Each figure is kept as it would be under the default schedule, so that it carries over to any other. Until a figure
//! has been measured, a typical one stands in.

use super::annealer::ChainRecord;
use super::schedule::Schedule;
use super::tuning::{
    CHAIN_OVERHEAD, FALL_BY_ODDS, LEAST_COOLING_RATIO, LEAST_SPREAD, SPREAD_BY_LENGTH, TYPICAL_FALL,
    TYPICAL_FROZEN_TEMPERATURE, TYPICAL_LEAD_SECONDS, TYPICAL_SPREAD, TYPICAL_TRANSITION_SECONDS,
};

/// The measurements of one run, over all its coolings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Experience {
    /// The second at which the first cooling began.
    lead_seconds: Option<f64>,
    frozen_temperature: Option<f64>,
    fall: Mean,
    /// The temperature falls in inverse proportion to the spread, so it is the inverse that is averaged.
    inverse_spread: Mean,
    transition_seconds: Mean,
}

/// Learning.
impl Experience {
    /// Takes in a cooling that begins at the second `now`, and that will end at `frozen_temperature`.
    pub fn note_cooling(&mut self, now: f64, frozen_temperature: f64) {
        self.lead_seconds.get_or_insert(now);
        self.frozen_temperature = Some(frozen_temperature);
    }

    /// Takes in the first temperature that a trial run has found for this `acceptance`.
    pub fn note_trial(&mut self, acceptance: f64, first_temperature: f64) {
        self.fall.record(self.fall_from(first_temperature) - extra_fall(acceptance));
    }

    /// Takes in a chain of `length` transitions that took so many `seconds`.
    pub fn note_chain(&mut self, chain: ChainRecord, length: usize, seconds: f64) {
        self.inverse_spread.record(spread_factor(length) / chain.spread);
        self.transition_seconds.record(seconds / (length as f64 + CHAIN_OVERHEAD));
    }

    /// Whether any chain has been measured.
    pub fn is_measured(&self) -> bool {
        self.transition_seconds.value().is_some()
    }
}

/// Expecting.
impl Experience {
    /// The seconds before the first trial run.
    pub(super) fn lead_seconds(&self) -> f64 {
        self.lead_seconds.unwrap_or(TYPICAL_LEAD_SECONDS)
    }

    /// The logarithm of the first temperature over the last.
    pub(super) fn fall(&self, schedule: Schedule) -> f64 {
        let fall = match schedule.first_temperature {
            Some(temperature) => self.fall_from(temperature),
            None => self.fall.value().unwrap_or(TYPICAL_FALL) + extra_fall(schedule.acceptance),
        };
        fall.max(LEAST_COOLING_RATIO.ln())
    }

    /// σ / T in chains of this length.
    pub(super) fn spread(&self, length: usize) -> f64 {
        let usual = self.inverse_spread.value().map_or(TYPICAL_SPREAD, f64::recip);
        (usual * spread_factor(length)).max(LEAST_SPREAD)
    }

    /// The seconds that a chain of this length takes.
    pub(super) fn chain_seconds(&self, length: usize) -> f64 {
        self.transition_seconds.value().unwrap_or(TYPICAL_TRANSITION_SECONDS) * (length as f64 + CHAIN_OVERHEAD)
    }

    fn fall_from(&self, temperature: f64) -> f64 {
        (temperature / self.frozen_temperature.unwrap_or(TYPICAL_FROZEN_TEMPERATURE)).ln()
    }
}

/// How much further the logarithm of the temperature falls from this initial acceptance than from the default one.
fn extra_fall(acceptance: f64) -> f64 {
    let log_odds = |share: f64| (share / (1.0 - share)).ln();
    FALL_BY_ODDS * (log_odds(acceptance) - log_odds(Schedule::default().acceptance))
}

/// How many times wider the costs spread in a chain of this length than in one of the default length.
fn spread_factor(length: usize) -> f64 {
    (length as f64 / Schedule::default().chain_length as f64).powf(SPREAD_BY_LENGTH)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Mean {
    sum: f64,
    count: usize,
}

impl Mean {
    fn record(&mut self, value: f64) {
        self.sum += value;
        self.count += 1;
    }

    fn value(self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / self.count as f64)
    }
}
