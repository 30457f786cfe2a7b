//! How a command ends.

use std::fmt::Display;

/// The exit status. Wrong usage is 2, which the parser gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    Failed = 1,
    /// The layout was written, but parts were left off or locked parts conflict.
    Incomplete = 3,
}

/// One or more things that went wrong, each worded as a line for the operator.
#[derive(Debug)]
pub struct Failure {
    lines: Vec<String>,
}

impl Failure {
    pub fn new(cause: impl Display) -> Self {
        Self::of_all([cause])
    }

    pub fn of_all(causes: impl IntoIterator<Item = impl Display>) -> Self {
        Self { lines: causes.into_iter().map(|cause| cause.to_string()).collect() }
    }

    pub fn lines(&self) -> &[String] {
        &self.lines
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}
