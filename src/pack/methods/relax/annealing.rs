//! Annealing one stage, in rounds.
//!
//! In a round every thread's walker is dealt a patch, and makes its transitions there. The patches are then merged.
//! Contacts that are still deep have their penalty weights raised, and all other weights fade. This is guided local
//! search: an overlap that will not settle grows dearer until some move is accepted that ends it.
//!
//! Rounds are counted in transitions and not in time, so that a seed and a number of threads fix the result.

use super::arrangement::Arrangement;
use super::container::SearchState;
use super::patch::{self, Patch};
use super::stage::{Findings, Stage};
use super::tuning::{LEAST_PARTS_FOR_REPAIRS, REPAIR_SECONDS_PER_PART, Tuning};
use super::walker::Walker;
use crate::anneal::{Annealer, State};
use crate::pack::problem::Problem;
use crate::pack::run::{Annealable, Chain, Cooling, Ending, Repaired, Revision, Run, Working, cool, heat};
use crate::pack::settle::Settler;

/// What came of a stage.
pub struct Annealed {
    pub ending: Ending,
    /// The best that the stage's own plates have held.
    pub best: Arrangement,
}

/// Anneals the stage until the share `until` of the time limit is used, at the latest. It takes over the run's cooling
/// if there is one, and leaves its own there.
pub fn anneal(stage: &Stage, run: &mut Run, until: f64) -> Result<Annealed, Revision> {
    // Annealing leaves overlaps, and so gains nothing unless there is time to repair a plate afterwards.
    let fullest = stage.start.plates.iter().map(|plate| plate.movable().len()).max().unwrap_or(0);
    if !run.clock.runs_before(run.clock.deadline_at(until) - REPAIR_SECONDS_PER_PART * fullest as f64) {
        run.heed_requests()?;
        return Ok(Annealed { ending: Ending::Cooled, best: stage.start.clone() });
    }

    let mut rounds = Rounds::new(stage);
    let mut cooling = match run.cooling.take() {
        Some(cooling) => cooling,
        None => heat(&mut rounds, run, run.onset),
    };
    rounds.begin_counting();

    let ending = cool(&mut rounds, run, &mut cooling, until);
    // The cooling is put back before a revision can end the stage, so that the revised job goes on with it.
    run.cooling = Some(cooling);
    Ok(Annealed { ending: ending?, best: rounds.state.best })
}

/// A stage while it is being annealed.
struct Rounds<'a> {
    stage: &'a Stage<'a>,
    tuning: &'static Tuning,
    state: SearchState,
    /// There is one for each thread.
    walkers: Vec<Walker<'a>>,
    /// The number of parts that the interval between repairs is reckoned for.
    parts: usize,
    transitions_since_repair: usize,
}

impl<'a> Rounds<'a> {
    fn new(stage: &'a Stage<'a>) -> Self {
        let state = SearchState {
            soft: stage.start.clone(),
            best: stage.start.clone(),
            progress: 0.0,
            stiffness: 0.0,
            weighted: Settler::default(),
            plain: Settler::default(),
        };
        let tuning = Tuning::of(stage.problem);
        Self { stage, tuning, state, walkers: Vec::new(), parts: 0, transitions_since_repair: 0 }
    }

    /// The parts are counted after the trial run, which changes their number.
    fn begin_counting(&mut self) {
        self.parts = self.state.soft.movable_parts().max(LEAST_PARTS_FOR_REPAIRS);
    }

    fn stiffen(&mut self, progress: f64) {
        self.state.progress = progress;
        self.state.stiffness = self.tuning.stiffness.at(progress) * self.stage.problem.shapes.unit.powi(2);
    }

    /// Gives every walker a patch, and returns the different patches. If they are too few, walkers share them.
    fn deal(&mut self, run: &mut Run) -> Vec<Patch> {
        let Stage { problem, container, .. } = self.stage;
        let state = &self.state;
        let threads = run.settings.thread_count();

        let patches = patch::deal(problem, &state.soft, container.demand(), threads, &mut run.rng);
        let cost = (state.price_of_overlap() - container.worth(&state.soft)) / problem.plate_area;

        self.walkers.resize_with(threads, || Walker::new(problem, container.demand(), patches[0].clone()));
        for (walker, patch) in self.walkers.iter_mut().zip(patches.iter().cycle()) {
            walker.begin_round(patch, &state.weighted.penalties, state.stiffness, cost);
        }
        patches
    }

