//! Writing that either succeeds whole or leaves the old file as it was.

use super::FileError;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

pub type Sink<'a> = BufWriter<&'a mut std::fs::File>;

/// A finished file beside its destination. Dropping it removes it.
pub struct Staged {
    /// Closed, since an export may stage more files than may be open.
    file: TempPath,
    path: PathBuf,
}

impl Staged {
    pub fn new(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Self, FileError> {
        Self::stage(path, write).map_err(|error| FileError::new(path, format!("cannot be written: {error}")))
    }

    fn stage(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> io::Result<Self> {
        // Through a link, so that the link stays one.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = path.metadata().ok();
        if let Some(existing) = &existing {
            if !existing.is_file() {
                return Err(io::Error::other("it is not an ordinary file"));
            } else if existing.permissions().readonly() {
                return Err(io::Error::other("it is read-only"));
            }
        }
        // Opened here, because the library's own files are private to their owner and its errors name them.
        let open = |name: &Path| std::fs::File::options().read(true).write(true).create_new(true).open(name);
        let mut file = tempfile::Builder::new().prefix(".vatnest-").make_in(folder_of(&path), open)?;
        let mut sink = BufWriter::with_capacity(1 << 16, file.as_file_mut());
        write(&mut sink)?;
        let written = sink.into_inner().map_err(io::IntoInnerError::into_error)?;
        if let Some(existing) = existing {
            written.set_permissions(existing.permissions())?;
        }
        written.sync_all()?;
        Ok(Self { file: file.into_temp_path(), path })
    }

    pub fn commit(self) -> Result<(), FileError> {
        let Self { file, path } = self;
        file.persist(&path).map_err(|failed| FileError::new(&path, format!("cannot be written: {}", failed.error)))
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    #[test]
    fn a_failure_half_way_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plate.3mf");
        std::fs::write(&path, "old").unwrap();
        let disk_fills = |sink: &mut Sink| sink.write_all(&[0; 1 << 20]).and(Err(io::ErrorKind::StorageFull.into()));
        let error = Staged::new(&path, disk_fills).err().unwrap().to_string();
        assert!(error.contains("plate.3mf") && error.contains("no storage space"), "{error}");
        assert_eq!(std::fs::read(&path).unwrap(), b"old");
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

        Staged::new(&path, |sink| sink.write_all(b"new")).unwrap().commit().unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), b"new");
    }
}
