//! The cooling that a schedule will give, worked out before the run.
//!
//! σ is about proportional to the temperature, so equation 7 divides the temperature by the same ratio after every
//! chain. On a logarithmic scale a cooling is thus a flight of equal steps:
//!
//! ```text
//!   ln T │ ───┐            The initial acceptance sets the height of the flight.
//!        │    └───┐        The chain length sets the width of a step.
//!        │        └───┐    δ sets the height of a step, unless the time limit does.
//!        └────────────┴─── seconds
//! ```

use super::experience::Experience;
use super::schedule::{Schedule, delta_for, next_temperature};
use super::tuning::LEAST_DELTA;

/// What a run has to work with.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The time limit. Only a schedule with a δ can do without one.
    pub seconds: Option<f64>,
    pub threads: usize,
    /// How many coolings follow one another, and share the time equally.
    pub coolings: usize,
}

/// The expected course of a run. Its coolings are all alike.
#[derive(Clone, Copy, Debug)]
pub struct Forecast {
    pub coolings: usize,
    /// The number of whole chains in each cooling.
    pub chains: usize,
    /// The schedule's δ, or the one that will be chosen for it.
    pub delta: f64,
    /// The duration of the whole run.
    pub seconds: f64,
    pub finish: Finish,
    /// The logarithm of the first temperature over the last.
    pub fall: f64,
    /// Whether the forecast goes by a run, and not by typical figures.
    pub is_measured: bool,
    fall_per_chain: f64,
    /// The seconds of each cooling before its first chain.
    preparation_seconds: f64,
    chain_seconds: f64,
}

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finish {
    /// The schedule's δ brings it to the last temperature.
    Cold,
    /// δ is chosen so that it is cold just as the time is up.
    OnTime,
    /// The time is up before it is cold.
    Warm,
}

/// A corner of the curve of the temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub seconds: f64,
    /// The logarithm of the temperature over the last temperature.
    pub heat: f64,
}

impl Forecast {
    pub fn new(schedule: Schedule, budget: Budget, experience: &Experience) -> Self {
        let coolings = budget.coolings.max(1);
        let fall = experience.fall(schedule);
        let spread = experience.spread(schedule.chain_length);
        let chain_seconds = experience.chain_seconds(schedule.chain_length);

        let trial_seconds = match schedule.first_temperature {
            Some(_) => 0.0,
            None => experience.chain_seconds(schedule.trial_length.div_ceil(budget.threads)),
        };
        let preparation_seconds = experience.lead_seconds() / coolings as f64 + trial_seconds;

        let limit = budget.seconds.unwrap_or(f64::INFINITY);
        let chains_in_time = ((limit / coolings as f64 - preparation_seconds) / chain_seconds).max(0.0).floor();
        let delta = schedule.delta.unwrap_or_else(|| delta_for((fall / chains_in_time.max(1.0)).exp(), spread));

        let fall_per_chain = -next_temperature(1.0, delta.max(LEAST_DELTA), spread).ln();
        let chains_to_freeze = (fall / fall_per_chain).ceil();

        // A single chain is all at the first temperature, whatever δ is chosen after it.
        let finish = match schedule.delta {
            Some(_) if chains_to_freeze <= chains_in_time => Finish::Cold,
            None if chains_in_time > 1.0 => Finish::OnTime,
            _ => Finish::Warm,
        };
        let chains = if finish == Finish::Cold { chains_to_freeze } else { chains_in_time };
        let seconds = match finish {
            Finish::Cold => coolings as f64 * (preparation_seconds + chains * chain_seconds),
            Finish::OnTime | Finish::Warm => limit,
        };

        Self {
            coolings,
            chains: chains as usize,
            delta,
            seconds,
            finish,
            fall,
            is_measured: experience.is_measured(),
            fall_per_chain,
            preparation_seconds,
            chain_seconds,
        }
    }

    /// The number of chains in all coolings together.
    pub fn all_chains(&self) -> usize {
        self.chains.saturating_mul(self.coolings)
    }

