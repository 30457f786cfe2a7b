//! A locked plate is frozen: it may be printing already, and its paperwork may be at the machine.
//!
//! Many changes can reach a plate, from deleting a copy to reading a file again. So the rule is not put to each of
//! them. The job after a change is compared with the job before it, and the change is refused if a locked plate differs.

use crate::job::job::Job;
use crate::job::layout::{CopyId, Placement, Plate, PlateNumber};
use std::collections::BTreeMap;

/// What a change would have done to a locked plate.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Frozen {
    #[error("{part} is on plate {plate}, which is locked. Unlock the plate first")]
    Holds { part: String, plate: PlateNumber },
    #[error("plate {0} is locked, and takes no more parts. Unlock it first")]
    TakesNoMore(PlateNumber),
    #[error("plate {0} is locked, and would lie on something else. Unlock it first")]
    KeepsItsSheet(PlateNumber),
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
            let edge = self.sheet_of(plate).map(|sheet| &sheet.edge);
            if edge != changed.sheet_of(changed_plate).map(|sheet| &sheet.edge) {
                return Err(Frozen::KeepsItsSheet(plate.number));
            }
        }
        Ok(())
    }

    /// Whether a copy has the same shape, place and name in another job.
    fn is_same_copy(&self, placed: &Placement, other_job: &Job, other: &Placement) -> bool {
        placed.pose == other.pose
            && self.model_of(placed) == other_job.model_of(other)
            && self.part(placed.copy.part).name == other_job.part(other.copy.part).name
    }
}
