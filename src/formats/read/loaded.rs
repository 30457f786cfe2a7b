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

// SHIM: the session layer does both.
#[allow(dead_code)]
impl Loaded {
    pub fn cautions(&self) -> impl Iterator<Item = String> {
        let doubts = self.doubts.iter().map(|doubt| FileWarning::new(&doubt.path, doubt.advice()));
        self.warnings.iter().cloned().chain(doubts).map(|caution| caution.to_string())
    }

    pub fn add_to(self, job: &mut crate::job::Job) -> Result<(), crate::job::TooManyCopies> {
        if let Some(size) = self.platform {
            job.machine = job.machine.with_plain_platform(crate::job::Platform::rectangle(size.x, size.y), None);
        }
        if self.strip.is_some() || !self.sheets.is_empty() {
            job.rules.gap = 0.0;
            job.rules.margin = 0.0;
        }
        if !self.sheets.is_empty() {
            job.set_stock(crate::job::Stock::of_sheets(self.sheets.into_iter().map(std::sync::Arc::new).collect()));
        }
        job.add_parts_with_locks(self.parts).map(drop)
    }
}