    /// The temperature over the whole run, with a step for each chain. More than `most_steps` become plain slopes.
    pub fn curve(&self, most_steps: usize) -> Vec<Corner> {
        let cooling_seconds = self.seconds / self.coolings as f64;
        let heat_after = |chains: usize| (self.fall - chains as f64 * self.fall_per_chain).max(0.0);
        let mut corners = Vec::new();

        for cooling in 0..self.coolings {
            let began = cooling as f64 * cooling_seconds;
            let end_of = |chains: usize| began + self.preparation_seconds + chains as f64 * self.chain_seconds;
            corners.push(Corner { seconds: began, heat: self.fall });

            if self.all_chains() <= most_steps {
                for chain in 1..=self.chains {
                    corners.push(Corner { seconds: end_of(chain), heat: heat_after(chain - 1) });
                    corners.push(Corner { seconds: end_of(chain), heat: heat_after(chain) });
                }
            } else if self.chains > 0 {
                corners.push(Corner { seconds: end_of(0), heat: self.fall });
            }
            corners.push(Corner { seconds: began + cooling_seconds, heat: heat_after(self.chains) });
        }
        corners
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::anneal::annealer::ChainRecord;

    /// After a lead of 1 s, a run fell by e³ with σ = T / 3, and took 0.1 s for each chain of the default length.
    fn experience() -> Experience {
        let usual = Schedule::default();
        let chain = ChainRecord { temperature: 1.0, acceptance: 0.2, spread: 1.0 / 3.0, delta: 1.0 };

        let mut experience = Experience::default();
        experience.note_cooling(1.0, 1.0);
        experience.note_trial(usual.acceptance, 3f64.exp());
        experience.note_chain(chain, usual.chain_length, 0.1);
        experience
    }

    /// With four threads the trial run takes as long as one chain.
    fn forecast(schedule: Schedule, seconds: Option<f64>) -> Forecast {
        Forecast::new(schedule, Budget { seconds, threads: 4, coolings: 1 }, &experience())
    }

    fn with_delta(delta: f64) -> Schedule {
        Schedule { delta: Some(delta), ..Schedule::default() }
    }

    #[test]
    fn a_delta_sets_the_number_of_chains_and_so_the_time() {
        // Each chain divides T by 1 + ln 1.1, and 3 / ln 1.0953 is 32.95.
        let found = forecast(with_delta(0.1), None);

        assert_eq!((found.chains, found.finish), (33, Finish::Cold));
        assert!((found.seconds - 4.4).abs() < 1e-9, "{found:?}");
    }

    #[test]
    fn without_a_delta_the_chain_length_sets_the_number_of_steps_in_the_time() {
        let usual = forecast(Schedule::default(), Some(4.45));
        let long = forecast(Schedule { chain_length: 1000, ..Schedule::default() }, Some(4.45));

        assert_eq!((usual.chains, usual.finish, usual.seconds), (33, Finish::OnTime, 4.45));
        assert!((usual.delta - 0.1).abs() < 0.001, "{usual:?}");
        assert_eq!(long.chains, 3);
        assert!(long.curve(10).last().unwrap().heat < 1e-9);
    }

    #[test]
    fn a_higher_acceptance_starts_hotter_and_takes_longer() {
        let usual = forecast(with_delta(0.1), None);
        let hot = forecast(Schedule { acceptance: 0.8, ..with_delta(0.1) }, None);

        assert!(hot.fall > usual.fall + 1.0 && hot.seconds > usual.seconds + 1.0, "{hot:?}");
    }

    #[test]
    fn a_run_whose_time_is_too_short_ends_warm() {
        let endless_chain = Schedule { chain_length: 1_000_000, ..Schedule::default() };

        for found in [forecast(with_delta(0.1), Some(2.0)), forecast(endless_chain, Some(2.0))] {
            let end = *found.curve(100).last().unwrap();
            assert_eq!((found.finish, end.seconds), (Finish::Warm, 2.0));
            assert!(end.heat > 2.0, "{found:?}");
        }
    }

    #[test]
    fn the_curve_has_a_step_for_each_chain_unless_they_are_too_many() {
        let found = forecast(with_delta(0.1), None);

        assert_eq!(found.curve(33).len(), 2 + 2 * 33);
        assert_eq!(found.curve(32).len(), 3);
        assert!(forecast(with_delta(1e-300), None).curve(32).iter().all(|corner| corner.seconds.is_finite()));
    }
}
