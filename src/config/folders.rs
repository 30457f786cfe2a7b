//! Finding the configuration folder, and making and listing the folders within it.

use crate::formats::FileError;
use directories::ProjectDirs;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
#[error("cannot be created: {0}")]
struct CreateFolderError(io::Error);

/// The configuration folder is `VATNEST_CONFIG_DIR`, or else the system's usual place. A user without a home folder
/// has none.
pub fn folder() -> Option<PathBuf> {
    if let Some(chosen) = std::env::var_os("VATNEST_CONFIG_DIR")
        && !chosen.is_empty()
    {
        return Some(chosen.into());
    }

    let usual = ProjectDirs::from("", "", "vatnest")?;
    Some(usual.config_dir().to_owned())
}

pub fn create(folder: &Path) -> Result<(), FileError> {
    std::fs::create_dir_all(folder).map_err(|error| FileError::new(folder, CreateFolderError(error)))
}

/// Lists the files that have this extension, sorted by name. A folder that cannot be read counts as empty.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(folder) else { return Vec::new() };

    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    paths
}
