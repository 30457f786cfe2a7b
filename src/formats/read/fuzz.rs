//! The entry points of the targets in `fuzz/`. Whatever the bytes, a reader may give any result but must not panic.
//!
//! A fuzzer could never hit on a valid ZIP archive, so for the formats that are one it makes only the entries, with zero bytes
//! between them, and they are packed here.

use super::closing::with_holes_closed;
use super::doubt::Doubt;
use super::folder::{Versions, contents_of, distinct_names};
use super::instance::{esicup, hides};
use super::list;
use super::shelf::Shelf;
use super::sizing::Sizing;
use super::source::Source;
use crate::formats::package::archive_of;
use crate::formats::{prusa, stored, typed};
use crate::monitor::Monitor;
use glam::DMat3;
use std::io::Write;

/// Reads a mesh of any format, as far as the parts' footprints, and closes its holes.
pub fn mesh(bytes: &[u8]) {
    if let Ok(source) = Source::of("fuzzed".as_ref(), bytes, Sizing::default()) {
        let _ = Doubt::about(&source).map(|doubt| doubt.advice());
        for laid in source.laid_parts(source.clusters.clone(), "fuzzed", DMat3::IDENTITY).unwrap_or_default() {
            let _ = with_holes_closed(&laid.part);
        }
    }
}

/// Reads a PLY, from all that follows its first line.
pub fn ply(bytes: &[u8]) {
    mesh(&[b"ply\n", bytes].concat());
}

/// Reads a 3MF, from its root model part, a second model part, Bambu Studio's settings and its relationships, and then
/// from PrusaSlicer's settings, support points and drain holes.
pub fn threemf(bytes: &[u8]) {
    let names = [
        "3D/3dmodel.model",
        "3D/other.model",
        "Metadata/model_settings.config",
        "_rels/.rels",
        prusa::OBJECT_SETTINGS,
        prusa::SUPPORT_POINTS,
        prusa::DRAIN_HOLES,
    ];
    let entries: Vec<_> = names.into_iter().zip(bytes.split(|&byte| byte == 0)).collect();
    mesh(&archive_of(&entries));
}

/// Lists a ZIP archive, with the archives within it, and unpacks the files of parts.
///
/// Unlike the others, this target is given the archive itself, since what it tests is the unpacking.
pub fn archive(bytes: &[u8]) {
    /// Larger members would only slow the fuzzer down.
    const MOST_BYTES: u64 = 1 << 20;

    let mut file = tempfile::Builder::new().suffix(".zip").tempfile().expect("a temporary file can be made");
    file.write_all(bytes).expect("a temporary file can be written");

    let shelf = Shelf::default();
    let Ok(Some(contents)) = contents_of(file.path(), &shelf, &Monitor::new()) else { return };

    let _ = Versions::of(&contents.files).pairs();
    let _ = distinct_names(&contents.files);
    for member in &contents.files {
        assert!(member.starts_with(file.path()) && !member.iter().any(|step| step == ".."), "{member:?} has left");
        let _ = shelf.read(member, MOST_BYTES);
    }
}

/// Reads an SVG or a DXF, as far as the parts' footprints. The first byte tells which, however the rest is mangled.
pub fn drawing(bytes: &[u8]) {
    match bytes.first() {
        // An SVG starts with `<`, and a binary DXF with `AutoCAD`.
        Some(b'<' | b'A') => mesh(bytes),
        _ => mesh(&[b"0\nSECTION\n", bytes].concat()),
    }
}

/// Reads the bytes as a parts list, as a benchmark instance and as typed values.
pub fn text(bytes: &[u8]) {
    // About half of the files that a list names pass for being there.
    let _ = list::read(bytes, &|file| file.len().is_multiple_of(2));
    let _ = esicup::read(bytes);
    let _ = hides::read(bytes);

    let value = String::from_utf8_lossy(bytes);
    let _ = typed::platform_size(&value);
    let _ = typed::keep_out(&value);
    let _ = typed::seconds(&value);
    let _ = typed::fraction(&value);
}

/// Reads a project, from its index and one mesh, which stands for each of its first three.
pub fn project(bytes: &[u8]) {
    let mut pieces = bytes.splitn(2, |&byte| byte == 0);
    let index = pieces.next().unwrap_or_default();
    let mesh = pieces.next().unwrap_or_default();

    let entries = [("project.json", index), ("meshes/0.bin", mesh), ("meshes/1.bin", mesh), ("meshes/2.bin", mesh)];
    let _ = stored::project::read(&archive_of(&entries));
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::path::Path;

    /// Each seed is also cut short at this many places.
    const CUTS: usize = 8;

    fn run_on_seeds(target: &str, entry: fn(&[u8])) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(target);
        let seeds: Vec<_> = std::fs::read_dir(folder).unwrap().collect();
        assert!(!seeds.is_empty(), "{target} has no seeds");

        for seed in seeds {
            let bytes = std::fs::read(seed.unwrap().path()).unwrap();
            for cut in 0..=CUTS {
                entry(&bytes[..bytes.len() * cut / CUTS]);
            }
        }
    }

    #[test]
    fn no_target_panics_on_its_seeds_whole_or_cut_short() {
        run_on_seeds("mesh", mesh);
        run_on_seeds("ply", ply);
        run_on_seeds("threemf", threemf);
        run_on_seeds("archive", archive);
        run_on_seeds("drawing", drawing);
        run_on_seeds("text", text);
        run_on_seeds("project", project);
    }
}
