//! One run, from the job to the best layout, through however many revisions of the job arrive.

use super::kernel::bed::{Bed, Item};
use super::kernel::clock::Clock;
use super::kernel::demand::{Score, wanted};
use super::kernel::exact::{certify, offenders};
use super::kernel::greedy::Greedy;
use super::kernel::kits;
use super::kernel::placer::Placer;
use super::kernel::problem::Problem;
use super::pace::Pace;
use super::{Annealing, Gathering, Handle, Method, Outcome, Phase, Sample, Settings, Start, Working};
use crate::anneal::{Annealer, ChainRecord, Rng};
use crate::job::{Fault, Job, Layout, Reason, check_counts, check_plate};
use rand::SeedableRng;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

/// How often the working layout is published.
pub const FRAME: Duration = Duration::from_millis(30);
const MOST_SAMPLES: usize = 1000;

/// A job that has been edited during the run, and its number.
pub type Revision = (u64, Box<Job>);

/// A method. It offers the run what it finds, and returns the revision that interrupted it, if one did.
pub type Search = fn(&mut Run, &Problem) -> Option<Revision>;

/// Of the plates being annealed.
#[derive(Clone, Copy)]
pub struct Coverage {
    pub now: f64,
    pub best: f64,
}

/// An annealer and its pace, which may outlive a stage of the search.
pub struct Cooling {
    pub annealer: Annealer,
    /// How far along the usual cooling this one starts.
    pub head_start: f64,
    pub pace: Pace,
    /// What a harvest has taken lately: the last must start that long before the end.
    pub harvest_seconds: f64,
}

/// What lasts from one revision of the job to the next.
pub struct Run<'a> {
    pub settings: Settings,
    pub clock: Clock<'a>,
    pub rng: Rng,
    pub revision: u64,
    pub cooling: Option<Cooling>,
    pub summary: Annealing,
    pub samples: Vec<Sample>,
    /// Certified, and with everything placed that the goal allows.
    pub best: Vec<Bed>,
    /// It goes on from a good layout, which a hot start would melt.
    pub starts_cool: bool,
    /// On single plates.
    conflicts: Vec<Fault>,
    placer: Placer,
    ran_out_of_time: bool,
}

pub fn run(
    mut job: Job,
    settings: &Settings,
    start: Start,
    began: Instant,
    handle: &Handle,
    search_of: fn(Method, &Start) -> Search,
) -> Outcome {
    let mut run = Run {
        settings: *settings,
        clock: Clock::new(handle, began, settings.time_limit()),
        rng: Rng::seed_from_u64(settings.seed),
        revision: 0,
        cooling: None,
        summary: Annealing::as_set(settings),
        samples: Vec::new(),
        best: Vec::new(),
        starts_cool: start == Start::Improve,
        conflicts: Vec::new(),
        placer: Placer::default(),
        ran_out_of_time: false,
    };
    let mut problem = Problem::new(&job, None);
    let mut keeps_layout = !matches!(start, Start::Afresh | Start::Holding(_));
    loop {
        run.summary.method = if start == Start::Tighten { Method::Flock } else { settings.method.for_job(&job).0 };
        if start.anneals() && start != Start::Tighten && run.summary.method.refusal(&job).is_some() {
            // An edit has brought in what the method cannot honour. The front end says so.
            run.summary.method = Method::Relax;
        }
        let goes_on =
            keeps_layout && (run.summary.method == Method::Flock || start == Start::Improve || start == Start::Tighten);
        let is_quick = goes_on || !start.anneals() || run.summary.method == Method::Relax;
        run.begin(&problem, &start, keeps_layout && is_quick, is_quick);
        let search = search_of(run.summary.method, &start);
        let Some((revision, revised)) = start.anneals().then(|| search(&mut run, &problem)).flatten() else {
            let layout = run.layout(&problem);
            let conflicts = run.conflicts_in(&problem, &layout);
            return Outcome { layout, conflicts, annealing: run.summary, revision: run.revision };
        };
        (run.revision, job, keeps_layout, run.placer) = (revision, *revised, true, Placer::default());
        run.clock.restart_grace();
        problem = Problem::new(&job, Some(&problem));
    }
}

fn conflicts_on(problem: &Problem, beds: &[Bed]) -> Vec<Fault> {
    let faults = |plate: &crate::job::Plate| check_plate(&problem.job, plate, |placed| plate.holds_fast(placed));
    problem.plates_of(beds).iter().flat_map(faults).collect()
}

