//! Why a STEP file gave no mesh.

use crate::formats::read::mesh::MeshError;
use crate::formats::text::Excerpt;
use std::io;

#[derive(Debug, thiserror::Error)]
pub enum StepError {
    #[error(
        "STEP is read through the free program gmsh, which was not found: get it from https://gmsh.info or by \
         `apt install gmsh` or `brew install gmsh`, and put it on the PATH or name it in VATNEST_GMSH"
    )]
    NoGmsh,
    #[error("cut short: it lacks the line END-ISO-10303-21, with which a STEP file ends")]
    CutShort,
    #[error("its parts are in other files, such as {file}: add those, or export the assembly as one file")]
    RefersToOtherFiles { file: Excerpt },
    #[error("it holds no solids or faces that gmsh can mesh")]
    NoFaces,
    #[error("gmsh could not mesh it: {complaint}")]
    Failed { complaint: String },
    #[error("gmsh had not meshed it within the limit of {seconds} seconds: export it as STL or 3MF")]
    TooSlow { seconds: u64 },
    #[error("its mesh grew past the limit of {megabytes} MB: check its size, or export it as STL or 3MF")]
    TooLarge { megabytes: u64 },
    #[error("meshing was stopped")]
    Stopped,
    #[error("gmsh could not be run: {0}")]
    Io(#[from] io::Error),
    #[error("gmsh's mesh of it cannot be read: {0}")]
    Mesh(#[from] MeshError),
}
