//! Reading the bytes of files within a limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The unit in which limits on bytes are set and worded.
pub const MEGABYTE: u64 = 1 << 20;

/// No larger file is read, whatever its format.
pub const MAX_FILE_BYTES: u64 = 2048 * MEGABYTE;

/// Why a file or a folder could not be read.
#[derive(Debug, thiserror::Error)]
pub enum DiskError {
    #[error("no such file")]
    NotFound,
    #[error("it is not an ordinary file")]
    NotAFile,
    #[error("it is {} MB, and the limit is {} MB", bytes.div_ceil(MEGABYTE), limit / MEGABYTE)]
    TooLarge { bytes: u64, limit: u64 },
    #[error("there is not enough memory to read it")]
    OutOfMemory,
    #[error("cannot be read: {0}")]
    Unreadable(io::Error),
}

impl From<io::Error> for DiskError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::NotFound,
            _ => Self::Unreadable(error),
        }
    }
}

/// Whether the path ends in one of these extensions, in any letter case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}

/// Reads a whole file, unless it has more than `limit` bytes.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, DiskError> {
    let bytes = file_size(path)?;
    if bytes > limit {
        return Err(DiskError::TooLarge { bytes, limit });
    }
    read_start(path, bytes)
}

/// The size of a file in bytes. Folders, pipes and devices are refused.
pub fn file_size(path: &Path) -> Result<u64, DiskError> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(DiskError::NotAFile);
    }
    Ok(metadata.len())
}

/// Reads the first `length` bytes of a file, or all of a shorter one.
pub fn read_start(path: &Path, length: u64) -> Result<Vec<u8>, DiskError> {
    let expected = file_size(path)?.min(length);

    // An allocation that fails in the ordinary way would abort the program.
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected as usize).map_err(|_| DiskError::OutOfMemory)?;

    File::open(path)?.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_refused_if_it_is_missing_a_folder_or_past_the_limit() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("part.stl");
        assert!(matches!(read_bytes(&file, 4), Err(DiskError::NotFound)));
        assert!(matches!(read_bytes(folder.path(), 4), Err(DiskError::NotAFile)));

        std::fs::write(&file, "four").unwrap();
        assert_eq!(read_bytes(&file, 4).unwrap(), b"four");
        assert!(matches!(read_bytes(&file, 3), Err(DiskError::TooLarge { bytes: 4, limit: 3 })));
    }
}
