//! Getting from a path to a [`Source`]. The start of the file says which limit holds for it, and who makes its meshes.

use super::archive::{ArchiveError, refuse_other_archive};
use super::drawing::{self, DrawingFormat};
use super::mesh::{self, Content, LimitError, MeshFormat};
use super::shelf::{Shelf, ShelfError};
use super::sizing::Sizing;
use super::slicer_file::refuse_slicer_file;
use super::source::{Source, SourceError};
use super::step::{self, StepError};
use crate::formats::disk::MAX_FILE_BYTES;
use crate::monitor::Monitor;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Shelf(#[from] ShelfError),
    #[error(transparent)]
    Archive(#[from] ArchiveError),
    #[error(transparent)]
    Limit(#[from] LimitError),
    #[error(transparent)]
    Step(#[from] StepError),
    #[error(transparent)]
    Source(#[from] SourceError),
}

/// Reads a file. Of all formats only STEP takes so long that the monitor is heard on the way.
pub fn open(path: &Path, sizing: Sizing, shelf: &Shelf, monitor: &Monitor) -> Result<Source, OpenError> {
    let start = shelf.start(path)?;
    refuse_slicer_file(path, &start).map_err(SourceError::from)?;
    refuse_other_archive(&start)?;

    if step::is_step(&start) {
        let bytes = shelf.read(path, step::MAX_BYTES)?;
        return Ok(Source::of_meshes(path, &bytes, step::read(&bytes, sizing.unit, monitor)?, sizing));
    }

    // The size of a binary STL tells its triangles, so one that has too many need not be read.
    let is_drawing = DrawingFormat::of(&start).is_some();
    let is_binary_stl = !is_drawing && Content::of(&start) == Content::Mesh(MeshFormat::BinaryStl);
    if is_binary_stl && start.file_size <= MAX_FILE_BYTES {
        mesh::check_triangles(mesh::triangles_that_fit(start.file_size))?;
    }

    let limit = if is_drawing { drawing::MAX_BYTES } else { MAX_FILE_BYTES };
    Ok(Source::of(path, &shelf.read(path, limit)?, sizing)?)
}