    /// Merges what the walkers have made of the patches that were `dealt`, and updates the penalty weights.
    fn gather(&mut self, run: &Run, dealt: &[Patch]) {
        let problem = self.stage.problem;
        let state = &mut self.state;
        debug_assert!(self.walkers.iter().zip(dealt.iter().cycle()).all(|(walker, dealt)| walker.adds_up(dealt)));

        let winners = winners(&self.walkers, dealt.len());
        patch::merge(problem, &mut state.soft, &winners, &mut state.plain);

        // The first chain runs at the prices that its temperature was set for.
        let weights = &mut state.weighted.penalties;
        if run.summary.chains > 0 {
            for patch in &winners {
                weights.learn(&patch.plate, self.tuning.weight_growth, problem.shapes.unit);
            }
        }
        // Weights fade by the share of the parts worked on, so that on a large layout they last between visits.
        let parts_worked_on: usize = winners.iter().map(|patch| patch.plate.movable().len()).sum();
        weights.fade(parts_worked_on as f64 / state.soft.movable_parts().max(1) as f64);

        self.stage.container.after_round(problem, state, &run.clock);
    }

    /// Whether a repair might better the best.
    fn is_promising(&self) -> bool {
        let container = &self.stage.container;
        let loss = container.expected_loss(self.stage.problem, self.state.price_of_overlap());
        container.worth(&self.state.soft) - loss > container.worth(&self.state.best)
    }

    /// Offers the run the whole layout that follows from `found`, and returns whether the run kept it.
    fn offer(&self, run: &mut Run, found: &Arrangement) -> bool {
        let Stage { problem, set_aside, .. } = self.stage;
        let mut plates = set_aside.around(&found.plates);

        // A strip has been cut to its length for the annealing alone.
        for plate in &mut plates {
            plate.size = problem.job.surface(plate.surface).platform().size;
        }
        if !set_aside.is_empty() {
            run.greedy(problem).complete(&mut plates, |index| set_aside.is_waiting(index));
        }
        run.offer(problem, plates)
    }
}

/// For each of the patches that were dealt, the outcome of the walker that did best on it.
fn winners<'w>(walkers: &'w [Walker], patches: usize) -> Vec<&'w Patch> {
    let winner_on = |patch: usize| {
        let rivals = walkers.iter().skip(patch).step_by(patches);
        rivals.min_by(|a, b| a.cost().total_cmp(&b.cost()))
    };
    (0..patches).filter_map(winner_on).map(Walker::patch).collect()
}

impl<'run> Annealable<'run> for Rounds<'_> {
    fn problem(&self) -> &Problem {
        self.stage.problem
    }

    fn frozen_temperature(&self) -> f64 {
        let problem = self.stage.problem;
        self.tuning.frozen_temperature * problem.shapes.unit.powi(2) / problem.plate_area
    }

    fn run_trial(&mut self, run: &mut Run<'run>, annealer: &mut Annealer) {
        self.stiffen(0.0);
        self.stage.container.before_trial(self.stage.problem, &mut self.state, &run.clock);

        // The trial accepts everything, which wrecks a layout, so what it walks is never gathered.
        self.deal(run);
        annealer.run_trial(&mut self.walkers, || !run.clock.is_over());

        let dealt = self.deal(run);
        annealer.calibrate(&mut self.walkers, || !run.clock.is_over());
        self.gather(run, &dealt);
    }

    fn walk(&mut self, run: &mut Run<'run>, cooling: &mut Cooling, deadline: f64) -> Chain {
        self.stiffen(cooling.progress());
        let annealer = &mut cooling.annealer;

        let dealt = self.deal(run);
        let is_full = annealer.walk(&mut self.walkers, self.tuning.round, || run.clock.runs_before(deadline));
        self.gather(run, &dealt);

        // Walkers that share a patch count as one, since the work of only one of them is kept.
        self.transitions_since_repair += dealt.len() * self.tuning.round.min(annealer.schedule.chain_length);
        if is_full { Chain::Full } else { Chain::Unfinished }
    }

    fn end_chain(&mut self) -> f64 {
        self.state.soft.coverage(self.stage.problem, self.state.price_of_overlap())
    }

    fn guess_repair_seconds(&self) -> f64 {
        let changed = self.state.soft.plates.iter().filter(|plate| !plate.is_certified);
        REPAIR_SECONDS_PER_PART * changed.map(|plate| plate.movable().len()).sum::<usize>() as f64
    }

    fn is_repair_due(&self, _: &Run<'run>, cooling: &Cooling, _: Chain) -> bool {
        let interval = self.tuning.repair_interval.at(cooling.annealer.progress()) * self.parts as f64;
        self.transitions_since_repair as f64 >= interval && self.is_promising()
    }

    fn repair(&mut self, run: &mut Run<'run>) -> Repaired {
        let stage = self.stage;
        self.transitions_since_repair = 0;
        let Some(found) = stage.container.repair(&mut self.state, &mut run.greedy(stage.problem)) else {
            return Repaired::Unsolved;
        };

        // What the objective turns down solves nothing, however well it meets the stage's demand.
        let stands = match stage.findings {
            Findings::Offered => self.offer(run, &found),
            Findings::Kept => true,
        };
        let is_solved = stands && stage.container.is_solved(&found);

        self.state.best = found;
        if is_solved { Repaired::Solved } else { Repaired::Unsolved }
    }

    fn working(&self) -> Working {
        self.stage.working(&self.state.soft)
    }
}
