//! Undo and redo, by keeping whole jobs: they share their meshes, so each costs little.

use super::job::Job;
use std::collections::VecDeque;

const MOST_STEPS: usize = 200;

#[derive(Debug, Default)]
pub struct History {
    /// Each with the job as it was before.
    done: VecDeque<(&'static str, Job)>,
    /// Each with the job as it was after.
    undone: Vec<(&'static str, Job)>,
}

impl History {
    pub fn record(&mut self, label: &'static str, before: Job) {
        if self.done.len() == MOST_STEPS {
            self.done.pop_front();
        }
        self.done.push_back((label, before));
        self.undone.clear();
    }

    pub fn undo(&mut self, job: &mut Job) {
        if let Some((label, mut before)) = self.done.pop_back() {
            before.keep_ids_apart_from(job);
            self.undone.push((label, std::mem::replace(job, before)));
        }
    }

    pub fn redo(&mut self, job: &mut Job) {
        if let Some((label, mut after)) = self.undone.pop() {
            after.keep_ids_apart_from(job);
            self.done.push_back((label, std::mem::replace(job, after)));
        }
    }

    pub fn undo_label(&self) -> Option<&'static str> {
        self.done.back().map(|step| step.0)
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.undone.last().map(|step| step.0)
    }
}
