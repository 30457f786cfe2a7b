//! The Metropolis loop: a trial run, then Markov chains at falling temperatures, on several walkers at once.

use super::Rng;
use super::schedule::{Schedule, Spread, Trial, delta_for, next_temperature, usable_spread};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

/// What came of one attempt to move.
#[derive(Clone, Copy, Debug)]
pub struct Transition {
    /// The change of cost. For a refused move, any value above the allowance.
    pub change: f64,
    pub accepted: bool,
}

/// Something to anneal.
pub trait State: Send {
    fn cost(&self) -> f64;

    /// Tries a random neighbour, and moves there if the cost rises by no more than `allowance`.
    /// The Metropolis criterion is drawn beforehand so that a hopeless move can be given up early.
    fn transition(&mut self, allowance: f64, rng: &mut Rng) -> Transition;
}

/// One finished Markov chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChainRecord {
    pub temperature: f64,
    /// The share of transitions that were accepted.
    pub acceptance: f64,
    /// The δ of the decrement that followed.
    pub delta: f64,
}

/// The temperature and the tallies of one annealing. The caller owns the walkers, one a thread, and drives it:
/// [`Self::run_trial`] and [`Self::calibrate`] unless the first temperature is given, then
/// [`Self::walk`] until a chain is full, then [`Self::cool`], until [`Self::is_frozen`].
#[derive(Debug)]
pub struct Annealer {
    pub schedule: Schedule,
    first_temperature: f64,
    temperature: f64,
    /// The stop rule: cooling ends at this temperature.
    frozen_temperature: f64,
    tallies: Vec<Tally>,
}

/// What one walker has done in the present chain.
#[derive(Debug)]
struct Tally {
    rng: Rng,
    made: usize,
    accepted: usize,
    costs: Spread,
}

/// Cooling always spans at least this ratio of temperatures, however cold it starts.
const LEAST_SPAN: f64 = 2.0;

/// One in so many of the trial's transitions goes to equation 4, and the rest to correcting it.
const TRIAL_PARTS: usize = 4;

/// The Metropolis criterion: a rise of Δ is within it with probability exp(−Δ / T).
fn allowance(temperature: f64, rng: &mut Rng) -> f64 {
    -temperature * (1.0 - rng.random::<f64>()).ln()
}

impl Annealer {
    /// `frozen_temperature` is a change of cost too small to matter.
    pub fn new(schedule: Schedule, frozen_temperature: f64, walkers: usize, rng: &mut Rng) -> Self {
        let tally = |_| Tally { rng: Rng::from_rng(rng), made: 0, accepted: 0, costs: Spread::default() };
        let temperature = schedule.first_temperature.unwrap_or(frozen_temperature * LEAST_SPAN);
        let frozen_temperature = frozen_temperature.min(temperature / LEAST_SPAN);
        let tallies = (0..walkers).map(tally).collect();
        Self { schedule, first_temperature: temperature, temperature, frozen_temperature, tallies }
    }

    /// Sets the first temperature by equation 4, from a trial run on `scouts` that accepts every move.
    pub fn run_trial<S: State>(&mut self, scouts: &mut [S], go_on: impl Fn() -> bool + Sync) {
        let share = self.schedule.trial_length.div_ceil(TRIAL_PARTS * scouts.len());
        let scout = |(state, tally): (&mut S, &mut Tally)| {
            let mut trial = Trial::default();
            for _ in (0..share).take_while(|_| go_on()) {
                trial.record(state.transition(f64::INFINITY, &mut tally.rng).change);
            }
            trial
        };
        let trials: Vec<Trial> = scouts.par_iter_mut().zip(&mut self.tallies).map(scout).collect();
        let found = trials.into_iter().fold(Trial::default(), Trial::merged).temperature_for(self.schedule.acceptance);
        self.start_at(found.unwrap_or(0.0).max(self.frozen_temperature * LEAST_SPAN));
    }

    /// Spends the rest of the trial correcting that temperature until the acceptance seen is the one asked for
    /// (Robbins and Monro, 1951). Equation 4 goes by the mean rise, which misleads where rises differ widely.
    pub fn calibrate<S: State>(&mut self, walkers: &mut [S], go_on: impl Fn() -> bool + Sync) {
        let steps = self.schedule.trial_length * (TRIAL_PARTS - 1) / (TRIAL_PARTS * walkers.len());
        let (wanted, estimate, coldest) =
            (self.schedule.acceptance, self.temperature.ln(), (self.frozen_temperature * LEAST_SPAN).ln());
        let correct = |(state, tally): (&mut S, &mut Tally)| {
            let mut log_temperature = estimate;
            for step in (0..steps).take_while(|_| go_on()) {
                let accepted =
                    state.transition(allowance(log_temperature.exp(), &mut tally.rng), &mut tally.rng).accepted;
                log_temperature =
                    (log_temperature + (wanted - f64::from(accepted)) * 8.0 / (step as f64 + 25.0)).max(coldest);
            }
            log_temperature
        };
        let found: Vec<f64> = walkers.par_iter_mut().zip(&mut self.tallies).map(correct).collect();
        self.start_at((found.iter().sum::<f64>() / found.len() as f64).exp());
    }

    fn start_at(&mut self, temperature: f64) {
        (self.first_temperature, self.temperature) = (temperature, temperature);
        self.frozen_temperature = self.frozen_temperature.min(temperature / LEAST_SPAN);
    }

