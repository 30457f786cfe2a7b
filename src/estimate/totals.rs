//! The figures that the operator sees: the time, resin and cost of a plate or a job, and what packing has saved.

use super::load::Load;
use crate::geometry::Pose;
use crate::job::{CopyId, Job, Placement, Plate, copies_by_model};
use crate::words::{MM3_PER_ML, amount, duration};
use std::fmt;

const SECONDS_PER_HOUR: f64 = 3600.0;
const ML_PER_LITRE: f64 = 1000.0;
/// Durations are shown to the minute, so a saving of fewer seconds than this is not mentioned.
const LEAST_SAVING: f64 = 60.0;

/// It displays as "11 h 20 min · 412 ml · cost 422".
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub seconds: f64,
    /// The resin of the parts and their supports.
    pub resin_ml: f64,
    /// The price of the machine's time and of the resin, in the operator's own currency.
    pub cost: f64,
}

impl Estimate {
    pub fn of_plate(job: &Job, plate: &Plate) -> Self {
        let machine = job.machine_of(plate);
        let load = Load::of_plate(job, plate);
        let seconds = load.seconds(machine);
        let resin_ml = load.resin(machine) / MM3_PER_ML;

        let cost_of_time = machine.process.price_per_hour * seconds / SECONDS_PER_HOUR;
        let cost_of_resin = machine.process.price_per_litre * resin_ml / ML_PER_LITRE;
        Self { seconds, resin_ml, cost: cost_of_time + cost_of_resin }
    }

    /// The sum over all plates.
    pub fn of_job(job: &Job) -> Self {
        let mut total = Self::default();
        for plate in &job.layout.plates {
            let estimate = Self::of_plate(job, plate);
            total.seconds += estimate.seconds;
            total.resin_ml += estimate.resin_ml;
            total.cost += estimate.cost;
        }
        total
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} · {} ml · cost {}", duration(self.seconds), amount(self.resin_ml), amount(self.cost))
    }
}

/// The time that the placed copies would take if each had a build to itself, on the job's machine.
pub fn seconds_one_by_one(job: &Job) -> f64 {
    let mut seconds = 0.0;
    for (key, copies) in copies_by_model(job.layout.placements()) {
        // Where a copy lies makes no difference to its time, so any one stands for all with the same model.
        let copy = CopyId { part: key.part, number: 0 };
        let alone = Placement { copy, pose: Pose::default(), locked: false, orientation: key.orientation };

        seconds += copies as f64 * Load::of_copies(job, &job.machine, &[alone]).seconds(&job.machine);
    }
    seconds
}

/// The time that packing has saved, if any, in words: "31 h 10 min less than one by one".
pub fn describe_saving(job: &Job) -> Option<String> {
    let saved = seconds_one_by_one(job) - Estimate::of_job(job).seconds;
    (saved >= LEAST_SAVING).then(|| format!("{} less than one by one", duration(saved)))
}
