//! What is wrong with a file, or odd about it: its path, and a typed cause.
//!
//! Each reader and writer has its own enum of causes. They are held here as trait objects, so that this module need
//! not know any format. `cause().downcast_ref()` gives the typed value back.

use std::error::Error;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Any typed error or warning.
pub type Cause = dyn Error + Send + Sync + 'static;

/// A file that could not be read or written, and why.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct FileError {
    pub path: PathBuf,
    /// The cause is shared, since errors of the operating system cannot be cloned.
    cause: Arc<Cause>,
}

impl FileError {
    pub fn new(path: &Path, cause: impl Into<Box<Cause>>) -> Self {
        Self { path: path.to_owned(), cause: Arc::from(cause.into()) }
    }

    /// What went wrong. It displays without the path.
    pub fn cause(&self) -> &Cause {
        &*self.cause
    }
}

/// Two errors are equal if they say the same of the same file.
impl PartialEq for FileError {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && self.cause().to_string() == other.cause().to_string()
    }
}

/// Something odd about a file that was used all the same.
#[derive(Clone, Debug)]
pub struct FileWarning {
    pub path: PathBuf,
    cause: Arc<Cause>,
}

impl FileWarning {
    pub fn new(path: &Path, cause: impl Into<Box<Cause>>) -> Self {
        Self { path: path.to_owned(), cause: Arc::from(cause.into()) }
    }

    /// What is odd. It displays without the path.
    pub fn cause(&self) -> &Cause {
        &*self.cause
    }
}

impl fmt::Display for FileWarning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.path.display(), self.cause())
    }
}

/// Two warnings are equal if they say the same of the same file.
impl PartialEq for FileWarning {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && self.cause().to_string() == other.cause().to_string()
    }
}
