//! An open archive, whose members go by their paths within it.

use super::backing::Backing;
use super::error::ArchiveError;
use super::names::{code_page_of, enclosed_path};
use crate::formats::package::{self, PackageError};
use crate::formats::text;
use crate::job::Stamp;
use crate::words::Names;
use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use zip::ZipArchive;
use zip::read::ZipFile;
use zip::result::ZipError;

pub struct Archive {
    /// Each reading has a clone of this, so that members can be unpacked in parallel.
    zip: ZipArchive<Backing>,
    members: BTreeMap<PathBuf, Member>,
}

/// What the archive's directory says of one file.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    index: usize,
    /// The stamp of its content, once unpacked.
    pub stamp: Stamp,
    pub is_link: bool,
    pub is_encrypted: bool,
}

impl Archive {
    pub fn on_disk(path: &Path) -> Result<Self, ArchiveError> {
        Self::open(Backing::on_disk(path)).map_err(|_| PackageError::Damaged.into())
    }

    pub fn in_memory(bytes: Vec<u8>) -> Result<Self, ArchiveError> {
        Self::open(Backing::in_memory(bytes)).map_err(|_| PackageError::Damaged.into())
    }

    fn open(backing: Backing) -> Result<Self, ZipError> {
        let zip = ZipArchive::new(backing)?;
        let code_page = code_page_of(zip.file_names_raw());

        let mut members = BTreeMap::new();
        let mut stems = Names::default();
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index)?;
            let name = match (str::from_utf8(entry.name_raw()), code_page) {
                (Ok(name), _) => name.into(),
                (Err(_), Some(code_page)) => text::decode_as(code_page, entry.name_raw()),
                (Err(_), None) => entry.name()?,
            };

            // Folders have entries too. The decoded name tells, since in Japanese a letter may end in a backslash's byte.
            let wanted = enclosed_path(&name);
            if name.ends_with(['/', '\\']) || wanted.file_name().is_none() {
                continue;
            }

            // Two names may have come to the same path.
            let mut path = wanted.clone();
            while members.contains_key(&path) {
                let stem = stems.claim(&wanted.file_stem().unwrap_or_default().to_string_lossy());
                path = wanted.with_file_name(stem).with_added_extension(wanted.extension().unwrap_or_default());
            }

            let stamp = Stamp { bytes: entry.size(), crc32: entry.crc32() };
            members.insert(path, Member { index, stamp, is_link: entry.is_symlink(), is_encrypted: entry.encrypted() });
        }

        // The clone has no file open.
        Ok(Self { zip: zip.clone(), members })
    }

    /// All the files, in the order of their paths.
    pub fn members(&self) -> impl Iterator<Item = (&Path, Member)> {
        self.members.iter().map(|(path, member)| (path.as_path(), *member))
    }

    pub fn member(&self, path: &Path) -> Option<Member> {
        self.members.get(path).copied()
    }

    /// Whether several files were stored under the very same name. Only the last of them is a member.
    pub fn repeats_a_name(&self) -> bool {
        self.zip.has_duplicate_names()
    }

    /// Unpacks a member, whose size the caller must have found acceptable.
    pub fn read(&self, member: Member) -> Result<Vec<u8>, ArchiveError> {
        let mut zip = self.zip.clone();
        Ok(package::unpack(self.opened(&mut zip, member)?, self.name_of(member))?)
    }

    /// Unpacks the first `length` bytes of a member, or all of a shorter one.
    pub fn read_start(&self, member: Member, length: u64) -> Result<Vec<u8>, ArchiveError> {
        let mut zip = self.zip.clone();
        let mut start = Vec::new();

        match self.opened(&mut zip, member)?.take(length).read_to_end(&mut start) {
            Ok(_) => Ok(start),
            Err(cause) => Err(PackageError::Corrupt { name: self.name_of(member), cause }.into()),
        }
    }

    fn opened<'a>(
        &self,
        zip: &'a mut ZipArchive<Backing>,
        member: Member,
    ) -> Result<ZipFile<'a, Backing>, ArchiveError> {
        if member.is_encrypted {
            return Err(ArchiveError::Encrypted);
        }

        zip.by_index(member.index).map_err(|cause| match cause {
            ZipError::CompressionMethodNotSupported(number) => ArchiveError::UnknownMethod { number },
            cause => PackageError::Unopenable { name: self.name_of(member), cause }.into(),
        })
    }

    fn name_of(&self, member: Member) -> String {
        let name = self.zip.name_for_index(member.index).and_then(Result::ok).unwrap_or_default();
        enclosed_path(&name).display().to_string()
    }
}
