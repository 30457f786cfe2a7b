//! Handing each result of file work, and each path that was chosen, to the code that waits for it.

use super::state::App;
use crate::formats::Sizing;
use crate::ui::dialogs::Leaving;
use crate::ui::files::{FileWorkError, Finished, Purpose, Writing};
use crate::ui::tone::Tone;
use std::path::PathBuf;

impl App {
    pub(super) fn take_in(&mut self, result: Result<Finished, FileWorkError>) {
        let finished = match result {
            Ok(finished) => finished,
            Err(error) => return self.take_failure(error),
        };

        match finished {
            Finished::Chosen { purpose, paths } => self.use_paths(purpose, paths),
            Finished::NoDialog(purpose) => self.ask_for_typed_path(purpose),
            Finished::VariantsFound(undecided) => self.document.undecided.push_back(*undecided),
            Finished::PartsLoaded(loaded) => self.take_parts(loaded),
            Finished::SheetsLoaded(loaded) => self.take_sheets(loaded),
            Finished::ChangedOnDisk(changes) => self.offer_reload(changes),
            Finished::HolesClosed { originals, closed } => self.take_closed(&originals, closed),
            Finished::Reloaded(reloaded) => self.take_reloaded(reloaded),
            Finished::Regrouped { originals, edit } => self.take_regrouped(&originals, edit),
            Finished::Opened { path, project } => self.take_opened(path, *project),
            Finished::NotOpened(error) => self.take_not_opened(error),
            Finished::Recovered { autosave, project } => self.take_recovered(autosave, *project),
            Finished::Saved { path, version } => self.take_saved(path, version),
            Finished::Exported(exported) => self.take_exported(&exported),
        }
    }

    /// The work may have been a save, so neither the job nor the window is left, and the operator gets to read why.
    fn take_failure(&mut self, error: FileWorkError) {
        self.document.after_saving = None;
        self.may_close = false;
        self.screen.notices.push(Tone::Error, error);
    }

    /// `paths` is empty if the operator has cancelled the file dialog.
    pub fn use_paths(&mut self, purpose: Purpose, paths: Vec<PathBuf>) {
        let Some(last) = paths.last().cloned() else {
            // Cancelling a save also calls off leaving the job.
            if let Purpose::Write(_) = purpose {
                self.document.after_saving = None;
            }
            return;
        };

        match purpose {
            Purpose::AddFiles | Purpose::AddFolder | Purpose::Open => self.load(paths),
            Purpose::OpenLayout => self.leave(Leaving::OpenLayout(paths)),
            Purpose::AddSheet => {
                for path in paths {
                    self.files.load_sheets(path, Sizing::default());
                }
            }
            Purpose::Write(format) => self.write_unless_files_are_in_the_way(Writing::of_job(format, &last), &last),
            Purpose::WriteFoil(format) => {
                self.write_unless_files_are_in_the_way(Writing::of_foil(format, &last), &last)
            }
        }
    }
}
