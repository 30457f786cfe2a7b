//! One request for an export, and the files that it stands for.

use super::file_names;
use super::format::{Format, Writer};
use std::path::PathBuf;

/// A file that is asked for. Depending on the format, it becomes one file for each plate or copy.
#[derive(Clone, Debug)]
pub struct Output {
    pub path: PathBuf,
    pub format: Format,
}

impl Output {
    /// Lists the file of each plate. The list is empty unless the format has one file for each plate.
    pub fn plate_files(&self, plates: usize) -> Vec<PathBuf> {
        match self.format.spec().writer {
            Writer::EachPlate(_) => (0..plates).map(|index| file_names::of_plate(&self.path, index, plates)).collect(),
            Writer::Job(_) | Writer::EachCopy(_) => Vec::new(),
        }
    }

    /// Lists the files that an export of another number of plates has left under this name, and that could be taken
    /// for plates of this one.
    pub(super) fn leftovers(&self, plates: usize) -> Vec<PathBuf> {
        /// This many numbers beyond the last plate are looked for.
        const FURTHER_PLATES: usize = 2;

        let written = self.plate_files(plates);
        let unnumbered = self.plate_files(1);
        let numbered = self.plate_files(plates + FURTHER_PLATES);

        unnumbered.into_iter().chain(numbered).filter(|file| !written.contains(file) && file.exists()).collect()
    }
}
