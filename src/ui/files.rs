//! Choosing, reading and writing files, all off the window's thread.

use super::task::{Task, Waker};
use crate::config::Autosave;
use crate::formats::{self, Exported, FileError, Format, Loaded, Output, Project, Reading, Reloaded};
use crate::job::{Arrival, Edit, Part, PartId, Stamp};
use crate::monitor::Monitor;
use crate::pack::Annealing;
use crate::words::count;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A file dialog that closes empty this soon never opened: there is no desktop portal, and no zenity.
const NEVER_OPENED: Duration = Duration::from_millis(600);

/// What a path is being asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    AddFiles,
    AddFolder,
    AddSheet,
    Open,
    OpenLayout,
    Write(Format),
    WriteFoil(Format),
}

/// A piece of file work that has ended.
pub enum Finished {
    Chosen(Purpose, Vec<PathBuf>),
    NoDialog(Purpose),
    Loaded(Loaded),
    Sheets(Loaded),
    ChangedOnDisk(Vec<(PartId, Stamp)>),
    Reloaded(Reloaded),
    /// With the parts that it began from.
    Regrouped(Vec<Part>, Result<Edit, String>),
    Opened(PathBuf, Box<Project>),
    Recovered(Autosave, Box<Project>),
    /// With the workbench's count of changes when it began.
    Saved(PathBuf, u64),
    Exported(Exported),
    Failed(String),
}

struct Pending {
    task: Task<Finished>,
    activity: Activity,
}

enum Activity {
    Choosing,
    Loading(Monitor),
    Reading,
    Watching,
    Regrouping,
    Writing,
}

pub struct Files {
    pending: Vec<Pending>,
    /// False in tests, which must not open the system's dialog.
    pub has_dialogs: bool,
    waker: Waker,
}

fn or_failed(result: Result<Finished, FileError>) -> Finished {
    result.unwrap_or_else(|error| Finished::Failed(error.to_string()))
}

impl Files {
    pub fn new(waker: Waker) -> Self {
        Self { pending: Vec::new(), has_dialogs: true, waker }
    }

    fn spawn(&mut self, activity: Activity, work: impl FnOnce() -> Finished + Send + 'static) {
        self.pending.push(Pending { task: Task::spawn(&self.waker, work), activity });
    }

    pub fn poll(&mut self) -> Vec<Finished> {
        let mut finished = Vec::new();
        self.pending.retain(|pending| {
            let result = pending.task.poll().map(|result| {
                result.unwrap_or_else(|cause| Finished::Failed(format!("Working on a file ended with {cause}")))
            });
            let is_pending = result.is_none();
            finished.extend(result);
            is_pending
        });
        finished
    }

    /// What is going on, and how far it has come.
    pub fn status(&self) -> Option<(String, Option<f32>)> {
        self.pending.iter().find_map(|pending| match &pending.activity {
            Activity::Choosing | Activity::Watching => None,
            Activity::Regrouping => Some(("Finding footprints…".into(), None)),
            Activity::Loading(progress) => {
                let (done, total) = (progress.done(), progress.total());
                Some((format!("Loading {done} of {}", count(total, "file")), Some(done as f32 / total.max(1) as f32)))
            }
            Activity::Reading => Some(("Opening…".into(), None)),
            Activity::Writing => Some(("Writing…".into(), None)),
        })
    }

    pub fn is_writing(&self) -> bool {
        self.pending.iter().any(|pending| matches!(pending.activity, Activity::Writing))
    }

