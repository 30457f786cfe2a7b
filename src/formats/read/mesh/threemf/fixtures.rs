//! The pieces from which tests put small 3MF files together.

use super::CORE;
use crate::formats::package::archive_of;
use crate::formats::{Loaded, ReadOptions, load};
use crate::geometry::Mesh;
use crate::geometry::primitives::cube;
use crate::monitor::Monitor;
use glam::DVec3;
use std::path::Path;

/// A build item for the cube that every [`model`] has.
pub const CUBE_ITEM: &str = r#"<item objectid="1"/>"#;

pub fn mesh_object(id: usize, attributes: &str, mesh: &Mesh) -> String {
    let vertex = |at: &DVec3| format!(r#"<vertex x="{}" y="{}" z="{}"/>"#, at.x, at.y, at.z);
    let triangle = |[a, b, c]: &[u32; 3]| format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#);

    let vertices: String = mesh.vertices.iter().map(vertex).collect();
    let triangles: String = mesh.triangles.iter().map(triangle).collect();
    let mesh = format!("<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>");
    format!(r#"<object id="{id}" {attributes}>{mesh}</object>"#)
}

pub fn group(id: usize, components: &str) -> String {
    format!(r#"<object id="{id}"><components>{components}</components></object>"#)
}

/// A model part that has a cube of side 10 as object 1, and then `objects`.
pub fn model(attributes: &str, objects: &str, items: &str) -> String {
    let cube = mesh_object(1, "", &cube(DVec3::ZERO, 10.0));
    let resources = format!("<resources>{cube}{objects}</resources>");
    format!(r#"<model xmlns="{CORE}" {attributes}>{resources}<build>{items}</build></model>"#)
}

pub fn package(model: &str) -> Vec<u8> {
    archive_of(&[("3D/3dmodel.model", model.as_bytes())])
}

/// A build item that is only shifted.
pub fn item_at(id: usize, x: f64, y: f64, z: f64) -> String {
    format!(r#"<item objectid="{id}" transform="1 0 0 0 1 0 0 0 1 {x} {y} {z}"/>"#)
}

/// Writes a file, and loads it. That must give no errors.
pub fn loaded_from(path: &Path, content: &[u8], options: ReadOptions) -> Loaded {
    std::fs::write(path, content).unwrap();

    let loaded = load(&[path.to_owned()], options, &Monitor::new());
    assert_eq!(loaded.errors, []);
    loaded
}
