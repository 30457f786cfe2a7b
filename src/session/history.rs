//! Undo and redo, by keeping whole jobs. They share their meshes, so each costs little.

use crate::job::Job;
use std::collections::VecDeque;

/// How many steps can be undone where undo is wanted.
const MOST_STEPS: usize = 200;

/// The default history keeps nothing, which suits a front end that has no Undo.
#[derive(Clone, Debug, Default)]
pub struct History {
    most_steps: usize,
    /// The oldest comes first. Each holds the job as it was before the step.
    done: VecDeque<Step>,
    /// Each holds the job as it was after the step.
    undone: Vec<Step>,
    steps_recorded: u64,
}

/// Tells a step from all others of its history, however often it is undone and redone. A later step's is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StepNumber(u64);

#[derive(Clone, Debug)]
struct Step {
    number: StepNumber,
    /// Completes "Undo …" and "Redo …".
    label: &'static str,
    job: Job,
}

impl Step {
    /// Makes this step's job the present one, and returns the step that leads back.
    fn exchange_with(mut self, present: &mut Job) -> Self {
        self.job.keep_ids_apart_from(present);
        std::mem::swap(&mut self.job, present);
        self
    }
}

impl History {
    pub(super) fn for_undo() -> Self {
        Self { most_steps: MOST_STEPS, ..Self::default() }
    }

    pub fn undo_label(&self) -> Option<&'static str> {
        self.done.back().map(|step| step.label)
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.undone.last().map(|step| step.label)
    }

    /// The step that Undo would take back.
    pub fn last_step(&self) -> Option<StepNumber> {
        self.done.back().map(|step| step.number)
    }

    /// Whether a step is among those that led to the present job, as far back as they are kept.
    pub fn holds(&self, number: StepNumber) -> bool {
        self.done.binary_search_by_key(&number, |step| step.number).is_ok()
    }

    pub(super) fn record(&mut self, label: &'static str, before: Job) {
        self.undone.clear();
        self.steps_recorded += 1;
        self.done.push_back(Step { number: StepNumber(self.steps_recorded), label, job: before });

        if self.done.len() > self.most_steps {
            self.done.pop_front();
        }
    }

    pub(super) fn undo(&mut self, job: &mut Job) {
        if let Some(step) = self.done.pop_back() {
            self.undone.push(step.exchange_with(job));
        }
    }

    pub(super) fn redo(&mut self, job: &mut Job) {
        if let Some(step) = self.undone.pop() {
            self.done.push_back(step.exchange_with(job));
        }
    }
}
