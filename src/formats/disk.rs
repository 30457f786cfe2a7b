//! Finding files and reading their bytes.

use std::io::Read;
use std::path::{Component, Path, PathBuf};

pub const MAX_FILE_BYTES: u64 = 2 << 30;

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}

fn unreadable(error: std::io::Error) -> String {
    match error.kind() {
        std::io::ErrorKind::NotFound => "no such file".into(),
        _ => format!("cannot be read: {error}"),
    }
}

pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, String> {
    match size_of(path)? {
        size if size > limit => {
            Err(format!("it is {} MB, and the limit is {} MB", size.div_ceil(1 << 20), limit >> 20))
        }
        size => read_start(path, size),
    }
}

pub fn size_of(path: &Path) -> Result<u64, String> {
    let metadata = path.metadata().map_err(unreadable)?;
    if metadata.is_file() { Ok(metadata.len()) } else { Err("it is not an ordinary file".into()) }
}

/// At most `most` bytes.
pub fn read_start(path: &Path, most: u64) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size_of(path)?.min(most) as usize).map_err(|_| "there is not enough memory to read it")?;
    std::fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)).map_err(unreadable)?;
    Ok(bytes)
}

/// By name. Hidden files are skipped: macOS leaves a `._part.stl` beside each file that it copies.
pub fn files_in(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, String> {
    let entries =
        std::fs::read_dir(folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>()).map_err(unreadable)?;
    let visible = entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> =
        visible.map(|entry| entry.path()).filter(|path| has_extension(path, extensions) && !path.is_dir()).collect();
    paths.sort();
    Ok(paths)
}

/// The file that a list in `folder` means.
#[derive(Debug, PartialEq)]
pub struct Located {
    pub path: PathBuf,
    /// The list gave a full path of another computer, and only its end was found.
    pub is_by_its_end: bool,
}

/// Allows for a system with other slashes, no regard for case, another way of storing accents, or drive letters.
pub fn locate(folder: &Path, written: &str) -> Result<Located, String> {
    let (literal, slashed) = (folder.join(written), written.replace('\\', "/"));
    let found = if literal.exists() { Some(literal) } else { follow(folder, &slashed)? };
    if let Some(path) = found {
        return Ok(Located { path, is_by_its_end: false });
    }
    if slashed.starts_with('/') || slashed.get(1..3) == Some(":/") {
        for (at, _) in slashed.match_indices('/').filter(|&(at, _)| !slashed[at + 1..].starts_with('/')) {
            if let Some(path) = follow(folder, &slashed[at + 1..])? {
                return Ok(Located { path, is_by_its_end: true });
            }
        }
    }
    Err("no such file".into())
}

fn follow(folder: &Path, relative: &str) -> Result<Option<PathBuf>, String> {
    use unicode_normalization::UnicodeNormalization;
    let folded = |name: &std::ffi::OsStr| name.to_string_lossy().to_lowercase().nfc().collect::<String>();
    let mut found = folder.to_owned();
    for step in Path::new(relative).components() {
        if !matches!(step, Component::Normal(_)) || found.join(step).exists() {
            found.push(step);
            continue;
        }
        let (entries, wanted) = (std::fs::read_dir(&found).into_iter().flatten().flatten(), folded(step.as_os_str()));
        let mut alike: Vec<_> = entries.map(|entry| entry.file_name()).filter(|name| folded(name) == wanted).collect();
        alike.sort();
        match &alike[..] {
            [] => return Ok(None),
            [only] => found.push(only),
            [first, second, ..] => return Err(format!("it could mean {} or {}", first.display(), second.display())),
        }
    }
    Ok(found.exists().then_some(found))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_from_another_system_is_followed() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("Parts/Ku\u{308}hler.STL");
        std::fs::create_dir(folder.path().join("Parts")).unwrap();
        std::fs::write(&file, "").unwrap();
        let found = |written| locate(folder.path(), written).map(|found| (found.path.exists(), found.is_by_its_end));
        assert_eq!(found(r".\parts\kühler.stl"), Ok((true, false)));
        assert_eq!(found(r"C:\Users\Jo\Parts\Kühler.stl"), Ok((true, true)));
        assert_eq!(found("elsewhere/Parts/Kühler.STL"), Err("no such file".into()));
    }
}
