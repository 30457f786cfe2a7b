//! Files that are written together: none replaces its destination until all have been written in full.

use crate::formats::FileError;
use crate::formats::atomic::{Sink, Staged, folder_of};
use rustc_hash::FxHashSet;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
enum DestinationError {
    #[error("cannot be written: its folder does not exist")]
    NoFolder,
    #[error("it is one of the job's own inputs: choose another name")]
    IsAnInput,
}

/// Fails if `path` could never be written, or is one of `inputs`. Calling it first spares a search whose result would
/// have nowhere to go.
pub fn check_destination<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), FileError> {
    if !folder_of(path).is_dir() {
        return Err(FileError::new(path, DestinationError::NoFolder));
    }

    // A file that does not exist yet cannot be an input.
    let Ok(existing) = path.canonicalize() else { return Ok(()) };

    let is_same_file = |input: &Path| input.canonicalize().is_ok_and(|input| input == existing);
    if inputs.into_iter().any(is_same_file) {
        return Err(FileError::new(path, DestinationError::IsAnInput));
    }
    Ok(())
}

pub struct Batch<'a> {
    inputs: FxHashSet<&'a Path>,
    staged: Vec<Staged>,
    paths: Vec<PathBuf>,
}

impl<'a> Batch<'a> {
    /// Starts a batch that refuses to write over any of `inputs`.
    pub fn sparing(inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        Self { inputs: inputs.into_iter().collect(), staged: Vec::new(), paths: Vec::new() }
    }

    pub fn add(&mut self, path: PathBuf, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), FileError> {
        check_destination(&path, self.inputs.iter().copied())?;

        self.staged.push(Staged::new(&path, write)?);
        self.paths.push(path);
        Ok(())
    }

    /// Puts every file in its place, and returns their paths.
    pub fn commit(self) -> Result<Vec<PathBuf>, FileError> {
        for file in self.staged {
            file.commit()?;
        }
        Ok(self.paths)
    }
}
