//! The files that were only come upon, in a subfolder or an archive.
//!
//! A download holds logos, drafts and broken leftovers that its receiver has never seen. So such a *stray* that cannot
//! be used is only a warning, as long as something else loads.

use crate::formats::error::FileError;
use std::path::Path;

/// What the error about a stray becomes.
#[derive(Debug, thiserror::Error)]
#[error("skipped, as it cannot be used: {}", .0.cause())]
pub struct UnusableStray(pub FileError);

/// Whether a file that was found by way of the path `named` is neither that, nor lies directly in that folder.
pub fn is_stray(file: &Path, named: &Path) -> bool {
    let lies_in_folder = file.parent() == Some(named) && named.is_dir();
    file != named && !lies_in_folder
}
