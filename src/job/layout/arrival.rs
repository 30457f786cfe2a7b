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
#[derive(Clone, Debug, PartialEq)]
pub struct Lock {
    pub plate: PlateNumber,
    /// The sheet that the plate lies on, as one of the stock's [labels](crate::job::Stock::sheet_labels).
    pub sheet: Option<String>,
    /// The number that the part had when the list was exported.
    pub part_number: Option<u32>,
    pub pose: Pose,
}

impl Lock {
    pub fn new(plate: PlateNumber, pose: Pose) -> Self {
        Self { plate, sheet: None, part_number: None, pose }
    }
}

impl Arrival {
    /// The number that the part has on earlier printouts, if it comes from an exported list.
    pub fn earlier_number(&self) -> Option<u32> {
        self.locks.first()?.part_number
    }
}

impl From<Part> for Arrival {
    fn from(part: Part) -> Self {
        Self { part, locks: Vec::new() }
    }
}
