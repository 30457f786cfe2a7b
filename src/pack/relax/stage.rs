//! Annealing for one aim: to get more onto a given set of plates.
//!
//! Where everything is placed, the last plate is the spare: its parts count as left off, the other plates are
//! annealed to take them in, and whatever they leave is put back on it. When nothing is left, a plate is saved.

use super::bed::Bed;
use super::demand::{Demand, wanted};
use super::exact::certify;
use super::problem::Problem;
use super::run::Run;
use super::tuning::SNUG;
use super::walker::{Arrangement, Walker};
use crate::anneal::{Annealer, Rng};
use crate::job::Job;
use crate::k;
use crate::pack::{Phase, Sample, Settings, Working};
use rand::SeedableRng;
use rayon::prelude::*;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How often the working layout is published.
const FRAME: Duration = Duration::from_millis(30);
const MOST_SAMPLES: usize = 1000;

pub enum Ending {
    /// Everything wanted is on the stage's plates.
    Solved,
    Cooled,
    Revised(u64, Box<Job>),
}

/// The annealer and its pace, which outlive a stage.
pub struct Cooling {
    annealer: Annealer,
    seconds_per_transition: Option<f64>,
    /// What hardening and certifying took last time: the last must start that long before the end.
    harvest_seconds: f64,
}

pub struct Stage<'a> {
    problem: &'a Problem,
    demand: Demand,
    start: Arrangement,
    /// Its place among the plates, and its locked parts.
    spare: Option<(usize, Bed)>,
}

impl<'a> Stage<'a> {
    /// None if nothing can improve.
    pub fn for_quantities(problem: &'a Problem, best: &[Bed]) -> Option<Self> {
        let counts = problem.counts(best);
        let is_at_limit = problem.job.goal.max_plates.is_some_and(|most| best.len() >= most);
        let is_short = is_at_limit && (0..counts.len()).any(|kind| counts[kind] < wanted(problem, kind));
        let mut beds = best.to_vec();
        let spare = beds.iter().rposition(|bed| !bed.closed).filter(|_| !is_short).map(|index| {
            let mut spare = beds.remove(index);
            spare.items.truncate(spare.movable().start);
            (index, spare)
        });
        Self::new(problem, beds, spare, false)
    }

    pub fn for_filling(problem: &'a Problem, best: &[Bed]) -> Option<Self> {
        Self::new(problem, best.to_vec(), None, true)
    }

    fn new(problem: &'a Problem, beds: Vec<Bed>, spare: Option<(usize, Bed)>, fill: bool) -> Option<Self> {
        let counts = problem.counts(&beds);
        let elsewhere = problem.counts(spare.as_ref().map_or(&[], |(_, bed)| std::slice::from_ref(bed)));
        let demand = Demand::new(problem, &counts, &elsewhere, fill);
        let can_improve = beds.iter().any(|bed| !bed.closed) && !demand.is_met(&counts);
        can_improve.then_some(Self { problem, demand, start: Arrangement { beds, counts }, spare })
    }

    pub fn has_no_spare(&self) -> bool {
        self.spare.is_none()
    }

    fn stiffness(&self, progress: f64) -> f64 {
        k!("L0", 10.0) * (k!("L1", 100.0) / k!("L0", 10.0)).powf(progress) * self.problem.unit.powi(2)
    }

