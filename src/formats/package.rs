//! Reading ZIP archives, which 3MF files, workbooks and projects all are, within limits on what they unpack to.

use super::disk::MEGABYTE;
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;
use zip::read::ZipFile;
use zip::result::ZipError;

/// Meshes and tables shrink about tenfold, so a large entry that has shrunk by more than this holds nothing of use.
pub const MAX_COMPRESSION_RATIO: u64 = 200;

/// An entry that unpacks to no more than this may have any ratio.
const SMALL_ENTRY_BYTES: u64 = 32 * MEGABYTE;

/// Why an archive, or the named entry in it, could not be read.
#[derive(Debug, thiserror::Error)]
pub enum PackageError {
    #[error("its ZIP archive is damaged or cut short")]
    Damaged,
    #[error("{name} is missing from it")]
    Missing { name: String },
    #[error("it unpacks to more than the limit of {} MB", limit / MEGABYTE)]
    TooLarge { limit: u64 },
    #[error(
        "{name} in it unpacks to {} MB, past the limit of {MAX_COMPRESSION_RATIO} times its size",
        bytes / MEGABYTE
    )]
    TooCompressed { name: String, bytes: u64 },
    #[error("{name} in it cannot be unpacked: {cause}")]
    Unopenable { name: String, cause: ZipError },
    #[error("{name} in it cannot be unpacked: {cause}")]
    Corrupt { name: String, cause: io::Error },
    #[error("{name} in it cannot be unpacked: it is not the size that it claims")]
    WrongSize { name: String },
}

/// Whether the bytes start as a ZIP archive does: with an entry, or with the closing record if it is empty.
pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// The form in which entries' names are compared. An archive and the files that refer into it differ in letter case,
/// slashes and percent-encoding.
pub fn plain_name(name: &str) -> String {
    let name = percent_decode_str(name.trim()).decode_utf8_lossy().replace('\\', "/").to_lowercase();
    name.trim_start_matches("./").trim_start_matches('/').to_owned()
}

/// An open archive, whose entries go by their [`plain_name`].
pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    index_by_name: FxHashMap<String, usize>,
    limit: u64,
    bytes_unpacked: u64,
}

impl<'a> Package<'a> {
    /// Opens an archive, from which no more than `limit` bytes will be unpacked in all.
    pub fn open(bytes: &'a [u8], limit: u64) -> Result<Self, PackageError> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| PackageError::Damaged)?;

        let mut index_by_name = FxHashMap::default();
        for index in 0..archive.len() {
            if let Some(Ok(name)) = archive.name_for_index(index) {
                index_by_name.insert(plain_name(&name), index);
            }
        }

        Ok(Self { archive, index_by_name, limit, bytes_unpacked: 0 })
    }

    /// The names of all entries, in no particular order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.index_by_name.keys().map(String::as_str)
    }

    pub fn has(&self, name: &str) -> bool {
        self.index_by_name.contains_key(name)
    }

    /// Unpacks an entry, and counts its size against the limit.
    pub fn read(&mut self, name: &str) -> Result<Vec<u8>, PackageError> {
        let name = name.to_owned();
        let Some(&index) = self.index_by_name.get(&name) else {
            return Err(PackageError::Missing { name });
        };
        let entry = match self.archive.by_index(index) {
            Ok(entry) => entry,
            Err(cause) => return Err(PackageError::Unopenable { name, cause }),
        };

        // The limits go by the size that the entry claims, so that it is refused before any of it is unpacked.
        self.bytes_unpacked = self.bytes_unpacked.saturating_add(entry.size());
        if self.bytes_unpacked > self.limit {
            return Err(PackageError::TooLarge { limit: self.limit });
        }
        unpack(entry, name)
    }
}

/// Whether so few bytes unpack to so many that they can only have been made to exhaust the memory.
pub fn is_too_compressed(unpacked_bytes: u64, packed_bytes: u64) -> bool {
    unpacked_bytes > SMALL_ENTRY_BYTES && unpacked_bytes / MAX_COMPRESSION_RATIO > packed_bytes
}

/// Unpacks an entry, but never to more than the size that it claims. Errors call it `name`.
pub fn unpack(entry: ZipFile<impl Read>, name: String) -> Result<Vec<u8>, PackageError> {
    let bytes = entry.size();
    if is_too_compressed(bytes, entry.compressed_size()) {
        return Err(PackageError::TooCompressed { name, bytes });
    }

    // Asking for one byte more than it claims makes the reader reach the end, where it tests the checksum.
    let mut content = Vec::new();
    if let Err(cause) = entry.take(bytes + 1).read_to_end(&mut content) {
        return Err(PackageError::Corrupt { name, cause });
    }
    if content.len() as u64 != bytes {
        return Err(PackageError::WrongSize { name });
    }
    Ok(content)
}

/// Makes an uncompressed archive from pairs of a name and its content.
#[cfg(any(test, fuzzing))]
pub fn archive_of(entries: &[(&str, &[u8])]) -> Vec<u8> {
    use std::io::Write;
    use zip::write::SimpleFileOptions;
    use zip::{CompressionMethod, ZipWriter};

    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(*name, options).expect("memory takes any archive");
        archive.write_all(content).expect("memory takes any archive");
    }
    archive.finish().expect("memory takes any archive").into_inner()
}
