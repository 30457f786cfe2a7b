//! The Metropolis loop: a trial run, then Markov chains at falling temperatures, on several walkers at once.
//!
//! The caller owns the walkers and drives the loop, so that between any two steps it can report progress, exchange
//! states among its threads, or stop.
//!
//! ```text
//! run_trial, calibrate            unless the schedule gives the first temperature
//! until is_frozen:
//!     walk                        until it says that the chain is complete
//!     cool
//! ```
//!
//! Each walker draws from a generator of its own, so a seed and a number of walkers fix the result, however the
//! threads happen to run.

use super::acceptance::Acceptance;
use super::schedule::{Schedule, Spread, Trial, delta_for, next_temperature, usable_spread};
use super::state::{Rng, State};
use super::tuning::{CORRECTION_DELAY, CORRECTION_GAIN, LEAST_COOLING_RATIO, TRIAL_STAGES};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

/// One finished Markov chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChainRecord {
    pub temperature: f64,
    /// The share that was accepted of the transitions that changed the cost.
    pub acceptance: f64,
    /// The σ of the decrement that followed, as a share of the temperature.
    pub spread: f64,
    /// The δ of the decrement that followed.
    pub delta: f64,
}

/// The temperature and the statistics of one annealing.
///
/// The methods that take `go_on` call it before every transition, and return early once it says no.
#[derive(Debug)]
pub struct Annealer {
    pub schedule: Schedule,
    first_temperature: f64,
    temperature: f64,
    /// The stop rule: cooling ends at this temperature.
    frozen_temperature: f64,
    /// The count of acceptance with which every chain begins.
    no_transitions: Acceptance,
    /// There is one lane for each walker.
    lanes: Vec<Lane>,
}

impl Annealer {
    /// Prepares to anneal on `walkers` threads. `frozen_temperature` is a change of cost too small to matter.
    pub fn new(schedule: Schedule, frozen_temperature: f64, walkers: usize, rng: &mut Rng) -> Self {
        let temperature = schedule.first_temperature.unwrap_or(frozen_temperature * LEAST_COOLING_RATIO);
        let no_transitions = Acceptance::new(frozen_temperature);
        Self {
            schedule,
            first_temperature: temperature,
            temperature,
            frozen_temperature: frozen_temperature.min(temperature / LEAST_COOLING_RATIO),
            no_transitions,
            lanes: (0..walkers).map(|_| Lane::new(rng, no_transitions)).collect(),
        }
    }

    /// Sets the first temperature by equation 4, from a trial run that accepts every move.
    ///
    /// The run scrambles `scouts`, so they should be copies of the walkers.
    pub fn run_trial<S: State>(&mut self, scouts: &mut [S], go_on: impl Fn() -> bool + Sync) {
        let steps = self.schedule.trial_length.div_ceil(TRIAL_STAGES * scouts.len());
        let lanes = scouts.par_iter_mut().zip(&mut self.lanes);
        let trials: Vec<Trial> = lanes.map(|(scout, lane)| lane.run_trial(scout, steps, &go_on)).collect();

        let whole_trial = trials.into_iter().fold(Trial::default(), Trial::merged);
        let estimate = whole_trial.temperature_for(self.schedule.acceptance).unwrap_or(0.0);
        self.start_at(estimate.max(self.coldest_start()));
    }

    /// Spends the rest of the trial correcting the first temperature, until the acceptance seen is the one asked for.
    ///
    /// Equation 4 goes by the mean rise, which misleads where rises differ widely.
    pub fn calibrate<S: State>(&mut self, walkers: &mut [S], go_on: impl Fn() -> bool + Sync) {
        let correction = Correction {
            steps: self.schedule.trial_length * (TRIAL_STAGES - 1) / (TRIAL_STAGES * walkers.len()),
            wanted_acceptance: self.schedule.acceptance,
            acceptance: self.no_transitions,
            log_estimate: self.temperature.ln(),
            log_coldest: self.coldest_start().ln(),
        };
        let lanes = walkers.par_iter_mut().zip(&mut self.lanes);
        let log_temperatures: Vec<f64> =
            lanes.map(|(walker, lane)| correction.run(walker, &mut lane.rng, &go_on)).collect();

        let mean = log_temperatures.iter().sum::<f64>() / log_temperatures.len() as f64;
        self.start_at(mean.exp());
    }

