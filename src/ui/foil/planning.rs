//! Makes a part's plan on another thread, either by searching or from what the project has kept.

use crate::foil::{FoilError, Plan};
use crate::job::{Job, KeptPlan, Part, PartId};
use crate::monitor::Monitor;
use crate::ui::task::{Task, TaskError, Waker};

/// A plan that is being made. Dropping this stops the worker.
pub struct Planning {
    pub part: PartId,
    monitor: Monitor,
    task: Task<Outcome>,
}

pub enum Outcome {
    Planned(Box<Plan>),
    /// The kept plan does not match the part. That is no error: the part simply has no plan.
    KeptPlanIsUnusable,
    Refused(FoilError),
    /// The worker panicked, or could not be started.
    Crashed(TaskError),
}

impl Planning {
    pub fn search(job: Job, part: Part, waker: &Waker) -> Self {
        Self::start(part.id, waker, move |monitor| match Plan::search(&job, &part, monitor) {
            Ok(plan) => Outcome::Planned(Box::new(plan)),
            Err(error) => Outcome::Refused(error),
        })
    }

    pub fn restore(part: Part, kept: KeptPlan, waker: &Waker) -> Self {
        Self::start(part.id, waker, move |monitor| match Plan::again(&part, kept, monitor) {
            Some(plan) => Outcome::Planned(Box::new(plan)),
            None => Outcome::KeptPlanIsUnusable,
        })
    }

    fn start(part: PartId, waker: &Waker, work: impl FnOnce(&Monitor) -> Outcome + Send + 'static) -> Self {
        let monitor = Monitor::new();
        let workers_monitor = monitor.clone();
        Self { part, monitor, task: Task::spawn(waker, move || work(&workers_monitor)) }
    }

    pub fn fraction_done(&self) -> f32 {
        self.monitor.fraction() as f32
    }

    /// Returns the outcome, once, when the worker has ended.
    pub fn poll(&self) -> Option<Outcome> {
        Some(self.task.try_result()?.unwrap_or_else(Outcome::Crashed))
    }
}

impl Drop for Planning {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}
