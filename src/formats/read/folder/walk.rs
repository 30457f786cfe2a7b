//! Going through a folder or an archive, and all the folders and archives within it.

use super::kind::{Kind, is_a_document, is_hidden, is_litter};
use super::skipped::{Reason, Skipped};
use crate::formats::disk::{DiskError, MEGABYTE};
use crate::formats::package::{MAX_COMPRESSION_RATIO, is_too_compressed};
use crate::formats::read::archive::{ArchiveError, Member, refuse_other_archive};
use crate::formats::read::shelf::{Shelf, ShelfError};
use crate::monitor::Monitor;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

/// Subfolders that lie deeper than this are skipped.
const MAX_DEPTH: usize = 16;

/// Whoever adds a folder of more files and folders than this has chosen the wrong one.
const MAX_ENTRIES: usize = 100_000;

/// The parts and archives in one archive may unpack to this much in all.
const MAX_UNPACKED_BYTES: u64 = 16_384 * MEGABYTE;

#[derive(Debug, thiserror::Error)]
pub enum WalkError {
    #[error("it holds more than the limit of {MAX_ENTRIES} files and folders")]
    TooManyEntries,
    #[error("it unpacks to more than the limit of {MAX_COMPRESSION_RATIO} times its size")]
    TooCompressed,
    #[error("it unpacks to more than the limit of {} MB", MAX_UNPACKED_BYTES / MEGABYTE)]
    TooLarge,
    #[error("loading was stopped")]
    Stopped,
    #[error(transparent)]
    Disk(#[from] DiskError),
    #[error(transparent)]
    Shelf(#[from] ShelfError),
    #[error(transparent)]
    Archive(#[from] ArchiveError),
}

pub struct Walk<'a> {
    shelf: &'a Shelf,
    monitor: &'a Monitor,
    files: Vec<PathBuf>,
    skipped: Skipped,
    entries_seen: usize,
}

/// A folder that is yet to be listed.
struct Subfolder {
    path: PathBuf,
    depth: usize,
}

/// How much an archive on disk unpacks to, with all the archives within it.
struct Unpacking {
    packed_bytes: u64,
    unpacked_bytes: u64,
}

impl Unpacking {
    /// This goes by the size that a member claims, so that a bomb is refused before it is unpacked.
    fn count(&mut self, member: Member) -> Result<(), WalkError> {
        self.unpacked_bytes = self.unpacked_bytes.saturating_add(member.stamp.bytes);

        if is_too_compressed(self.unpacked_bytes, self.packed_bytes) {
            Err(WalkError::TooCompressed)
        } else if self.unpacked_bytes > MAX_UNPACKED_BYTES {
            Err(WalkError::TooLarge)
        } else {
            Ok(())
        }
    }
}

impl<'a> Walk<'a> {
    pub fn new(shelf: &'a Shelf, monitor: &'a Monitor) -> Self {
        Self { shelf, monitor, files: Vec::new(), skipped: Skipped::default(), entries_seen: 0 }
    }

    /// The files of parts, in the order of their paths, and all that was skipped.
    pub fn finish(mut self) -> (Vec<PathBuf>, Skipped) {
        self.files.sort();
        (self.files, self.skipped)
    }

    pub fn through_folder(&mut self, root: &Path) -> Result<(), WalkError> {
        let real_path = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());

        // A link to a folder above the root would bring in all that lies round it.
        let mut visited: FxHashSet<PathBuf> = real_path(root).ancestors().skip(1).map(Path::to_owned).collect();
        let mut waiting = VecDeque::from([Subfolder { path: root.to_owned(), depth: 0 }]);

        while let Some(Subfolder { path, depth }) = waiting.pop_front() {
            if !visited.insert(real_path(&path)) {
                self.skipped.add(path, Reason::Loop);
            } else if depth > MAX_DEPTH {
                self.skipped.add(path, Reason::TooDeep { limit: MAX_DEPTH });
            } else {
                match self.entries_of(&path) {
                    Ok(entries) => self.visit(entries, depth, &mut waiting)?,
                    Err(WalkError::Disk(cause)) if depth > 0 => self.skip_unreadable(path, cause),
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(())
    }

    pub fn through_archive(&mut self, path: &Path) -> Result<(), WalkError> {
        let mut unpacking = Unpacking { packed_bytes: self.shelf.size(path)?, unpacked_bytes: 0 };
        self.list_archive(path, &mut unpacking)
    }

    /// The entries are sorted, since their order decides by which of several links a folder is reached.
    fn entries_of(&mut self, folder: &Path) -> Result<Vec<PathBuf>, WalkError> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder).map_err(DiskError::from)? {
            self.count_entry()?;
            entries.push(entry.map_err(DiskError::from)?.path());
        }

        entries.sort();
        Ok(entries)
    }

    fn visit(
        &mut self,
        entries: Vec<PathBuf>,
        depth: usize,
        waiting: &mut VecDeque<Subfolder>,
    ) -> Result<(), WalkError> {
        for path in entries {
            let name = path.file_name().unwrap_or_default();
            if is_litter(name) {
                continue;
            }

            if is_hidden(name) {
                self.skipped.add(path, Reason::Hidden);
            } else if !path.is_dir() {
                self.visit_file(path)?;
            } else if path.is_symlink() {
                // Links wait for all the real folders, so that a folder goes by its own name if it can.
                waiting.push_back(Subfolder { path, depth: depth + 1 });
            } else {
                waiting.push_front(Subfolder { path, depth: depth + 1 });
            }
        }
        Ok(())
    }

    fn visit_file(&mut self, path: PathBuf) -> Result<(), WalkError> {
        match Kind::of(&path) {
            Kind::Part => self.files.push(path),
            Kind::Skipped(reason) => self.skipped.add(path, reason),
            Kind::Archive => {
                // An archive that is refused gives no parts, and does not stand in the way of the files beside it.
                let files_before = self.files.len();
                match self.through_archive(&path) {
                    Ok(()) => {}
                    Err(error @ (WalkError::TooManyEntries | WalkError::Stopped)) => return Err(error),
                    Err(cause) => {
                        self.files.truncate(files_before);
                        self.skip_unreadable(path, cause);
                    }
                }
            }
        }
        Ok(())
    }

    fn list_archive(&mut self, path: &Path, unpacking: &mut Unpacking) -> Result<(), WalkError> {
        refuse_other_archive(&self.shelf.start(path)?)?;
        let archive = self.shelf.archive(path)?;

        // Browsers save some 3MFs with the extension of what they are, a ZIP.
        if is_a_document(&archive) {
            self.files.push(path.to_owned());
            return Ok(());
        }
        if archive.repeats_a_name() {
            // The names that are repeated are no longer known.
            self.skipped.add(path.join("some of its files"), Reason::RepeatedName);
        }

        for (within, member) in archive.members() {
            self.count_entry()?;
            if within.iter().any(is_litter) {
                continue;
            }

            let file = path.join(within);
            match Kind::of(within) {
                _ if within.iter().any(is_hidden) => self.skipped.add(file, Reason::Hidden),
                _ if member.is_link => self.skipped.add(file, Reason::LinkInArchive),
                Kind::Skipped(reason) => self.skipped.add(file, reason),
                Kind::Part | Kind::Archive if member.is_encrypted => return Err(ArchiveError::Encrypted.into()),
                Kind::Part => {
                    unpacking.count(member)?;
                    self.files.push(file);
                }
                Kind::Archive => {
                    unpacking.count(member)?;
                    self.list_inner_archive(file, unpacking)?;
                }
            }
        }
        Ok(())
    }

    /// An archive that cannot be read is skipped, but one that passes a limit fails the archives round it too.
    fn list_inner_archive(&mut self, path: PathBuf, unpacking: &mut Unpacking) -> Result<(), WalkError> {
        let files_before = self.files.len();

        match self.list_archive(&path, unpacking) {
            Err(WalkError::Archive(cause) | WalkError::Shelf(ShelfError::Archive(cause))) => {
                self.files.truncate(files_before);
                self.skip_unreadable(path, cause);
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn skip_unreadable(&mut self, path: PathBuf, cause: impl ToString) {
        self.skipped.add(path, Reason::Unreadable { cause: cause.to_string() });
    }

    fn count_entry(&mut self) -> Result<(), WalkError> {
        self.entries_seen += 1;

        if self.monitor.is_stopped() {
            Err(WalkError::Stopped)
        } else if self.entries_seen > MAX_ENTRIES {
            Err(WalkError::TooManyEntries)
        } else {
            Ok(())
        }
    }
}
