//! A locked plate is frozen: it may be printing already, and its paperwork may be at the machine.
//!
//! Many changes can reach a plate, from deleting a copy to reading a file again. So the rule is not put to each of
//! them. The job after a change is compared with the job before it, and the change is refused if a locked plate differs.

use crate::job::job::Job;
use crate::job::layout::{CopyId, Placement, Plate, PlateNumber};
use crate::job::stock::Stock;
use crate::words::listed;
use std::collections::BTreeMap;

/// What a change would have done to a locked plate.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Frozen {
    #[error("{part} is on plate {plate}, which is locked. Unlock the plate first")]
    Holds { part: String, plate: PlateNumber },
    #[error("plate {0} is locked, and takes no more parts. Unlock it first")]
    TakesNoMore(PlateNumber),
    #[error("plate {0} is locked, and would lose its sheet. Unlock it first")]
    KeepsItsSheet(PlateNumber),
}

#[derive(Debug, thiserror::Error)]
#[error("what is locked on plate {} was laid out for another platform. It now lies on: {now}", listed(plates))]
pub struct MovedToAnotherPlatform {
    plates: Vec<PlateNumber>,
    now: String,
}

impl Job {
    /// Fails unless every plate that is locked in this job is the same build in the `changed` one.
    pub fn check_locked_plates_in(&self, changed: &Job) -> Result<(), Frozen> {
        for plate in self.layout.plates.iter().filter(|plate| plate.locked) {
            let gone = Plate::default();
            let changed_plate = changed.layout.plate(plate.number).unwrap_or(&gone);
            let changed_copies: BTreeMap<CopyId, &Placement> =
                changed_plate.placements.iter().map(|placed| (placed.copy, placed)).collect();

            for placed in &plate.placements {
                let stays = changed_copies.get(&placed.copy).is_some_and(|now| self.is_same_copy(placed, changed, now));
                if !stays {
                    return Err(Frozen::Holds { part: self.part(placed.copy.part).name.clone(), plate: plate.number });
                }
            }
            if changed_plate.placements.len() > plate.placements.len() {
                return Err(Frozen::TakesNoMore(plate.number));
            }

            // Zones may still be marked on a sheet, so only its edge has to be the same.
            if let Some(sheet) = self.sheet_of(plate)
                && changed.sheet_of(changed_plate).is_none_or(|now| now.edge != sheet.edge)
            {
                return Err(Frozen::KeepsItsSheet(plate.number));
            }
        }
        Ok(())
    }

    /// The warning for a change that has taken locked plates off the machine that they were made for. That is not
    /// refused, since all plates share one machine, and it may be the very one that has to change.
    pub fn locked_plates_moved_in(&self, changed: &Job) -> Option<MovedToAnotherPlatform> {
        let locked = self.layout.plates.iter().filter(|plate| plate.locked);
        let plates: Vec<PlateNumber> = locked.map(|plate| plate.number).collect();

        // A strip grows with its parts, and is the same strip for all that.
        let has_moved = match (self.stock(), changed.stock()) {
            (Stock::Platform, Stock::Platform) => {
                self.machine.name != changed.machine.name || self.machine.platform != changed.machine.platform
            }
            (Stock::Strip(before), Stock::Strip(after)) => before.depth != after.depth,
            (Stock::Sheets(_), _) => false,
            _ => true,
        };
        (has_moved && !plates.is_empty()).then(|| MovedToAnotherPlatform { plates, now: changed.describe_machine() })
    }

    /// Whether a copy has the same shape, place and name in another job.
    fn is_same_copy(&self, placed: &Placement, other_job: &Job, other: &Placement) -> bool {
        placed.pose == other.pose
            && self.model_of(placed) == other_job.model_of(other)
            && self.part(placed.copy.part).name == other_job.part(other.copy.part).name
    }
}