    /// Takes every walker up to `most` transitions further along the chain, and says whether that completes it.
    pub fn walk<S: State>(&mut self, walkers: &mut [S], most: usize, go_on: impl Fn() -> bool + Sync) -> bool {
        let (temperature, length) = (self.temperature, self.schedule.chain_length);
        walkers.par_iter_mut().zip(&mut self.tallies).for_each(|(state, tally)| {
            for _ in (0..most.min(length.saturating_sub(tally.made))).take_while(|_| go_on()) {
                let allowance = allowance(temperature, &mut tally.rng);
                tally.accepted += usize::from(state.transition(allowance, &mut tally.rng).accepted);
                tally.made += 1;
                tally.costs.record(state.cost());
            }
        });
        self.tallies.iter().all(|tally| tally.made >= length)
    }

    /// Ends the chain and lowers the temperature. `chains_left`, how many more there is time for, chooses δ
    /// where the schedule has none.
    pub fn cool(&mut self, chains_left: f64) -> ChainRecord {
        let total = |of: fn(&Tally) -> f64| self.tallies.iter().map(of).sum::<f64>();
        let acceptance = total(|tally| tally.accepted as f64) / total(|tally| tally.made as f64).max(1.0);
        let variance = total(|tally| tally.costs.variance()) / self.tallies.len() as f64;
        let sigma = usable_spread(variance.sqrt(), self.temperature);

        let ratio = (self.temperature / self.frozen_temperature).powf(1.0 / chains_left.max(1.0));
        let delta = self.schedule.delta.unwrap_or_else(|| delta_for(ratio, sigma / self.temperature));

        let record = ChainRecord { temperature: self.temperature, acceptance, delta };
        self.temperature = next_temperature(self.temperature, delta, sigma).max(self.frozen_temperature);
        for tally in &mut self.tallies {
            (tally.made, tally.accepted, tally.costs) = (0, 0, Spread::default());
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
        (self.first_temperature / self.temperature).ln() / (self.first_temperature / self.frozen_temperature).ln()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Numbers to be put in order; the cost is how far they are from their places.
    #[derive(Clone)]
    struct Shuffle(Vec<usize>);

    impl State for Shuffle {
        fn cost(&self) -> f64 {
            self.0.iter().enumerate().map(|(place, &number)| place.abs_diff(number) as f64).sum()
        }

        fn transition(&mut self, allowance: f64, rng: &mut Rng) -> Transition {
            let (a, b, before) = (rng.random_range(0..self.0.len()), rng.random_range(0..self.0.len()), self.cost());
            self.0.swap(a, b);
            let change = self.cost() - before;
            if change > allowance {
                self.0.swap(a, b);
            }
            Transition { change, accepted: change <= allowance }
        }
    }

    /// The chains, and the final cost.
    fn anneal(schedule: Schedule, chains_allowed: usize) -> (Vec<ChainRecord>, f64) {
        let mut walkers = vec![Shuffle((0..30).map(|k| k * 7 % 30).collect()); 2];
        let mut annealer = Annealer::new(schedule, 0.1, 2, &mut Rng::seed_from_u64(1));
        if schedule.first_temperature.is_none() {
            annealer.run_trial(&mut walkers.clone(), || true);
            annealer.calibrate(&mut walkers, || true);
        }
        let mut chains = Vec::new();
        while !annealer.is_frozen() {
            while !annealer.walk(&mut walkers, 64, || true) {}
            chains.push(annealer.cool(chains_allowed.saturating_sub(chains.len()) as f64));
        }
        (chains, walkers[0].cost())
    }

    fn schedule(delta: Option<f64>, acceptance: f64) -> Schedule {
        Schedule { chain_length: 1000, delta, acceptance, trial_length: 4000, first_temperature: None }
    }

    #[test]
    fn the_first_chain_accepts_about_the_share_asked_for() {
        for asked in [0.3, 0.6, 0.9, 0.97] {
            let first = anneal(schedule(Some(10.0), asked), 0).0[0];
            assert!((first.acceptance - asked).abs() < 0.04, "asked {asked}, got {}", first.acceptance);
        }
    }

    #[test]
    fn a_smaller_delta_cools_more_slowly_and_finds_the_optimum() {
        let (slow, cost) = anneal(schedule(Some(0.3), 0.9), 0);
        assert!(slow.len() > 3 * anneal(schedule(Some(5.0), 0.9), 0).0.len());
        assert!(slow.is_sorted_by(|a, b| a.temperature > b.temperature));
        assert_eq!(cost, 0.0);
    }

    #[test]
    fn without_a_delta_cooling_ends_when_the_time_does() {
        for allowed in [40, 200] {
            let made = anneal(schedule(None, 0.9), allowed).0.len();
            assert!(made.abs_diff(allowed) <= allowed / 10, "{made} chains of {allowed}");
        }
    }

    #[test]
    fn a_given_first_temperature_is_used_and_chains_of_one_still_freeze() {
        let schedule = Schedule { first_temperature: Some(3.0), chain_length: 1, ..schedule(Some(0.1), 0.9) };
        let chains = anneal(schedule, 0).0;
        assert_eq!(chains[0].temperature, 3.0);
        assert!((10..100).contains(&chains.len()), "{}", chains.len());
    }
}
