//! For the commands that work on one part: all the objects of a file, as one.

use super::Failure;
use super::sizing::SizingOptions;
use crate::formats::{self, FileError, Grouping, Reading};
use crate::job::Part;
use crate::monitor::Monitor;
use std::path::Path;

/// Also returns what was odd about the file.
pub fn load_one(file: &Path, sizing: SizingOptions) -> Result<(Part, Vec<String>), Failure> {
    let formats::Sizing { unit, dpi } = sizing.sizing();
    let reading = Reading { unit, dpi, grouping: Grouping::File, keeps_layout: false };
    let loaded = formats::load(&[file.to_owned()], reading, &Monitor::new());
    let warnings = loaded
        .warnings
        .into_iter()
        .map(|warning| warning.cause)
        .chain(loaded.doubts.iter().map(|doubt| doubt.advice()));
    match (loaded.errors.into_iter().next(), &loaded.parts[..]) {
        (Some(error), _) => Err(error.into()),
        (None, [only]) => Ok((only.part.clone(), warnings.collect())),
        _ => Err(FileError::new(file, "it holds several parts: name one mesh file").into()),
    }
}
