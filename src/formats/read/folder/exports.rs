//! Recognising the plates that vatnest has written, each by what its writer puts near the start.
//!
//! The marks must stay those of released versions, so they are not shared with the writers. A test holds the two together.

use crate::formats::disk::MAX_FILE_BYTES;
use crate::formats::package::is_archive;
use crate::formats::read::archive::Archive;
use crate::formats::read::shelf::Shelf;
use std::path::Path;

/// The marks in SVG, DXF and a 3MF's model stand within this many bytes of the start.
const BYTES_SEARCHED: usize = 8192;

/// An export in one of these formats has all the marks of that format.
const MARKS_IN_TEXT: [&[&str]; 2] = [&["<g id=\"platform\" stroke=\"#777\""], &["\nPLATFORM\n", "\nKEEP_OUTS\n"]];

const HEADER_OF_STL: &[u8] = b"vatnest ";

const MODEL_OF_3MF: &str = "3D/3dmodel.model";
const MARK_IN_3MF: &str = "<metadata name=\"Application\">vatnest ";

/// A file that cannot be read is none, so that its error is told when it is loaded.
pub fn is_an_export(file: &Path, shelf: &Shelf) -> bool {
    let Ok(start) = shelf.start(file) else { return false };

    if is_archive(&start.bytes) {
        return opening_of_model(file, shelf).is_some_and(|opening| opening.contains(MARK_IN_3MF));
    }

    let opening = opening_of(&start.bytes);
    start.bytes.starts_with(HEADER_OF_STL)
        || MARKS_IN_TEXT.iter().any(|marks| marks.iter().all(|mark| opening.contains(mark)))
}

fn opening_of_model(file: &Path, shelf: &Shelf) -> Option<String> {
    // The shelf would hold on to each 3MF that lies in an archive.
    let archive = if shelf.is_member(file) {
        Archive::in_memory(shelf.read(file, MAX_FILE_BYTES).ok()?)
    } else {
        Archive::on_disk(file)
    };

    let archive = archive.ok()?;
    let model = archive.member(Path::new(MODEL_OF_3MF))?;
    Some(opening_of(&archive.read_start(model, BYTES_SEARCHED as u64).ok()?))
}

fn opening_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&bytes[..bytes.len().min(BYTES_SEARCHED)]).replace('\r', "")
}
