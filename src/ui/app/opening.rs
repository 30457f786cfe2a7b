//! Leaving one job for another: a new one, a project, a 3MF with its layout, or work that is recovered.

use super::document::Document;
use super::state::{App, FilesToAdd};
use crate::config::Autosave;
use crate::formats::{FileError, Project, ReadOptions, Sizing};
use crate::job::{Arrival, Edit, Job, Part};
use crate::ui::dialogs::{Dialog, Leaving, Question};
use crate::ui::tone::Tone;
use std::path::PathBuf;

impl App {
    /// Opens the first project among `paths`, and adds everything that is no project.
    pub fn load(&mut self, paths: Vec<PathBuf>) {
        self.load_with_sizing(paths, Sizing::default());
    }

    /// Does what [`Self::load`] does, and reads the files that are added with `sizing`.
    pub fn load_with_sizing(&mut self, paths: Vec<PathBuf>, sizing: Sizing) {
        let (projects, others): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| Project::has_project_extension(path));
        if projects.len() > 1 {
            self.screen.notices.push(Tone::Warning, "A window holds one project: only the first was opened.");
        }

        let to_add = FilesToAdd { paths: others, sizing };
        if let Some(project) = projects.into_iter().next() {
            // The other files wait for the project, which would replace a job that they had been added to.
            if !self.files.is_opening() {
                self.after_opening.clear();
            }
            self.after_opening.push(to_add);
            self.leave(Leaving::Open(project));
        } else if self.files.is_opening() && !to_add.paths.is_empty() {
            self.after_opening.push(to_add);
        } else {
            self.add_files(to_add);
        }
    }

    /// Leaves the job, but asks first if that would lose work.
    pub fn leave(&mut self, leaving: Leaving) {
        if self.document.is_unsaved() {
            self.screen.dialog = Some(Dialog::Question(Question::Unsaved(leaving)));
        } else {
            self.leave_without_asking(leaving);
        }
    }

    pub(super) fn leave_without_asking(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::New => self.start_on(self.configuration.empty_project(), None),
            // The job stays until the project has been read, since that may fail.
            Leaving::Open(path) => self.files.open(path),
            Leaving::OpenLayout(paths) => {
                self.start_on(self.configuration.empty_project(), None);
                self.files.load_parts(paths, ReadOptions { keeps_layout: true, ..ReadOptions::default() });
            }
            Leaving::Quit => self.may_close = true,
        }
    }

    pub(super) fn take_opened(&mut self, path: PathBuf, project: Project) {
        self.configuration.preferences.remember(&path);
        self.files.remember_folder_of(&path);

        self.start_on(project, Some(path));
        self.look_for_changes();
        self.add_waiting_files();
    }

    /// The job stays, and the files that came with the project join it.
    pub(super) fn take_not_opened(&mut self, error: FileError) {
        self.screen.notices.push(Tone::Error, error);
        self.add_waiting_files();
    }

    fn add_waiting_files(&mut self) {
        for to_add in std::mem::take(&mut self.after_opening) {
            self.add_files(to_add);
        }
    }

    pub(super) fn take_recovered(&mut self, autosave: Autosave, project: Project) {
        let added_meanwhile = self.parts_missing_from(&project.job);
        let undecided = std::mem::take(&mut self.document.undecided);

        self.replace_document(project, None);
        self.document.undecided = undecided;
        self.document.bench.edit(Edit::AddParts(added_meanwhile));

        // Recovered work is in no project file, so it counts as unsaved.
        self.document.saved = None;
        self.configuration.safety.take_over(autosave);
    }

    /// Files that were named on the command line are loaded while the operator is still being asked about recovery.
    /// Their parts are to join the `recovered` job. The parts of a project that was named there are not.
    fn parts_missing_from(&self, recovered: &Job) -> Vec<Arrival> {
        if self.document.path.is_some() {
            return Vec::new();
        }

        let is_missing = |part: &&Part| recovered.parts().iter().all(|other| other.origin != part.origin);
        self.document.bench.job().parts().iter().filter(is_missing).cloned().map(Arrival::from).collect()
    }

    /// Leaves the job for another, and with it the files that were still on their way into it.
    fn start_on(&mut self, project: Project, path: Option<PathBuf>) {
        if self.files.is_loading() {
            self.screen.notices.push(Tone::News, "Loading was stopped, since its files were for the last job.");
        }
        self.files.forget_job();
        self.replace_document(project, path);
    }

    fn replace_document(&mut self, project: Project, path: Option<PathBuf>) {
        self.document = Document::new(project, path, &self.waker);
        self.screen.forget_job(&self.waker);
        self.configuration.safety.forget_job();
    }
}