    /// Takes every walker up to `most` transitions further along the chain, and says whether that completes it.
    pub fn walk<S: State>(&mut self, walkers: &mut [S], most: usize, go_on: impl Fn() -> bool + Sync) -> bool {
        let temperature = self.temperature;
        let chain_length = self.schedule.chain_length;

        walkers.par_iter_mut().zip(&mut self.lanes).for_each(|(walker, lane)| {
            // The operator may have shortened the chain to less than has been made of it already.
            let steps = most.min(chain_length.saturating_sub(lane.tally.made));
            lane.walk(walker, temperature, steps, &go_on);
        });
        self.tallies().all(|tally| tally.made >= chain_length)
    }

    /// Ends the chain, and lowers the temperature by equation 7.
    ///
    /// `chains_left` is how many more chains there is time for. It chooses δ where the schedule has none.
    pub fn cool(&mut self, chains_left: f64) -> ChainRecord {
        let sigma = usable_spread(self.mean_variance().sqrt(), self.temperature);
        let delta = self.schedule.delta.unwrap_or_else(|| self.delta_to_freeze_in(chains_left, sigma));
        let spread = sigma / self.temperature;
        let record = ChainRecord { temperature: self.temperature, acceptance: self.acceptance(), spread, delta };

        self.temperature = next_temperature(self.temperature, delta, sigma).max(self.frozen_temperature);
        for lane in &mut self.lanes {
            lane.tally = Tally::new(self.no_transitions);
        }
        record
    }

    pub fn is_frozen(&self) -> bool {
        self.temperature <= self.frozen_temperature
    }

    pub fn first_temperature(&self) -> f64 {
        self.first_temperature
    }

    /// How far cooling has come, from 0 to 1, on a logarithmic scale.
    pub fn progress(&self) -> f64 {
        let fall_so_far = (self.first_temperature / self.temperature).ln();
        let whole_fall = (self.first_temperature / self.frozen_temperature).ln();
        fall_so_far / whole_fall
    }

    /// The lowest first temperature that a trial run may choose.
    fn coldest_start(&self) -> f64 {
        self.frozen_temperature * LEAST_COOLING_RATIO
    }

    fn start_at(&mut self, temperature: f64) {
        self.first_temperature = temperature;
        self.temperature = temperature;
        self.frozen_temperature = self.frozen_temperature.min(temperature / LEAST_COOLING_RATIO);
    }

    fn tallies(&self) -> impl Iterator<Item = &Tally> {
        self.lanes.iter().map(|lane| &lane.tally)
    }

    /// The present chain's rate of acceptance, over all walkers.
    fn acceptance(&self) -> f64 {
        self.tallies().map(|tally| tally.acceptance).fold(self.no_transitions, Acceptance::merged).rate()
    }

    /// The variance of each walker's costs in the present chain, averaged over the walkers.
    fn mean_variance(&self) -> f64 {
        self.tallies().map(|tally| tally.costs.variance()).sum::<f64>() / self.lanes.len() as f64
    }

    /// The δ that spreads the remaining fall evenly, on a logarithmic scale, over `chains_left` chains.
    fn delta_to_freeze_in(&self, chains_left: f64, sigma: f64) -> f64 {
        let ratio_per_chain = (self.temperature / self.frozen_temperature).powf(1.0 / chains_left.max(1.0));
        delta_for(ratio_per_chain, sigma / self.temperature)
    }
}

/// What the annealer keeps for one walker.
#[derive(Debug)]
struct Lane {
    rng: Rng,
    tally: Tally,
}

/// What one walker has done in the present chain.
#[derive(Debug)]
struct Tally {
    made: usize,
    acceptance: Acceptance,
    costs: Spread,
}

