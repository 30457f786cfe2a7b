//! The names of the files that one output becomes.
//!
//! ```text
//! out.3mf               the only plate
//! out-2.3mf             the second of several plates
//! out-2-07.3-lid.stl    on that plate, the third copy of part 7, which is called "lid"
//! out-042.svg           layer 42 of a few hundred
//! ```

use crate::job::{Job, PartId};
use percent_encoding::percent_encode_byte;
use rustc_hash::FxHashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// A part's name is cut off once it fills this many bytes of a file's name.
const MAX_PART_NAME_BYTES: usize = 120;

/// These are forbidden in a file's name on some system. `%` is not, but it begins the codes that replace the others.
const RESERVED: &str = r#"/\:*?"<>|%"#;

pub fn of_plate(path: &Path, index: usize, plates: usize) -> PathBuf {
    if plates == 1 {
        return path.to_owned();
    }
    with_suffix(path, &(index + 1).to_string(), path.extension().unwrap_or_default())
}

/// The number is padded with zeros, so that the files sort in the order of the layers.
pub fn of_layer(path: &Path, index: usize, layers: usize, extension: &str) -> PathBuf {
    let digits = layers.to_string().len();
    with_suffix(path, &format!("{:0digits$}", index + 1), extension.as_ref())
}

/// Names the files of one plate's copies. The numbers keep apart names that a file system would take to be the same.
pub struct CopyNames {
    plate_path: PathBuf,
    copies_so_far: FxHashMap<PartId, usize>,
}

impl CopyNames {
    pub fn new(plate_path: PathBuf) -> Self {
        Self { plate_path, copies_so_far: FxHashMap::default() }
    }

    pub fn next_of(&mut self, job: &Job, part: PartId) -> PathBuf {
        let copy = self.copies_so_far.entry(part).or_default();
        *copy += 1;

        let suffix = format!("{:02}.{copy}-{}", job.part(part).number, made_safe(&job.part(part).title()));
        with_suffix(&self.plate_path, &suffix, self.plate_path.extension().unwrap_or_default())
    }
}

fn with_suffix(path: &Path, suffix: &str, extension: &OsStr) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}."));
    name.push(extension);
    path.with_file_name(name)
}

/// Shortens a part's name, and percent-encodes whatever some system forbids in a file's name.
fn made_safe(name: &str) -> String {
    let mut safe = String::new();

    for character in name.chars() {
        if safe.len() >= MAX_PART_NAME_BYTES {
            break;
        }
        if character.is_ascii_control() || RESERVED.contains(character) {
            safe.push_str(percent_encode_byte(character as u8));
        } else {
            safe.push(character);
        }
    }

    safe
}
