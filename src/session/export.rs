//! A session and its files: opening a project, and writing projects and layouts.

use super::error::ScaffoldsOutOfDate;
use super::state::Session;
use crate::formats::{self, Exported, FileError, Format, Output, Project};
use crate::job::Job;
use crate::pack::{self, Handle, Settings, Start};
use std::path::Path;
use std::time::Instant;

/// Writing may take this share of a time limit at most. The rest is the search's, however slow the disk.
const MOST_TIME_FOR_WRITING: f64 = 0.4;
/// The arrangement that tells how many plates to expect may take this long.
const SECONDS_TO_COUNT_PLATES: f64 = 2.0;

#[derive(Debug, thiserror::Error)]
#[error("not written, because {0}")]
struct NotWrittenError(ScaffoldsOutOfDate);

impl Session {
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Project::open(path).map(Self::new)
    }

    /// Checks the layout exactly, and writes it to each output. No file is replaced unless all can be written.
    pub fn export(&self, outputs: &[Output]) -> Result<Exported, FileError> {
        // A project is not built, and says which scaffolds it has and which it should have.
        if let Some(output) = outputs.iter().find(|output| output.format != Format::Project) {
            self.check_scaffolds().map_err(|cause| FileError::new(&output.path, NotWrittenError(cause)))?;
        }
        formats::export(&self.project(), self.annealing, outputs)
    }

    /// Fails, before any time is spent on the search, if an output cannot be written or is one of the files that the
    /// job came from. The same goes for the numbered files that it is likely to become.
    pub fn check_outputs(&self, outputs: &[Output]) -> Result<(), FileError> {
        for output in outputs {
            formats::check_destination(&output.path, self.job().files())?;

            // An obstacle under a number that no plate will have does no harm.
            let obstacles = output.obstacles(self.job());
            if !obstacles.is_empty() {
                let likely_files = output.files(&self.arranged_job());
                if let Some(obstacle) = obstacles.into_iter().find(|obstacle| likely_files.contains(&obstacle.path)) {
                    return Err(obstacle);
                }
            }
        }
        Ok(())
    }

    /// The job after a quick arrangement, which has about the most plates that a search will end with.
    fn arranged_job(&self) -> Job {
        let mut job = self.job().clone();
        let settings = Settings { seconds: Some(SECONDS_TO_COUNT_PLATES), ..self.settings };

        // If no thread will start, the search that follows says so.
        if let Ok(outcome) = pack::pack(&job, &settings, Start::Arrange, Instant::now(), &Handle::default()) {
            job.layout = outcome.layout;
        }
        job
    }

    /// The settings' time limit, if they have one, less the seconds that writing `outputs` will take.
    pub fn seconds_before_writing(&self, outputs: &[Output]) -> Option<f64> {
        let limit = self.settings.time_limit()?;
        let writing = formats::export_seconds(self.job(), outputs);
        Some(limit - writing.min(MOST_TIME_FOR_WRITING * limit))
    }
}