impl Run<'_> {
    pub fn greedy<'b>(&'b mut self, problem: &'b Problem) -> Greedy<'b> {
        Greedy { problem, placer: &mut self.placer, rng: &mut self.rng, clock: &self.clock }
    }

    /// Keeps what must stay. Unless `is_quick`, the first layout is left to the method, which has a rule of its own.
    fn begin(&mut self, problem: &Problem, start: &Start, keeps_layout: bool, is_quick: bool) {
        let mut beds: Vec<Bed> = problem.job.layout.plates.iter().map(|plate| problem.bed_of(plate)).collect();
        let plate_limit = problem.job.goal().max_plates.unwrap_or(usize::MAX);
        for (index, bed) in beds.iter_mut().enumerate() {
            if let Start::Holding(held) = start {
                // One that a later edit has put at fault must make way after all.
                let at_fault = offenders(problem, bed);
                let is_held = |index, item: &Item| {
                    problem.copy_of(item).is_some_and(|copy| held.contains(&copy)) && !at_fault.contains(&index)
                };
                bed.hold(is_held);
            }
            if !keeps_layout || index >= plate_limit {
                *bed = bed.emptied();
            }
        }
        let is_bare = |bed: &mut Bed| problem.parts_on(bed).next().is_none();
        beds.extract_if(plate_limit.min(beds.len()).., is_bare).for_each(drop);
        while beds.pop_if(is_bare).is_some() {}
        let mut greedy = self.greedy(problem);
        for bed in &mut beds {
            // A part that had to make way stays on its plate, and itself, if it can.
            let displaced = greedy.mend(bed);
            displaced.into_iter().for_each(|item| _ = greedy.insert(bed, item));
            certify(problem, bed);
            if !start.anneals() {
                bed.hold(|_, _| true);
            }
        }
        if is_quick {
            greedy.complete(&mut beds, |_| true);
            greedy.give_up_on_the_hopeless(&beds);
            kits::trim(problem, &mut beds);
            beds.retain(|bed| problem.parts_on(bed).next().is_some());
        }
        self.ran_out_of_time = self.clock.is_overdue();
        self.conflicts = conflicts_on(problem, &beds);
        self.best = beds;
        if is_quick {
            self.publish_best(problem);
        }
    }

    /// The first layout of a method that makes its own.
    pub fn offer_first(&mut self, problem: &Problem, beds: Vec<Bed>) {
        self.ran_out_of_time = self.clock.is_overdue();
        self.best.retain(|bed| problem.parts_on(bed).next().is_some());
        self.conflicts = conflicts_on(problem, &self.best);
        if !self.offer(problem, beds) {
            self.publish_best(problem);
        }
    }

    /// For the last plate, which the search has left with less on it than its sheet was chosen for.
    pub fn try_a_smaller_sheet(&mut self, problem: &Problem) {
        let (mut beds, is_loose) =
            (self.best.clone(), |bed: &mut Bed| problem.parts_on(bed).all(|(_, item)| !item.fixed));
        if problem.job.stock().sheets().len() > 1 && beds.pop_if(is_loose).is_some() {
            self.clock.restart_grace();
            self.greedy(problem).complete(&mut beds, |_| false);
            self.offer(problem, beds);
        }
    }

    /// Heeds the operator's orders, and returns a revision of the job if there is one.
    pub fn attend(&mut self, annealer: Option<&mut Annealer>) -> Option<Revision> {
        let mail = self.clock.handle.is_called().then(|| self.clock.handle.attend())?;
        self.clock.discount(mail.paused_for);
        if let Some(Settings { schedule, seconds, neighbours, .. }) = mail.settings {
            self.settings = Settings { schedule, seconds, neighbours, ..self.settings };
            self.clock.limit = self.settings.time_limit();
            annealer.into_iter().for_each(|annealer| annealer.schedule = schedule);
        }
        mail.revision.map(|(number, job)| (number, Box::new(job)))
    }

    /// Lowers the temperature so as to be frozen by `deadline`, and records the chain.
    pub fn end_chain(
        &mut self,
        problem: &Problem,
        annealer: &mut Annealer,
        pace: &mut Pace,
        deadline: f64,
        coverage: Coverage,
    ) {
        let (seconds, chain_length) = (self.clock.seconds(), annealer.schedule.chain_length);
        let chain = annealer.cool(pace.chains_left(chain_length, seconds, deadline));
        let summary = &mut self.summary;
        summary.chains += 1;
        summary.transitions += (chain_length * self.settings.thread_count()) as u64;
        (summary.chain_length, summary.delta) = (chain_length, Some(chain.delta));
        self.record(problem, coverage, Some(chain), None);
    }

    /// Records a step of a flock.
    pub fn end_step(&mut self, problem: &Problem, coverage: f64, gathering: Option<Gathering>) {
        let best = self.best.first().map_or(0.0, |bed| problem.coverage_of(bed));
        self.record(problem, Coverage { now: coverage, best }, None, gathering);
    }

    fn record(
        &mut self,
        problem: &Problem,
        coverage: Coverage,
        chain: Option<ChainRecord>,
        gathering: Option<Gathering>,
    ) {
        let (seconds, samples) = (self.clock.seconds(), &mut self.samples);
        if samples.len() >= MOST_SAMPLES {
            samples.dedup_by(|later, kept| later.seconds - kept.seconds < 2.0 * seconds / MOST_SAMPLES as f64);
        }
        let first_plate = self.best.first().map_or(0.0, |bed| problem.coverage_of(bed));
        samples.push(Sample {
            seconds,
            coverage: coverage.now,
            best_coverage: coverage.best,
            first_plate,
            chain,
            gathering,
        });
    }

    pub fn publish(&self, annealer: Option<&Annealer>, working: Working) {
        let by_time = self.clock.limit.map_or(0.0, |limit| self.clock.seconds() / limit);
        let by_cooling = annealer.filter(|it| it.schedule.delta.is_some()).map_or(0.0, Annealer::progress);
        let (working, samples) = (Arc::new(working), Arc::new(self.samples.clone()));
        self.clock.handle.report(|progress| {
            (progress.phase, progress.working, progress.samples) =
                (if annealer.is_some() { Phase::Annealing } else { Phase::Gathering }, Some(working), samples);
            (progress.fraction, progress.annealing) = (by_time.max(by_cooling).min(1.0), self.summary);
        });
    }

    /// Keeps certified beds if they are better than the best, and says whether they were.
    pub fn offer(&mut self, problem: &Problem, beds: Vec<Bed>) -> bool {
        self.keep_if(problem, beds, Score::gt)
    }

    /// Keeps them if they are no worse.
    pub fn adopt(&mut self, problem: &Problem, beds: Vec<Bed>) {
        self.keep_if(problem, beds, Score::ge);
    }

    fn keep_if(&mut self, problem: &Problem, mut beds: Vec<Bed>, beats: fn(&Score, &Score) -> bool) -> bool {
        kits::trim(problem, &mut beds);
        debug_assert!(beds.iter().all(|bed| bed.certified));
        beds.retain(|bed| problem.parts_on(bed).next().is_some());
        let is_better = beats(&Score::of(problem, &beds), &Score::of(problem, &self.best));
        if is_better {
            self.best = beds;
            self.publish_best(problem);
        }
        is_better
    }

    fn publish_best(&self, problem: &Problem) {
        let layout = Arc::new(self.layout(problem));
        let conflicts = Arc::new(self.conflicts_in(problem, &layout));
        self.clock.handle.report(|progress| {
            if progress.revision != self.revision {
                (progress.revision, progress.working) = (self.revision, None);
            }
            (progress.best, progress.conflicts, progress.annealing) = (Some(layout), conflicts, self.summary);
        });
    }

    fn conflicts_in(&self, problem: &Problem, layout: &Layout) -> Vec<Fault> {
        self.conflicts.iter().copied().chain(check_counts(&problem.job, &layout.plates)).collect()
    }

    fn layout(&self, problem: &Problem) -> Layout {
        let counts = problem.counts(&self.best);
        let plates = problem.job.goal().max_plates.filter(|&most| self.best.len() >= most);
        let is_a_sheet_used_up = problem.job.surfaces_left(self.best.iter().map(|bed| bed.surface)).len()
            < problem.job.stock().sheets().len();
        let is_in_kit = |part: usize| problem.kits.iter().any(|kit| kit.members.iter().any(|member| member.0 == part));
        let reason = |kind: usize| match (problem.kinds[kind].misfit, plates) {
            (Some(misfit), _) => misfit,
            _ if problem.kinds[kind].is_hopeless.load(Relaxed) => Reason::NoPlace,
            _ if problem.kinds[kind].is_of_hopeless_kit.load(Relaxed) => Reason::IncompleteSet,
            _ if wanted(problem, kind) == 0 => Reason::NoPlace,
            (_, Some(plates)) if !self.ran_out_of_time => Reason::NoRoom { plates },
            _ if self.ran_out_of_time => Reason::OutOfTime,
            _ if is_a_sheet_used_up => Reason::OutOfStock,
            _ if is_in_kit(kind) => Reason::IncompleteSet,
            _ => Reason::NoPlace,
        };
        let short = problem.parts().iter().enumerate().filter(|&(kind, part)| counts[kind] < part.quantity);
        let mut layout = problem.layout_of(&self.best);
        layout.reasons = short.map(|(kind, part)| (part.id, reason(kind))).collect();
        layout
    }
}
