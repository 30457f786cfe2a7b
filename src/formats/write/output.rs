//! One request for an export, and the files that it stands for.

use super::batch::Batch;
use super::file_names::{self, CopyNames};
use super::format::{Format, Writer};
use crate::formats::FileError;
use crate::job::Job;
use std::path::PathBuf;

/// A file that is asked for. Depending on the format, it becomes one file for each plate or copy.
#[derive(Clone, Debug)]
pub struct Output {
    pub path: PathBuf,
    pub format: Format,
}

impl Output {
    /// Lists the files that the job's layout becomes, in the order of its plates and of their copies.
    pub fn files(&self, job: &Job) -> Vec<PathBuf> {
        let plates = &job.layout.plates;
        let plate_files = plates.iter().map(|plate| file_names::of_plate(&self.path, plate.number, plates.len()));

        match self.format.spec().writer {
            Writer::Job(_) => vec![self.path.clone()],
            Writer::EachPlate(_) => plate_files.collect(),
            Writer::EachCopy(_) => {
                let mut files = Vec::new();
                for (plate, plate_file) in plates.iter().zip(plate_files) {
                    let mut names = CopyNames::new(plate_file);
                    files.extend(plate.placements.iter().map(|placed| names.next_of(job, placed.copy.part)));
                }
                files
            }
        }
    }

    /// Finds what lies under a name that some layout of the job could be given, and cannot be replaced.
    pub fn obstacles(&self, job: &Job) -> Vec<FileError> {
        let batch = Batch::sparing(job.files());
        self.namesakes().iter().filter_map(|path| batch.check(path).err()).collect()
    }

    /// Lists what lies on disk under any name that an export to this path could have, whatever its layout.
    pub(super) fn namesakes(&self) -> Vec<PathBuf> {
        match self.format.spec().writer {
            Writer::Job(_) => Vec::new(),
            Writer::EachPlate(_) | Writer::EachCopy(_) => file_names::of_any_layout(&self.path),
        }
    }
}
