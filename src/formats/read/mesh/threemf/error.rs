//! Why a 3MF file cannot be read.

use super::model::ModelPartError;
use super::xml::XmlError;
use crate::formats::package::PackageError;
use crate::formats::read::diagnostics::AtLine;
use crate::formats::read::mesh::limits::LimitError;

/// A `path` is the plain name of an entry in the archive.
#[derive(Debug, thiserror::Error)]
pub enum ThreeMfError {
    #[error("it is a ZIP archive with no 3MF model in it: unpack it first")]
    NoModel,
    #[error("it is a vatnest project, and no mesh: open or pack it, with the extension .vatnest")]
    IsAProject,
    #[error("its model {path} is missing")]
    MissingModel { path: String },
    #[error("{path}, {cause}")]
    Relationships { path: &'static str, cause: AtLine<XmlError> },
    #[error("{path}, {cause}")]
    ModelPart { path: String, cause: ModelPartError },
    #[error("its build lists no items")]
    EmptyBuild,
    #[error("all its objects are marked as not to be printed")]
    AllSwitchedOff,
    #[error("it refers to object {id} of {path}, and there is none")]
    MissingObject { path: String, id: u32 },
    #[error("object {id} is a component of itself")]
    Cycle { id: u32 },
    #[error("its components are nested past the limit of {limit} levels")]
    TooDeep { limit: usize },
    #[error("the transforms of object {id} put it out of all range")]
    OutOfRange { id: u32 },
    #[error(transparent)]
    Package(#[from] PackageError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}
