//! The session itself, and the one way in which its job changes.

use super::error::EditError;
use super::history::History;
use crate::formats::Project;
use crate::job::{Edit, Job, Layout};
use crate::pack::{Annealing, Settings};

/// A job, the settings of its search, and its history.
///
/// The job is valid at all times. Its layout may break the rules after an edit, until it is packed again; exporting
/// checks it.
#[derive(Clone, Debug, Default)]
pub struct Session {
    job: Job,
    pub settings: Settings,
    /// How the last run cooled, which the layout's JSON reports.
    pub(super) annealing: Annealing,
    history: History,
    changes: u64,
    /// Set for the length of [`Self::with_layout`].
    layout_on_view: Option<Layout>,
}

/// Tells one state of a session's project from another, without a copy of the job.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Version {
    changes: u64,
    settings: Settings,
}

/// How a change is to be undone.
#[derive(Clone, Copy, Debug)]
pub(super) enum Undo {
    /// As a step of its own, with this label.
    Alone(&'static str),
    WithTheStepBefore,
}

impl Session {
    pub fn new(Project { job, settings }: Project) -> Self {
        Self { job, settings, ..Self::default() }
    }

    /// The same session, which keeps its steps for undoing from here on.
    pub fn with_undo(self) -> Self {
        Self { history: History::for_undo(), ..self }
    }

    /// A copy without the history, for a worker thread. It is cheap, since meshes and footprints are shared.
    pub fn snapshot(&self) -> Self {
        Self { job: self.job.clone(), history: History::default(), layout_on_view: None, ..*self }
    }

    pub fn job(&self) -> &Job {
        &self.job
    }

    pub fn project(&self) -> Project {
        Project { job: self.job.clone(), settings: self.settings }
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// Counts the changes to the job. Two equal counts of one session mean the same job.
    pub fn changes(&self) -> u64 {
        self.changes
    }

    pub fn version(&self) -> Version {
        Version { changes: self.changes, settings: self.settings }
    }

    /// Makes an edit, as one step to undo.
    pub fn edit(&mut self, edit: Edit) -> Result<(), EditError> {
        self.change(Undo::Alone(edit.label()), |job| Ok(job.apply(edit)?))
    }

    /// Makes an edit that is undone together with the one before it, such as the next nudge of a held key.
    pub fn amend(&mut self, edit: Edit) -> Result<(), EditError> {
        self.change(Undo::WithTheStepBefore, |job| Ok(job.apply(edit)?))
    }

    /// Has the edits that `operation` makes start from `layout`, which is what the operator sees while a search is under
    /// way. Undoing them brings back the job's own layout, which has been checked.
    pub fn with_layout<T>(&mut self, layout: Layout, operation: impl FnOnce(&mut Self) -> T) -> T {
        self.layout_on_view = Some(layout);
        let result = operation(self);
        self.layout_on_view = None;
        result
    }

    pub fn undo(&mut self) {
        self.history.undo(&mut self.job);
        self.changes += 1;
    }

    pub fn redo(&mut self) {
        self.history.redo(&mut self.job);
        self.changes += 1;
    }

    /// Takes in a layout that a search has made of this job. It is undone with the step that started the search.
    pub fn set_layout(&mut self, layout: Layout) {
        if layout != self.job.layout {
            self.job.layout = layout;
            self.changes += 1;
        }
    }

    /// The same for a layout that a run has made, and not just a quick search.
    pub fn set_packed_layout(&mut self, layout: Layout) {
        self.set_layout(layout);

        if !self.job.has_been_packed {
            self.job.has_been_packed = true;
            self.changes += 1;
        }
    }

    /// Works on a copy of the job, and keeps it only if the work succeeds and leaves it valid.
    pub(super) fn change<T>(
        &mut self,
        undo: Undo,
        work: impl FnOnce(&mut Job) -> Result<T, EditError>,
    ) -> Result<T, EditError> {
        // The work starts from the layout on view, and is compared with that.
        self.swap_with_layout_on_view();
        let mut job = self.job.clone();
        let result = work(&mut job);
        let has_changed = job != self.job;
        let locked_plates_stay = self.job.check_locked_plates_in(&job);
        self.swap_with_layout_on_view();

        let result = result?;
        locked_plates_stay?;
        if has_changed {
            // Any further edit of the same operation goes on from this one.
            self.layout_on_view = None;
            job.lengthen_strip();
            job.has_been_packed &= !job.layout.plates.is_empty();
            job.validate()?;

            self.replace_job(job, undo);
        }
        Ok(result)
    }

    fn swap_with_layout_on_view(&mut self) {
        if let Some(layout) = &mut self.layout_on_view {
            std::mem::swap(layout, &mut self.job.layout);
        }
    }

    pub(super) fn replace_job(&mut self, job: Job, undo: Undo) {
        if job != self.job {
            self.changes += 1;
        }

        let before = std::mem::replace(&mut self.job, job);
        if let Undo::Alone(label) = undo {
            self.history.record(label, before);
        }
    }
}
