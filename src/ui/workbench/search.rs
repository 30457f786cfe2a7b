//! A search on its worker thread, as the window sees it.
//!
//! The job may be edited while the search goes on. Each edit is sent to the worker as a numbered *revision*, and what
//! the worker reports carries the number of the revision that it belongs to. Reports on an older one are ignored.

use super::record::{Milestone, RunRecord, build_seconds_of};
use crate::job::{CopyId, Job, Layout};
use crate::pack::{self, Annealing, Figures, Handle, Outcome, Progress, Settings, Start, ThreadError, Working};
use crate::session::StepNumber;
use crate::ui::task::{Task, TaskError, Waker};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// When a run has this many milestones, every other one is dropped.
const MOST_MILESTONES: usize = 100;
/// A quick search gives up after this many seconds, and leaves the rest to a run.
const QUICK_SEARCH_SECONDS: f64 = 20.0;

#[derive(Debug, thiserror::Error)]
pub(super) enum SearchError {
    #[error(transparent)]
    Task(TaskError),
    #[error(transparent)]
    Threads(ThreadError),
}

/// Dropping a search stops its worker.
pub struct Search {
    pub start: Start,
    /// The worker's report, as it was at the last poll.
    pub progress: Progress,
    pub is_paused: bool,
    /// Whether the run rests until the job's scaffolds have been renewed.
    is_held: bool,
    /// The step of the history that undoes this search, if it is a run.
    pub(super) step: Option<StepNumber>,
    /// How many times longer the run is to last than the operator's settings say.
    pub(super) stretch: f64,
    /// What the job came to before its parts were oriented for this run, if they were.
    pub(super) before_orienting: Option<Figures>,
    /// What the job came to when the run began, unless it has been edited since.
    before: Option<Figures>,
    handle: Arc<Handle>,
    task: Task<Result<Outcome, ThreadError>>,
    pub(super) settings: Settings,
    /// The number of the last revision that was sent to the worker, or 0.
    revision: u64,
    began: Instant,
    milestones: Vec<Milestone>,
}

impl Search {
    pub(super) fn begin(job: Job, settings: Settings, start: Start, waker: &Waker) -> Self {
        let handle = Arc::new(Handle::default());
        let began = Instant::now();
        let before = if start.anneals() { Figures::of(&job) } else { None };

        let task = {
            let handle = handle.clone();
            let start = start.clone();
            let seconds = if start.anneals() { settings.seconds } else { Some(QUICK_SEARCH_SECONDS) };
            let settings = Settings { seconds, ..settings };
            Task::spawn(waker, move || pack::pack(&job, &settings, start, began, &handle))
        };

        Self {
            start,
            progress: Progress::default(),
            is_paused: false,
            is_held: false,
            step: None,
            stretch: 1.0,
            before_orienting: None,
            before,
            handle,
            task,
            settings,
            revision: 0,
            began,
            milestones: Vec::new(),
        }
    }

    /// Whether this is a run, and not one of the quick searches that follow edits.
    pub(super) fn is_run(&self) -> bool {
        self.start.anneals()
    }

    /// Whether the worker has caught up with the last edit.
    pub fn is_up_to_date(&self) -> bool {
        self.progress.revision == self.revision && self.progress.best.is_some()
    }

    /// Whether the worker has heard of a pause, and has nothing left to report.
    pub(super) fn is_at_rest(&self) -> bool {
        self.is_paused && self.progress.is_resting && self.is_up_to_date()
    }

    pub(super) fn age(&self) -> Duration {
        self.began.elapsed()
    }

    /// Whether the search was told to leave this copy where it is, although it may not be locked.
    pub(super) fn holds(&self, copy: CopyId) -> bool {
        matches!(&self.start, Start::Holding(held) if held.contains(&copy))
    }

    /// The layout that is being annealed, unless it lags behind an edit.
    pub(super) fn working(&self) -> Option<&Working> {
        if self.is_up_to_date() { self.progress.working.as_deref() } else { None }
    }

    /// The best checked layout, unless it lags behind an edit.
    fn best(&self) -> Option<&Arc<Layout>> {
        if self.is_up_to_date() { self.progress.best.as_ref() } else { None }
    }

