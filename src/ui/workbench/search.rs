//! A search on its worker thread, and the record that a finished run leaves.

use crate::job::{Goal, Job, Layout, Rules};
use crate::pack::{self, Annealing, Handle, Outcome, Progress, Sample, Settings, Start, Working};
use crate::ui::task::{Task, Waker};
use std::sync::Arc;
use std::time::Instant;

const MOST_MILESTONES: usize = 100;
/// A quick arrangement gives up after this many seconds, and leaves the rest to a run.
const ARRANGING_SECONDS: f64 = 20.0;

/// Dropping it stops the worker.
pub struct Search {
    pub start: Start,
    pub progress: Progress,
    pub is_paused: bool,
    handle: Arc<Handle>,
    task: Task<Result<Outcome, String>>,
    settings: Settings,
    revision: u64,
    pub(super) began: Instant,
    milestones: Vec<Milestone>,
}

/// A layout that was once a run's best.
#[derive(Clone)]
pub struct Milestone {
    pub seconds: f64,
    pub layout: Arc<Layout>,
    /// Of the first plate.
    pub coverage: f64,
}

pub struct RunRecord {
    pub number: usize,
    pub settings: Settings,
    pub rules: Rules,
    pub goal: Goal,
    pub annealing: Annealing,
    pub seconds: f64,
    pub samples: Arc<Vec<Sample>>,
    /// The last is the result.
    pub milestones: Vec<Milestone>,
}

impl Search {
    pub fn begin(job: Job, settings: Settings, start: Start, waker: &Waker) -> Self {
        let (handle, began) = (Arc::new(Handle::default()), Instant::now());
        let (workers_handle, workers_start) = (handle.clone(), start.clone());
        let workers_settings =
            if start.anneals() { settings } else { Settings { seconds: Some(ARRANGING_SECONDS), ..settings } };
        let work = move || {
            pack::pack(&job, &workers_settings, workers_start, began, &workers_handle)
                .map_err(|error| error.to_string())
        };
        let (task, progress) = (Task::spawn(waker, work), Progress::default());
        Self { start, progress, is_paused: false, handle, task, settings, revision: 0, began, milestones: Vec::new() }
    }

    /// Whether the worker has caught up with the last edit.
    pub fn is_up_to_date(&self) -> bool {
        self.progress.revision == self.revision && self.progress.best.is_some()
    }

    pub(super) fn is_current(&self, outcome: &Outcome) -> bool {
        outcome.revision == self.revision
    }

    pub(super) fn working(&self) -> Option<&Working> {
        self.progress.working.as_deref().filter(|_| self.is_up_to_date())
    }

    pub(super) fn revise(&mut self, job: Job) {
        self.revision += 1;
        // They may break the new rules, or lack the new lock.
        self.milestones.clear();
        self.handle.revise(self.revision, job);
    }

    pub(super) fn retune(&mut self, settings: Settings) {
        let settings = Settings {
            schedule: settings.schedule,
            seconds: settings.seconds,
            neighbours: settings.neighbours,
            ..self.settings
        };
        if std::mem::replace(&mut self.settings, settings) != settings {
            self.handle.retune(settings);
        }
    }

    pub(super) fn set_paused(&mut self, paused: bool) {
        self.is_paused = paused;
        self.handle.set_paused(paused);
    }

    pub(super) fn stop(&self) {
        self.handle.stop();
    }

    /// Reads the progress, and returns the best layout if it is new.
    pub(super) fn fresh_best(&mut self, job: &Job) -> Option<Arc<Layout>> {
        self.progress = self.handle.progress();
        let best = self.progress.best.clone().filter(|_| self.is_up_to_date())?;
        if self.milestones.last().is_some_and(|last| Arc::ptr_eq(&last.layout, &best)) {
            return None;
        } else if self.milestones.len() == MOST_MILESTONES {
            self.milestones = self.milestones.iter().step_by(2).cloned().collect();
        }
        self.milestones.push(self.milestone(job, best.clone()));
        Some(best)
    }

    fn milestone(&self, job: &Job, layout: Arc<Layout>) -> Milestone {
        let coverage = layout.plates.first().map_or(0.0, |plate| job.coverage(plate));
        Milestone { seconds: self.progress.samples.last().map_or(0.0, |sample| sample.seconds), layout, coverage }
    }

    pub(super) fn outcome(&self) -> Option<Result<Outcome, String>> {
        self.task.poll().map(Result::flatten)
    }

    pub(super) fn outcome_so_far(&self) -> Option<Outcome> {
        let Progress { best, conflicts, annealing, revision, .. } = &self.progress;
        let layout = Layout::clone(best.as_ref().filter(|_| self.is_up_to_date())?);
        Some(Outcome { layout, conflicts: conflicts.to_vec(), annealing: *annealing, revision: *revision })
    }

    /// `job` has the run's result for its layout.
    pub(super) fn into_record(mut self, job: &Job, annealing: Annealing) -> RunRecord {
        if self.milestones.last().is_none_or(|last| *last.layout != job.layout) {
            self.milestones.push(self.milestone(job, Arc::new(job.layout.clone())));
        }
        let (samples, milestones) = (self.progress.samples.clone(), std::mem::take(&mut self.milestones));
        let seconds = samples.last().map_or(self.began.elapsed().as_secs_f64(), |sample| sample.seconds);
        RunRecord {
            number: 0,
            settings: self.settings,
            rules: job.rules,
            goal: job.goal(),
            annealing,
            seconds,
            samples,
            milestones,
        }
    }

    #[cfg(test)]
    pub(super) fn sabotage(&mut self, waker: &Waker) {
        self.task = Task::spawn(waker, || panic!("index out of bounds"));
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        self.handle.stop();
    }
}