impl Tally {
    fn new(no_transitions: Acceptance) -> Self {
        Self { made: 0, acceptance: no_transitions, costs: Spread::default() }
    }
}

impl Lane {
    fn new(parent: &mut Rng, no_transitions: Acceptance) -> Self {
        Self { rng: Rng::from_rng(parent), tally: Tally::new(no_transitions) }
    }

    fn run_trial(&mut self, scout: &mut impl State, steps: usize, go_on: impl Fn() -> bool) -> Trial {
        let mut trial = Trial::default();
        for _ in 0..steps {
            if !go_on() {
                break;
            }
            trial.record(scout.transition(f64::INFINITY, &mut self.rng).change);
        }
        trial
    }

    fn walk(&mut self, walker: &mut impl State, temperature: f64, steps: usize, go_on: impl Fn() -> bool) {
        for _ in 0..steps {
            if !go_on() {
                break;
            }
            let threshold = draw_threshold(temperature, &mut self.rng);
            let transition = walker.transition(threshold, &mut self.rng);

            self.tally.made += 1;
            self.tally.acceptance.record(transition);
            self.tally.costs.record(walker.cost());
        }
    }
}

/// A search for the temperature that gives a wanted acceptance, by stochastic approximation (Robbins and Monro, 1951).
///
/// Each accepted move lowers ln T and each refused one raises it, by steps that shrink, and that balance when the
/// acceptance is the one wanted.
struct Correction {
    steps: usize,
    wanted_acceptance: f64,
    /// This says which transitions count.
    acceptance: Acceptance,
    log_estimate: f64,
    log_coldest: f64,
}

impl Correction {
    /// Returns the logarithm of the temperature that one walker arrives at.
    fn run(&self, walker: &mut impl State, rng: &mut Rng, go_on: impl Fn() -> bool) -> f64 {
        let mut log_temperature = self.log_estimate;
        let mut counted = 0.0;

        for _ in 0..self.steps {
            if !go_on() {
                break;
            }
            let threshold = draw_threshold(log_temperature.exp(), rng);
            let transition = walker.transition(threshold, rng);
            if !self.acceptance.counts(transition) {
                continue;
            }

            let shortfall = self.wanted_acceptance - f64::from(transition.accepted);
            log_temperature += shortfall * CORRECTION_GAIN / (counted + CORRECTION_DELAY);
            log_temperature = log_temperature.max(self.log_coldest);
            counted += 1.0;
        }
        log_temperature
    }
}

