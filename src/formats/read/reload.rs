//! Reading parts again from their files.

use super::source::{Source, stamp_of};
use crate::formats::FileError;
use crate::formats::disk::{MAX_FILE_BYTES, read_bytes};
use crate::job::{Part, PartId, Stamp, Unit};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::path::Path;

#[derive(Debug, Default)]
pub struct Reloaded {
    /// Each with a new model, origin and warnings.
    pub parts: Vec<Part>,
    pub errors: Vec<FileError>,
}

/// A path, and the unit and the bits of the dpi that it is read with.
type File<'a> = (&'a Path, Option<Unit>, Option<u64>);

fn by_file(parts: &[Part]) -> FxHashMap<File<'_>, Vec<&Part>> {
    let mut files: FxHashMap<_, Vec<&Part>> = FxHashMap::default();
    for (path, part) in parts.iter().filter_map(|part| Some((part.origin.source.as_deref()?, part))) {
        files.entry((path, part.origin.unit, part.origin.dpi.map(f64::to_bits))).or_default().push(part);
    }
    files
}

/// The parts whose files now hold something else, with the stamp of that. A file that is gone has not changed.
pub fn changed_on_disk(parts: &[Part]) -> Vec<(PartId, Stamp)> {
    let mut changed = Vec::new();
    for ((path, ..), parts) in by_file(parts) {
        let Ok(stamp) = read_bytes(path, MAX_FILE_BYTES).map(|bytes| stamp_of(&bytes)) else { continue };
        let outdated = parts.iter().filter(|part| part.origin.stamp.is_some_and(|old| old != stamp));
        changed.extend(outdated.map(|part| (part.id, stamp)));
    }
    changed.sort_by_key(|found| found.0);
    changed
}

/// In the units that their origins give. Direction, scale and mirroring stay.
pub fn reload(parts: &[Part]) -> Reloaded {
    let again = |((path, unit, dpi), parts): ((&Path, _, Option<u64>), Vec<&Part>)| {
        let source = Source::open(path, super::Sizing { unit, dpi: dpi.map(f64::from_bits) })?;
        let renewed = |old: &Part| {
            let Part { model, mut origin, warnings, marks, .. } =
                source.part(old.origin.object.as_deref(), String::new(), old.model.orientation())?;
            origin.other_files.clone_from(&old.origin.other_files);
            // The directions that it offered were found for what the file held then.
            Ok(if model == old.model {
                Part { origin, warnings, marks, ..old.clone() }
            } else {
                Part { origin, warnings, marks, ..old.with_model(model) }
            })
        };
        Ok::<Vec<_>, String>(parts.into_iter().map(renewed).collect())
    };
    let results: Vec<_> = by_file(parts).into_par_iter().map(|file| (file.0.0, again(file))).collect();
    let mut reloaded = Reloaded::default();
    for (path, found) in results {
        for result in found.unwrap_or_else(|cause| vec![Err(cause)]) {
            match result {
                Ok(part) => reloaded.parts.push(part),
                Err(cause) => reloaded.errors.push(FileError::new(path, cause)),
            }
        }
    }
    reloaded
}
