//! What may be odd about a mesh file that can be read all the same.

use crate::job::Unit;
use crate::words::count;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MeshWarning {
    #[error("dropped {} with a coordinate that is not a finite number", count(*triangles, "triangle"))]
    NotFinite { triangles: usize },

    // STL, and the first also PLY
    #[error("{bytes} bytes after its {triangles} triangles were ignored")]
    TrailingBytes { bytes: usize, triangles: usize },
    #[error("its header gives {claimed} triangles, and it holds {found}")]
    WrongCount { claimed: usize, found: usize },
    #[error("it has no endsolid line, and may be cut short")]
    NoEndSolid,

    // OBJ
    #[error("its free-form surfaces were left out: export it as polygons")]
    FreeFormSurfaces,

    // STEP
    #[error("left out {} outside its solids", count(*faces, "face"))]
    LooseFaces { faces: usize },

    // 3MF
    #[error("its beam lattices were left out")]
    BeamLattices,
    #[error("its objects of the type \"other\" are no parts, and were left out")]
    ObjectsOfTypeOther,
    #[error("it is in {}, and some of its model parts in {}: check their sizes", root.plural(), other.plural())]
    MixedUnits { root: Unit, other: Unit },

    // A slicer's project, which is a 3MF with more in it
    #[error("its slicer's settings are damaged, so modifiers may have been taken for parts")]
    DamagedSlicerSettings,
    #[error("its slicer's modifiers, support blockers and negative volumes were left out")]
    SlicerModifiers,
    #[error("its slicer's {what} are not kept")]
    NotKept { what: &'static str },
    #[error("its slicer's {what} are damaged or of a later version, and not all are kept")]
    Unreadable { what: &'static str },
}
