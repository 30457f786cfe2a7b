//! The worker that renews scaffolds, and what it has been asked to make.

use crate::job::{Job, Model, Part, PartId, Recipe};
use crate::monitor::Monitor;
use crate::session::scaffolded_parts;
use crate::ui::task::{Task, Waker};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Instant;

pub(super) enum Renewal {
    /// Every part has the scaffolds that it should have.
    Done,
    UnderWay(Worker),
    /// These orders were left unmet. They wait until the operator asks for them, or for other scaffolds.
    Stopped(Orders),
}

/// The scaffolds that a job lacks, by their parts.
#[derive(Clone)]
pub(super) struct Orders(BTreeMap<PartId, Order>);

#[derive(Clone, PartialEq)]
struct Order {
    bare_models: Vec<Arc<Model>>,
    recipe: Option<Recipe>,
}

impl Orders {
    pub fn of(job: &Job) -> Self {
        let order_for = |part: &Part| Order {
            bare_models: part.models().map(|model| model.bare().clone()).collect(),
            recipe: job.recipe_for(part),
        };
        Self(job.parts_to_scaffold().into_iter().map(|part| (part.id, order_for(part))).collect())
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn are_all_among(&self, others: &Self) -> bool {
        self.0.iter().all(|(part, order)| others.0.get(part) == Some(order))
    }

    /// Whether both have an order for this part, and it is the same.
    pub fn agree_on(&self, others: &Self, part: PartId) -> bool {
        self.0.get(&part).is_some_and(|order| others.0.get(&part) == Some(order))
    }
}

/// Dropping a worker stops it. One that is only told to stop still hands in the parts that it has finished.
pub(super) struct Worker {
    pub orders: Orders,
    pub task: Task<Vec<Part>>,
    pub monitor: Monitor,
    pub began: Instant,
    /// Whether an edit has changed what is wanted, so that another worker is to follow this one.
    pub is_overtaken: bool,
}

impl Worker {
    pub fn begin(job: &Job, orders: Orders, waker: &Waker) -> Self {
        let job = job.clone();
        let monitor = Monitor::new();
        let workers_monitor = monitor.clone();

        let task = Task::spawn(waker, move || scaffolded_parts(&job, &workers_monitor));
        Self { orders, task, monitor, began: Instant::now(), is_overtaken: false }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}
