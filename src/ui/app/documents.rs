//! Adding, opening, saving and exporting, and the questions that come first.

use super::App;
use crate::formats::{Format, Loaded, Output, Project, Reading, Sizing};
use crate::job::{Edit, Job, Part, Platform, Sheet};
use crate::ui::dialogs::{Dialog, Leaving, PathPrompt, Question};
use crate::ui::files::{Finished, Purpose};
use crate::ui::notices::Tone;
use crate::ui::orientation::Orientation;
use crate::ui::workbench::Workbench;
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    pub(super) fn is_unsaved(&self) -> bool {
        !self.bench.job().parts().is_empty() && self.saved != Some((self.bench.changes(), self.bench.settings))
    }

    pub(super) fn job_name(&self) -> String {
        self.path
            .as_ref()
            .and_then(|path| path.file_stem())
            .map_or("Untitled".into(), |stem| stem.to_string_lossy().into_owned())
    }

    /// Opens the first project among `paths`, and adds everything else.
    pub fn load(&mut self, paths: Vec<PathBuf>) {
        self.load_in(paths, Sizing::default());
    }

    pub fn load_in(&mut self, paths: Vec<PathBuf>, sizing: Sizing) {
        let (projects, parts): (Vec<PathBuf>, Vec<PathBuf>) =
            paths.into_iter().partition(|path| Project::is_named_like_one(path));
        if projects.len() > 1 {
            self.notices.push(Tone::Warning, "A window holds one project: only the first was opened.");
        }
        if let Some(project) = projects.into_iter().next() {
            self.after_opening = (parts, sizing);
            self.leave(Leaving::Open(project));
        } else if let Some(first) = parts.first() {
            self.remember_folder(first);
            self.files.load(parts, Reading { unit: sizing.unit, dpi: sizing.dpi, ..Reading::default() });
        }
    }

    fn remember_folder(&mut self, file: &std::path::Path) {
        if let Some(folder) = std::path::absolute(file).ok().and_then(|path| Some(path.parent()?.to_owned())) {
            self.last_folder = folder;
        }
    }

    /// Asks first if work would be lost.
    pub(super) fn leave(&mut self, leaving: Leaving) {
        if self.is_unsaved() {
            self.dialog = Some(Dialog::Question(Question::Unsaved(leaving)));
        } else {
            self.leave_now(leaving);
        }
    }

    pub(super) fn leave_now(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::New => self.start_new_job(),
            Leaving::Open(path) => self.files.open(path),
            Leaving::OpenLayout(paths) => {
                self.start_new_job();
                self.files.load(paths, Reading { keeps_layout: true, ..Reading::default() });
            }
            Leaving::Quit => self.may_close = true,
        }
    }

    pub(super) fn start_new_job(&mut self) {
        let mut job = Job::default();
        let usual = self
            .machines
            .all()
            .find(|machine| self.preferences.machine.as_ref().unwrap_or(&job.machine.name) == &machine.name);
        usual.into_iter().for_each(|machine| job.set_machine(machine));
        self.replace_job(Project { job, settings: self.preferences.search }, None);
    }

    fn replace_job(&mut self, project: Project, path: Option<PathBuf>) {
        self.bench = Workbench::new(project, self.waker.clone());
        (self.saved, self.path) = (Some((self.bench.changes(), self.bench.settings)), path);
        (self.doubts, self.offered, self.saving_as) = Default::default();
        self.close_comparison();
        self.safety.forget_job();
        self.stage.reset();
        self.orientation = Orientation::new(self.waker.clone());
        self.foil = crate::ui::foil::Foil::new(self.waker.clone());
    }

    /// Its layouts are of parts that may be gone.
    pub(super) fn close_comparison(&mut self) {
        self.dialog.take_if(|dialog| matches!(dialog, Dialog::Compare(_)));
    }

    pub(super) fn save(&mut self) {
        match self.path.clone() {
            Some(path) => self.use_paths(Purpose::Write(Format::Project), vec![path]),
            None => self.ask_for_path(Purpose::Write(Format::Project)),
        }
    }

    /// Ends a run first, so that what is written is what is on view.
    pub(super) fn export(&mut self, format: Format) {
        self.bench.stop();
        let job = self.bench.job();
        let conflicts: Vec<String> = self.bench.conflicts().iter().map(|fault| fault.describe(job)).collect();
        let left_off: Vec<String> = job.left_off().iter().map(|left| left.describe(job)).collect();
        if conflicts.is_empty() && left_off.is_empty() {
            self.ask_for_path(Purpose::Write(format));
        } else {
            self.dialog = Some(Dialog::Question(Question::ExportAnyway { format, conflicts, left_off }));
        }
    }

    fn suggestion(&self, purpose: Purpose) -> PathBuf {
        match purpose {
            Purpose::Write(format) => {
                let stem = if self.path.is_some() { self.job_name() } else { "plate".into() };
                self.last_folder.join(format!("{stem}.{}", format.extension()))
            }
            Purpose::WriteFoil(format) => self.last_folder.join(format!("foil.{}", format.extension())),
            _ => self.last_folder.join(""),
        }
    }

    pub(super) fn ask_for_path(&mut self, purpose: Purpose) {
        if self.files.has_dialogs {
            let suggestion = self.suggestion(purpose);
            self.files.choose(
                purpose,
                if matches!(purpose, Purpose::Write(_) | Purpose::WriteFoil(_)) {
                    suggestion
                } else {
                    suggestion.join("part")
                },
            );
        } else {
            self.ask_for_typed_path(purpose);
        }
    }

    pub(super) fn ask_for_typed_path(&mut self, purpose: Purpose) {
        self.dialog = Some(Dialog::Path(PathPrompt::new(purpose, &self.suggestion(purpose))));
    }

    pub(super) fn use_paths(&mut self, purpose: Purpose, mut paths: Vec<PathBuf>) {
        let format = match purpose {
            Purpose::Write(format) => format,
            Purpose::OpenLayout if !paths.is_empty() => return self.leave(Leaving::OpenLayout(paths)),
            Purpose::WriteFoil(format) => {
                let Some((plan, path)) = self.foil.plan.clone().zip(paths.pop()) else { return };
                let inputs = self.bench.job().files().map(PathBuf::from).collect();
                return self.files.export_foil(plan, Output { path: format.with_extension(path), format }, inputs);
            }
            Purpose::AddSheet => {
                return paths.into_iter().for_each(|path| self.files.load_sheets(path, Sizing::default()));
            }
            _ => return self.load(paths),
        };
        let Some(path) = paths.pop().map(|path| format.with_extension(path)) else { return self.after_saving = None };
        self.remember_folder(&path);
        if format == Format::Project {
            self.saving_as = Some(path.clone());
            return self.files.save(self.bench.project(), path, self.bench.changes());
        }
        // The file dialog has asked about the name that was chosen, and not about the numbered ones.
        let output = Output { path, format };
        let mut taken = output.plate_files(self.bench.job().layout.plates.len());
        taken.retain(|file| *file != output.path && file.exists());
        if taken.is_empty() {
            self.write(output);
        } else {
            self.dialog = Some(Dialog::Question(Question::Replace(output, taken)));
        }
    }

    pub(super) fn write(&mut self, output: Output) {
        self.files.export(self.bench.project(), self.bench.last_annealing(), output);
    }

    pub(super) fn take_in(&mut self, finished: Finished, context: &egui::Context) {
        context.request_repaint();
        match finished {
            Finished::Chosen(purpose, paths) => self.use_paths(purpose, paths),
            Finished::NoDialog(purpose) => self.ask_for_typed_path(purpose),
            Finished::Loaded(loaded) => self.add(loaded),
            Finished::Sheets(Loaded { sheets, warnings, doubts, .. }) => {
                self.notices.push_all(Tone::Warning, &warnings);
                self.bench.edit(Edit::SetStock(crate::job::Stock::of_sheets(self.stock_with(sheets))));
                self.stage.fit();
                if doubts.is_empty() {
                    self.dialog.get_or_insert(Dialog::Sheets);
                } else {
                    self.dialog.take_if(|dialog| matches!(dialog, Dialog::Sheets));
                    self.doubts.extend(doubts);
                }
            }
            Finished::ChangedOnDisk(changed) => self.offer_reload(changed),
            Finished::Reloaded(reloaded) => self.take_reloaded(reloaded),
            Finished::Regrouped(from, edit) => self.take_regrouped(&from, edit),
            Finished::Opened(path, project) => {
                self.preferences.remember(&path);
                self.remember_folder(&path);
                self.replace_job(*project, Some(path));
                self.files.look_for_changes(self.bench.job().parts().to_vec());
                let (more, sizing) = std::mem::take(&mut self.after_opening);
                self.load_in(more, sizing);
            }
            Finished::Recovered(autosave, project) => {
                // Parts that were named on the command line may have arrived meanwhile.
                let is_new = |part: &&Part| {
                    self.path.is_none() && project.job.parts().iter().all(|own| own.origin != part.origin)
                };
                let arrived = self.bench.job().parts().iter().filter(is_new).map(|part| part.clone().into()).collect();
                self.replace_job(*project, None);
                self.bench.edit(Edit::AddParts(arrived));
                self.saved = None;
                self.safety.take_over(autosave);
            }
            Finished::Saved(path, changes) => {
                self.preferences.remember(&path);
                if self.saving_as.as_ref() == Some(&path) {
                    (self.path, self.saved) = (Some(path), Some((changes, self.bench.settings)));
                    self.after_saving.take().into_iter().for_each(|leaving| self.leave(leaving));
                }
            }
            Finished::Exported(exported) => {
                let lines: Vec<String> =
                    exported.files.iter().map(|path| format!("Wrote {}", path.display())).collect();
                self.notices.push_all(Tone::News, &lines);
                self.notices.push_all(Tone::Warning, &exported.leftovers);
            }
            Finished::Failed(cause) => {
                (self.after_saving, self.may_close) = (None, false);
                self.notices.push(Tone::Error, cause);
            }
        }
    }

    /// There is any number of a lone sheet, and one each of several, until the operator says otherwise.
    fn stock_with(&self, new: Vec<Sheet>) -> Vec<Arc<Sheet>> {
        let old = &self.bench.job().stock().sheets();
        let (was_lone, is_lone) = (old.len() == 1, old.len() + new.len() == 1);
        let stocked = |mut sheet: Arc<Sheet>| {
            if sheet.stock.is_none() && !is_lone {
                Arc::make_mut(&mut sheet).stock = Some(1);
            }
            sheet
        };
        let old = old.iter().cloned().map(|sheet| if was_lone { stocked(sheet) } else { sheet });
        old.chain(new.into_iter().map(Arc::new).map(stocked)).take(crate::job::MAX_SHEETS).collect()
    }

    fn add(&mut self, Loaded { parts, platform, strip, sheets, doubts, warnings, errors }: Loaded) {
        self.doubts.extend(doubts);
        self.notices.push_all(Tone::Warning, &warnings);
        self.notices.push_all(Tone::Error, &errors);
        let job = self.bench.job();
        let listed =
            platform.map(|size| Platform::rectangle(size.x, size.y)).filter(|listed| *listed != job.machine.platform);
        let machine = listed.map(|platform| job.machine.with_plain_platform(platform, None));
        // The operator's own choice of machine outranks a list's, as an option does on the command line.
        let was_empty = job.parts().is_empty();
        let takes_platform = was_empty && self.preferences.machine.is_none();
        self.bench.edit(Edit::AddParts(parts));
        if !sheets.is_empty() {
            let rules = crate::job::Rules { gap: 0.0, margin: 0.0, ..self.bench.job().rules };
            self.bench.amend(Edit::SetStock(crate::job::Stock::of_sheets(self.stock_with(sheets))));
            was_empty.then(|| self.bench.amend(Edit::SetRules(rules)));
        }
        if let Some(depth) = strip.filter(|_| was_empty) {
            let mut job = self.bench.job().clone();
            (job.rules.gap, job.rules.margin) = (0.0, 0.0);
            [Edit::SetRules(job.rules), Edit::SetStock(crate::job::Stock::Strip(job.strip_of_depth(depth)))]
                .into_iter()
                .for_each(|edit| self.bench.amend(edit));
        }
        match machine {
            Some(machine) if takes_platform => self.bench.amend(Edit::SetMachine(machine.into())),
            Some(machine) => {
                let text = format!(
                    "The parts list is for a platform of {}. Your machine was kept.",
                    machine.describe_volume()
                );
                self.notices.push(Tone::Warning, text);
            }
            None => {}
        }
    }
}
