//! What a file in a folder is, as far as its name tells. To open each of thousands of pictures would take too long.

use super::skipped::Reason;
use crate::formats::disk::has_extension;
use crate::formats::package::is_archive;
use crate::formats::read::archive::{self, Archive};
use crate::formats::read::shelf::Shelf;
use crate::formats::read::slicer_file::SlicerFile;
use crate::formats::read::{drawing, list, mesh, step};
use crate::formats::stored::Project;
use std::ffi::OsStr;
use std::path::Path;

/// Models in formats that are not read.
const OTHER_MODELS: [&str; 26] = [
    "3dm", "3ds", "amf", "blend", "brep", "dae", "dcm", "dwg", "f3d", "f3z", "fbx", "fcstd", "glb", "gltf", "iges",
    "igs", "ipt", "max", "off", "scad", "skp", "sldasm", "sldprt", "wrl", "x_t", "ztl",
];

const OTHER_ARCHIVES: [&str; 8] = ["7z", "bz2", "gz", "rar", "tar", "tgz", "xz", "zst"];

/// Operating systems leave files and folders with these names about, and nobody misses them.
const LITTER: [&str; 6] = ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".directory", "@eaDir"];

/// An archive with one of these members is a single document, such as a 3MF or a workbook.
const MEMBERS_OF_DOCUMENTS: [&str; 4] = ["[Content_Types].xml", "_rels/.rels", "3D/3dmodel.model", "mimetype"];

pub enum Kind {
    Part,
    Archive,
    Skipped(Reason),
}

impl Kind {
    pub fn of(file: &Path) -> Self {
        let reason = if is_named_as_a_part(file) {
            return Self::Part;
        } else if has_extension(file, &[archive::EXTENSION]) {
            return Self::Archive;
        } else if has_extension(file, &list::EXTENSIONS) {
            Reason::List
        } else if Project::has_project_extension(file) {
            Reason::Project
        } else if let Some(slicer_file) = SlicerFile::by_extension(file) {
            Reason::OfSlicer { description: slicer_file.to_string() }
        } else if has_extension(file, &OTHER_MODELS) {
            Reason::OtherModel
        } else if has_extension(file, &OTHER_ARCHIVES) {
            Reason::OtherArchive
        } else {
            Reason::NoModel
        };
        Self::Skipped(reason)
    }
}

/// The extensions of the files that hold parts.
pub fn part_extensions() -> impl Iterator<Item = &'static str> {
    mesh::EXTENSIONS.into_iter().chain(step::EXTENSIONS).chain(drawing::EXTENSIONS)
}

fn is_named_as_a_part(file: &Path) -> bool {
    part_extensions().any(|extension| has_extension(file, &[extension]))
}

pub fn is_litter(name: &OsStr) -> bool {
    // macOS leaves a `._part.stl` beside each file that it copies.
    name.as_encoded_bytes().starts_with(b"._") || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

/// Whether a file is an archive of other files. Here its content counts for more than its name.
pub fn is_a_download(file: &Path, shelf: &Shelf) -> bool {
    let is_named_as_one = has_extension(file, &[archive::EXTENSION]);
    let Ok(start) = shelf.start(file) else { return false };

    let could_be_one = (is_named_as_one || is_archive(&start.bytes)) && SlicerFile::of(file, &start).is_none();
    if !could_be_one {
        return false;
    }

    match shelf.archive(file) {
        Ok(archive) => !is_a_document(&archive) && (is_named_as_one || holds_parts(&archive)),
        // A damaged archive is refused as one. Anything else under that name is left to the readers, which say what it is.
        Err(_) => is_named_as_one && is_archive(&start.bytes),
    }
}

pub fn is_a_document(archive: &Archive) -> bool {
    let is_telling = |path: &Path| MEMBERS_OF_DOCUMENTS.iter().any(|name| path == Path::new(name));
    archive.members().any(|(path, _)| is_telling(path))
}

fn holds_parts(archive: &Archive) -> bool {
    archive.members().any(|(path, _)| matches!(Kind::of(path), Kind::Part | Kind::Archive))
}
