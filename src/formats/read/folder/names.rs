//! Names for the parts of files that have the same name in different folders.

use crate::formats::disk::has_extension;
use crate::formats::read::archive;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// The innermost folder that holds all the files. It is `.` if their paths have nothing in common.
pub fn common_folder(files: &[impl AsRef<Path>]) -> PathBuf {
    let mut common = files.first().and_then(|first| first.as_ref().parent()).unwrap_or(Path::new(""));
    for file in files {
        while !file.as_ref().starts_with(common) {
            common = common.parent().unwrap_or(Path::new(""));
        }
    }
    if common.as_os_str().is_empty() { ".".into() } else { common.to_owned() }
}

/// A name for each file that needs more than its stem: the folders in which its path differs from its namesakes', and
/// then the stem. `kit/orc/stl/arm.stl` and `kit/elf/stl/arm.stl` are "orc/arm" and "elf/arm".
pub fn distinct_names(files: &[PathBuf]) -> BTreeMap<PathBuf, String> {
    let mut by_stem: BTreeMap<&OsStr, Vec<&Path>> = BTreeMap::new();
    for file in files {
        by_stem.entry(file.file_stem().unwrap_or_default()).or_default().push(file);
    }

    let mut names = BTreeMap::new();
    for (stem, namesakes) in by_stem {
        for (file, mut steps) in namesakes.iter().zip(differing_folders(&namesakes)) {
            if !steps.is_empty() {
                steps.push(stem.to_string_lossy().into_owned());
                names.insert(file.to_path_buf(), steps.join("/"));
            }
        }
    }
    names
}

/// The folders of each file, without those that all the paths start or end with.
fn differing_folders(files: &[&Path]) -> Vec<Vec<String>> {
    let common = common_folder(files);
    let folders_of = |file: &&Path| -> Vec<String> {
        let within = file.strip_prefix(&common).unwrap_or(file);
        within.parent().into_iter().flatten().map(folder_name).collect()
    };
    let mut all: Vec<Vec<String>> = files.iter().map(folders_of).collect();

    while all.iter().all(|folders| folders.len() > 1 && folders.last() == all[0].last()) {
        for folders in &mut all {
            folders.pop();
        }
    }
    all
}

/// An archive goes by its stem, as the folder does that it would unpack to.
fn folder_name(name: &OsStr) -> String {
    let path = Path::new(name);
    let name = if has_extension(path, &[archive::EXTENSION]) { path.file_stem().unwrap_or(name) } else { name };
    name.to_string_lossy().into_owned()
}
