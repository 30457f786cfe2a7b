//! Why a PLY file cannot be read.

use crate::formats::read::diagnostics::AtLine;
use crate::formats::read::mesh::coordinate::CoordinateError;
use crate::formats::read::mesh::limits::LimitError;
use crate::formats::text::Excerpt;

#[derive(Debug, thiserror::Error)]
pub enum PlyError {
    #[error("its PLY header is cut short, or has no end_header line")]
    UnendedHeader,
    #[error("its PLY header has no format line")]
    NoFormat,
    #[error("its PLY header does not give its vertices an x, a y and a z")]
    NoPositions,
    #[error("its PLY header does not give its faces a list named vertex_indices")]
    NoCorners,
    #[error("it is a point cloud, with no faces: have the scanner's software make a mesh of it")]
    PointCloud,
    #[error(transparent)]
    Header(#[from] AtLine<DeclarationError>),
    /// Elements count from 1 here.
    #[error("{element} {number} of {count}: {cause}")]
    Element { element: String, number: usize, count: usize, cause: ElementError },
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// What is wrong with a line of the header.
#[derive(Debug, thiserror::Error)]
pub enum DeclarationError {
    #[error("the PLY format {0} is unknown")]
    UnknownFormat(Excerpt),
    #[error("the type {0} is unknown")]
    UnknownType(Excerpt),
    #[error("the count {0} is not a whole number")]
    InvalidCount(Excerpt),
    #[error("a property comes before any element")]
    PropertyOfNothing,
}

/// What is wrong with one vertex, face or other element of the body.
#[derive(Debug, thiserror::Error)]
pub enum ElementError {
    #[error("the file is cut short")]
    CutShort,
    #[error("{0} is not a whole number")]
    NotWhole(Excerpt),
    #[error("it has a list of {0} values")]
    NegativeLength(i64),
    #[error("it names vertex {vertex}, and there are {vertices}, counted from 0")]
    MissingVertex { vertex: i64, vertices: usize },
    #[error(transparent)]
    Coordinate(#[from] CoordinateError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}
