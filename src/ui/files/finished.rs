//! What a piece of file work hands back to the window.

use super::chooser::Purpose;
use crate::config::Autosave;
use crate::formats::{Exported, FileError, Loaded, Project, Reloaded};
use crate::job::{Edit, Part, PartId, RegroupError, Stamp};
use crate::session::Version;
use crate::ui::task::TaskError;
use std::path::PathBuf;

/// A piece of file work that has ended well.
pub enum Finished {
    /// The file dialog was closed. There are no paths if it was cancelled.
    Chosen {
        purpose: Purpose,
        paths: Vec<PathBuf>,
    },
    /// The system has no file dialog.
    NoDialog(Purpose),
    PartsLoaded(Loaded),
    SheetsLoaded(Loaded),
    /// The files of these parts have changed. Each part comes with its file's new stamp.
    ChangedOnDisk(Vec<(PartId, Stamp)>),
    Reloaded(Reloaded),
    Regrouped {
        /// The parts as they were when the work began.
        originals: Vec<Part>,
        edit: Result<Edit, RegroupError>,
    },
    Opened {
        path: PathBuf,
        project: Box<Project>,
    },
    Recovered {
        autosave: Autosave,
        project: Box<Project>,
    },
    Saved {
        path: PathBuf,
        /// The session's version when the saving began.
        version: Version,
    },
    Exported(Exported),
}

#[derive(Debug, thiserror::Error)]
pub enum FileWorkError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("Working on a file ended with {0}")]
    Task(#[from] TaskError),
}
