//! The ways in which a run can treat the layout that the job already has.

use crate::job::CopyId;
use std::collections::BTreeSet;

/// What a run does with the layout that the job already has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Start {
    /// The run keeps only what is locked, and anneals.
    Afresh,
    /// The run keeps what is locked and these copies too, and anneals the rest.
    Holding(BTreeSet<CopyId>),
    /// The run anneals on from the layout, starting cool, and never ends worse.
    Improve,
    /// The run draws the parts of each plate together at its front.
    Tighten,
    /// The run does not anneal. It moves what breaks a rule, and adds what is missing without disturbing the rest.
    Arrange,
    /// The run arranges, but only if the layout breaks a rule.
    Repair,
}

impl Start {
    /// Whether a search follows the first layout.
    pub fn anneals(&self) -> bool {
        !matches!(self, Self::Arrange | Self::Repair)
    }

    /// Whether copies that are in order may go to other plates.
    pub fn repacks(&self) -> bool {
        matches!(self, Self::Afresh | Self::Holding(_) | Self::Improve)
    }
}
