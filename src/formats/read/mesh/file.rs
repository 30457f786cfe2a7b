//! What the reader of a mesh format returns.

use super::warning::MeshWarning;
use crate::geometry::Mesh;
use crate::job::Unit;

/// The objects of a mesh file, with their coordinates as the file has them.
#[derive(Debug, Default)]
pub struct MeshFile {
    pub objects: Vec<MeshObject>,
    /// The unit of the coordinates, if the file states one.
    pub unit: Option<Unit>,
    /// Whether the objects may be patches of one surface. Some formats write those just as they write separate solids.
    pub may_be_patches: bool,
    pub warnings: Vec<MeshWarning>,
}

#[derive(Debug)]
pub struct MeshObject {
    pub name: Option<String>,
    pub mesh: Mesh,
    /// This count includes the triangles that name a vertex twice, which `mesh` leaves out.
    pub triangles_in_file: usize,
}
