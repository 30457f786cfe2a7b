//! What work that may be long needs to know about the time. The run's clock gives the answers.
//!
//! The end of a run comes in steps, so that each kind of work leaves time for what has to follow it:
//!
//! | Once the deadline is | This ends |
//! |---|---|
//! | over | searching |
//! | overdue | placing parts one by one; the rest are laid in rows |
//! | spent | mending overlaps; parts that still break a rule are taken off |

pub trait Deadline: Sync {
    /// Whether a quick layout should be quicker still.
    fn is_pressing(&self) -> bool;

    /// Whether the time is up, or the operator has stopped the run.
    fn is_over(&self) -> bool;

    /// Whether even a first layout must be left as it is.
    fn is_overdue(&self) -> bool;

    /// Whether there is no time left for anything but the exact check.
    fn is_spent(&self) -> bool;
}

/// A deadline that never comes.
pub struct Endless;

impl Deadline for Endless {
    fn is_pressing(&self) -> bool {
        false
    }

    fn is_over(&self) -> bool {
        false
    }

    fn is_overdue(&self) -> bool {
        false
    }

    fn is_spent(&self) -> bool {
        false
    }
}

/// A deadline that is long past.
#[cfg(test)]
pub struct Past;

#[cfg(test)]
impl Deadline for Past {
    fn is_pressing(&self) -> bool {
        true
    }

    fn is_over(&self) -> bool {
        true
    }

    fn is_overdue(&self) -> bool {
        true
    }

    fn is_spent(&self) -> bool {
        true
    }
}
