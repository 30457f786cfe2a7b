//! The start of a file, from which its format is told. Extensions are too often wrong to go by.

use crate::formats::disk::{self, DiskError};
use crate::formats::text;
use std::borrow::Cow;
use std::path::Path;

/// This many bytes are looked at.
pub const LENGTH: usize = 1 << 16;

/// The first bytes of a file, and the size of the whole.
pub struct FileStart<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub file_size: u64,
}

impl<'a> FileStart<'a> {
    /// Reads the start of a file, and no more.
    pub fn read(path: &Path) -> Result<Self, DiskError> {
        let file_size = disk::file_size(path)?;
        let bytes = disk::read_start(path, LENGTH as u64)?;
        Ok(Self { bytes: bytes.into(), file_size })
    }

    /// Takes the start of a file that is wholly in memory.
    pub fn of(file: &'a [u8]) -> Self {
        Self { bytes: file[..file.len().min(LENGTH)].into(), file_size: file.len() as u64 }
    }

    pub fn text(&self) -> Cow<'_, str> {
        text::decode_leniently(&self.bytes)
    }
}
