//! What a piece of file work hands back to the window.

use super::chooser::Purpose;
use crate::config::Autosave;
use crate::formats::{Closed, Exported, FileError, Intake, Loaded, Project, ReadOptions, Reloaded};
use crate::job::{Edit, ModelError, Part, PartId, RegroupError, Stamp};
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
    /// Some of the models come both bare and supported, so none of the files has been read yet.
    VariantsFound(Box<Undecided>),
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
    HolesClosed {
        /// The parts as they were when the work began.
        originals: Vec<Part>,
        closed: Result<Vec<Closed>, ModelError>,
    },
    Opened {
        path: PathBuf,
        project: Box<Project>,
    },
    /// The project could not be opened.
    NotOpened(FileError),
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

/// Files that wait for the operator to choose between variants.
pub struct Undecided {
    pub intake: Intake,
    pub options: ReadOptions,
}

#[derive(Debug, thiserror::Error)]
pub enum FileWorkError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("Working on a file ended with {0}")]
    Task(#[from] TaskError),
}