    fn walkers(&self, count: usize) -> Vec<Walker<'_>> {
        (0..count).map(|_| Walker::new(self.problem, &self.demand, self.start.clone(), self.stiffness(0.0))).collect()
    }

    fn heat(&self, run: &mut Run) -> Cooling {
        run.clock.handle.report(|progress| progress.phase = Phase::TrialRun);
        let frozen = k!("TF", 15.0) * self.problem.unit.powi(2) / self.problem.plate_area;
        let threads = run.settings.thread_count();
        let mut schedule = run.settings.schedule;
        if k!("T0", 0) > 0.0 {
            schedule.first_temperature = Some(k!("T0", 0) * self.problem.unit.powi(2) / self.problem.plate_area);
        }
        let mut annealer = Annealer::new(schedule, frozen, threads, &mut run.rng);
        annealer.heat(&mut self.walkers(threads), || !run.clock.is_over());
        run.summary.first_temperature = Some(annealer.first_temperature());
        Cooling { annealer, seconds_per_transition: None, harvest_seconds: 0.0 }
    }

    /// Anneals for `share` of the time limit at most, offering the run every better layout.
    pub fn anneal(&self, run: &mut Run, share: f64) -> Ending {
        let mut cooling = run.cooling.take().unwrap_or_else(|| self.heat(run));
        run.clock.handle.report(|progress| progress.phase = Phase::Annealing);
        let ending = self.cool(run, &mut cooling, share);
        run.cooling = Some(cooling);
        ending
    }

    fn cool(&self, run: &mut Run, cooling: &mut Cooling, share: f64) -> Ending {
        let mut walkers = self.walkers(run.settings.thread_count());
        let mut best_worth = self.demand.total_worth(&self.start.counts);
        let mut best_area: f64 = self.start.beds.iter().map(|bed| self.problem.area_on(bed)).sum();
        let items: usize = self.start.beds.iter().map(|bed| bed.movable().len()).sum();
        let (mut shown, mut chain_began, mut since_harvest) = (Instant::now(), run.clock.seconds(), 0);
        loop {
            if let Some((revision, job)) = attend(run, cooling) {
                return Ending::Revised(revision, Box::new(job));
            }
            let deadline = run.clock.limit.map_or(f64::INFINITY, |limit| limit * share - 1.5 * cooling.harvest_seconds);
            let (clock, annealer) = (&run.clock, &mut cooling.annealer);
            walkers.iter_mut().for_each(|walker| walker.stiffness = self.stiffness(annealer.progress()));
            let round = k!("ROUND", 25) as usize;
            let chain_is_full =
                annealer.walk(&mut walkers, round, || !clock.handle.is_stopped() && clock.seconds() < deadline);
            since_harvest += round.min(annealer.schedule.chain_length);
            follow_the_leader(&mut walkers, &mut run.rng);

            if shown.elapsed() >= FRAME {
                shown = Instant::now();
                self.publish_working(run, &walkers[0], cooling);
            }
            if chain_is_full {
                let seconds = run.clock.seconds();
                let length = cooling.annealer.schedule.chain_length as f64;
                let pace = (seconds - chain_began) / length;
                let memory = (1.0 - length / 1000.0).max(0.0);
                let pace = cooling.seconds_per_transition.map_or(pace, |usual| memory * usual + (1.0 - memory) * pace);
                (cooling.seconds_per_transition, chain_began) = (Some(pace), seconds);
                let chain = cooling.annealer.cool((deadline - seconds) / (pace * length));
                let platforms = self.start.beds.len() as f64 * self.problem.plate_area;
                let walker = &walkers[0];
                let area: f64 = walker
                    .arrangement
                    .beds
                    .iter()
                    .map(|bed| self.problem.area_on(bed) - walker.stiffness * bed.strain())
                    .sum();
                record(
                    run,
                    Sample {
                        seconds,
                        coverage: area.max(0.0) / platforms,
                        best_coverage: best_area / platforms,
                        chain,
                    },
                );
                if k!("V", 0) > 0.0 && run.summary.chains % (k!("V", 0) as usize) == 0 {
                    let b = &walker.arrangement.beds[0];
                    eprintln!(
                        "{seconds:.1}s T={:.1} acc={:.3} d={:.3} net={:.2} area={:.2} best={:.2} n={} strain={:.2} deep={:.2} h={:.4}",
                        chain.temperature * self.problem.plate_area / self.problem.unit.powi(2),
                        chain.acceptance,
                        chain.delta,
                        100.0 * area / platforms,
                        100.0 * self.problem.area_on(b) / platforms,
                        100.0 * best_area / platforms,
                        b.items.len(),
                        b.strain(),
                        b.deepest(),
                        cooling.harvest_seconds
                    );
                }
            }
            if run.clock.handle.is_stopped() {
                return Ending::Cooled;
            }
            let runs_to_time = cooling.annealer.schedule.delta.is_none();
            let is_last = run.clock.seconds() >= deadline || (cooling.annealer.is_frozen() && !runs_to_time);
            let is_promising = walkers[0].net_worth() > best_worth - k!("PROM", 200.0) * self.problem.unit.powi(2);
            if is_last || (is_promising && since_harvest >= k!("HV", 8) as usize * items.max(4)) {
                let began = Instant::now();
                since_harvest = 0;
                if let Some(found) = self.harvest(run, &mut walkers, best_worth) {
                    best_worth = self.demand.total_worth(&found.counts);
                    best_area = found.beds.iter().map(|bed| self.problem.area_on(bed)).sum();
                    let is_solved = self.demand.is_met(&found.counts);
                    if self.offer(run, found.beds) && is_solved {
                        return Ending::Solved;
                    }
                    cooling.harvest_seconds = began.elapsed().as_secs_f64();
                }
                cooling.harvest_seconds = cooling.harvest_seconds.max(began.elapsed().as_secs_f64());
            }
            if is_last {
                if k!("V", 0) > 0.0 {
                    for s in walkers[0].stats {
                        eprintln!(
                            "n={} acc={:.3} us={:.0} gain/s={:.2}",
                            s[0],
                            s[1] / s[0],
                            1e6 * s[2] / s[0],
                            s[3] / s[2]
                        );
                    }
                }
                return Ending::Cooled;
            }
        }
    }

    /// Hardens every walker's arrangement, and returns the best, certified, if it is worth more than `to_beat`.
    fn harvest(&self, run: &mut Run, walkers: &mut [Walker], to_beat: f64) -> Option<Arrangement> {
        let worth = |found: &Arrangement| self.demand.total_worth(&found.counts);
        let is_better = |found: &Arrangement| {
            worth(found) > to_beat && found.counts.iter().zip(&self.demand.least).all(|(count, least)| count >= least)
        };
        let rngs: Vec<Rng> = walkers.iter().map(|_| Rng::from_rng(&mut run.rng)).collect();
        let go_on = || !run.clock.handle.is_stopped();
        let hardened: Vec<Arrangement> =
            walkers.par_iter_mut().zip(rngs).filter_map(|(walker, mut rng)| walker.hardened(go_on, &mut rng)).collect();
        let mut found = hardened.into_iter().filter(is_better).max_by(|a, b| worth(a).total_cmp(&worth(b)))?;
        found.beds.par_iter_mut().for_each(|bed| certify(self.problem, bed));
        found.counts = self.problem.counts(&found.beds);
        if k!("V", 0) > 0.0 && !is_better(&found) {
            eprintln!("certify lost");
        }
        is_better(&found).then_some(found)
    }

    fn offer(&self, run: &mut Run, mut beds: Vec<Bed>) -> bool {
        if let Some((index, spare)) = &self.spare {
            beds.insert(*index, spare.clone());
            run.greedy(self.problem).complete(&mut beds, *index);
        }
        run.offer(self.problem, beds)
    }

    fn publish_working(&self, run: &Run, walker: &Walker, cooling: &Cooling) {
        let beds = &walker.arrangement.beds;
        let plates = self.problem.plates_of(beds);
        let mut overlapping = Vec::new();
        for (bed, plate) in beds.iter().zip(&plates) {
            let keep_outs = bed.items.len() - plate.placements.len();
            let jammed = bed.contacts.iter().filter(|contact| contact.depth > SNUG * self.problem.unit);
            let parts = jammed.flat_map(|contact| contact.items).filter(|index| bed.movable().contains(index));
            overlapping.extend(parts.map(|index| plate.placements[index - keep_outs].copy));
        }
        let mut plates: Vec<_> = plates.into_iter().map(Some).collect();
        if let Some((index, _)) = self.spare {
            plates.insert(index, None);
        }
        let by_time = run.clock.limit.map_or(0.0, |limit| run.clock.seconds() / limit);
        let by_cooling = if cooling.annealer.schedule.delta.is_some() { cooling.annealer.progress() } else { 0.0 };
        let (working, samples) = (Arc::new(Working { plates, overlapping }), Arc::new(run.samples.clone()));
        run.clock.handle.report(|progress| {
            (progress.working, progress.samples) = (Some(working), samples);
            (progress.fraction, progress.annealing) = (by_time.max(by_cooling).min(1.0), run.summary);
        });
    }
}

