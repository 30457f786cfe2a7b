//! Why an operation of a session failed. The job is then as it was before.

use crate::job::{Frozen, Invalid, TooManyCopies};
use crate::pack::{Refusal, ThreadError};
use crate::words::listed;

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
    #[error(transparent)]
    Scaffolds(#[from] ScaffoldsOutOfDate),
    #[error("stopped while the supports and labels were being made, so nothing was packed")]
    StoppedGrowing,
    /// The job could not take the scaffolds that were grown for it.
    #[error(transparent)]
    Edit(#[from] EditError),
}

#[derive(Debug, thiserror::Error)]
#[error("the supports or labels of {} are out of date", listed(parts))]
pub struct ScaffoldsOutOfDate {
    pub(super) parts: Vec<String>,
}
