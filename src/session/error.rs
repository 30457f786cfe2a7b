//! Why an operation of a session failed. The job is then as it was before.

use crate::job::TooManyCopies;
use crate::pack::ThreadError;

#[derive(Debug, thiserror::Error)]
pub enum EditError {
    #[error(transparent)]
    TooManyCopies(#[from] TooManyCopies),
    #[error("{0}")]
    Invalid(String), // SHIM
}

#[derive(Debug, thiserror::Error)]
pub enum PackError {
    /// The method cannot honour something that the job asks for.
    #[error("{0}")]
    Refused(String), // SHIM
    #[error(transparent)]
    Threads(#[from] ThreadError),
}
