//! What every writer of a layout is given.

use super::labels::Labels;
use crate::formats::stored::Project;
use crate::job::Job;
use crate::pack::Annealing;
use std::cell::OnceCell;

pub struct Context<'a> {
    pub project: &'a Project,
    /// The figures of the search that found the layout.
    pub annealing: Annealing,
    /// The rules that locked parts break, in words.
    pub conflicts: &'a [String],
    labels: OnceCell<Labels<'a>>,
}

impl<'a> Context<'a> {
    pub fn new(project: &'a Project, annealing: Annealing, conflicts: &'a [String]) -> Self {
        Self { project, annealing, conflicts, labels: OnceCell::new() }
    }

    pub fn job(&self) -> &'a Job {
        &self.project.job
    }

    /// The labels are placed on first use, since that takes a while and only drawings need them.
    pub fn labels(&self) -> &Labels<'a> {
        self.labels.get_or_init(|| Labels::of(self.job()))
    }
}
