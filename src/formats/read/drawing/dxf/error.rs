//! Why a DXF file cannot be read.

use crate::formats::read::drawing::limits::PointError;
use crate::formats::text::Excerpt;

#[derive(Debug, thiserror::Error)]
pub enum DxfError {
    #[error("line {line}: {text} is no group code")]
    InvalidGroupCode { line: usize, text: Excerpt },
    #[error("it is cut short, or has no ENTITIES section")]
    NoEntities,
    #[error("its unit, $INSUNITS {0}, is none that parts are drawn in: give --units")]
    UnsupportedUnit(Excerpt),
    #[error("the block {block} holds itself, or is nested past the limit of {limit} levels")]
    TooDeep { block: Excerpt, limit: usize },
    #[error(transparent)]
    Points(#[from] PointError),
}
