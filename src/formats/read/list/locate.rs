//! Finding the file that a list names.
//!
//! The list may have been written on a system with other slashes, no regard for letter case, another way of storing
//! accents, or drive letters.

use crate::formats::disk::DiskError;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use unicode_normalization::UnicodeNormalization;

#[derive(Debug, PartialEq)]
pub struct Located {
    pub path: PathBuf,
    /// Whether the list gave a full path on another computer, of which only the end was found.
    pub is_by_its_end: bool,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum LocateError {
    #[error("{}", DiskError::NotFound)]
    NotFound,
    #[error("it could mean {} or {}", first.display(), second.display())]
    Ambiguous { first: OsString, second: OsString },
}

/// Finds the file that is meant by the path `written` in a list in `folder`.
pub fn locate(folder: &Path, written: &str) -> Result<Located, LocateError> {
    // The path is first tried as it is written, since outside Windows a backslash may be part of a name.
    let literal = folder.join(written);
    if literal.exists() {
        return Ok(Located { path: literal, is_by_its_end: false });
    }

    let slashed = written.replace('\\', "/");
    if let Some(path) = follow(folder, &slashed)? {
        return Ok(Located { path, is_by_its_end: false });
    }

    let has_drive_letter = slashed.get(1..3) == Some(":/");
    if slashed.starts_with('/') || has_drive_letter {
        for end in relative_ends_of(&slashed) {
            if let Some(path) = follow(folder, end)? {
                return Ok(Located { path, is_by_its_end: true });
            }
        }
    }
    Err(LocateError::NotFound)
}

/// The ends of `/a/b/c` are `a/b/c`, `b/c` and `c`.
fn relative_ends_of(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/').map(|(slash, _)| &path[slash + 1..]).filter(|end| !end.starts_with('/'))
}

/// Follows a path from `folder`. Where a name is not there, one that differs only in case or accents' form will do.
fn follow(folder: &Path, path: &str) -> Result<Option<PathBuf>, LocateError> {
    let mut found = folder.to_owned();
    for step in Path::new(path).components() {
        match step {
            Component::Normal(name) if !found.join(name).exists() => {
                let Some(alike) = name_like(name, &found)? else { return Ok(None) };
                found.push(alike);
            }
            _ => found.push(step),
        }
    }
    Ok(found.exists().then_some(found))
}

fn name_like(wanted: &OsStr, folder: &Path) -> Result<Option<OsString>, LocateError> {
    let Ok(entries) = std::fs::read_dir(folder) else { return Ok(None) };

    let wanted = folded(wanted);
    let names = entries.flatten().map(|entry| entry.file_name());
    let mut alike: Vec<OsString> = names.filter(|name| folded(name) == wanted).collect();
    alike.sort();

    match &alike[..] {
        [] => Ok(None),
        [only] => Ok(Some(only.clone())),
        [first, second, ..] => Err(LocateError::Ambiguous { first: first.clone(), second: second.clone() }),
    }
}

/// A name in lower case, with its accents composed.
fn folded(name: &OsStr) -> String {
    name.to_string_lossy().to_lowercase().nfc().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_from_another_system_is_followed() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("Parts")).unwrap();
        std::fs::write(folder.path().join("Parts/Ku\u{308}hler.STL"), "").unwrap();

        let relative = locate(folder.path(), r".\parts\kühler.stl").unwrap();
        assert!(relative.path.exists());
        assert!(!relative.is_by_its_end);

        let full = locate(folder.path(), r"C:\Users\Jo\Parts\Kühler.stl").unwrap();
        assert!(full.path.exists());
        assert!(full.is_by_its_end);

        let missing = locate(folder.path(), "elsewhere/Parts/Kühler.STL").unwrap_err();
        assert_eq!(missing.to_string(), "no such file");
    }
}
