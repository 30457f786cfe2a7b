//! Why an SVG file cannot be read.

use crate::formats::read::drawing::limits::PointError;
use usvg::roxmltree;

/// The XML is parsed twice, first as a stream and then into a tree, and either parser may find it damaged.
#[derive(Debug, thiserror::Error)]
pub enum SvgError {
    #[error("its XML is damaged: {0}")]
    DamagedStream(#[from] quick_xml::Error),
    #[error("its XML is damaged: {0}")]
    DamagedTree(#[from] roxmltree::Error),
    #[error("its XML is nested past the limit of {limit} levels")]
    TooDeep { limit: usize },
    #[error("an arc in it is larger than the limit of {limit:e} units")]
    VastArc { limit: f64 },
    #[error("it is no usable SVG: {0}")]
    Unusable(#[from] usvg::Error),
    #[error(transparent)]
    Points(#[from] PointError),
}
