//! Finding the parts' files in a folder or a ZIP archive, and accounting for all the others.
//!
//! 1. `walk` goes through the subfolders and archives, within limits, and has `kind` judge each file by its name.
//! 2. `doubles` sets aside what would bring a part a second time, with the help of `exports`.
//! 3. `skipped` words all that was passed over, in a few lines.
//!
//! The files of all inputs are then looked at together. `variants` finds the models that come both bare and supported,
//! by the `label` in each path, and `names` tells apart files of the same name. `strays` says which files may
//! fail without failing the rest.

mod doubles;
mod exports;
mod kind;
mod label;
mod names;
mod skipped;
mod strays;
#[cfg(test)]
mod tests;
mod variants;
mod walk;

pub use kind::part_extensions;
pub use names::{common_folder, distinct_names};
pub use skipped::{Listing, SkipWarning};
pub use strays::{UnusableStray, is_stray};
pub use variants::{Variants, Versions};

use super::diagnostics::as_clauses;
use super::shelf::Shelf;
use super::step;
use crate::formats::disk::has_extension;
use crate::monitor::Monitor;
use skipped::Reason;
use std::path::{Path, PathBuf};
use walk::{Walk, WalkError};

/// What a folder or an archive holds.
pub struct Contents {
    /// The files of parts, of which there is at least one, in the order of their paths.
    pub files: Vec<PathBuf>,
    pub skipped: Vec<SkipWarning>,
}

#[derive(Debug, thiserror::Error)]
pub enum FolderError {
    #[error("the {noun} holds no STL, OBJ, PLY, 3MF, STEP, SVG or DXF files{}", as_clauses(skipped))]
    NoParts { noun: &'static str, skipped: Vec<SkipWarning> },
    #[error(transparent)]
    Walk(#[from] WalkError),
}

/// Returns `None` if `path` is a single file, which a 3MF or a workbook is though it is an archive too.
pub fn contents_of(path: &Path, shelf: &Shelf, monitor: &Monitor) -> Result<Option<Contents>, FolderError> {
    let mut walk = Walk::new(shelf, monitor);
    let noun = if path.is_dir() {
        walk.through_folder(path)?;
        "folder"
    } else if kind::is_a_download(path, shelf) {
        walk.through_archive(path)?;
        "archive"
    } else {
        return Ok(None);
    };

    let (mut files, mut skipped) = walk.finish();
    doubles::set_aside(&mut files, &mut skipped, shelf);

    // The want of gmsh is no reason to go without the other parts. If there are none, each STEP file is an error.
    let is_step = |file: &Path| has_extension(file, &step::EXTENSIONS);
    if !files.iter().all(|file| is_step(file)) && !step::can_be_read() {
        skipped.take_from(&mut files, Reason::NeedsGmsh, is_step);
    }

    let skipped = skipped.into_warnings(path);
    if files.is_empty() {
        return Err(FolderError::NoParts { noun, skipped });
    }
    Ok(Some(Contents { files, skipped }))
}
