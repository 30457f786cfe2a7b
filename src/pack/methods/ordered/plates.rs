//! Plate after plate: each is annealed in its share of the time, and what it leaves goes on the next in its first order.

use super::floor::Floor;
use super::load::{Load, Offer, Order};
use super::order::Searcher;
use super::pieces::Pieces;
use super::rule::Rule;
use super::tuning::{FROZEN, GRAVITY};
use crate::anneal::Annealer;
use crate::pack::demand::missing;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::run::{Clock, Coverage, FRAME, Pace, Revision, Run};
use crate::pack::settle::certify;
use crate::pack::{Method, Phase, Working};
use std::time::Instant;

/// Checking and passing on a better order may take this share of the time.
const REPAIR_SHARE: f64 = 0.1;
/// With no time limit that is done once in so many chains, so that no result depends on the clock.
const CHAINS_A_REPAIR: usize = 8;

#[derive(Clone, Copy)]
pub struct Plates<'a> {
    pub problem: &'a Problem,
    pub pieces: &'a Pieces,
    pub rule: &'a dyn Rule,
    pub method: Method,
    pub published: bool,
}

/// Names a type of [`Searcher`] for every lifetime.
pub trait Family {
    type Of<'a>: Searcher<'a>;
}

impl Family for super::order::Walker<'_> {
    type Of<'a> = super::order::Walker<'a>;
}

impl Family for super::genetic::Population<'_> {
    type Of<'a> = super::genetic::Population<'a>;
}

impl<'a> Plates<'a> {
    pub fn search<F: Family>(self, run: &mut Run) -> Option<Revision> {
        let (problem, goal) = (self.problem, self.problem.job.goal());
        let locked: Vec<WorkingPlate> = run.best.iter().map(WorkingPlate::emptied).collect();
        let mut plates = self.completed(&[], &locked, &run.clock);
        run.offer_first(problem, plates.clone());
        for index in 0.. {
            if index >= plates.len() || run.clock.is_over() {
                break;
            }
            let load = self.load(&plates[..index], &locked);
            let first = load.first_order(&run.clock);
            if load.floor.plate.closed || load.is_solved(&first) || (goal.shortens() && index > 0) {
                continue;
            }
            // A last plate that holds all that is left needs no time.
            let is_spare = !goal.fills() && missing(problem, &plates).iter().all(|&count| count == 0);
            let plates_left = (plates.len() - index - usize::from(is_spare)).max(1);
            let now = run.clock.limit.map_or(0.0, |limit| run.clock.seconds() / limit);
            let turn = Turn { plates: self, load: &load, before: &plates[..index], locked: &locked };
            let share = now + (1.0 - now) / plates_left as f64;
            match turn.anneal::<F::Of<'_>>(run, first, share) {
                // The check may have emptied it, and then the same parts would come up for plate after plate.
                Ok(found) if found[index].movable().is_empty() => {}
                Ok(found) => plates = found,
                Err(revision) => return Some(revision),
            }
        }
        None
    }

    /// For the plate that follows those `before`.
    fn load(self, before: &[WorkingPlate], locked: &[WorkingPlate]) -> Load<'a> {
        let (problem, goal, index) = (self.problem, self.problem.job.goal(), before.len());
        let mut plate = locked.get(index).cloned().unwrap_or_else(|| problem.empty_plate());
        let taken: Vec<WorkingPlate> = before.iter().chain(locked.iter().skip(index)).cloned().collect();
        let missing = if plate.closed { problem.no_copies() } else { missing(problem, &taken) };
        let heights = missing.keys().filter(|&part| missing[part] > 0).map(|part| problem.preferred(part).height);
        plate.ceiling = goal.counts_hours().then(|| heights.fold(problem.shapes.height_of(&plate.items), f64::max));
        let spills = goal.max_plates.is_none_or(|most| index + 1 < most);
        let offer = Offer { missing: &missing, spills, fills: goal.fills() && !plate.closed };
        let by_boxes = self.published && !self.method.has_detail();
        let mut load =
            Load::new(Floor::new(problem, self.pieces, index, plate), self.rule, offer, self.published, by_boxes);
        let has_gravity = !self.published && (self.method.has_detail() || goal.shortens());
        load.gravity = if has_gravity { GRAVITY } else { 0.0 };
        load
    }

    /// The plates `before`, and as many more, each in its first order, as there is need and leave for.
    fn completed(self, before: &[WorkingPlate], locked: &[WorkingPlate], clock: &Clock) -> Vec<WorkingPlate> {
        let (problem, mut plates) = (self.problem, before.to_vec());
        let may_add = |plates: &[WorkingPlate]| {
            problem.job.goal().max_plates.is_none_or(|most| plates.len() < most)
                && missing(problem, plates).iter().any(|&count| count > 0)
        };
        while plates.len() < locked.len() || (may_add(&plates) && !clock.is_overdue()) {
            let load = self.load(&plates, locked);
            let mut plate = load.working_plate_of(&load.first_order(clock));
            certify(problem, &mut plate);
            let lacking = |plates: &[WorkingPlate]| missing(problem, plates).iter().sum::<u32>();
            let lacked = lacking(&plates);
            plates.push(plate);
            if plates.len() > locked.len() && lacking(&plates) == lacked {
                plates.pop();
                break;
            }
        }
        plates
    }
}

/// The annealing of one plate.
struct Turn<'a> {
    plates: Plates<'a>,
    load: &'a Load<'a>,
    before: &'a [WorkingPlate],
    locked: &'a [WorkingPlate],
}

