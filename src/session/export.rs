//! A session and its files: opening a project, and writing projects and layouts.

use super::state::Session;
use crate::formats::{self, Exported, FileError, Output, Project};
use std::path::Path;

/// Writing may take this share of a time limit at most. The rest is the search's, however slow the disk.
const MOST_TIME_FOR_WRITING: f64 = 0.4;

impl Session {
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Project::open(path).map(Self::new)
    }

    /// Checks the layout exactly, and writes it to each output. No file is replaced unless all can be written.
    pub fn export(&self, outputs: &[Output]) -> Result<Exported, FileError> {
        formats::export(&self.project(), self.annealing, outputs)
    }

    /// Fails at once, before any time is spent on packing, if an output could never be written or is one of the files
    /// that the job came from.
    pub fn check_outputs(&self, outputs: &[Output]) -> Result<(), FileError> {
        for output in outputs {
            formats::check_destination(&output.path, self.job().files())?;
        }
        Ok(())
    }

    /// The settings' time limit, if they have one, less the seconds that writing `outputs` will take.
    pub fn seconds_before_writing(&self, outputs: &[Output]) -> Option<f64> {
        let limit = self.settings.time_limit()?;
        let writing = formats::export_seconds(self.job(), outputs);
        Some(limit - writing.min(MOST_TIME_FOR_WRITING * limit))
    }
}