    /// Has the worker go on with an edited job.
    pub(super) fn revise(&mut self, job: Job) {
        self.revision += 1;
        self.before = None;
        self.handle.revise(self.revision, job);

        // The milestones so far may break the new rules, or lack the new lock.
        self.milestones.clear();
    }

    /// Passes on those of the settings that can change during a run.
    pub(super) fn retune(&mut self, wanted: &Settings) {
        let wanted = wanted.stretched(self.stretch);
        let retuned = Settings {
            schedule: wanted.schedule,
            seconds: wanted.seconds,
            neighbours: wanted.neighbours,
            ..self.settings
        };

        if retuned != self.settings {
            self.settings = retuned;
            self.handle.retune(retuned);
        }
    }

    pub(super) fn toggle_pause(&mut self) {
        self.is_paused = !self.is_paused;
        self.handle.set_paused(self.is_paused || self.is_held);
    }

    pub(super) fn set_held(&mut self, is_held: bool) {
        self.is_held = is_held;
        self.handle.set_paused(self.is_paused || self.is_held);
    }

    pub(super) fn stop(&self) {
        self.handle.stop();
    }

    /// Reads the worker's progress. If its best layout is new, that becomes a milestone and is returned.
    pub(super) fn poll_best(&mut self) -> Option<Arc<Layout>> {
        self.progress = self.handle.progress();

        let best = self.best()?.clone();
        if self.milestones.last().is_some_and(|last| Arc::ptr_eq(&last.layout, &best) || last.layout == best) {
            return None;
        }

        if self.milestones.len() == MOST_MILESTONES {
            self.milestones = self.milestones.iter().step_by(2).cloned().collect();
        }
        self.add_milestone(best.clone());
        Some(best)
    }

    fn add_milestone(&mut self, layout: Arc<Layout>) {
        let course = &self.progress.course;
        self.milestones.push(Milestone { seconds: course.seconds, layout, figures: course.last().copied() });
    }

    /// The worker's result, once it has ended.
    pub(super) fn try_outcome(&self) -> Option<Result<Outcome, SearchError>> {
        Some(match self.task.try_result()? {
            Ok(result) => result.map_err(SearchError::Threads),
            Err(error) => Err(SearchError::Task(error)),
        })
    }

    /// The outcome that the search would have if it had ended at the last poll.
    pub(super) fn outcome_so_far(&self) -> Option<Outcome> {
        Some(Outcome {
            // This is the outcome of a stop, which the operator needs no telling of.
            was_cut_short: false,
            layout: Layout::clone(self.best()?),
            conflicts: self.progress.conflicts.to_vec(),
            annealing: self.progress.annealing,
            revision: self.progress.revision,
        })
    }

    /// Whether `outcome` belongs to the job as it was last sent to the worker.
    pub(super) fn is_current(&self, outcome: &Outcome) -> bool {
        outcome.revision == self.revision
    }

    /// The record of a run that has ended. `job` must have the run's result for its layout.
    pub(super) fn into_record(mut self, number: usize, job: &Job, annealing: Annealing) -> RunRecord {
        let ends_on_the_result = self.milestones.last().is_some_and(|last| *last.layout == job.layout);
        if !ends_on_the_result {
            self.add_milestone(Arc::new(job.layout.clone()));
        }

        RunRecord {
            number,
            start: self.start.clone(),
            settings: self.settings,
            stretch: self.stretch,
            before_orienting: self.before_orienting,
            before: self.before,
            build_seconds: build_seconds_of(job),
            rules: job.rules,
            goal: job.goal(),
            copies_wanted: job.copies_wanted(),
            annealing,
            seconds: self.progress.course.seconds,
            samples: self.progress.samples.clone(),
            course: self.progress.course.clone(),
            steps: self.step.into_iter().collect(),
            milestones: std::mem::take(&mut self.milestones),
        }
    }

    /// Puts a worker that panics in the place of the real one.
    #[cfg(test)]
    pub(super) fn sabotage(&mut self, waker: &Waker) {
        self.task = Task::spawn(waker, || panic!("index out of bounds"));
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        self.stop();
    }
}
