//! The bytes at a path, whether they lie on disk or in an archive.
//!
//! A file in an archive has the path that it would have if the archive were a folder, such as
//! `downloads/kit.zip/arms/left.stl`. Parts, projects and lists therefore name it as they name any file.

use super::archive::{self, Archive, ArchiveError, Member};
use super::source::stamp_of;
use super::start::{self, FileStart};
use crate::formats::disk::{self, DiskError, MAX_FILE_BYTES, MEGABYTE, has_extension};
use crate::formats::package::is_archive;
use crate::job::Stamp;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// Archives may lie this many deep within one another, counting the outermost.
const MAX_NESTING: usize = 4;

/// Archives that lie within others are held in memory, up to this size in all.
const MAX_HELD_BYTES: u64 = 4096 * MEGABYTE;

#[derive(Debug, thiserror::Error)]
pub enum ShelfError {
    #[error("archives within archives lie deeper than the limit of {MAX_NESTING}")]
    NestedTooDeep,
    #[error("archives within archives come to more than the limit of {} MB", MAX_HELD_BYTES / MEGABYTE)]
    TooMuchHeld,
    #[error(transparent)]
    Disk(#[from] DiskError),
    #[error(transparent)]
    Archive(#[from] ArchiveError),
}

/// Reads files. It keeps the archives that it has opened, so it suits one piece of work, and sees no later change.
#[derive(Default)]
pub struct Shelf {
    opened: Mutex<Opened>,
}

#[derive(Default)]
struct Opened {
    by_path: FxHashMap<PathBuf, Arc<Archive>>,
    bytes_held: u64,
}

/// Where a file lies.
enum Place {
    Disk,
    Inside(Arc<Archive>, Member),
}

impl Shelf {
    pub fn start(&self, path: &Path) -> Result<FileStart<'static>, ShelfError> {
        match self.place_of(path)? {
            Place::Disk => Ok(FileStart::read(path)?),
            Place::Inside(archive, member) => {
                let bytes = archive.read_start(member, start::LENGTH as u64)?;
                Ok(FileStart { bytes: bytes.into(), file_size: member.stamp.bytes })
            }
        }
    }

    /// Reads a whole file, unless it has more than `limit` bytes.
    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, ShelfError> {
        match self.place_of(path)? {
            Place::Disk => Ok(disk::read_bytes(path, limit)?),
            Place::Inside(archive, member) => read_member(&archive, member, limit),
        }
    }

    pub fn size(&self, path: &Path) -> Result<u64, ShelfError> {
        match self.place_of(path)? {
            Place::Disk => Ok(disk::file_size(path)?),
            Place::Inside(_, member) => Ok(member.stamp.bytes),
        }
    }

    /// The stamp of a file's content. An archive's directory has it, so a member need not be unpacked.
    pub fn stamp(&self, path: &Path) -> Result<Stamp, ShelfError> {
        match self.place_of(path)? {
            Place::Disk => Ok(stamp_of(&disk::read_bytes(path, MAX_FILE_BYTES)?)),
            Place::Inside(_, member) => Ok(member.stamp),
        }
    }

    /// Whether the path leads into an archive, and to a file there.
    pub fn is_member(&self, path: &Path) -> bool {
        matches!(self.place_of(path), Ok(Place::Inside(..)))
    }

    /// Opens the file at `path` as an archive.
    pub fn archive(&self, path: &Path) -> Result<Arc<Archive>, ShelfError> {
        let place = self.place_of(path)?;
        self.archive_in(place, path)
    }

    fn place_of(&self, path: &Path) -> Result<Place, ShelfError> {
        let on_disk = path.ancestors().find(|ancestor| ancestor.exists());
        let Some(outermost) = on_disk.filter(|&found| found != path && is_an_archive_on_disk(found)) else {
            return Ok(Place::Disk);
        };

        let mut archive = self.archive_in(Place::Disk, outermost)?;
        let mut reached = outermost.to_owned();
        let mut within = PathBuf::new();

        for step in path.components().skip(outermost.components().count()) {
            // A member that has more of the path after it must be an archive itself.
            if let Some(member) = archive.member(&within) {
                archive = self.archive_in(Place::Inside(archive, member), &reached)?;
                within.clear();
            }
            within.push(step);
            reached.push(step);
        }

        let member = archive.member(&within).ok_or(DiskError::NotFound)?;
        Ok(Place::Inside(archive, member))
    }

    fn archive_in(&self, place: Place, path: &Path) -> Result<Arc<Archive>, ShelfError> {
        // The lock is held throughout, so that threads which want one archive do not each unpack it.
        let mut opened = self.opened.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(archive) = opened.by_path.get(path) {
            return Ok(archive.clone());
        }

        let archive = match place {
            Place::Disk => Archive::on_disk(path)?,
            Place::Inside(outer, member) => {
                let archives_round_it = path.ancestors().filter(|&above| opened.by_path.contains_key(above)).count();
                if archives_round_it >= MAX_NESTING {
                    return Err(ShelfError::NestedTooDeep);
                }

                let bytes_held = opened.bytes_held.saturating_add(member.stamp.bytes);
                if bytes_held > MAX_HELD_BYTES {
                    return Err(ShelfError::TooMuchHeld);
                }
                let inner = Archive::in_memory(read_member(&outer, member, MAX_FILE_BYTES)?)?;
                opened.bytes_held = bytes_held;
                inner
            }
        };

        let archive = Arc::new(archive);
        opened.by_path.insert(path.to_owned(), archive.clone());
        Ok(archive)
    }
}

fn is_an_archive_on_disk(path: &Path) -> bool {
    const SIGNATURE_BYTES: u64 = 4;

    let starts_as_one = || disk::read_start(path, SIGNATURE_BYTES).is_ok_and(|start| is_archive(&start));
    path.is_file() && (has_extension(path, &[archive::EXTENSION]) || starts_as_one())
}

fn read_member(archive: &Archive, member: Member, limit: u64) -> Result<Vec<u8>, ShelfError> {
    let bytes = member.stamp.bytes;
    if bytes > limit {
        return Err(DiskError::TooLarge { bytes, limit }.into());
    }
    Ok(archive.read(member)?)
}
