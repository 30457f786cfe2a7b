//! Annealing one stage: rounds of transitions on all threads, chain after chain, with a repair now and then.

use super::patch::{Arrangement, Patch};
use super::stage::{Aim, Stage};
use super::tuning::{Tuning, UNDERCUT, on_the_way};
use super::walker::Walker;
use crate::anneal::{Annealer, Schedule, State};
use crate::job::Job;
use crate::pack::Phase;
use crate::pack::run::{Cooling, Coverage, FRAME, Pace, Run};
use crate::pack::settle::Settler;
use std::time::Instant;

pub enum Ending {
    /// Everything wanted is on the stage's plates.
    Solved,
    Cooled,
    Revised(u64, Box<Job>),
}

struct Annealing<'a, 'run> {
    stage: &'a Stage<'a>,
    run: &'a mut Run<'run>,
    soft: Arrangement,
    best: Arrangement,
    walkers: Vec<Walker<'a>>,
    /// Holds the contacts' weights.
    guided: Settler,
    /// Without them: the contacts of `soft` are at their plain price.
    plain: Settler,
    stiffness: f64,
    /// The length that a strip is held to.
    longest: f64,
}

/// Anneals for `share` of the time limit at most, offering the run every better layout. Also returns the
/// best that the stage's own plates have held.
pub fn anneal(stage: &Stage, run: &mut Run, share: f64) -> (Ending, Arrangement) {
    let (soft, best, (guided, plain)) = (stage.start.clone(), stage.start.clone(), Default::default());
    let mut annealing =
        Annealing { stage, run, soft, best, walkers: Vec::new(), guided, plain, stiffness: 0.0, longest: 0.0 };
    let mut cooling = annealing.run.cooling.take().unwrap_or_else(|| annealing.heat());
    let ending = annealing.cool(&mut cooling, share);
    annealing.run.cooling = Some(cooling);
    (ending, annealing.best)
}

impl Annealing<'_, '_> {
    fn stiffen(&mut self, progress: f64) {
        let problem = self.stage.problem;
        self.stiffness = on_the_way(Tuning::of(problem).stiffness, progress) * problem.shapes.unit.powi(2);
        self.longest = self.best.plates[0].size.x * (1.0 - on_the_way(UNDERCUT, progress));
    }

    fn price_of_overlap(&self) -> f64 {
        self.stiffness * self.soft.strain()
    }

    /// Gives every walker a patch, and returns how many different ones there are.
    fn deal(&mut self) -> usize {
        let (Stage { problem, demand, .. }, threads) = (self.stage, self.run.settings.thread_count());
        let (patches, cost) = (
            self.soft.deal(problem, demand, threads, &mut self.run.rng),
            (self.price_of_overlap() - self.stage.worth(&self.soft)) / problem.plate_area,
        );
        self.walkers.resize_with(threads, || Walker::new(problem, demand, patches[0].clone()));
        self.walkers
            .iter_mut()
            .zip(patches.iter().cycle())
            .for_each(|(walker, patch)| walker.take(patch, &self.guided.penalties, self.stiffness, cost));
        patches.len()
    }

    /// Of the walkers that had the same patch, the one that did best counts.
    fn gather(&mut self, patches: usize) {
        let leader = |first: usize| {
            self.walkers.iter().skip(first).step_by(patches).min_by(|a, b| a.cost().total_cmp(&b.cost()))
        };
        let leaders: Vec<&Patch> = (0..patches).filter_map(leader).map(|walker| &walker.patch).collect();
        let (problem, weights) = (self.stage.problem, &mut self.guided.penalties);
        self.soft.merge(problem, &leaders, &mut self.plain);
        // The first chain runs at the prices that its temperature was set for.
        if self.run.summary.chains > 0 {
            leaders
                .iter()
                .for_each(|patch| weights.learn(&patch.plate, Tuning::of(problem).weight_growth, problem.shapes.unit));
        }
        let worked_on: usize = leaders.iter().map(|patch| patch.plate.movable().len()).sum();
        weights.fade(worked_on as f64 / self.soft.movable_parts().max(1) as f64);
        if self.stage.aim == Aim::Length {
            self.stage.press(&mut self.soft, self.stiffness, self.longest, &mut self.guided);
            self.plain.measure_all(&problem.shapes, &mut self.soft.plates[0]);
        }
    }

