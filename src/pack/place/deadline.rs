//! What a quick layout needs to know about the time. The run's clock gives the answers.

pub trait Deadline {
    /// Whether the time is up, or the operator has stopped the run.
    fn is_over(&self) -> bool;

    /// Whether a quick layout should be quicker still.
    fn is_pressing(&self) -> bool;

    /// Whether even a first layout must be left as it is.
    fn is_overdue(&self) -> bool;
}
