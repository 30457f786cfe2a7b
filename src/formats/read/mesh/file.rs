//! What the reader of a mesh format returns.

use super::warning::MeshWarning;
use crate::geometry::Mesh;
use crate::job::{PartNumbers, Slicing, Unit};
use glam::DAffine3;
use std::sync::Arc;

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
    /// Only a 3MF has build items.
    pub item: Option<Item>,
}

impl MeshObject {
    pub fn has_role(&self, role: Role) -> bool {
        self.item.as_ref().is_some_and(|item| item.role == role)
    }
}

/// What a 3MF says of a build item besides its mesh.
#[derive(Clone, Debug)]
pub struct Item {
    /// Items that differ only in their transforms have the same number here.
    pub design: usize,
    pub build_from_design: DAffine3,
    pub role: Role,
    pub part_numbers: PartNumbers,
    /// What PrusaSlicer says of each of the meshes in it, in the design's coordinates.
    pub slicings: Vec<Arc<Slicing>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A part, or a piece of one.
    Model,
    /// A part by itself, whatever it may run into. Every item that vatnest writes is one.
    WholePart,
    /// A piece that holds a model up.
    Support,
    /// A part that is marked as not to be printed.
    SwitchedOff,
    /// Something that only steers a slicer. Its mesh is left empty.
    NoPart,
}
