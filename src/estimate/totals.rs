//! The figures that the operator sees: the time, resin and cost of a plate or a job.

use super::load::Load;
use crate::geometry::Pose;
use crate::job::{CopyId, Job, Machine, Placement, Plate, copies_by_model};
use crate::words::{MM3_PER_ML, amount, duration};

const SECONDS_PER_HOUR: f64 = 3600.0;
const ML_PER_LITRE: f64 = 1000.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub seconds: f64,
    /// The resin of the parts and their supports.
    pub resin_ml: f64,
    /// The price of the machine's time and of the resin, in the machine's currency.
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

    /// "11 h 20 min · 412 ml · cost €422"
    pub fn describe(&self, machine: &Machine) -> String {
        let cost = machine.process.currency.price(self.cost);
        format!("{} · {} ml · cost {cost}", duration(self.seconds), amount(self.resin_ml))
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
