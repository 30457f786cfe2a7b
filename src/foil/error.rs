//! Why a part can have no plan, and what may be wrong with one that it has. The words follow the part's name.

use crate::words::count;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum FoilError {
    #[error("it has {layers} layers, and the limit is {limit}: give a thicker layer")]
    TooManyLayers { layers: usize, limit: usize },
    #[error("it is more than the limit of {limit} bands wide: give a wider band")]
    TooManyBands { limit: usize },
    #[error("no slice of it encloses anything: it is an open surface, and not a solid")]
    NoSolid,
    #[error("planning was stopped")]
    Stopped,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum FoilWarning {
    #[error("the mesh is open: gaps in {} were closed by straight lines", count(*.slices, "slice"))]
    OpenMesh { slices: usize },
}
