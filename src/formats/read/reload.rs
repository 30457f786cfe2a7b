//! Noticing that the files of parts have changed, and reading them again.

use super::closing::with_holes_closed;
use super::opener::open;
use super::parts::PartError;
use super::shelf::Shelf;
use super::sizing::{Sizing, SizingKey};
use super::source::Source;
use crate::formats::error::FileError;
use crate::job::{Part, PartId, Stamp};
use crate::monitor::Monitor;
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
    let shelf = Shelf::default();

    let mut changed = Vec::new();
    for (key, parts) in by_source(parts) {
        let Ok(stamp) = shelf.stamp(key.path) else { continue };

        let outdated = parts.iter().filter(|part| part.origin.stamp.is_some_and(|old| old != stamp));
        changed.extend(outdated.map(|part| (part.id, stamp)));
    }

    changed.sort_by_key(|&(id, _)| id);
    changed
}

/// Reads parts again, in the units that their origins give. Their orientations, scales and mirroring stay.
///
/// The monitor counts files. The results come file by file, in the order in which `parts` first name them.
pub fn reload(parts: &[Part], monitor: &Monitor) -> Reloaded {
    let shelf = Shelf::default();
    let groups = by_source(parts);
    monitor.begin(groups.len());

    let reload_group = |(key, parts): (SourceKey, Vec<&Part>)| {
        let outcomes = if monitor.is_stopped() { Vec::new() } else { reload_from(key, &parts, &shelf, monitor) };
        monitor.advance();
        outcomes
    };
    let outcomes: Vec<_> = groups.into_par_iter().map(reload_group).collect();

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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SourceKey<'a> {
    path: &'a Path,
    sizing: SizingKey,
}

/// Groups parts so that each file is read once. Parts that have no file are left out.
fn by_source(parts: &[Part]) -> Vec<(SourceKey<'_>, Vec<&Part>)> {
    let mut groups: Vec<(SourceKey, Vec<&Part>)> = Vec::new();
    let mut index_by_key = FxHashMap::default();

    for part in parts {
        if let Some(path) = &part.origin.source {
            let sizing = Sizing { unit: part.origin.unit, dpi: part.origin.dpi };
            let key = SourceKey { path, sizing: sizing.into() };

            let index = *index_by_key.entry(key).or_insert(groups.len());
            if index == groups.len() {
                groups.push((key, Vec::new()));
            }
            groups[index].1.push(part);
        }
    }
    groups
}

/// Returns an outcome for each part, or a single error if the file cannot be read.
fn reload_from(key: SourceKey, parts: &[&Part], shelf: &Shelf, monitor: &Monitor) -> Vec<Result<Part, FileError>> {
    let source = match open(key.path, key.sizing.into(), shelf, monitor) {
        Ok(source) => source,
        Err(cause) => return vec![Err(FileError::new(key.path, cause))],
    };

    parts.iter().map(|old| renewed(old, &source).map_err(|cause| FileError::new(key.path, cause))).collect()
}

fn renewed(old: &Part, source: &Source) -> Result<Part, PartError> {
    let orientation = old.model.orientation();
    let mut fresh = match &old.origin.object {
        Some(object) => source.part_of_object(object, old.name.clone(), orientation)?,
        None => source.whole_part(old.name.clone(), orientation)?,
    };
    if old.origin.closes_holes {
        let closed = with_holes_closed(&fresh);
        fresh = closed.map_err(|cause| PartError::Model { object: old.origin.object.clone(), cause })?.part;
    }

    // A new model ends the orientations that the part offered, since they were found for the old one.
    let mut part = if fresh.model == old.model { old.clone() } else { old.with_model(fresh.model) };
    part.warnings = fresh.warnings;
    part.marks = fresh.marks;
    part.part_numbers = fresh.part_numbers;
    part.slicing = fresh.slicing;
    part.origin = fresh.origin;
    part.origin.other_files.clone_from(&old.origin.other_files);
    Ok(part)
}