impl<'a> Turn<'a> {
    /// Ends within `share` of the time limit, with all the plates.
    fn anneal<'run: 'a, S: Searcher<'a>>(
        &self,
        run: &mut Run<'run>,
        first: Order,
        share: f64,
    ) -> Result<Vec<WorkingPlate>, Revision> {
        let (problem, load) = (self.plates.problem, self.load);
        load.rule.prepare(&load.floor, &load.genes);
        let searcher = |_| S::new(load, first.clone(), run.clock, &mut run.rng);
        let mut searchers: Vec<S> = (0..run.settings.thread_count()).map(searcher).collect();
        let mut annealer = self.heat(run, &mut searchers, share);
        let mut pace = Pace::default();
        pace.chain_began = run.clock.seconds();
        let (mut shown, mut next_repair, mut repair_seconds, mut repaired) = (None::<Instant>, 0.0, 0.0, first.cost);
        let coverage = |order: &Order| problem.coverage_of(&load.working_plate_of(order));
        let mut best_coverage = (first.cost, coverage(&first));
        loop {
            if shown.is_none_or(|shown| shown.elapsed() >= FRAME) || run.clock.handle.has_requests() {
                shown = Some(Instant::now());
                run.publish(Some(&annealer), self.working(searchers[0].present()));
            }
            run.attend(Some(&mut annealer)).map_or(Ok(()), Err)?;
            let (clock, began) = (run.clock, Instant::now());
            let deadline = clock.limit.map_or(f64::INFINITY, |limit| limit * share - 1.5 * repair_seconds);
            searchers.iter_mut().for_each(|searcher| searcher.set_clock(clock));
            let go_on = || !clock.handle.is_stopped() && clock.seconds() < deadline && began.elapsed() < FRAME;
            let chain_is_full = annealer.walk(&mut searchers, usize::MAX, go_on);

            let best = searchers.iter().map(S::best).min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap_or(&first);
            if chain_is_full {
                if best.cost < best_coverage.0 {
                    best_coverage = (best.cost, coverage(best));
                }
                let now = coverage(searchers[0].present());
                run.end_chain(problem, &mut annealer, &mut pace, deadline, Coverage { now, best: best_coverage.1 });
            }
            let is_frozen = annealer.is_frozen() && annealer.schedule.delta.is_some();
            if clock.handle.is_stopped()
                || clock.seconds() >= deadline
                || is_frozen
                || (chain_is_full && load.is_solved(best))
            {
                run.publish(Some(&annealer), self.working(best));
                return Ok(self.repair(run, best));
            }
            let by_chains = chain_is_full && run.summary.chains.is_multiple_of(CHAINS_A_REPAIR);
            if best.cost < repaired && if clock.limit.is_some() { clock.seconds() >= next_repair } else { by_chains } {
                let began = Instant::now();
                self.repair(run, best);
                (repaired, repair_seconds) = (best.cost, began.elapsed().as_secs_f64());
                next_repair = clock.seconds() + repair_seconds / REPAIR_SHARE;
            }
            // Sliding is too slow for each thread to get far by itself.
            if chain_is_full && self.plates.method.has_detail() {
                let leader = searchers.iter().min_by(|a, b| a.cost().total_cmp(&b.cost())).cloned();
                for searcher in &mut searchers {
                    leader.iter().for_each(|leader| searcher.follow(leader));
                }
            }
        }
    }

    fn heat<S: Searcher<'a>>(&self, run: &mut Run, searchers: &mut [S], share: f64) -> Annealer {
        run.clock.handle.report(|progress| progress.phase = Phase::TrialRun);
        let (problem, genes, schedule) = (self.plates.problem, &self.load.genes, run.settings.schedule);
        let mean_area = genes.iter().map(|gene| problem.preferred(gene.part).area).sum::<f64>() / genes.len() as f64;
        let frozen = FROZEN * mean_area / problem.plate_area;
        let mut annealer = Annealer::new(schedule, frozen, searchers.len(), &mut run.rng);
        if schedule.first_temperature.is_none() {
            // The trial may take a third of the plate's time.
            let (clock, now) = (run.clock, run.clock.seconds());
            let until = clock.limit.map_or(f64::INFINITY, |limit| now + (limit * share - now) / 3.0);
            let go_on = || !clock.handle.is_stopped() && clock.seconds() < until;
            annealer.run_trial(&mut searchers.to_vec(), go_on);
            annealer.calibrate(searchers, go_on);
        }
        run.summary.first_temperature = Some(annealer.first_temperature());
        annealer
    }

    /// Offers the run the layout that follows from this order, and returns it.
    fn repair(&self, run: &mut Run, order: &Order) -> Vec<WorkingPlate> {
        let (mut plates, mut plate) = (self.before.to_vec(), self.load.working_plate_of(order));
        certify(self.plates.problem, &mut plate);
        plates.push(plate);
        let mut clock = run.clock;
        clock.restart_grace();
        let plates = self.plates.completed(&plates, self.locked, &clock);
        run.offer(self.plates.problem, plates.clone());
        plates
    }

    fn working(&self, order: &Order) -> Working {
        let later = self.locked.iter().skip(self.before.len() + 1).cloned();
        let plates: Vec<WorkingPlate> =
            self.before.iter().cloned().chain([self.load.working_plate_of(order)]).chain(later).collect();
        let plates = self.plates.problem.plates_of(&plates).into_iter().take(self.before.len() + 1);
        Working { plates: plates.map(Some).collect(), overlapping: Vec::new() }
    }
}