    fn heat(&mut self) -> Cooling {
        self.run.clock.handle.report(|progress| progress.phase = Phase::TrialRun);
        let (problem, schedule) = (self.stage.problem, self.run.settings.schedule);
        let frozen = Tuning::of(problem).frozen_temperature * problem.shapes.unit.powi(2) / problem.plate_area;
        let head_start = if self.run.starts_cool { 0.5 } else { 0.0 };
        let first_temperature = schedule.first_temperature.or(self.run.starts_cool.then_some(4.0 * frozen));
        let mut annealer = Annealer::new(
            Schedule { first_temperature, ..schedule },
            frozen,
            self.run.settings.thread_count(),
            &mut self.run.rng,
        );
        self.stiffen(head_start);
        if first_temperature.is_none() {
            // The trial accepts everything, which wrecks a layout, so what it walks is thrown away.
            self.stage.press(&mut self.soft, self.stiffness, self.longest, &mut self.plain);
            self.deal();
            annealer.run_trial(&mut self.walkers, || !self.run.clock.is_over());
            let patches = self.deal();
            annealer.calibrate(&mut self.walkers, || !self.run.clock.is_over());
            self.gather(patches);
        }
        self.run.summary.first_temperature = Some(annealer.first_temperature());
        Cooling { annealer, head_start, pace: Pace::default(), repair_seconds: 0.0 }
    }

    fn cool(&mut self, cooling: &mut Cooling, share: f64) -> Ending {
        let (parts, tuning) = (self.soft.movable_parts().max(4) as f64, Tuning::of(self.stage.problem));
        let (mut shown, mut since_repair) = (None::<Instant>, 0);
        cooling.pace.chain_began = self.run.clock.seconds();
        loop {
            if shown.is_none_or(|shown| shown.elapsed() >= FRAME) || self.run.clock.handle.has_requests() {
                shown = Some(Instant::now());
                self.run.publish(Some(&cooling.annealer), self.stage.working(&self.soft));
            }
            if let Some((revision, job)) = self.run.attend(Some(&mut cooling.annealer)) {
                return Ending::Revised(revision, job);
            }
            let deadline =
                self.run.clock.limit.map_or(f64::INFINITY, |limit| limit * share - 1.5 * cooling.repair_seconds);
            self.stiffen(cooling.head_start + (1.0 - cooling.head_start) * cooling.annealer.progress());
            let (patches, clock) = (self.deal(), &self.run.clock);
            let chain_is_full = cooling
                .annealer
                .walk(&mut self.walkers, tuning.round, || !clock.handle.is_stopped() && clock.seconds() < deadline);
            self.gather(patches);
            since_repair += patches * tuning.round.min(cooling.annealer.schedule.chain_length);
            if chain_is_full {
                let (now, best) =
                    (self.stage.coverage(&self.soft, self.price_of_overlap()), self.stage.coverage(&self.best, 0.0));
                self.run.end_chain(
                    self.stage.problem,
                    &mut cooling.annealer,
                    &mut cooling.pace,
                    deadline,
                    Coverage { now, best },
                );
            }

            let runs_to_time = cooling.annealer.schedule.delta.is_none();
            let is_stopped = self.run.clock.handle.is_stopped();
            let is_last =
                is_stopped || self.run.clock.seconds() >= deadline || (cooling.annealer.is_frozen() && !runs_to_time);
            let is_due = since_repair as f64 >= on_the_way(tuning.repair_interval, cooling.annealer.progress()) * parts;
            if is_last || (is_due && self.stage.is_promising(&self.soft, self.price_of_overlap(), &self.best)) {
                since_repair = 0;
                if self.repair(cooling) {
                    return Ending::Solved;
                }
            }
            if is_last {
                self.run.publish(Some(&cooling.annealer), self.stage.working(&self.soft));
                return Ending::Cooled;
            }
        }
    }

    /// Returns whether the stage is solved.
    fn repair(&mut self, cooling: &mut Cooling) -> bool {
        let (began, stage) = (Instant::now(), self.stage);
        let mut is_solved = false;
        if let Some(found) = stage.repair(
            &self.soft,
            &self.best,
            self.stiffness,
            &mut self.guided.penalties,
            &mut self.run.greedy(stage.problem),
        ) {
            is_solved = (stage.aim == Aim::Turn || self.offer(&found)) && stage.is_solved(&found);
            self.best = found;
        }
        cooling.repair_seconds = began.elapsed().as_secs_f64().max(0.9 * cooling.repair_seconds);
        is_solved
    }

    /// Returns whether, with the rest on the plates that wait, it is the run's best.
    fn offer(&mut self, found: &Arrangement) -> bool {
        let (Stage { problem, aside, .. }, mut plates) = (self.stage, self.stage.among_the_rest(&found.plates));
        plates.iter_mut().for_each(|plate| plate.size = problem.empty_sheet(plate.surface).size);
        if let Some(spare) = aside.first() {
            self.run.greedy(problem).complete(&mut plates, |index| index == spare.index);
        }
        self.run.offer(problem, plates)
    }
}
