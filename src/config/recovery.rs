//! Unsaved work on disk. A window holds a lock beside its autosave; the system lifts it when the process
//! ends, however it ends, so an autosave that can be locked has no owner.

use crate::formats::{FileError, Project};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

#[derive(Debug)]
pub struct Autosave {
    path: PathBuf,
    _lock: File,
}

fn lock_path(path: &Path) -> PathBuf {
    path.with_extension("lock")
}

impl Autosave {
    /// A place for this window's work.
    pub fn new(config_folder: &Path) -> Result<Self, FileError> {
        let folder = config_folder.join("recovery");
        super::create(&folder)?;
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let path = folder.join(format!("{now}-{}.{}", std::process::id(), Project::EXTENSION));
        Self::claim(path).ok_or_else(|| FileError::new(&folder, "cannot be written, so there is no autosave"))
    }

    fn claim(path: PathBuf) -> Option<Self> {
        let lock = File::options().write(true).create(true).truncate(false).open(lock_path(&path)).ok()?;
        lock.try_lock().ok()?;
        Some(Self { path, _lock: lock })
    }

    /// The newest work that a window left behind.
    pub fn abandoned(config_folder: &Path) -> Option<Self> {
        super::files_in(&config_folder.join("recovery"), Project::EXTENSION).into_iter().rev().find_map(Self::claim)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Removes the work. Dropping alone leaves it to be recovered.
    pub fn discard(self) {
        // At worst the work is offered once more.
        let _ = std::fs::remove_file(&self.path);
        let _ = std::fs::remove_file(lock_path(&self.path));
    }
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
        Autosave::abandoned(folder.path()).unwrap().discard();
        assert!(Autosave::abandoned(folder.path()).is_none());
    }
}
