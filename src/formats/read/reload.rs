//! Noticing that the files of parts have changed, and reading them again.

use super::parts::PartError;
use super::sizing::{Sizing, SizingKey};
use super::source::{Source, stamp_of};
use crate::formats::disk::{MAX_FILE_BYTES, read_bytes};
use crate::formats::error::FileError;
use crate::job::{Part, PartId, Stamp};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::path::Path;

#[derive(Debug, Default)]
pub struct Reloaded {
    /// The parts that could be read again, each with its new model, origin, marks and warnings.
    pub parts: Vec<Part>,
    pub errors: Vec<FileError>,
}

/// The parts whose files hold something else than when they were read, each with its file's new stamp. A file that is
/// gone has not changed.
pub fn changed_on_disk(parts: &[Part]) -> Vec<(PartId, Stamp)> {
    let mut changed = Vec::new();
    for (key, parts) in by_source(parts) {
        let Ok(bytes) = read_bytes(key.path, MAX_FILE_BYTES) else { continue };
        let stamp = stamp_of(&bytes);

        let outdated = parts.iter().filter(|part| part.origin.stamp.is_some_and(|old| old != stamp));
        changed.extend(outdated.map(|part| (part.id, stamp)));
    }

    changed.sort_by_key(|&(id, _)| id);
    changed
}

/// Reads parts again, in the units that their origins give. Their orientations, scales and mirroring stay.
pub fn reload(parts: &[Part]) -> Reloaded {
    let outcomes: Vec<_> = by_source(parts).into_par_iter().map(|(key, parts)| reload_from(key, &parts)).collect();

    let mut reloaded = Reloaded::default();
    for outcome in outcomes.into_iter().flatten() {
        match outcome {
            Ok(part) => reloaded.parts.push(part),
            Err(error) => reloaded.errors.push(error),
        }
    }
    reloaded
}

/// A file, and the scale at which it was read.
#[derive(PartialEq, Eq, Hash)]
struct SourceKey<'a> {
    path: &'a Path,
    sizing: SizingKey,
}

/// Groups parts so that each file is read once. Parts that have no file are left out.
fn by_source(parts: &[Part]) -> FxHashMap<SourceKey<'_>, Vec<&Part>> {
    let mut groups: FxHashMap<SourceKey, Vec<&Part>> = FxHashMap::default();
    for part in parts {
        if let Some(path) = &part.origin.source {
            let sizing = Sizing { unit: part.origin.unit, dpi: part.origin.dpi };
            groups.entry(SourceKey { path, sizing: sizing.into() }).or_default().push(part);
        }
    }
    groups
}

/// Returns an outcome for each part, or a single error if the file cannot be read.
fn reload_from(key: SourceKey, parts: &[&Part]) -> Vec<Result<Part, FileError>> {
    let source = match Source::open(key.path, key.sizing.into()) {
        Ok(source) => source,
        Err(cause) => return vec![Err(FileError::new(key.path, cause))],
    };

    parts.iter().map(|old| renewed(old, &source).map_err(|cause| FileError::new(key.path, cause))).collect()
}

fn renewed(old: &Part, source: &Source) -> Result<Part, PartError> {
    let orientation = old.model.orientation();
    let fresh = match &old.origin.object {
        Some(object) => source.part_of_object(object, old.name.clone(), orientation)?,
        None => source.whole_part(old.name.clone(), orientation)?,
    };

    // A new model ends the orientations that the part offered, since they were found for the old one.
    let mut part = if fresh.model == old.model { old.clone() } else { old.with_model(fresh.model) };
    part.warnings = fresh.warnings;
    part.marks = fresh.marks;
    part.origin = fresh.origin;
    part.origin.other_files.clone_from(&old.origin.other_files);
    Ok(part)
}
