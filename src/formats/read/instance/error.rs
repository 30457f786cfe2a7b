//! Why a benchmark instance cannot be read.

use crate::job::{Invalid, LEAST_SIZE, MAX_COPIES, MAX_LENGTH, ModelError, TooMany};

#[derive(Debug, thiserror::Error)]
pub enum InstanceError {
    #[error("not a strip-packing instance, or one of hides, the only JSON that is read: {0}")]
    NotAnInstance(serde_json::Error),
    #[error("not a leather-nesting instance: {0}")]
    NotOfHides(serde_json::Error),
    #[error("strip_height should be from {LEAST_SIZE} to {MAX_LENGTH}")]
    StripHeight,
    #[error("it lists no items")]
    NoItems,
    #[error(transparent)]
    TooMany(#[from] TooMany),
    #[error("it lists no hides")]
    NoHides,
    #[error("item {id}: {cause}")]
    Item { id: u64, cause: ItemError },
    #[error("hide {id}: {cause}")]
    Hide { id: u64, cause: HideError },
}

#[derive(Debug, thiserror::Error)]
pub enum ItemError {
    #[error("its demand is over the limit of {MAX_COPIES}")]
    TooManyCopies,
    #[error("a corner is too far from the origin")]
    FarCorner,
    #[error("its allowed orientations are not even steps round the circle from 0")]
    UnevenAngles,
    #[error(transparent)]
    Ring(#[from] UnsoundRing),
    #[error(transparent)]
    Model(ModelError),
}

#[derive(Debug, thiserror::Error)]
pub enum HideError {
    #[error(transparent)]
    Ring(#[from] UnsoundRing),
    #[error(transparent)]
    Invalid(#[from] Invalid),
}

#[derive(Debug, thiserror::Error)]
#[error("a ring has fewer than 3 corners, or one too far from the origin")]
pub struct UnsoundRing;
