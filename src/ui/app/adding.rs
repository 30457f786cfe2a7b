//! Adding parts and sheets to the job, and asking about files that leave a doubt.
//!
//! Where models come both bare and supported, nothing is read until the operator has chosen. A file of doubtful size is
//! added at once, as it most likely reads. If the operator names another unit, it is read again.

use super::state::{App, FilesToAdd};
use crate::formats::{Loaded, ReadOptions, Sizing};
use crate::job::{Edit, Stock};
use crate::session::PlatformChoice;
use crate::ui::dialogs::{Dialog, UnitsQuestion, VariantsQuestion};
use crate::ui::tone::Tone;
use std::path::{Path, PathBuf};

impl App {
    pub(super) fn add_files(&mut self, FilesToAdd { paths, sizing }: FilesToAdd) {
        let Some(first) = paths.first() else { return };
        self.files.remember_folder_of(first);

        self.files.load_parts(paths, ReadOptions { sizing, ..ReadOptions::default() });
    }

    pub(super) fn take_parts(&mut self, mut loaded: Loaded) {
        self.screen.notices.push_all(Tone::Warning, &loaded.warnings);
        self.screen.notices.push_all(Tone::Error, &loaded.errors);
        self.document.doubts.append(&mut loaded.doubts);

        let choice = self.platform_choice();
        let all_declined = self.document.bench.operate(|session| session.import(loaded, choice));
        for declined in all_declined.unwrap_or_default() {
            self.screen.notices.push(Tone::Warning, declined);
        }
    }

    fn platform_choice(&self) -> PlatformChoice {
        if !self.document.bench.job().parts().is_empty() {
            PlatformChoice::InUse
        } else if self.configuration.preferences.machine.is_some() {
            PlatformChoice::UsualMachine
        } else {
            PlatformChoice::Open
        }
    }

    pub(super) fn take_sheets(&mut self, loaded: Loaded) {
        self.screen.notices.push_all(Tone::Warning, &loaded.warnings);
        self.document.bench.operate(|session| session.add_sheets(loaded.sheets));
        self.screen.stage.fit();

        // The list of sheets opens to show the new ones, but it makes way for a question about their unit.
        let dialog = &mut self.screen.dialog;
        if loaded.doubts.is_empty() {
            dialog.get_or_insert(Dialog::Sheets);
        } else if matches!(dialog, Some(Dialog::Sheets)) {
            *dialog = None;
        }
        self.document.doubts.extend(loaded.doubts);
    }

    /// Asks about the next doubtful files, once no other dialog is open.
    pub(super) fn ask_about_files(&mut self) {
        if self.screen.dialog.is_some() {
            return;
        }

        self.screen.dialog = match self.document.undecided.pop_front() {
            Some(undecided) => Some(Dialog::Variants(VariantsQuestion::about(undecided))),
            None => UnitsQuestion::next_of(&mut self.document.doubts).map(Dialog::Units),
        };
    }

    /// Reads the parts and sheets that came from `files` again, with the sizing that the operator has named.
    pub(super) fn use_sizing(&mut self, sizing: Sizing, files: &[PathBuf]) {
        let parts = self.document.bench.session().parts_to_resize(files, sizing);
        if !parts.is_empty() {
            self.files.reload(parts);
        }

        for file in files {
            self.reload_sheets_from(file, sizing);
        }
    }

    /// Unlike parts, sheets are taken away and then added anew.
    fn reload_sheets_from(&mut self, file: &Path, sizing: Sizing) {
        let bench = &mut self.document.bench;
        let sheets = bench.job().stock().sheets();
        let others: Vec<_> = sheets.iter().filter(|sheet| sheet.file.as_deref() != Some(file)).cloned().collect();

        if others.len() < sheets.len() {
            bench.edit(Edit::SetStock(Stock::of_sheets(others)));
            self.files.load_sheets(file.to_owned(), sizing);
        }
    }
}
