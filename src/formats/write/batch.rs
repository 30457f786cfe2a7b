//! Files that are written together: none replaces its destination until all have been written in full.

use crate::formats::atomic::{Sink, Staged, check_writable};
use crate::formats::{FileError, FileWarning};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
#[error("it is one of the job's own inputs: choose another name")]
struct IsAnInputError;

#[derive(Debug, thiserror::Error)]
#[error("it was there before, and is no part of this export")]
struct LeftoverWarning;

/// Fails if `path` cannot be written, or is one of `inputs`. Calling it first spares a search whose result would have
/// nowhere to go.
pub fn check_destination<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), FileError> {
    Batch::sparing(inputs).check(path)
}

/// What a batch has done.
pub struct Written {
    pub files: Vec<PathBuf>,
    /// The files of an earlier export that could be taken for some of these.
    pub leftovers: Vec<FileWarning>,
}

pub struct Batch<'a> {
    inputs: FxHashSet<&'a Path>,
    /// The inputs' canonical paths, which are looked up only once some file is in the way.
    canonical_inputs: OnceCell<FxHashSet<PathBuf>>,
    staged: Vec<Staged>,
    paths: Vec<PathBuf>,
}

impl<'a> Batch<'a> {
    /// Starts a batch that refuses to write over any of `inputs`.
    pub fn sparing(inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        let inputs = inputs.into_iter().collect();
        Self { inputs, canonical_inputs: OnceCell::new(), staged: Vec::new(), paths: Vec::new() }
    }

    /// Fails as [`Self::add`] would, and writes nothing.
    pub fn check(&self, path: &Path) -> Result<(), FileError> {
        self.refuse_an_input(path)?;
        check_writable(path)
    }

    pub fn add(&mut self, path: PathBuf, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), FileError> {
        self.refuse_an_input(&path)?;

        self.staged.push(Staged::new(&path, write)?);
        self.paths.push(path);
        Ok(())
    }

    /// Puts every file in its place. `namesakes` are the paths at which an earlier export may have left something.
    pub fn commit(self, namesakes: impl IntoIterator<Item = PathBuf>) -> Result<Written, FileError> {
        Staged::commit_all(&self.staged)?;

        // Two outputs may spell one folder differently, and a file system may take two spellings of a name for one.
        let mut known: FxHashSet<PathBuf> = self.paths.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut leftovers = Vec::new();
        for path in namesakes {
            let is_new = path.canonicalize().is_ok_and(|file| known.insert(file));
            if is_new && path.is_file() && !self.is_an_input(&path) {
                leftovers.push(FileWarning::new(&path, LeftoverWarning));
            }
        }

        Ok(Written { files: self.paths, leftovers })
    }

    fn refuse_an_input(&self, path: &Path) -> Result<(), FileError> {
        if self.is_an_input(path) { Err(FileError::new(path, IsAnInputError)) } else { Ok(()) }
    }

    fn is_an_input(&self, path: &Path) -> bool {
        // A file that does not exist yet cannot be an input.
        let Ok(existing) = path.canonicalize() else { return false };

        let look_up = || self.inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
        self.canonical_inputs.get_or_init(look_up).contains(&existing)
    }
}
