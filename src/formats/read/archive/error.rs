//! Why an archive cannot be read.

use crate::formats::package::PackageError;
use crate::formats::read::mesh::has_binary_stl_size;
use crate::formats::read::start::FileStart;

/// The bytes with which other archives start, each with what to call such a file.
const OTHER_SIGNATURES: [(&[u8], &str); 5] = [
    (b"Rar!\x1a\x07", "a RAR archive"),
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive"),
    (b"\xfd7zXZ\0", "compressed with xz"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
    (b"PK\x07\x08PK", "one piece of a split ZIP archive"),
];

#[derive(Debug, thiserror::Error)]
pub enum ArchiveError {
    #[error("it is {description}: unpack it first, and add the folder")]
    Other { description: &'static str },
    #[error("it is protected by a password: unpack it first, and add the folder")]
    Encrypted,
    #[error("it is compressed by a method that vatnest lacks, number {number}: unpack it first, and add the folder")]
    UnknownMethod { number: u16 },
    #[error(transparent)]
    Package(#[from] PackageError),
}

/// Fails if the file is an archive of a sort that is not read.
pub fn refuse_other_archive(start: &FileStart) -> Result<(), ArchiveError> {
    // The header of a binary STL may hold anything.
    if has_binary_stl_size(start) {
        return Ok(());
    }

    match OTHER_SIGNATURES.iter().find(|(signature, _)| start.bytes.starts_with(signature)) {
        Some(&(_, description)) => Err(ArchiveError::Other { description }),
        None => Ok(()),
    }
}
