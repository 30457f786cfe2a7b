//! Starting file work, and following it until it ends.

use super::chooser::{self, Purpose};
use super::finished::{FileWorkError, Finished, Undecided};
use crate::config::Autosave;
use crate::foil::Plan;
use crate::formats::{self, FileError, Intake, Loaded, Output, Project, ReadOptions, Sizing, Variants};
use crate::job::{Arrival, Edit, Part, RegroupError};
use crate::monitor::Monitor;
use crate::session::Session;
use crate::ui::task::{Task, Waker, WorkStatus};
use crate::words::count;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The file work that is under way, and the folder in which the operator works.
pub struct Files {
    /// Whether to try the system's file dialog. Tests must not open it.
    pub has_dialogs: bool,
    last_folder: PathBuf,
    pending: Vec<Pending>,
    waker: Waker,
}

struct Pending {
    activity: Activity,
    task: Task<Result<Finished, FileError>>,
}

enum Activity {
    Choosing,
    /// Reading any number of files, which the monitor counts.
    Loading(Monitor),
    /// Reading sheets or the sample.
    Adding,
    /// Reading a project, which will replace the job.
    Opening,
    Recovering,
    LookingForChanges,
    Regrouping,
    ClosingHoles,
    Writing,
}

impl Activity {
    /// What the status bar says of this activity, if it is worth a mention.
    fn status(&self) -> Option<WorkStatus> {
        match self {
            Self::Choosing | Self::LookingForChanges => None,
            Self::Loading(monitor) if monitor.total() == 0 => Some(WorkStatus::without_progress("Looking for files…")),
            Self::Loading(monitor) => {
                let words = format!("Loading {} of {}", monitor.done(), count(monitor.total(), "file"));
                Some(WorkStatus { words, fraction_done: Some(monitor.fraction() as f32) })
            }
            Self::Adding | Self::Opening | Self::Recovering => Some(WorkStatus::without_progress("Opening…")),
            Self::Regrouping => Some(WorkStatus::without_progress("Finding footprints…")),
            Self::ClosingHoles => Some(WorkStatus::without_progress("Closing holes…")),
            Self::Writing => Some(WorkStatus::without_progress("Writing…")),
        }
    }
}

impl Files {
    pub fn new(waker: Waker) -> Self {
        let last_folder = std::env::current_dir().unwrap_or_default();
        Self { has_dialogs: true, last_folder, pending: Vec::new(), waker }
    }

    /// Takes the results of the work that has ended since the last call.
    pub fn poll(&mut self) -> Vec<Result<Finished, FileWorkError>> {
        let mut ended = Vec::new();

        for pending in std::mem::take(&mut self.pending) {
            match pending.task.try_result() {
                None => self.pending.push(pending),
                Some(Ok(result)) => ended.push(result.map_err(FileWorkError::File)),
                Some(Err(error)) => ended.push(Err(FileWorkError::Task(error))),
            }
        }
        ended
    }

    /// What the status bar says of the oldest work that is worth a mention.
    pub fn status(&self) -> Option<WorkStatus> {
        self.activities().find_map(Activity::status)
    }

    pub fn is_writing(&self) -> bool {
        self.activities().any(|activity| matches!(activity, Activity::Writing))
    }

    pub fn is_loading(&self) -> bool {
        self.activities().any(|activity| matches!(activity, Activity::Loading(_)))
    }

    pub fn is_opening(&self) -> bool {
        self.activities().any(|activity| matches!(activity, Activity::Opening))
    }

    pub fn stop_loading(&mut self) {
        self.abandon(|activity| matches!(activity, Activity::Loading(_)));
    }

    /// Gives up all work whose result would change the job, which is being left. Writing goes on.
    pub fn forget_job(&mut self) {
        self.abandon(|activity| !matches!(activity, Activity::Choosing | Activity::Recovering | Activity::Writing));
    }

    /// The folder in which the next question for a path starts.
    pub fn last_folder(&self) -> &Path {
        &self.last_folder
    }

    pub fn remember_folder_of(&mut self, file: &Path) {
        if let Ok(file) = std::path::absolute(file)
            && let Some(folder) = file.parent()
        {
            self.last_folder = folder.to_owned();
        }
    }

    /// Opens the system's dialog, unless it is open already. A dialog for writing suggests `file_name`.
    pub fn choose(&mut self, purpose: Purpose, file_name: String) {
        if self.activities().any(|activity| matches!(activity, Activity::Choosing)) {
            return;
        }

        let folder = self.last_folder.clone();
        self.spawn(Activity::Choosing, move || match chooser::choose(purpose, &folder, &file_name) {
            Some(paths) => Ok(Finished::Chosen { purpose, paths }),
            None => Ok(Finished::NoDialog(purpose)),
        });
    }

