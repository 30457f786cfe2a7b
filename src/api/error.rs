//! The library's one error.

use std::fmt::Display;

/// What went wrong, in words for the operator. It names the file or the part, where one is the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(super) fn new(cause: impl Display) -> Self {
        Self(cause.to_string())
    }
}
