//! Writing that either succeeds whole or leaves the old file as it was.
//!
//! The content goes to a temporary file in the destination's folder, which is synced to disk and then renamed over the
//! destination. The two steps are apart, so that an export can stage all of its files before it replaces any.

use super::error::FileError;
use std::fs::{File, Permissions};
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

const BUFFER_BYTES: usize = 64 << 10;

/// What a file's content is written to.
pub type Sink<'a> = BufWriter<&'a mut File>;

#[derive(Debug, thiserror::Error)]
enum WriteError {
    #[error("cannot be written: it is not an ordinary file")]
    NotAFile,
    #[error("cannot be written: it is read-only")]
    ReadOnly,
    #[error("cannot be written: {0}")]
    Io(#[from] io::Error),
}

/// A finished file that waits beside its destination. It is removed if it is dropped without being committed.
pub struct Staged {
    /// The file is closed, since an export may stage more files than a process may have open.
    temporary: TempPath,
    destination: PathBuf,
}

impl Staged {
    pub fn new(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Self, FileError> {
        Self::stage(path, write).map_err(|cause| FileError::new(path, cause))
    }

    /// Puts the file in its place.
    pub fn commit(self) -> Result<(), FileError> {
        let Self { temporary, destination } = self;
        temporary.persist(&destination).map_err(|failed| FileError::new(&destination, WriteError::Io(failed.error)))
    }

    fn stage(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Self, WriteError> {
        // A link is followed, so that its target is replaced and it stays a link.
        let destination = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old_permissions = permissions_to_keep(&destination)?;

        // The file is opened here because those that `tempfile` opens are private to their owner, and its errors show
        // the temporary name.
        let open = |name: &Path| File::options().read(true).write(true).create_new(true).open(name);
        let mut temporary = tempfile::Builder::new().prefix(".vatnest-").make_in(folder_of(&destination), open)?;

        let mut sink = BufWriter::with_capacity(BUFFER_BYTES, temporary.as_file_mut());
        write(&mut sink)?;
        let written = sink.into_inner().map_err(io::IntoInnerError::into_error)?;

        if let Some(permissions) = old_permissions {
            written.set_permissions(permissions)?;
        }
        written.sync_all()?;

        Ok(Self { temporary: temporary.into_temp_path(), destination })
    }
}

/// Stages one file and commits it at once.
pub fn write_atomically(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), FileError> {
    Staged::new(path, write)?.commit()
}

/// Gives the folder that a file is in, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// Gives the permissions of the file that is to be replaced, if there is one, and fails if it must not be replaced.
fn permissions_to_keep(destination: &Path) -> Result<Option<Permissions>, WriteError> {
    let Ok(existing) = destination.metadata() else { return Ok(None) };

    if !existing.is_file() {
        return Err(WriteError::NotAFile);
    }
    if existing.permissions().readonly() {
        return Err(WriteError::ReadOnly);
    }
    Ok(Some(existing.permissions()))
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
