//! What loading files gives.

use super::doubt::Doubt;
use crate::formats::error::{FileError, FileWarning};
use crate::job::{Arrival, Sheet};
use glam::DVec2;

/// Whatever could be loaded, and what went wrong with the rest.
#[derive(Debug, Default)]
pub struct Loaded {
    pub parts: Vec<Arrival>,
    /// The size of the first platform that a parts list asks for.
    pub platform: Option<DVec2>,
    /// The depth of the first strip that a benchmark instance asks for.
    pub strip: Option<f64>,
    /// The hides of benchmark instances, or the sheets of a drawing that was read for its sheets.
    pub sheets: Vec<Sheet>,
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<FileWarning>,
    pub errors: Vec<FileError>,
}