    pub fn load_parts(&mut self, paths: Vec<PathBuf>, options: ReadOptions) {
        let monitor = Monitor::new();
        self.spawn(Activity::Loading(monitor.clone()), move || {
            let intake = Intake::of(&paths, &monitor);
            if intake.pairs().is_empty() {
                Ok(Finished::PartsLoaded(intake.load(options, &monitor)))
            } else {
                Ok(Finished::VariantsFound(Box::new(Undecided { intake, options })))
            }
        });
    }

    pub fn load_variants(&mut self, Undecided { intake, options }: Undecided, choice: Variants) {
        let options = ReadOptions { variants: Some(choice), ..options };
        let monitor = Monitor::new();
        self.spawn(Activity::Loading(monitor.clone()), move || {
            Ok(Finished::PartsLoaded(intake.load(options, &monitor)))
        });
    }

    pub fn load_sheets(&mut self, path: PathBuf, sizing: Sizing) {
        self.spawn(Activity::Adding, move || formats::read_sheets(&path, sizing).map(Finished::SheetsLoaded));
    }

    pub fn load_sample(&mut self) {
        self.spawn(Activity::Adding, || {
            let parts = formats::sample_parts().into_iter().map(Arrival::from).collect();
            Ok(Finished::PartsLoaded(Loaded { parts, ..Loaded::default() }))
        });
    }

    /// Compares the parts with their files, unless that is being done already.
    pub fn look_for_changes(&mut self, parts: &[Part]) {
        let is_looking = self.activities().any(|activity| matches!(activity, Activity::LookingForChanges));
        let has_files = parts.iter().any(|part| part.origin.source.is_some());
        if is_looking || !has_files {
            return;
        }

        let parts = parts.to_vec();
        self.spawn(Activity::LookingForChanges, move || Ok(Finished::ChangedOnDisk(formats::changed_on_disk(&parts))));
    }

    pub fn reload(&mut self, parts: Vec<Part>) {
        let monitor = Monitor::new();
        self.spawn(Activity::Loading(monitor.clone()), move || {
            Ok(Finished::Reloaded(formats::reload(&parts, &monitor)))
        });
    }

    pub fn close_holes(&mut self, originals: Vec<Part>) {
        self.spawn(Activity::ClosingHoles, move || {
            let closed = originals.iter().map(formats::with_holes_closed).collect();
            Ok(Finished::HolesClosed { originals, closed })
        });
    }

    /// Has `make_edit` group or split `originals`. It reads no file, but finding the new footprints takes as long.
    pub fn regroup(
        &mut self,
        originals: Vec<Part>,
        make_edit: impl FnOnce(&[Part]) -> Result<Edit, RegroupError> + Send + 'static,
    ) {
        self.spawn(Activity::Regrouping, move || {
            let edit = make_edit(&originals);
            Ok(Finished::Regrouped { originals, edit })
        });
    }

    /// Opens a project, in place of any other that is being opened.
    pub fn open(&mut self, path: PathBuf) {
        self.abandon(|activity| matches!(activity, Activity::Opening));
        self.spawn(Activity::Opening, move || match Project::open(&path) {
            Ok(project) => Ok(Finished::Opened { path, project: Box::new(project) }),
            Err(error) => Ok(Finished::NotOpened(error)),
        });
    }

    pub fn recover(&mut self, autosave: Autosave) {
        self.spawn(Activity::Recovering, move || {
            let project = Box::new(Project::open(autosave.path())?);
            Ok(Finished::Recovered { autosave, project })
        });
    }

    pub fn save(&mut self, snapshot: Session, path: PathBuf) {
        self.spawn(Activity::Writing, move || {
            snapshot.project().save(&path)?;
            Ok(Finished::Saved { path, version: snapshot.version() })
        });
    }

    pub fn export(&mut self, snapshot: Session, output: Output) {
        self.spawn(Activity::Writing, move || snapshot.export(&[output]).map(Finished::Exported));
    }

    /// Writes a foil plan, but never over a file that the job of `snapshot` came from.
    pub fn export_foil(&mut self, snapshot: Session, plan: Arc<Plan>, output: Output) {
        self.spawn(Activity::Writing, move || {
            let inputs: Vec<&Path> = snapshot.job().files().collect();
            formats::export_foil(&plan, &[output], &inputs).map(Finished::Exported)
        });
    }

    fn spawn(&mut self, activity: Activity, work: impl FnOnce() -> Result<Finished, FileError> + Send + 'static) {
        self.pending.push(Pending { activity, task: Task::spawn(&self.waker, work) });
    }

    /// No result comes of work that has been abandoned.
    fn abandon(&mut self, is_abandoned: impl Fn(&Activity) -> bool) {
        for pending in self.pending.extract_if(.., |pending| is_abandoned(&pending.activity)) {
            if let Activity::Loading(monitor) = pending.activity {
                monitor.stop();
            }
        }
    }

    fn activities(&self) -> impl Iterator<Item = &Activity> {
        self.pending.iter().map(|pending| &pending.activity)
    }
}
