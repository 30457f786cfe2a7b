//! What a finished run leaves behind, so that runs can be compared and their layouts taken back, and what
//! might be tried next.

use crate::estimate::Estimate;
use crate::job::{Goal, Job, Layout, Rules};
use crate::monitor::Monitor;
use crate::pack::{Annealing, Course, Figures, Sample, Settings, Start};
use crate::session::{OrientingProspect, Session, StepNumber};
use crate::ui::task::{Task, Waker};
use std::sync::Arc;

pub struct RunRecord {
    /// Runs are numbered from 1, and keep their numbers when older ones are forgotten.
    pub number: usize,
    pub start: Start,
    pub settings: Settings,
    /// How many times longer the run was to last than the operator's settings said.
    pub(super) stretch: f64,
    /// What the job came to before its parts were oriented for this run, if they were.
    pub(super) before_orienting: Option<Figures>,
    /// What it came to when the run began, unless it was edited meanwhile.
    pub(super) before: Option<Figures>,
    /// The build time of the run's result.
    pub build_seconds: Option<f64>,
    pub rules: Rules,
    pub goal: Goal,
    pub(super) copies_wanted: usize,
    pub annealing: Annealing,
    pub seconds: f64,
    pub samples: Arc<Vec<Sample>>,
    pub course: Arc<Course>,
    /// The milestones stand in the order in which they were reached. The last is the run's result.
    pub milestones: Vec<Milestone>,
    /// The steps of the history that made one of its layouts the job's: the run itself, and each taking back.
    pub(super) steps: Vec<StepNumber>,
}

/// Outlines have no build time.
pub(super) fn build_seconds_of(job: &Job) -> Option<f64> {
    (!job.is_flat()).then(|| Estimate::of_job(job).seconds)
}

/// A layout that was once a run's best.
#[derive(Clone)]
pub struct Milestone {
    pub seconds: f64,
    pub layout: Arc<Layout>,
    /// A layout with no plate has no figures.
    pub figures: Option<Figures>,
}

impl RunRecord {
    /// What a milestone comes to by the run's measure, or a dash where that does not measure it.
    pub fn figure_of(&self, milestone: &Milestone) -> String {
        let written = || {
            let measure = self.course.measure()?;
            Some(measure.write_alone(measure.read(milestone.figures.as_ref()?)?))
        };
        written().unwrap_or_else(|| "–".into())
    }
}

/// The worker that finds out what orienting would make of the job that a run has left. Dropping this stops it.
pub(super) struct Prospect {
    /// The job's count of changes when the work began.
    pub changes: u64,
    /// The work, until its result has been taken.
    pub task: Option<Task<Option<OrientingProspect>>>,
    pub found: Option<OrientingProspect>,
    monitor: Monitor,
}

impl Prospect {
    pub fn begin(session: &Session, waker: &Waker) -> Self {
        let snapshot = session.snapshot();
        let monitor = Monitor::new();
        let workers_monitor = monitor.clone();

        let task = Task::spawn(waker, move || snapshot.orienting_prospect(&workers_monitor));
        Self { changes: session.changes(), task: Some(task), found: None, monitor }
    }
}

impl Drop for Prospect {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}
