//! The state of a run, which a method is handed: the settings, the clock, the random numbers and the best layout.
//!
//! A method never decides what the result is. It offers the run checked layouts, and the run keeps whichever the
//! objective ranks highest.

use super::clock::Clock;
use super::cooling::{Cooling, Onset};
use super::course::Course;
use super::handle::{Handle, Revision};
use super::progress::{Gathering, Phase, Progress, Sample, Working};
use super::reasons::{Attempt, layout_with_reasons};
use super::tuning::MOST_SAMPLES;
use crate::anneal::{ChainRecord, Rng};
use crate::job::{Fault, Job, Layout, Plate, check_counts, check_plate};
use crate::pack::measure;
use crate::pack::objective::{Figures, Score};
use crate::pack::outcome::{Annealing, Outcome};
use crate::pack::place::greedy::Greedy;
use crate::pack::place::{Placer, kits};
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::settings::Settings;
use crate::pack::sharing::{drop_bare_plates, standing_of};
use crate::pack::start::Start;
use rand::SeedableRng;
use std::sync::Arc;
use std::time::Instant;

/// What lasts from one revision of the job to the next.
pub struct Run<'a> {
    pub settings: Settings,
    pub clock: Clock<'a>,
    pub rng: Rng,
    pub summary: Annealing,
    /// The best layout so far. Each of its plates is certified.
    pub best: Vec<WorkingPlate>,
    /// A cooling that has not run out, for the next search to take over.
    pub cooling: Option<Cooling>,
    /// How a new cooling that goes on from the best layout should begin.
    pub onset: Onset,
    revision: u64,
    samples: Vec<Sample>,
    /// The second at which the present chain, or step of a flock, began.
    sample_began: f64,
    course: Course,
    /// The faults of fixed parts on single plates. They are the same in every layout of one revision.
    plate_conflicts: Vec<Fault>,
    first_attempt: Attempt,
    placer: Placer,
}

/// The course of the run.
impl<'a> Run<'a> {
    pub(super) fn new(settings: &Settings, start: &Start, began: Instant, handle: &'a Handle) -> Self {
        Self {
            settings: *settings,
            clock: Clock::new(handle, began, settings.time_limit()),
            rng: Rng::seed_from_u64(settings.seed),
            summary: Annealing::before_any_chain(settings.schedule),
            best: Vec::new(),
            cooling: None,
            onset: if *start == Start::Improve { Onset::Cool } else { Onset::Hot },
            revision: 0,
            samples: Vec::new(),
            sample_began: 0.0,
            course: Course::default(),
            plate_conflicts: Vec::new(),
            first_attempt: Attempt::Complete,
            placer: Placer::default(),
        }
    }

    pub fn greedy<'b>(&'b mut self, problem: &'b Problem) -> Greedy<'b> {
        Greedy { problem, placer: &mut self.placer, rng: &mut self.rng, clock: &self.clock }
    }

    /// Waits out a pause and takes over new settings. A revision of the job is returned, for the method to end with.
    pub fn heed_requests(&mut self) -> Result<(), Revision> {
        if !self.clock.handle.has_requests() {
            return Ok(());
        }

        let requests = self.clock.handle.take_requests();
        self.clock.discount(requests.paused_for);
        if let Some(Settings { schedule, seconds, neighbours, .. }) = requests.settings {
            self.settings = Settings { schedule, seconds, neighbours, ..self.settings };
            self.clock.limit = self.settings.time_limit();
        }

        match requests.revision {
            Some(revision) => Err(revision),
            None => Ok(()),
        }
    }

    pub(super) fn begin_revision(&mut self, number: u64) {
        self.revision = number;
        // The earlier bests were those of another job.
        self.course = Course::default();
        // The placer's raster shows the shapes of the earlier job.
        self.placer = Placer::default();
        self.clock.restart_grace();
    }

    /// Readies the run to make its first layout once more, from these random numbers.
    pub(super) fn begin_again(&mut self, rng: Rng) {
        self.rng = rng;
        self.placer = Placer::default();
    }

    /// The share of the time limit that the search for the quantities may use, or `None` if it is to end.
    pub fn share_of_time_for_quantities(&self, problem: &Problem) -> Option<f64> {
        problem.objective().share_of_time_for_quantities(standing_of(problem, &self.best))
    }

    pub(super) fn outcome(&self, problem: &Problem) -> Outcome {
        let layout = layout_with_reasons(problem, &self.best, self.first_attempt);
        let conflicts = self.conflicts_in(problem, &layout);
        let was_cut_short = self.first_attempt == Attempt::CutShort;
        Outcome { layout, conflicts, annealing: self.summary, was_cut_short, revision: self.revision }
    }
}

