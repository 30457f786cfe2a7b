//! Finding room on a plate for copies that are sent there.
//!
//! The room is found by a quick search on a trial job, which has that plate alone. What is on the plate is locked for
//! the trial, and the copies arrive loose. So they keep their poses if those are free, and otherwise go into gaps.

use crate::job::{
    Destination, Edit, Frozen, Goal, Job, Part, PartId, Placement, Plate, PlateNumber, is_beyond_the_stock,
};
use crate::pack::{self, Handle, Settings, Start, ThreadError};
use crate::words::count;
use std::time::Instant;

/// The search for room gives up after this many seconds.
const MOST_SECONDS: f64 = 10.0;

/// The places that copies are to take on another plate.
#[derive(Debug)]
pub struct Sending {
    pub edit: Edit,
    pub plate: PlateNumber,
    /// There was no free room, so unlocked parts of that plate have to make way.
    pub displaces_others: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum SendError {
    #[error(transparent)]
    Frozen(#[from] Frozen),
    #[error("plate {plate} has no room for {}", count(*copies, "more part"))]
    NoRoom { plate: PlateNumber, copies: usize },
    #[error("no sheet is left in stock for another plate")]
    OutOfStock,
    #[error(transparent)]
    Threads(#[from] ThreadError),
}

impl Sending {
    /// Finds places for the `copies` of `job`, which takes a while. Those that are on that plate already stay put.
    pub fn of(job: &Job, mut copies: Vec<Placement>, destination: Destination) -> Result<Self, SendError> {
        let target = job.plate_for(destination);
        if target.locked {
            return Err(Frozen::TakesNoMore(target.number).into());
        }
        if lacks_a_sheet(job, &target) {
            return Err(SendError::OutOfStock);
        }
        copies.retain(|sent| target.placements.iter().all(|there| there.copy != sent.copy));

        let sending = |places, displaces_others| Self {
            edit: Edit::SendToPlate(places, destination),
            plate: target.number,
            displaces_others,
        };
        if let Some(places) = places_on(job, &target, &copies)? {
            return Ok(sending(places, false));
        }

        let mut locks_alone = target.clone();
        locks_alone.placements.retain(|placed| placed.locked);
        match places_on(job, &locks_alone, &copies)? {
            Some(places) => Ok(sending(places, true)),
            None => Err(SendError::NoRoom { plate: target.number, copies: copies.len() }),
        }
    }
}

/// Whether the plate is a new one for which the stock has no sheet left.
fn lacks_a_sheet(job: &Job, plate: &Plate) -> bool {
    let after_all_others = Plate { number: PlateNumber(u32::MAX), surface: plate.surface, ..Plate::default() };
    plate.placements.is_empty() && is_beyond_the_stock(job, &job.layout.plates, &after_all_others)
}

/// Places for all of the `copies` among what is on the plate, if there are any.
fn places_on(job: &Job, plate: &Plate, copies: &[Placement]) -> Result<Option<Vec<Placement>>, ThreadError> {
    let settings = Settings { seconds: Some(MOST_SECONDS), ..Settings::default() };
    let trial = trial_job(job, plate, copies);
    let outcome = pack::pack(&trial, &settings, Start::Arrange, Instant::now(), &Handle::default())?;

    // Where an empty sheet is too small, the search takes another.
    let Some(arranged) = outcome.layout.plates.iter().find(|arranged| arranged.surface == plate.surface) else {
        return Ok(None);
    };
    let mut found: Vec<Placement> = arranged.placements.iter().copied().filter(|placed| !placed.locked).collect();

    // The search may number the copies of a part anew, and one is as good as another.
    let mut places = Vec::new();
    for sent in copies {
        let Some(index) = found.iter().position(|place| place.copy.part == sent.copy.part) else { return Ok(None) };
        places.push(Placement { copy: sent.copy, ..found.remove(index) });
    }
    Ok(Some(places))
}

/// A job that asks for nothing but what is on the plate, all locked, and for the `copies`, loose.
fn trial_job(job: &Job, plate: &Plate, copies: &[Placement]) -> Job {
    let staying = plate.placements.iter().map(|&placed| Placement { locked: true, ..placed });
    let arriving = copies.iter().map(|&placed| Placement { locked: false, ..placed });

    let mut trial = job.clone();
    trial.layout.plates = vec![Plate { placements: staying.chain(arriving).collect(), ..plate.clone() }];
    trial.set_goal(Goal { max_plates: Some(1), ..Goal::default() });

    // The sets of a kit are completed by other plates, which the trial does not have.
    let counts = trial.layout.counts();
    let mut parts = Vec::new();
    for part in job.parts() {
        let mut part = Part { quantity: counts.get(&part.id).copied().unwrap_or(0), ..part.clone() };
        part.needs.kit = None;
        parts.push(part);
    }
    let unused: Vec<PartId> = parts.iter().filter(|part| part.quantity == 0).map(|part| part.id).collect();

    for edit in [Edit::ChangeParts(parts), Edit::remove_parts(unused)] {
        trial.apply(edit).expect("the trial asks for no more copies than the job has placed");
    }
    trial
}
