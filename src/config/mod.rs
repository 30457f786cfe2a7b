//! What is kept in the user's configuration folder: their machines, their preferences, and unsaved work.

mod machines;
#[cfg(feature = "gui")]
mod preferences;
#[cfg(feature = "gui")]
mod recovery;

pub use machines::{MachineLibrary, is_machine_file, read_machine};
#[cfg(feature = "gui")]
pub use preferences::{Preferences, PreferencesFile, ThemeChoice, Views};
#[cfg(feature = "gui")]
pub use recovery::Autosave;

use crate::formats::FileError;
use std::path::{Path, PathBuf};

/// `VATNEST_CONFIG_DIR`, or the system's usual place. None for a user without a home folder.
pub fn folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("VATNEST_CONFIG_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(directories::ProjectDirs::from("", "", "vatnest")?.config_dir().to_owned()))
}

fn create(folder: &Path) -> Result<(), FileError> {
    std::fs::create_dir_all(folder).map_err(|error| FileError::new(folder, format!("cannot be created: {error}")))
}

/// The files in a folder that have this extension, by name. None if it cannot be read.
fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut paths: Vec<PathBuf> =
        paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect();
    paths.sort();
    paths
}
