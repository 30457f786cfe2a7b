//! Saving the project and exporting its layout, and the questions that come first.
//!
//! A worker writes a snapshot of the session, so the operator may go on editing meanwhile.

use super::state::App;
use crate::formats::{self, Exported, Format};
use crate::job::PartId;
use crate::session::Version;

use crate::ui::dialogs::{Dialog, ExportFaults, Leaving, Question};
use crate::ui::files::{Purpose, Writing};
use crate::ui::tone::Tone;
use crate::ui::workbench::Workbench;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

impl App {
    /// Saves to the project's file, or asks for one if it has none.
    pub(super) fn save(&mut self) {
        match self.document.path.clone() {
            Some(path) => self.save_as(path),
            None => self.ask_for_path(Purpose::Write(Format::Project)),
        }
    }

    /// Saves, and leaves the job once that has succeeded.
    pub(super) fn save_then(&mut self, leaving: Leaving) {
        // A run would go on changing the job, which would then be unsaved again.
        self.document.bench.stop();
        self.document.after_saving = Some(leaving);
        self.save();
    }

    fn save_as(&mut self, path: PathBuf) {
        self.document.saving_as = Some(path.clone());
        self.files.save(self.document.bench.session().snapshot(), path);
    }

    /// `version` is that of the snapshot that was saved.
    pub(super) fn take_saved(&mut self, path: PathBuf, version: Version) {
        self.configuration.preferences.remember(&path);

        let document = &mut self.document;

        // Another job may have been opened, or another path chosen, while the file was being written.
        if document.saving_as.as_ref() != Some(&path) {
            return;
        }
        document.path = Some(path);
        document.saved = Some(version);

        // Leaving asks again if the job has been edited since the snapshot was taken.
        if let Some(leaving) = document.after_saving.take() {
            self.leave(leaving);
        }
    }

    /// Asks where to export to, but first tells of any faults.
    pub(super) fn begin_export(&mut self, format: Format) {
        // A run ends first, so that what is written is what is on view.
        let bench = &mut self.document.bench;
        bench.stop();

        let faults = export_faults(bench);
        if faults == ExportFaults::default() {
            self.ask_for_path(Purpose::Write(format));
        } else {
            self.screen.dialog = Some(Dialog::Question(Question::ExportAnyway { format, faults }));
        }
    }

    /// The file dialog has asked only about replacing the `chosen` file. The name may yet get an extension, and each
    /// plate, copy or layer a number, so the operator is asked about those files here.
    pub(super) fn write_unless_files_are_in_the_way(&mut self, writing: Writing, chosen: &Path) {
        self.files.remember_folder_of(chosen);

        let mut in_the_way = self.files_of(&writing);
        in_the_way.retain(|file| file != chosen && file.exists());

        if in_the_way.is_empty() {
            self.write(writing);
        } else {
            self.screen.dialog = Some(Dialog::Question(Question::Replace(writing, in_the_way)));
        }
    }

    fn files_of(&self, writing: &Writing) -> Vec<PathBuf> {
        match writing {
            Writing::Project(path) => vec![path.clone()],
            Writing::Layout(output) => output.files(self.document.bench.job()),
            Writing::Foil(output) => {
                self.screen.foil.plan.as_ref().map_or_else(Vec::new, |plan| formats::foil_files(plan, output))
            }
        }
    }

    pub(super) fn write(&mut self, writing: Writing) {
        let session = self.document.bench.session();

        match writing {
            Writing::Project(path) => self.save_as(path),
            Writing::Layout(output) => {
                let is_for_a_slicer = output.format.goes_to_a_slicer();
                self.files.export(session.snapshot(), output);

                if is_for_a_slicer {
                    self.screen.return_to_the_plates();
                    self.document.bench.advise_on_lack_of_supports();
                }
            }
            Writing::Foil(output) => {
                if let Some(plan) = self.screen.foil.plan.clone() {
                    self.files.export_foil(session.snapshot(), plan, output);
                }
            }
        }
    }

    pub(super) fn take_exported(&mut self, exported: &Exported) {
        let lines: Vec<String> = exported.files.iter().map(|path| format!("Wrote {}", path.display())).collect();

        self.screen.notices.push_all(Tone::News, &lines);
        self.screen.notices.push_all(Tone::Warning, &exported.leftovers);
        self.screen.notices.push_all(Tone::Warning, &exported.losses);
    }
}

fn export_faults(bench: &Workbench) -> ExportFaults {
    let job = bench.job();
    let placed: BTreeSet<PartId> = job.layout.placements().map(|placed| placed.copy.part).collect();

    let unheld = job.support_notices().into_iter().filter(|notice| notice.is_fault() && placed.contains(&notice.part));
    let out_of_date = placed.iter().map(|&part| job.part(part)).filter(|part| !job.is_scaffolded_as_asked(part));

    ExportFaults {
        conflicts: bench.conflicts().iter().map(|fault| fault.describe(job)).collect(),
        unheld: unheld.map(|notice| notice.to_string()).collect(),
        out_of_date: out_of_date.map(|part| part.name.clone()).collect(),
        left_off: job.left_off().iter().map(|left| left.describe(job)).collect(),
    }
}
