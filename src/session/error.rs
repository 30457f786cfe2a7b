//! Why an operation of a session failed. The job is then as it was before.

use crate::job::{Frozen, Invalid, TooManyCopies};
use crate::pack::{Refusal, ThreadError};

#[derive(Debug, thiserror::Error)]
pub enum EditError {
    #[error(transparent)]
    TooManyCopies(#[from] TooManyCopies),
    #[error(transparent)]
    Invalid(#[from] Invalid),
    #[error(transparent)]
    Frozen(#[from] Frozen),
}

#[derive(Debug, thiserror::Error)]
pub enum PackError {
    /// The method cannot honour something that the job asks for.
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Threads(#[from] ThreadError),
}
