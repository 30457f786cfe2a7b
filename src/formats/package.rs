//! The ZIP archives that 3MF files, workbooks and projects are.

use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;
use std::io::{Cursor, Read};
use zip::ZipArchive;

/// An entry this large that is also this compressed holds nothing of use: meshes and tables shrink about tenfold.
const BOMB: (u64, u64) = (32 << 20, 200);

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    entries: FxHashMap<String, usize>,
    limit: u64,
    unpacked: u64,
}

/// Names differ in case, slashes and percent-encoding between an archive and what refers into it.
pub fn plain_name(name: &str) -> String {
    let name = percent_decode_str(name.trim()).decode_utf8_lossy().replace('\\', "/").to_lowercase();
    name.trim_start_matches("./").trim_start_matches('/').to_owned()
}

impl<'a> Package<'a> {
    /// No more than `limit` bytes will be unpacked in all.
    pub fn open(bytes: &'a [u8], limit: u64) -> Result<Self, String> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| "its ZIP archive is damaged or cut short")?;
        let named = |index| Some((plain_name(&archive.name_for_index(index)?.ok()?), index));
        Ok(Self { entries: (0..archive.len()).filter_map(named).collect(), archive, limit, unpacked: 0 })
    }

    /// In their plain form, and in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(String::as_str)
    }

    pub fn has(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    /// The entry with this plain name.
    pub fn read(&mut self, name: &str) -> Result<Vec<u8>, String> {
        let damaged = |cause: &dyn std::fmt::Display| format!("{name} in it cannot be unpacked: {cause}");
        let index = *self.entries.get(name).ok_or_else(|| format!("{name} is missing from it"))?;
        let entry = self.archive.by_index(index).map_err(|error| damaged(&error))?;
        let (size, mut content) = (entry.size(), Vec::new());
        self.unpacked = self.unpacked.saturating_add(size);
        if self.unpacked > self.limit {
            return Err(format!("it unpacks to more than the limit of {} MB", self.limit >> 20));
        } else if size > BOMB.0 && size / BOMB.1 > entry.compressed_size() {
            return Err(format!(
                "{name} in it unpacks to {} MB, past the limit of {} times its size",
                size >> 20,
                BOMB.1
            ));
        }
        // One more than it claims, so that the reader reaches the end and tests the checksum.
        entry.take(size + 1).read_to_end(&mut content).map_err(|error| damaged(&error))?;
        if content.len() as u64 == size { Ok(content) } else { Err(damaged(&"it is not the size that it claims")) }
    }
}

/// An archive of these names and contents.
#[cfg(any(test, fuzzing))]
pub fn archive_of(entries: &[(&str, &[u8])]) -> Vec<u8> {
    use std::io::Write;
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in entries {
        archive.start_file(*name, options).expect("memory takes any archive");
        archive.write_all(content).expect("memory takes any archive");
    }
    archive.finish().expect("memory takes any archive").into_inner()
}
