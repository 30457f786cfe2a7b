//! The readers, for the targets in fuzz/. Only `cargo fuzz` compiles this. Any answer will do, but no panic.

use super::source::Source;
use super::{esicup, list};
use crate::formats::package::archive_of;
use crate::formats::typed;
use glam::DMat3;

/// Any of the mesh formats, as far as the parts' footprints.
pub fn mesh(bytes: &[u8]) {
    if let Ok(source) = Source::of("fuzzed".as_ref(), bytes, Default::default()) {
        source.doubt().map(|doubt| doubt.advice());
        drop(source.parts("fuzzed", DMat3::IDENTITY));
    }
}

/// A 3MF's model, a second model part, and a slicer's settings, with zero bytes between them.
pub fn threemf(bytes: &[u8]) {
    let names = ["3D/3dmodel.model", "3D/other.model", "Metadata/model_settings.config", "_rels/.rels"];
    mesh(&archive_of(&names.into_iter().zip(bytes.split(|&byte| byte == 0)).collect::<Vec<_>>()));
}

/// A parts list, a typed value, or a benchmark instance.
pub fn text(bytes: &[u8]) {
    drop(list::read(bytes, &|file| file.len() % 2 == 0));
    drop(esicup::read(bytes));
    drop(super::hides::read(bytes));
    let value = String::from_utf8_lossy(bytes);
    drop((typed::dimensions(&value), typed::keep_out(&value), typed::seconds(&value), typed::fraction(&value)));
}

/// A project's index, a zero byte, and the mesh of each of its first parts.
pub fn project(bytes: &[u8]) {
    let (index, mesh) = bytes.split_at(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    let meshes = ["meshes/0.bin", "meshes/1.bin", "meshes/2.bin"].map(|name| (name, mesh.get(1..).unwrap_or_default()));
    drop(crate::formats::stored::project::read(&archive_of(&[&[("project.json", index)], &meshes[..]].concat())));
}

/// An SVG or a DXF, as far as the stencils' footprints. The first byte tells which, however the rest is mangled.
pub fn drawing(bytes: &[u8]) {
    match bytes.first() {
        Some(b'<' | b'A') => mesh(bytes),
        _ => mesh(&[b"0\nSECTION\n", bytes].concat()),
    }
}