    /// Opens the system's dialog, starting at `suggestion`.
    pub fn choose(&mut self, purpose: Purpose, suggestion: PathBuf) {
        if self.pending.iter().any(|pending| matches!(pending.activity, Activity::Choosing)) {
            return;
        }
        self.spawn(Activity::Choosing, move || {
            let (began, dialog) =
                (Instant::now(), rfd::FileDialog::new().set_directory(suggestion.parent().unwrap_or(Path::new("."))));
            let chosen: Vec<PathBuf> = match purpose {
                Purpose::AddFiles => {
                    let either_case: Vec<String> =
                        formats::extensions().flat_map(|lower| [lower.into(), lower.to_uppercase()]).collect();
                    let dialog = dialog.add_filter("Parts and parts lists", &either_case);
                    dialog.add_filter("All files", &["*"]).pick_files().unwrap_or_default()
                }
                Purpose::AddFolder => dialog.pick_folder().into_iter().collect(),
                Purpose::AddSheet => dialog
                    .add_filter("Outlines", &["svg", "SVG", "dxf", "DXF", "json"])
                    .pick_files()
                    .unwrap_or_default(),
                Purpose::OpenLayout => dialog.add_filter("3MF", &["3mf", "3MF"]).pick_files().unwrap_or_default(),
                Purpose::Open => {
                    dialog.add_filter("vatnest project", &[Project::EXTENSION]).pick_file().into_iter().collect()
                }
                Purpose::Write(format) | Purpose::WriteFoil(format) => {
                    let dialog = dialog.set_file_name(suggestion.file_name().unwrap_or_default().to_string_lossy());
                    dialog.add_filter(format.extension(), &[format.extension()]).save_file().into_iter().collect()
                }
            };
            if chosen.is_empty() && began.elapsed() < NEVER_OPENED {
                Finished::NoDialog(purpose)
            } else {
                Finished::Chosen(purpose, chosen)
            }
        });
    }

    pub fn load(&mut self, paths: Vec<PathBuf>, reading: Reading) {
        let progress = Monitor::new();
        self.spawn(Activity::Loading(progress.clone()), move || {
            Finished::Loaded(formats::load(&paths, reading, &progress))
        });
    }

    pub fn load_sheets(&mut self, path: PathBuf, sizing: formats::Sizing) {
        self.spawn(Activity::Reading, move || or_failed(formats::read_sheets(&path, sizing).map(Finished::Sheets)));
    }

    pub fn load_sample(&mut self) {
        let parts = || formats::sample_parts().into_iter().map(Arrival::from).collect();
        self.spawn(Activity::Reading, move || Finished::Loaded(Loaded { parts: parts(), ..Loaded::default() }));
    }

    pub fn look_for_changes(&mut self, parts: Vec<Part>) {
        let is_looking = self.pending.iter().any(|pending| matches!(pending.activity, Activity::Watching));
        if !is_looking && parts.iter().any(|part| part.origin.source.is_some()) {
            self.spawn(Activity::Watching, move || Finished::ChangedOnDisk(formats::changed_on_disk(&parts)));
        }
    }

    pub fn reload(&mut self, parts: Vec<Part>) {
        self.spawn(Activity::Reading, move || Finished::Reloaded(formats::reload(&parts)));
    }

    pub fn regroup(&mut self, from: Vec<Part>, work: impl FnOnce() -> Result<Edit, String> + Send + 'static) {
        self.spawn(Activity::Regrouping, move || Finished::Regrouped(from, work()));
    }

    pub fn open(&mut self, path: PathBuf) {
        self.spawn(Activity::Reading, move || {
            or_failed(Project::open(&path).map(|project| Finished::Opened(path, Box::new(project))))
        });
    }

    pub fn recover(&mut self, autosave: Autosave) {
        let work = move || {
            or_failed(Project::open(autosave.path()).map(|project| Finished::Recovered(autosave, Box::new(project))))
        };
        self.spawn(Activity::Reading, work);
    }

    pub fn save(&mut self, project: Project, path: PathBuf, changes: u64) {
        self.spawn(Activity::Writing, move || or_failed(project.save(&path).map(|()| Finished::Saved(path, changes))));
    }

    pub fn export_foil(&mut self, plan: Arc<crate::foil::Plan>, output: Output, inputs: Vec<PathBuf>) {
        self.spawn(Activity::Writing, move || {
            let written =
                formats::export_foil(&plan, &[output], &inputs.iter().map(PathBuf::as_path).collect::<Vec<_>>());
            or_failed(written.map(|files| Finished::Exported(Exported { files, ..Exported::default() })))
        });
    }

    pub fn export(&mut self, project: Project, annealing: Annealing, output: Output) {
        self.spawn(Activity::Writing, move || {
            or_failed(formats::export(&project, annealing, &[output]).map(Finished::Exported))
        });
    }
}
