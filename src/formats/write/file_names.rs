//! The names of the files that one output becomes.

use super::plan::number_of;
use crate::job::{Job, PartId, Placement, Plate};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// Of a part's name, so many bytes go into a file's.
const LONGEST_NAME: usize = 120;

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// `out.3mf` for a lone plate; `out-1.3mf`, `out-2.3mf`, … for several.
pub fn of_plate(path: &Path, index: usize, plates: usize) -> PathBuf {
    if plates == 1 { path.to_owned() } else { with_suffix(path, &(index + 1).to_string()) }
}

/// `out-07.2-lid.stl` for the second copy of part 7. The numbers keep names apart that a file system would not.
pub fn of_copies<'a>(path: &'a Path, job: &'a Job, plate: &'a Plate) -> impl Iterator<Item = (PathBuf, &'a Placement)> {
    let mut copies: FxHashMap<PartId, usize> = FxHashMap::default();
    plate.placements.iter().map(move |placed| {
        let (part, copy) = (placed.copy.part, copies.entry(placed.copy.part).or_default());
        *copy += 1;
        (with_suffix(path, &format!("{:02}.{copy}-{}", number_of(job, part), harmless(&job.part(part).name))), placed)
    })
}

/// Percent-encodes what any system forbids in a file's name.
fn harmless(name: &str) -> String {
    let mut harmless = String::new();
    for c in name.chars() {
        if harmless.len() >= LONGEST_NAME {
            break;
        } else if c.is_ascii_control() || r#"/\:*?"<>|%"#.contains(c) {
            harmless += percent_encoding::percent_encode_byte(c as u8);
        } else {
            harmless.push(c);
        }
    }
    harmless
}