/// Heeds the operator's orders, and returns a revision of the job if there is one.
fn attend(run: &mut Run, cooling: &mut Cooling) -> Option<(u64, Job)> {
    if !run.clock.handle.is_called() {
        return None;
    }
    let mail = run.clock.handle.attend();
    run.clock.discount(mail.paused_for);
    if let Some(settings) = mail.settings {
        run.settings = Settings { threads: run.settings.threads, ..settings };
        (cooling.annealer.schedule, run.clock.limit) = (settings.schedule, settings.time_limit());
    }
    mail.revision
}

/// Every walker goes on from where the best one is.
fn follow_the_leader(walkers: &mut [Walker], rng: &mut Rng) {
    let worths: Vec<f64> = walkers.iter().map(Walker::net_worth).collect();
    let _ = rng;
    let leader = (0..walkers.len()).max_by(|&a, &b| worths[a].total_cmp(&worths[b])).unwrap_or(0);
    let arrangement = walkers[leader].arrangement.clone();
    walkers.iter_mut().for_each(|walker| walker.arrangement.clone_from(&arrangement));
}

fn record(run: &mut Run, sample: Sample) {
    let (summary, chain_length) = (&mut run.summary, run.settings.schedule.chain_length);
    summary.chains += 1;
    summary.transitions += chain_length as u64 * run.settings.thread_count() as u64;
    (summary.chain_length, summary.delta) = (chain_length, Some(sample.chain.delta));
    if run.samples.len() == MOST_SAMPLES {
        // Keeps those that lie evenly in time.
        let (step, mut next) = (2.0 * sample.seconds / MOST_SAMPLES as f64, 0.0);
        run.samples.retain(|kept| {
            kept.seconds >= next && {
                next = kept.seconds + step;
                true
            }
        });
    }
    run.samples.push(sample);
}
