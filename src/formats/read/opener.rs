//! Getting from a path to a [`Source`].

use super::drawing::{self, DrawingFormat};
use super::mesh::{self, Content, MeshFormat};
use super::sizing::Sizing;
use super::source::{Source, SourceError};
use super::start::FileStart;
use crate::formats::disk::{MAX_FILE_BYTES, read_bytes};
use std::path::Path;

impl Source {
    /// Reads a file from disk.
    pub fn open(path: &Path, sizing: Sizing) -> Result<Self, SourceError> {
        let start = FileStart::read(path)?;
        let is_drawing = DrawingFormat::of(&start).is_some();

        // The size of a binary STL tells its triangles, so one that has too many need not be read.
        let is_binary_stl = !is_drawing && Content::of(&start) == Content::Mesh(MeshFormat::BinaryStl);
        if is_binary_stl && start.file_size <= MAX_FILE_BYTES {
            mesh::check_triangles(mesh::triangles_that_fit(start.file_size))?;
        }

        let limit = if is_drawing { drawing::MAX_BYTES } else { MAX_FILE_BYTES };
        Self::of(path, &read_bytes(path, limit)?, sizing)
    }
}
