//! Annealing one stage: rounds of transitions on all threads, chain after chain, with a harvest now and then.

use super::patch::{Arrangement, Patch};
use super::run::Run;
use super::settle::Settler;
use super::stage::{Aim, Stage};
use super::tuning::{UNDERCUT, on_the_way};
use super::walker::Walker;
use crate::anneal::{Annealer, Schedule, State};
use crate::job::Job;
use crate::pack::{Phase, Sample, Settings};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How often the working layout is published.
const FRAME: Duration = Duration::from_millis(30);
const MOST_SAMPLES: usize = 1000;
/// The pace is averaged over about this many transitions.
const PACE_MEMORY: f64 = 1000.0;

pub enum Ending {
    /// Everything wanted is on the stage's plates.
    Solved,
    Cooled,
    Revised(u64, Box<Job>),
}

/// The annealer and its pace, which outlive a stage.
pub struct Cooling {
    annealer: Annealer,
    /// How far along the usual cooling this one starts.
    head_start: f64,
    seconds_per_transition: Option<f64>,
    /// What a harvest has taken lately: the last must start that long before the end.
    harvest_seconds: f64,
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
        self.stiffness = on_the_way(problem.temper.stiffness, progress) * problem.unit.powi(2);
        self.longest = self.best.beds[0].size.x * (1.0 - on_the_way(UNDERCUT, progress));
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
            .for_each(|(walker, patch)| walker.take(patch, &self.guided.terms, self.stiffness, cost));
        patches.len()
    }

    /// Of the walkers that had the same patch, the one that did best counts.
    fn gather(&mut self, patches: usize) {
        let leader = |first: usize| {
            self.walkers.iter().skip(first).step_by(patches).min_by(|a, b| a.cost().total_cmp(&b.cost()))
        };
        let leaders: Vec<&Patch> = (0..patches).filter_map(leader).map(|walker| &walker.patch).collect();
        let (problem, weights) = (self.stage.problem, &mut self.guided.terms);
        self.soft.merge(problem, &leaders, &mut self.plain);
        // The first chain runs at the prices that its temperature was set for.
        if self.run.summary.chains > 0 {
            leaders.iter().for_each(|patch| weights.learn(&patch.bed, problem.temper.weight_growth, problem.unit));
        }
        let worked_on: usize = leaders.iter().map(|patch| patch.bed.movable().len()).sum();
        weights.fade(worked_on as f64 / self.soft.movable_parts().max(1) as f64);
        if self.stage.aim == Aim::Length {
            self.stage.press(&mut self.soft, self.stiffness, self.longest, &mut self.guided);
            self.plain.measure_all(problem, &mut self.soft.beds[0]);
        }
    }

    fn heat(&mut self) -> Cooling {
        self.run.clock.handle.report(|progress| progress.phase = Phase::TrialRun);
        let (problem, schedule) = (self.stage.problem, self.run.settings.schedule);
        let frozen = problem.temper.frozen_temperature * problem.unit.powi(2) / problem.plate_area;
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
        Cooling { annealer, head_start, seconds_per_transition: None, harvest_seconds: 0.0 }
    }

    fn cool(&mut self, cooling: &mut Cooling, share: f64) -> Ending {
        let (parts, temper) = (self.soft.movable_parts().max(4) as f64, self.stage.problem.temper);
        let (mut shown, mut chain_began, mut since_harvest) = (None::<Instant>, self.run.clock.seconds(), 0);
        loop {
            if shown.is_none_or(|shown| shown.elapsed() >= FRAME) || self.run.clock.handle.is_called() {
                shown = Some(Instant::now());
                self.publish(cooling);
            }
            if let Some((revision, job)) = self.attend(cooling) {
                return Ending::Revised(revision, Box::new(job));
            }
            let deadline =
                self.run.clock.limit.map_or(f64::INFINITY, |limit| limit * share - 1.5 * cooling.harvest_seconds);
            self.stiffen(cooling.head_start + (1.0 - cooling.head_start) * cooling.annealer.progress());
            let (patches, clock) = (self.deal(), &self.run.clock);
            let chain_is_full = cooling
                .annealer
                .walk(&mut self.walkers, temper.round, || !clock.handle.is_stopped() && clock.seconds() < deadline);
            self.gather(patches);
            since_harvest += patches * temper.round.min(cooling.annealer.schedule.chain_length);
            if chain_is_full {
                self.end_chain(cooling, &mut chain_began, deadline);
            }

            let runs_to_time = cooling.annealer.schedule.delta.is_none();
            let is_stopped = self.run.clock.handle.is_stopped();
            let is_last =
                is_stopped || self.run.clock.seconds() >= deadline || (cooling.annealer.is_frozen() && !runs_to_time);
            let is_due =
                since_harvest as f64 >= on_the_way(temper.harvest_interval, cooling.annealer.progress()) * parts;
            if is_last || (is_due && self.stage.is_promising(&self.soft, self.price_of_overlap(), &self.best)) {
                since_harvest = 0;
                if self.harvest(cooling) {
                    return Ending::Solved;
                }
            }
            if is_last {
                self.publish(cooling);
                return Ending::Cooled;
            }
        }
    }

    /// Heeds the operator's orders, and returns a revision of the job if there is one.
    fn attend(&mut self, cooling: &mut Cooling) -> Option<(u64, Job)> {
        let run = &mut *self.run;
        let mail = run.clock.handle.is_called().then(|| run.clock.handle.attend())?;
        run.clock.discount(mail.paused_for);
        if let Some(settings) = mail.settings {
            run.settings = Settings { threads: run.settings.threads, ..settings };
            (cooling.annealer.schedule, run.clock.limit) = (settings.schedule, settings.time_limit());
        }
        mail.revision
    }

    fn end_chain(&mut self, cooling: &mut Cooling, began: &mut f64, deadline: f64) {
        let (seconds, chain_length) = (self.run.clock.seconds(), cooling.annealer.schedule.chain_length);
        let (length, taken) = (chain_length as f64, seconds - std::mem::replace(began, seconds));
        // The first chains are slow, since they make the masks.
        let weight = (length / PACE_MEMORY).max(2.0 / (self.run.summary.chains + 2) as f64).min(1.0);
        let pace =
            cooling.seconds_per_transition.map_or(taken / length, |usual| usual + weight * (taken / length - usual));
        cooling.seconds_per_transition = Some(pace);
        let chain = cooling.annealer.cool((deadline - seconds) / (pace * length));

        let coverage = self.stage.coverage(&self.soft, self.price_of_overlap());
        let (summary, samples) = (&mut self.run.summary, &mut self.run.samples);
        summary.chains += 1;
        summary.transitions += (chain_length * self.walkers.len()) as u64;
        (summary.chain_length, summary.delta) = (chain_length, Some(chain.delta));
        if samples.len() >= MOST_SAMPLES {
            samples.dedup_by(|later, kept| later.seconds - kept.seconds < 2.0 * seconds / MOST_SAMPLES as f64);
        }
        samples.push(Sample { seconds, coverage, best_coverage: self.stage.coverage(&self.best, 0.0), chain });
    }

    /// Returns whether the stage is solved.
    fn harvest(&mut self, cooling: &mut Cooling) -> bool {
        let (began, stage) = (Instant::now(), self.stage);
        let mut is_solved = false;
        if let Some(found) = stage.harvest(
            &self.soft,
            &self.best,
            self.stiffness,
            &mut self.guided.terms,
            &mut self.run.greedy(stage.problem),
        ) {
            is_solved = (stage.aim == Aim::Turn || self.offer(&found)) && stage.is_solved(&found);
            self.best = found;
        }
        cooling.harvest_seconds = began.elapsed().as_secs_f64().max(0.9 * cooling.harvest_seconds);
        is_solved
    }

    /// Returns whether, with the rest on the plates that wait, it is the run's best.
    fn offer(&mut self, found: &Arrangement) -> bool {
        let (Stage { problem, aside, .. }, mut beds) = (self.stage, self.stage.among_the_rest(&found.beds));
        beds.iter_mut().for_each(|bed| bed.size = problem.job.machine.platform.size);
        if let Some(spare) = aside.first() {
            self.run.greedy(problem).complete(&mut beds, |index| index == spare.index);
        }
        self.run.offer(problem, beds)
    }

    fn publish(&self, cooling: &Cooling) {
        let run = &*self.run;
        let by_time = run.clock.limit.map_or(0.0, |limit| run.clock.seconds() / limit);
        let by_cooling = if cooling.annealer.schedule.delta.is_some() { cooling.annealer.progress() } else { 0.0 };
        let (working, samples) = (Arc::new(self.stage.working(&self.soft)), Arc::new(run.samples.clone()));
        run.clock.handle.report(|progress| {
            (progress.phase, progress.working, progress.samples) = (Phase::Annealing, Some(working), samples);
            (progress.fraction, progress.annealing) = (by_time.max(by_cooling).min(1.0), run.summary);
        });
    }
}
