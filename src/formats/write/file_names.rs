//! The names of the files that one output becomes.
//!
//! ```text
//! out.3mf               plate 1, if it is the only one
//! out-2.3mf             plate 2
//! out-2-07.3-lid.stl    on that plate, the third copy of part 7, which is called "lid"
//! out-042.svg           layer 42 of a few hundred
//! ```

use crate::formats::atomic::folder_of;
use crate::job::{Job, PartId, PlateNumber};
use percent_encoding::percent_encode_byte;
use rustc_hash::FxHashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// A part's name is cut off once it fills this many bytes of a file's name.
const MAX_PART_NAME_BYTES: usize = 120;

/// These are forbidden in a file's name on some system. `%` is not, but it begins the codes that replace the others.
const RESERVED: &str = r#"/\:*?"<>|%"#;

/// No plate, part, copy or layer has a longer number. One that is longer is more likely a date.
const MAX_DIGITS: usize = 6;

/// A plate's file has its lasting number, unless it is the first and only one of the `plates`.
pub fn of_plate(path: &Path, number: PlateNumber, plates: usize) -> PathBuf {
    if plates == 1 && number == PlateNumber::FIRST {
        return path.to_owned();
    }
    with_suffix(path, &number.to_string(), path.extension().unwrap_or_default())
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

/// Lists what lies on disk under a name that some plate or copy would get from `path`.
pub fn of_any_layout(path: &Path) -> Vec<PathBuf> {
    let is_of_a_layout = |suffix: &str| {
        let after_the_plate = suffix.split_once('-').filter(|(plate, _)| is_number(plate)).map(|(_, rest)| rest);
        is_number(suffix) || is_of_a_copy(after_the_plate.unwrap_or(suffix))
    };

    let mut found = with_any_suffix(path, path.extension().unwrap_or_default(), is_of_a_layout);
    if path.exists() {
        found.insert(0, path.to_owned());
    }
    found
}

/// Lists what lies on disk under a name that some layer would get from `path`.
pub fn of_any_layer(path: &Path, extension: &str) -> Vec<PathBuf> {
    with_any_suffix(path, extension.as_ref(), is_number)
}

fn is_number(text: &str) -> bool {
    (1..=MAX_DIGITS).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a suffix is like `07.3-lid`.
fn is_of_a_copy(suffix: &str) -> bool {
    let numbers = suffix.split_once('-').and_then(|(numbers, _name)| numbers.split_once('.'));
    numbers.is_some_and(|(part, copy)| is_number(part) && is_number(copy))
}

/// Lists the entries of `path`'s folder that [`with_suffix`] could have named, in the order of their numbers.
fn with_any_suffix(path: &Path, extension: &OsStr, is_wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    // A folder may take files and yet not be listed.
    let Ok(entries) = folder_of(path).read_dir() else { return Vec::new() };
    let start = format!("{}-", path.file_stem().unwrap_or_default().to_string_lossy());

    let mut found = Vec::new();
    for entry in entries.flatten() {
        let name = entry.file_name();
        let text = name.to_string_lossy();
        if let Some((suffix, ending)) = text.strip_prefix(&start).and_then(|rest| rest.rsplit_once('.'))
            && extension.eq_ignore_ascii_case(ending)
            && is_wanted(suffix)
        {
            let numbers: Vec<u32> = suffix.split(['-', '.']).map_while(|number| number.parse().ok()).collect();
            found.push((numbers, path.with_file_name(&name)));
        }
    }

    found.sort();
    found.into_iter().map(|(_, path)| path).collect()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_files_of_any_layout_are_told_from_others_of_like_name() {
        let of_a_layout = ["a.stl", "a-1.stl", "a-2-07.3-lid-2.stl", "a-07.3-lid.stl", "a-9.stl", "a-40.stl"];
        let others = ["a-1.3mf", "a-old.stl", "a-.stl", "ab-1.stl", "a-1-2.stl", "a-1.5.stl", "a-20240131.stl"];
        let folder = tempfile::tempdir().unwrap();
        for name in of_a_layout.iter().chain(&others) {
            std::fs::write(folder.path().join(name), "").unwrap();
        }

        assert_eq!(of_any_layout(&folder.path().join("a.stl")), of_a_layout.map(|name| folder.path().join(name)));
    }
}
