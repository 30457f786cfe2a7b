//! Setting aside the files of a folder that would bring its parts a second time.

use super::exports::is_an_export;
use super::label::Label;
use super::names::common_folder;
use super::skipped::{Reason, Skipped};
use crate::formats::disk::has_extension;
use crate::formats::read::shelf::Shelf;
use crate::formats::read::{mesh, step};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub fn set_aside(files: &mut Vec<PathBuf>, skipped: &mut Skipped, shelf: &Shelf) {
    let unpacked = unpacked_already(files, shelf);
    skipped.take_from(files, Reason::UnpackedAlready, |file| unpacked.contains(file));

    // A folder of exports alone, such as parts that have been oriented, repeats nothing.
    let exports: FxHashSet<PathBuf> = files.par_iter().filter(|file| is_an_export(file, shelf)).cloned().collect();
    if exports.len() < files.len() {
        skipped.take_from(files, Reason::EarlierExport, |file| exports.contains(file));
    }

    let meshed = meshed_already(files);
    skipped.take_from(files, Reason::MeshedAlready, |file| meshed.contains(file));
}

/// The members of archives that also lie on disk, under the same name and with the same content.
fn unpacked_already(files: &[PathBuf], shelf: &Shelf) -> FxHashSet<PathBuf> {
    let (members, on_disk): (Vec<&PathBuf>, Vec<&PathBuf>) = files.iter().partition(|file| shelf.is_member(file));

    // Only files that agree in name and size are read.
    let mut alike: FxHashMap<(Option<&OsStr>, Option<u64>), Vec<&Path>> = FxHashMap::default();
    for file in on_disk {
        alike.entry((file.file_name(), shelf.size(file).ok())).or_default().push(file);
    }

    let is_unpacked = |member: &&PathBuf| {
        let Ok(stamp) = shelf.stamp(member) else { return false };
        let Some(candidates) = alike.get(&(member.file_name(), Some(stamp.bytes))) else { return false };
        candidates.iter().any(|file| shelf.stamp(file).is_ok_and(|other| other == stamp))
    };
    members.into_par_iter().filter(is_unpacked).cloned().collect()
}

/// The STEP files of models that are there as meshes too. Those are what their maker meant for printing.
fn meshed_already(files: &[PathBuf]) -> FxHashSet<PathBuf> {
    let root = common_folder(files);
    let label_of = |file: &PathBuf| Label::of(file, &root);

    let meshes: FxHashSet<Label> =
        files.iter().filter(|file| has_extension(file, &mesh::EXTENSIONS)).map(label_of).collect();
    let is_meshed = |file: &&PathBuf| has_extension(file, &step::EXTENSIONS) && meshes.contains(&label_of(file));
    files.iter().filter(is_meshed).cloned().collect()
}
