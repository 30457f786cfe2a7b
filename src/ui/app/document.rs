//! The job that is open, and all that the window knows about its files.
//!
//! Opening another job replaces the document whole, so nothing that was pending for one job can reach the next.

use crate::formats::{Doubt, Project};
use crate::job::{Job, PartId, Stamp};
use crate::session::Version;
use crate::ui::dialogs::Leaving;
use crate::ui::files::Undecided;
use crate::ui::task::Waker;
use crate::ui::workbench::Workbench;
use std::collections::VecDeque;
use std::path::PathBuf;

pub struct Document {
    pub bench: Workbench,
    /// The project's file, once it has one.
    pub(super) path: Option<PathBuf>,
    /// The version that needs no saving. Recovered work has none.
    pub(super) saved: Option<Version>,
    /// Where this job was last sent to be saved. A save that ends with another path was an earlier job's.
    pub(super) saving_as: Option<PathBuf>,
    /// What the operator was about to do when they chose to save first.
    pub(super) after_saving: Option<Leaving>,
    /// The files of which the operator has yet to be asked whether they are wanted bare or supported.
    pub(super) undecided: VecDeque<Undecided>,
    /// The files whose unit the operator has yet to be asked for.
    pub(super) doubts: Vec<Doubt>,
    /// The changes on disk that the operator has been offered to reload.
    pub(super) offered_reloads: Vec<(PartId, Stamp)>,
}

impl Document {
    /// `path` is the file that the project was opened from, if there is one.
    pub(super) fn new(project: Project, path: Option<PathBuf>, waker: &Waker) -> Self {
        let bench = Workbench::new(project, waker.clone());
        Self {
            saved: Some(bench.session().version()),
            bench,
            path,
            saving_as: None,
            after_saving: None,
            undecided: VecDeque::new(),
            doubts: Vec::new(),
            offered_reloads: Vec::new(),
        }
    }

    /// Whether leaving the job would lose work.
    pub(super) fn is_unsaved(&self) -> bool {
        let has_changed = self.saved != Some(self.bench.session().version());
        has_changed && (self.path.is_some() || !is_blank(self.bench.job()))
    }

    /// The name of the project's file without its extension, if it has a file.
    pub(super) fn name(&self) -> Option<String> {
        let stem = self.path.as_ref()?.file_stem()?;
        Some(stem.to_string_lossy().into_owned())
    }

    pub(super) fn window_title(&self) -> String {
        let name = self.name().unwrap_or_else(|| "Untitled".into());
        let unsaved_mark = if self.is_unsaved() { " *" } else { "" };
        format!("{name}{unsaved_mark} – vatnest")
    }
}

/// Whether a job holds nothing but its machine. That and the search's settings are remembered for the next job anyway.
fn is_blank(job: &Job) -> bool {
    if !job.parts().is_empty() {
        return false;
    }

    let mut blank = Job::default();
    blank.set_machine(job.machine.clone());

    job.stock() == blank.stock()
        && job.keep_outs == blank.keep_outs
        && job.rules == blank.rules
        && job.goal() == blank.goal()
        && job.orienting == blank.orienting
        && job.foil == blank.foil
}
