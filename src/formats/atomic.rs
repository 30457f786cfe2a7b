//! Writing that either succeeds whole or leaves the old file as it was.
//!
//! The content goes to a temporary file in the destination's folder, which is synced to disk and then renamed over the
//! destination. The two steps are apart, so that an export can stage all of its files before it replaces any.

use super::error::FileError;
use super::replacement;
use std::collections::BTreeSet;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

const BUFFER_BYTES: usize = 64 << 10;

/// What a file's content is written to.
pub type Sink<'a> = BufWriter<&'a mut File>;

#[derive(Debug, thiserror::Error)]
enum WriteError {
    #[error("cannot be written: its folder does not exist")]
    NoFolder,
    #[error("cannot be written: it is not an ordinary file")]
    NotAFile,
    #[error("cannot be written: it is read-only")]
    ReadOnly,
    #[error("cannot be written: {0}")]
    Io(#[from] io::Error),
}

/// A file that waits beside its destination. It is removed if it is dropped without being committed.
pub struct Staged {
    /// The file is not kept open, since an export may stage more files than a process may have open.
    temporary: PathBuf,
    destination: PathBuf,
}

impl Staged {
    pub fn new(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Self, FileError> {
        Self::stage(path, write).map_err(|cause| FileError::new(path, cause))
    }

    /// Puts the files in their places. [`abandon_writing`] cannot come between two of them.
    pub fn commit_all(files: &[Self]) -> Result<(), FileError> {
        let mut temporaries = temporaries();

        for Self { temporary, destination } in files {
            fs::rename(temporary, destination).map_err(|error| FileError::new(destination, WriteError::Io(error)))?;
            temporaries.remove(temporary);
        }
        Ok(())
    }

    fn stage(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Self, WriteError> {
        let (staged, mut file) = Self::empty(path)?;

        let mut sink = BufWriter::with_capacity(BUFFER_BYTES, &mut file);
        write(&mut sink)?;
        let written = sink.into_inner().map_err(io::IntoInnerError::into_error)?;

        replacement::sync(written)?;
        Ok(staged)
    }

    fn empty(path: &Path) -> Result<(Self, File), WriteError> {
        if !folder_of(path).is_dir() {
            return Err(WriteError::NoFolder);
        }

        // A link is followed, so that its target is replaced and it stays a link.
        let destination = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old = file_to_replace(&destination)?;

        // The files that `tempfile` opens itself are private to their owner, and its errors show the temporary name.
        let create = |name: &Path| replacement::create(name, old.as_ref());
        let mut temporaries = temporaries();
        let created = tempfile::Builder::new().prefix(".vatnest-").make_in(folder_of(&destination), create)?;
        let (file, temporary) = created.keep().map_err(|failed| failed.error)?;
        temporaries.insert(temporary.clone());

        Ok((Self { temporary, destination }, file))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let mut temporaries = temporaries();
        if temporaries.remove(&self.temporary) {
            // Nothing more can be done about a file that will not go.
            let _ = fs::remove_file(&self.temporary);
        }
    }
}

/// The temporary files that this process has on disk. One is made, renamed or removed only under this lock.
fn temporaries() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static TEMPORARIES: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every unfinished file, for a process that is about to end without waiting for its threads. Any thread that
/// goes on writing is blocked for good.
pub fn abandon_writing() {
    let temporaries = temporaries();
    for temporary in temporaries.iter() {
        let _ = fs::remove_file(temporary);
    }
    std::mem::forget(temporaries);
}

/// Stages one file and commits it at once.
pub fn write_atomically(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), FileError> {
    Staged::commit_all(&[Staged::new(path, write)?])
}

/// Fails as writing to `path` would, and leaves nothing behind. Only a trial tells whether a folder takes new files.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    let (_staged, file) = Staged::empty(path).map_err(|cause| FileError::new(path, cause))?;

    // Some systems remove no file that is open.
    drop(file);
    Ok(())
}

/// Gives the folder that a file is in, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// Describes the file that is to be replaced, if there is one, and fails if it must not be replaced.
fn file_to_replace(destination: &Path) -> Result<Option<Metadata>, WriteError> {
    let existing = match destination.metadata() {
        Ok(existing) => existing,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(error.into()),
    };

    if !existing.is_file() {
        return Err(WriteError::NotAFile);
    }
    if existing.permissions().readonly() {
        return Err(WriteError::ReadOnly);
    }
    Ok(Some(existing))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    fn fill_the_disk(sink: &mut Sink) -> io::Result<()> {
        sink.write_all(&[0; 1 << 20])?;
        Err(io::ErrorKind::StorageFull.into())
    }

    #[test]
    fn a_failure_half_way_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plate.3mf");
        std::fs::write(&path, "old").unwrap();

        let error = write_atomically(&path, fill_the_disk).unwrap_err().to_string();
        assert!(error.contains("plate.3mf") && error.contains("no storage space"), "{error}");
        assert_eq!(std::fs::read(&path).unwrap(), b"old");
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

        write_atomically(&path, |sink| sink.write_all(b"new")).unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), b"new");
    }
}