/// Draws the Metropolis criterion: a rise of ΔC is within the result with probability exp(−ΔC / T).
fn draw_threshold(temperature: f64, rng: &mut Rng) -> f64 {
    // The draw can be 0 but never 1, so taking it from 1 keeps the logarithm finite.
    -temperature * (1.0 - rng.random::<f64>()).ln()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::anneal::state::Transition;

    /// Numbers to be put in order. The cost is how far they are from their places.
    #[derive(Clone)]
    struct Shuffle {
        numbers: Vec<usize>,
    }

    impl State for Shuffle {
        fn cost(&self) -> f64 {
            self.numbers.iter().enumerate().map(|(place, &number)| place.abs_diff(number) as f64).sum()
        }

        fn transition(&mut self, threshold: f64, rng: &mut Rng) -> Transition {
            let one = rng.random_range(0..self.numbers.len());
            let other = rng.random_range(0..self.numbers.len());
            let cost_before = self.cost();

            self.numbers.swap(one, other);
            let change = self.cost() - cost_before;
            let accepted = change <= threshold;
            if !accepted {
                self.numbers.swap(one, other);
            }
            Transition { change, accepted }
        }
    }

    /// A shuffle on which so great a share of the moves does nothing at all.
    #[derive(Clone)]
    struct Idling {
        shuffle: Shuffle,
        idle_share: f64,
    }

    impl State for Idling {
        fn cost(&self) -> f64 {
            self.shuffle.cost()
        }

        fn transition(&mut self, threshold: f64, rng: &mut Rng) -> Transition {
            if rng.random_bool(self.idle_share) {
                return Transition { change: 0.0, accepted: true };
            }
            self.shuffle.transition(threshold, rng)
        }
    }

    struct Outcome {
        chains: Vec<ChainRecord>,
        final_cost: f64,
    }

    fn anneal(schedule: Schedule, chains_allowed: usize) -> Outcome {
        anneal_idling(schedule, chains_allowed, 0.0)
    }

    fn anneal_idling(schedule: Schedule, chains_allowed: usize, idle_share: f64) -> Outcome {
        let shuffle = Shuffle { numbers: (0..30).map(|k| k * 7 % 30).collect() };
        let mut walkers = vec![Idling { shuffle, idle_share }; 2];
        let mut annealer = Annealer::new(schedule, 0.1, walkers.len(), &mut Rng::seed_from_u64(1));
        if schedule.first_temperature.is_none() {
            annealer.run_trial(&mut walkers.clone(), || true);
            annealer.calibrate(&mut walkers, || true);
        }

        let mut chains = Vec::new();
        while !annealer.is_frozen() {
            while !annealer.walk(&mut walkers, 64, || true) {}
            let chains_left = chains_allowed.saturating_sub(chains.len());
            chains.push(annealer.cool(chains_left as f64));
        }
        Outcome { chains, final_cost: walkers[0].cost() }
    }

    fn schedule(delta: Option<f64>, acceptance: f64) -> Schedule {
        Schedule { chain_length: 1000, delta, acceptance, trial_length: 4000, first_temperature: None }
    }

    #[test]
    fn the_first_chain_accepts_about_the_share_asked_for() {
        for asked in [0.3, 0.6, 0.9, 0.97] {
            let first = anneal(schedule(Some(10.0), asked), 0).chains[0];
            assert!((first.acceptance - asked).abs() < 0.04, "asked {asked}, got {}", first.acceptance);
        }
    }

    #[test]
    fn idle_moves_neither_chill_the_start_nor_hold_the_rate_up() {
        let busy = anneal(schedule(Some(0.3), 0.4), 0).chains;
        // With twice the transitions, as many of them do something.
        let twice_as_long = Schedule { chain_length: 2000, trial_length: 8000, ..schedule(Some(0.3), 0.4) };
        let idling = anneal_idling(twice_as_long, 0, 0.5).chains;

        assert!((idling[0].temperature / busy[0].temperature).ln().abs() < 0.3, "{:?}, {:?}", idling[0], busy[0]);
        assert!((idling[0].acceptance - 0.4).abs() < 0.08, "{:?}", idling[0]);
        assert!(idling.last().unwrap().acceptance < 0.02);
    }

    #[test]
    fn a_smaller_delta_cools_more_slowly_and_finds_the_optimum() {
        let slow = anneal(schedule(Some(0.3), 0.9), 0);
        let fast = anneal(schedule(Some(5.0), 0.9), 0);

        assert!(slow.chains.len() > 3 * fast.chains.len());
        assert!(slow.chains.is_sorted_by(|a, b| a.temperature > b.temperature));
        assert_eq!(slow.final_cost, 0.0);
    }

    #[test]
    fn without_a_delta_cooling_ends_when_the_time_does() {
        for allowed in [40, 200] {
            let made = anneal(schedule(None, 0.9), allowed).chains.len();
            assert!(made.abs_diff(allowed) <= allowed / 10, "{made} chains of {allowed}");
        }
    }

    #[test]
    fn a_given_first_temperature_is_used_and_chains_of_one_still_freeze() {
        let schedule = Schedule { first_temperature: Some(3.0), chain_length: 1, ..schedule(Some(0.1), 0.9) };
        let chains = anneal(schedule, 0).chains;

        assert_eq!(chains[0].temperature, 3.0);
        assert!((10..100).contains(&chains.len()), "{}", chains.len());
    }
}
