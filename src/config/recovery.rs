//! Unsaved work on disk.
//!
//! Each window has an autosave of its own, and holds a lock on a file beside it. The system lifts the lock when the
//! process ends, however it ends. So an autosave that can be locked has no living owner, and may be offered for
//! recovery.

use super::folders;
use crate::formats::{FileError, Project};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const FOLDER_NAME: &str = "recovery";

#[derive(Debug, thiserror::Error)]
#[error("cannot be written, so there is no autosave")]
struct NoAutosaveError;

/// The path of an autosave, which no other window can claim for as long as this value lives.
#[derive(Debug)]
pub struct Autosave {
    path: PathBuf,
    _lock: File,
}

impl Autosave {
    /// Claims a new place for this window's work.
    pub fn new(config_folder: &Path) -> Result<Self, FileError> {
        let folder = config_folder.join(FOLDER_NAME);
        folders::create(&folder)?;

        // The name starts with the time, so that autosaves sort from the oldest to the newest.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let path = folder.join(format!("{now}-{}.{}", std::process::id(), Project::EXTENSION));

        Self::claim(path).ok_or_else(|| FileError::new(&folder, NoAutosaveError))
    }

    /// Claims the newest work that a window has left behind.
    pub fn abandoned(config_folder: &Path) -> Option<Self> {
        let oldest_first = folders::files_in(&config_folder.join(FOLDER_NAME), Project::EXTENSION);
        oldest_first.into_iter().rev().find_map(Self::claim)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Removes the work. An autosave that is merely dropped stays, to be recovered.
    pub fn discard(self) {
        // If removing fails, the worst that follows is that the work is offered once more.
        let _ = std::fs::remove_file(&self.path);
        let _ = std::fs::remove_file(lock_path(&self.path));
    }

    fn claim(path: PathBuf) -> Option<Self> {
        let lock = File::options().write(true).create(true).truncate(false).open(lock_path(&path)).ok()?;
        lock.try_lock().ok()?;
        Some(Self { path, _lock: lock })
    }
}

fn lock_path(autosave: &Path) -> PathBuf {
    autosave.with_extension("lock")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_work_without_a_living_owner_is_offered() {
        let folder = tempfile::tempdir().unwrap();
        let autosave = Autosave::new(folder.path()).unwrap();
        Project::default().save_uncompressed(autosave.path()).unwrap();
        assert!(Autosave::abandoned(folder.path()).is_none());

        drop(autosave);
        let abandoned = Autosave::abandoned(folder.path()).unwrap();

        abandoned.discard();
        assert!(Autosave::abandoned(folder.path()).is_none());
    }
}
