//! A part that is being added to a job, with the places in which its copies are to be locked.

use super::plate::PlateNumber;
use crate::geometry::Pose;
use crate::job::part::Part;

/// A part on its way into a job.
#[derive(Clone, Debug)]
pub struct Arrival {
    pub part: Part,
    /// One for each copy that is to be locked.
    pub locks: Vec<Lock>,
}

/// Where a copy of an arriving part is to be locked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lock {
    pub plate: PlateNumber,
    pub pose: Pose,
}

impl From<Part> for Arrival {
    fn from(part: Part) -> Self {
        Self { part, locks: Vec::new() }
    }
}
