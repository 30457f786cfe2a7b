//! Annealing the order of one plate, with a searcher on each thread.
//!
//! An order's copies never overlap, so its repair is only the exact check, and the loading of the plates behind it.

use super::decoder::{Decoder, Order};
use super::loader::Loader;
use super::searcher::Searcher;
use super::tuning::{CHAINS_BETWEEN_REPAIRS, FROZEN, REPAIR_SHARE, TRIAL_SHARE};
use crate::anneal::Annealer;
use crate::pack::measure;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::run::{Annealable, Chain, Cooling, FRAME, Onset, Repaired, Revision, Run, Working, cool, heat};
use crate::pack::settle::certify;
use std::time::Instant;

/// Anneals the plate that follows those `before`, from its `first` order, until the share `until` of the time limit is
/// used at the latest. It returns the whole layout that follows from the best order.
pub fn anneal<'a, 'run: 'a, S: Searcher<'a>>(
    run: &mut Run<'run>,
    loader: &'a Loader<'a>,
    decoder: &'a Decoder<'a>,
    before: &'a [WorkingPlate],
    first: Order,
    until: f64,
) -> Result<Vec<WorkingPlate>, Revision> {
    decoder.rule.prepare(&decoder.floor, &decoder.genes, &run.clock);
    let threads = run.settings.thread_count();
    let searchers = (0..threads).map(|_| S::new(decoder, first.clone(), run.clock, &mut run.rng)).collect();

    let mut annealing = PlateAnnealing {
        loader,
        decoder,
        before,
        until,
        searchers,
        is_optimal: false,
        cost_when_repaired: first.cost,
        next_repair: 0.0,
        layout: Vec::new(),
    };
    let mut cooling = heat(&mut annealing, run, Onset::Hot);
    cool(&mut annealing, run, &mut cooling, until)?;
    Ok(annealing.layout)
}

struct PlateAnnealing<'a, S> {
    loader: &'a Loader<'a>,
    decoder: &'a Decoder<'a>,
    before: &'a [WorkingPlate],
    /// The share of the time limit by which this plate must be done.
    until: f64,
    searchers: Vec<S>,
    is_optimal: bool,
    /// The cost of the order that was last repaired.
    cost_when_repaired: f64,
    /// The second before which no further repair should start.
    next_repair: f64,
    /// The whole layout that the last repair made.
    layout: Vec<WorkingPlate>,
}

impl<'a, S: Searcher<'a>> PlateAnnealing<'a, S> {
    fn best(&self) -> &Order {
        let bests = self.searchers.iter().map(S::best);
        bests.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("there is at least one thread")
    }

    /// The order that the window shows.
    fn present(&self) -> &Order {
        self.searchers[0].present()
    }

    fn coverage_of(&self, order: &Order) -> f64 {
        measure::coverage(self.loader.problem, &self.decoder.plate_of(order))
    }

    fn follow_the_leader(&mut self) {
        let Some(leader) = self.searchers.iter().min_by(|a, b| a.cost().total_cmp(&b.cost())).cloned() else { return };
        for searcher in &mut self.searchers {
            searcher.follow(&leader);
        }
    }

    /// The plates up to this one, with `order` on it.
    fn working_with(&self, order: &Order) -> Working {
        let mut plates = self.before.to_vec();
        plates.push(self.decoder.plate_of(order));
        let shown = plates.len();

        // The later plates are not shown, but their locked copies keep their numbers from being given out again.
        plates.extend(self.loader.locked.iter().skip(shown).cloned());
        let plates = self.loader.problem.plates_of(&plates).into_iter().take(shown);
        Working { plates: plates.map(Some).collect(), overlapping: Vec::new() }
    }
}

impl<'a, 'run: 'a, S: Searcher<'a>> Annealable<'run> for PlateAnnealing<'a, S> {
    fn problem(&self) -> &Problem {
        self.loader.problem
    }

    fn frozen_temperature(&self) -> f64 {
        let problem = self.loader.problem;
        let genes = &self.decoder.genes;
        let mean_area = genes.iter().map(|gene| problem.preferred(gene.part).area).sum::<f64>() / genes.len() as f64;
        FROZEN * mean_area / problem.plate_area
    }

    fn run_trial(&mut self, run: &mut Run<'run>, annealer: &mut Annealer) {
        let clock = run.clock;
        let now = clock.seconds();
        let deadline = now + TRIAL_SHARE * (clock.deadline_at(self.until) - now);

        // The trial accepts everything, so it walks on copies.
        annealer.run_trial(&mut self.searchers.clone(), || clock.runs_before(deadline));
        annealer.calibrate(&mut self.searchers, || clock.runs_before(deadline));
    }

    fn walk(&mut self, run: &mut Run<'run>, cooling: &mut Cooling, deadline: f64) -> Chain {
        let clock = run.clock;
        for searcher in &mut self.searchers {
            searcher.set_clock(clock);
        }

        let began = Instant::now();
        let may_go_on = || clock.runs_before(deadline) && began.elapsed() < FRAME;
        if cooling.annealer.walk(&mut self.searchers, usize::MAX, may_go_on) { Chain::Full } else { Chain::Unfinished }
    }

    fn end_chain(&mut self) -> f64 {
        // Only the end of a chain is independent of the clock, so only here may the search find that it is done.
        self.is_optimal = self.decoder.is_optimal(self.best());
        let coverage = self.coverage_of(self.present());

        // Sliding is too slow for each thread to get far by itself.
        if self.loader.method.has_detail() {
            self.follow_the_leader();
        }
        coverage
    }

    fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    fn is_repair_due(&self, run: &Run<'run>, _: &Cooling, chain: Chain) -> bool {
        let is_time = if run.clock.has_limit() {
            run.clock.seconds() >= self.next_repair
        } else {
            chain == Chain::Full && run.summary.chains.is_multiple_of(CHAINS_BETWEEN_REPAIRS)
        };
        is_time && self.best().cost < self.cost_when_repaired
    }

    fn repair(&mut self, run: &mut Run<'run>) -> Repaired {
        let problem = self.loader.problem;
        let began = Instant::now();

        let mut plate = self.decoder.plate_of(self.best());
        certify(problem, &mut plate, &run.clock);
        let mut plates = self.before.to_vec();
        plates.push(plate);

        // The later plates must be loaded even if the time has just run out.
        let mut clock = run.clock;
        clock.restart_grace();
        self.layout = self.loader.completed(plates, &clock);
        run.offer(problem, self.layout.clone());

        self.cost_when_repaired = self.best().cost;
        self.next_repair = clock.seconds() + began.elapsed().as_secs_f64() / REPAIR_SHARE;
        Repaired::Unsolved
    }

    fn working(&self) -> Working {
        self.working_with(self.present())
    }

    fn last_working(&self) -> Working {
        self.working_with(self.best())
    }
}
