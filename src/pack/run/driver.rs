//! One run, from the job to the best layout, through however many revisions of the job arrive.

use super::clock::Clock;
use super::pace::Pace;
use crate::anneal::{Annealer, ChainRecord, Rng};
use crate::job::{Fault, Job, Layout, Reason, check_counts, check_plate};
use crate::pack::demand::wanted;
use crate::pack::measure;
use crate::pack::objective::Score;
use crate::pack::place::greedy::Greedy;
use crate::pack::place::{Placer, kits};
use crate::pack::problem::{Item, PartIndex, Problem, WorkingPlate, members_of};
use crate::pack::settle::{certify, offenders};
use crate::pack::{Annealing, Gathering, Handle, Method, Outcome, Phase, Sample, Settings, Start, Working};
use rand::SeedableRng;
use std::sync::Arc;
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
    /// What a repair has taken lately: the last must start that long before the end.
    pub repair_seconds: f64,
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
    pub best: Vec<WorkingPlate>,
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
        summary: Annealing::before_any_chain(settings.schedule),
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

fn conflicts_on(problem: &Problem, plates: &[WorkingPlate]) -> Vec<Fault> {
    let faults = |plate: &crate::job::Plate| check_plate(&problem.job, plate, |placed| plate.holds_fast(placed));
    problem.plates_of(plates).iter().flat_map(faults).collect()
}

impl Run<'_> {
    pub fn greedy<'b>(&'b mut self, problem: &'b Problem) -> Greedy<'b> {
        Greedy { problem, placer: &mut self.placer, rng: &mut self.rng, clock: &self.clock }
    }

    /// Keeps what must stay. Unless `is_quick`, the first layout is left to the method, which has a rule of its own.
    fn begin(&mut self, problem: &Problem, start: &Start, keeps_layout: bool, is_quick: bool) {
        let mut plates: Vec<WorkingPlate> =
            problem.job.layout.plates.iter().map(|plate| problem.working_plate_of(plate)).collect();
        let plate_limit = problem.job.goal().max_plates.unwrap_or(usize::MAX);
        for (index, plate) in plates.iter_mut().enumerate() {
            if let Start::Holding(held) = start {
                // One that a later edit has put at fault must make way after all.
                let at_fault = offenders(problem, plate);
                let is_held = |index, item: &Item| {
                    problem.copy_of(item).is_some_and(|copy| held.contains(&copy)) && !at_fault.contains(&index)
                };
                plate.hold(is_held);
            }
            if !keeps_layout || index >= plate_limit {
                *plate = plate.emptied();
            }
        }
        let is_bare = |plate: &mut WorkingPlate| problem.parts_on(plate).next().is_none();
        plates.extract_if(plate_limit.min(plates.len()).., is_bare).for_each(drop);
        while plates.pop_if(is_bare).is_some() {}
        let mut greedy = self.greedy(problem);
        for plate in &mut plates {
            // A part that had to make way stays on its plate, and itself, if it can.
            let displaced = greedy.mend(plate);
            displaced.into_iter().for_each(|item| _ = greedy.insert(plate, item));
            certify(problem, plate);
            if !start.anneals() {
                plate.hold(|_, _| true);
            }
        }
        if is_quick {
            greedy.complete(&mut plates, |_| true);
            greedy.give_up_on_the_hopeless(&plates);
            kits::trim(problem, &mut plates);
            plates.retain(|plate| problem.parts_on(plate).next().is_some());
        }
        self.ran_out_of_time = self.clock.is_overdue();
        self.conflicts = conflicts_on(problem, &plates);
        self.best = plates;
        if is_quick {
            self.publish_best(problem);
        }
    }

    /// The first layout of a method that makes its own.
    pub fn offer_first(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) {
        self.ran_out_of_time = self.clock.is_overdue();
        self.best.retain(|plate| problem.parts_on(plate).next().is_some());
        self.conflicts = conflicts_on(problem, &self.best);
        if !self.offer(problem, plates) {
            self.publish_best(problem);
        }
    }

    /// For the last plate, which the search has left with less on it than its sheet was chosen for.
    pub fn try_a_smaller_sheet(&mut self, problem: &Problem) {
        let (mut plates, is_loose) =
            (self.best.clone(), |plate: &mut WorkingPlate| problem.parts_on(plate).all(|(_, item)| !item.fixed));
        if problem.job.stock().sheets().len() > 1 && plates.pop_if(is_loose).is_some() {
            self.clock.restart_grace();
            self.greedy(problem).complete(&mut plates, |_| false);
            self.offer(problem, plates);
        }
    }

    /// Heeds the operator's orders, and returns a revision of the job if there is one.
    pub fn attend(&mut self, annealer: Option<&mut Annealer>) -> Option<Revision> {
        let mail = self.clock.handle.has_requests().then(|| self.clock.handle.take_requests())?;
        self.clock.discount(mail.paused_for);
        if let Some(Settings { schedule, seconds, neighbours, .. }) = mail.settings {
            self.settings = Settings { schedule, seconds, neighbours, ..self.settings };
            self.clock.limit = self.settings.time_limit();
            annealer.into_iter().for_each(|annealer| annealer.schedule = schedule);
        }
        mail.revision.map(|revision| (revision.number, revision.job))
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
        let best = self.best.first().map_or(0.0, |plate| problem.coverage_of(plate));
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
        let first_plate = self.best.first().map_or(0.0, |plate| problem.coverage_of(plate));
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
            progress.annealing = self.summary;
        });
        self.clock.handle.report_fraction(by_time.max(by_cooling).min(1.0));
    }

    /// Keeps certified plates if they are better than the best, and says whether they were.
    pub fn offer(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) -> bool {
        self.keep_if(problem, plates, Score::gt)
    }

    /// Keeps them if they are no worse.
    pub fn adopt(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) {
        self.keep_if(problem, plates, Score::ge);
    }

    fn keep_if(&mut self, problem: &Problem, mut plates: Vec<WorkingPlate>, beats: fn(&Score, &Score) -> bool) -> bool {
        kits::trim(problem, &mut plates);
        debug_assert!(plates.iter().all(|plate| plate.certified));
        plates.retain(|plate| problem.parts_on(plate).next().is_some());
        let is_better = beats(&measure::score(problem, &plates), &measure::score(problem, &self.best));
        if is_better {
            self.best = plates;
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
        let is_a_sheet_used_up = problem.job.surfaces_left(self.best.iter().map(|plate| plate.surface)).len()
            < problem.job.stock().sheets().len();
        let is_in_kit = |part: PartIndex| problem.kits.iter().flat_map(members_of).any(|(member, _)| member == part);
        let reason = |part: PartIndex| match (problem.preferred(part).misfit, plates) {
            (Some(misfit), _) => misfit,
            _ if problem.preferred(part).is_hopeless() => Reason::NoPlace,
            _ if problem.preferred(part).is_of_hopeless_kit() => Reason::IncompleteSet,
            _ if wanted(problem, part) == 0 => Reason::NoPlace,
            (_, Some(plates)) if !self.ran_out_of_time => Reason::NoRoom { plates },
            _ if self.ran_out_of_time => Reason::OutOfTime,
            _ if is_a_sheet_used_up => Reason::OutOfStock,
            _ if is_in_kit(part) => Reason::IncompleteSet,
            _ => Reason::NoPlace,
        };
        let short = problem.parts().iter_enumerated().filter(|&(index, part)| counts[index] < part.quantity);
        let mut layout = problem.layout_of(&self.best);
        layout.reasons = short.map(|(index, part)| (part.id, reason(index))).collect();
        layout
    }
}