/// The best layout.
impl Run<'_> {
    /// Takes these plates as the best, whatever was found for an earlier revision.
    pub(super) fn start_from(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) {
        self.first_attempt = if self.clock.is_overdue() { Attempt::CutShort } else { Attempt::Complete };

        let faults_on = |plate: &Plate| check_plate(&problem.job, plate, |placed| plate.holds_fast(placed));
        self.plate_conflicts = problem.plates_of(&plates).iter().flat_map(faults_on).collect();
        self.best = plates;
        self.begin_sample();
    }

    /// Offers the first layout of a method that makes its own.
    pub fn offer_first(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) {
        // Starting again from the best notes whether the method's own first layout was cut short.
        let mut kept = std::mem::take(&mut self.best);
        drop_bare_plates(problem, &mut kept);
        self.start_from(problem, kept);

        if !self.offer(problem, plates) {
            self.publish_best(problem);
        }
    }

    /// Keeps certified plates if they are better than the best, and returns whether they were.
    pub fn offer(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) -> bool {
        self.keep_if(problem, plates, Score::gt)
    }

    /// Keeps certified plates unless they are worse than the best.
    pub fn adopt(&mut self, problem: &Problem, plates: Vec<WorkingPlate>) {
        self.keep_if(problem, plates, Score::ge);
    }

    fn keep_if(&mut self, problem: &Problem, mut plates: Vec<WorkingPlate>, beats: fn(&Score, &Score) -> bool) -> bool {
        debug_assert!(plates.iter().all(|plate| plate.is_certified));
        kits::trim(problem, &mut plates);
        drop_bare_plates(problem, &mut plates);

        let is_kept = beats(&measure::score(problem, &plates), &measure::score(problem, &self.best));
        if is_kept {
            self.best = plates;
            self.publish_best(problem);
        }
        is_kept
    }

    /// Adds further copies with no search.
    pub fn fill_quickly(&mut self, problem: &Problem) {
        // The plates are also tried from empty, since a grid may hold more than any topping up. That is far the quicker
        // for very many copies of one part, so it goes first.
        let emptied = self.best.iter().map(WorkingPlate::emptied).collect();
        for mut plates in [emptied, self.best.clone()] {
            self.greedy(problem).fill(&mut plates, |_| true);
            self.offer(problem, plates);
        }
    }

    /// Chooses the last plate's sheet afresh, since the search may have left less on it than it was chosen for.
    pub fn try_a_smaller_sheet(&mut self, problem: &Problem) {
        let Some((last, others)) = self.best.split_last() else { return };
        let has_fixed_parts = problem.parts_on(last).any(|(_, item)| item.fixed);
        if has_fixed_parts || problem.job.stock().sheets().len() < 2 {
            return;
        }

        let mut plates = others.to_vec();
        self.clock.restart_grace();
        self.greedy(problem).complete(&mut plates, |_| false);
        self.offer(problem, plates);
    }

    fn conflicts_in(&self, problem: &Problem, layout: &Layout) -> Vec<Fault> {
        self.plate_conflicts.iter().copied().chain(check_counts(&problem.job, &layout.plates)).collect()
    }
}

/// Reporting.
impl Run<'_> {
    /// Has the next sample begin now, so that it does not take in a first layout or a trial run.
    pub(super) fn begin_sample(&mut self) {
        self.sample_began = self.clock.seconds();
    }

    pub(super) fn record_chain(&mut self, problem: &Problem, coverage: f64, chain: ChainRecord) {
        let length = self.settings.schedule.chain_length;
        self.summary.chains += 1;
        self.summary.chain_length = length;
        self.summary.delta = Some(chain.delta);
        self.summary.transitions += (length * self.settings.thread_count()) as u64;

        let sample = self.sample(problem, coverage);
        self.record(Sample { chain: Some(chain), ..sample });
    }

    /// Records a step of a flock.
    pub fn record_step(&mut self, problem: &Problem, coverage: f64, gathering: Option<Gathering>) {
        let sample = self.sample(problem, coverage);
        self.record(Sample { gathering, ..sample });
    }

    fn sample(&self, problem: &Problem, coverage: f64) -> Sample {
        let first_plate = self.best.first().map_or(0.0, |plate| measure::coverage(problem, plate));
        let seconds = self.clock.seconds();
        Sample {
            began: self.sample_began,
            seconds,
            coverage,
            first_plate,
            chains: self.summary.chains,
            chain: None,
            gathering: None,
        }
    }

    fn record(&mut self, sample: Sample) {
        if self.samples.len() >= MOST_SAMPLES {
            // At this spacing, no more than half of them are left.
            let spacing = 2.0 * sample.seconds / MOST_SAMPLES as f64;
            self.samples.dedup_by(|later, kept| later.seconds - kept.seconds < spacing);
        }
        self.samples.push(sample);
        self.sample_began = sample.seconds;
    }

    /// Shows the working layout. The fraction done is `done_by_schedule`, or the share of the time if that is greater.
    pub fn publish_working(&self, phase: Phase, working: Working, done_by_schedule: f64) {
        let working = Arc::new(working);

        self.clock.handle.report(|progress| {
            progress.phase = phase;
            progress.working = Some(working);
            self.add_history_to(progress);

            progress.annealing = self.summary;
        });
        self.clock.handle.report_fraction(self.clock.share_used().max(done_by_schedule).min(1.0));
    }

    /// Adds the layout of `job` to the course of the run.
    pub(super) fn note_best(&mut self, job: &Job) {
        if let Some(figures) = Figures::of(job) {
            self.course.add(self.clock.seconds(), figures);
        }
    }

    /// Gives the snapshot the samples and the course. They go with each layout, so that a stop finds the two agreeing.
    fn add_history_to(&self, progress: &mut Progress) {
        let mut course = self.course.clone();
        course.seconds = self.clock.seconds();

        progress.course = Arc::new(course);
        progress.samples = Arc::new(self.samples.clone());
    }

    pub(super) fn publish_best(&mut self, problem: &Problem) {
        let Outcome { layout, conflicts, annealing, revision, .. } = self.outcome(problem);
        let mut job = problem.job.clone();
        job.layout = layout;
        self.note_best(&job);

        self.clock.handle.report(|progress| {
            if progress.revision != revision {
                progress.revision = revision;
                progress.working = None;
            }
            progress.best = Some(Arc::new(job.layout));
            self.add_history_to(progress);
            progress.conflicts = Arc::new(conflicts);
            progress.annealing = annealing;
        });
    }
}
