//! Build time, resin and cost. docs/hours.md gives the models.

mod calibration;
#[cfg(test)]
mod tests;
mod time;

pub use calibration::calibrate;
pub use time::build_seconds;

use crate::job::{CopyId, Job, Machine, Model, Placement, Plate, TOLERANCE, Work, copies_by_model};
use crate::words::{amount, duration};

/// What one part, or all the parts of a plate, ask of a machine. Without the lift.
#[derive(Clone, Copy, Debug, Default)]
pub struct Load {
    pub height: f64,
    pub volume: f64,
    pub wall_area: f64,
    pub support_volume: f64,
    pub standing_area: f64,
    /// Of its height, how much cures so large an area that the machine slows down.
    pub slow_height: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub seconds: f64,
    /// With the supports.
    pub resin_ml: f64,
    pub cost: f64,
}

impl Load {
    pub fn of_plate(job: &Job, plate: &Plate) -> Self {
        Self::of(job, &plate.placements)
    }

    fn of(job: &Job, placements: &[Placement]) -> Self {
        let mut load = Self::default();
        placements.iter().for_each(|placed| load.add(job.model_of(placed)));
        let (machine, mask) = (&job.machine, job.machine.process.mask);
        if !machine.technology.has_laser() && mask.slow_seconds > 0.0 {
            let steps = job.cured_areas(placements);
            let slow = steps.windows(2).filter(|pair| pair[0].area > mask.slow_share * machine.platform.area());
            load.slow_height = slow.map(|pair| pair[1].from - pair[0].from).sum();
        }
        load
    }

    fn add(&mut self, model: &Model) {
        let solid = model.solid();
        self.height = self.height.max(model.size().z);
        self.volume += solid.volume;
        self.wall_area += solid.wall_area;
        self.support_volume += solid.support_volume;
        self.standing_area += solid.standing_area;
    }

    /// In mm³, with the supports.
    fn resin(&self, machine: &Machine) -> f64 {
        let process = &machine.process;
        self.volume + process.support_density * (self.support_volume + process.support_lift * self.standing_area)
    }

    pub fn work(&self, machine: &Machine) -> Work {
        let layer = machine.layer;
        Work {
            layers: ((self.height + machine.process.support_lift - TOLERANCE) / layer).ceil().max(1.0),
            slow_layers: (self.slow_height / layer).round(),
            border_length: self.wall_area / layer,
            cured_area: self.resin(machine) / layer,
        }
    }

    pub fn seconds(&self, machine: &Machine) -> f64 {
        build_seconds(machine, self.work(machine))
    }

    fn estimate(&self, machine: &Machine) -> Estimate {
        let (seconds, resin_ml, process) = (self.seconds(machine), self.resin(machine) / 1000.0, &machine.process);
        Estimate {
            seconds,
            resin_ml,
            cost: process.price_per_hour * seconds / 3600.0 + process.price_per_litre * resin_ml / 1000.0,
        }
    }
}

impl Estimate {
    pub fn of_plate(job: &Job, plate: &Plate) -> Self {
        Load::of_plate(job, plate).estimate(&job.machine)
    }

    pub fn of_job(job: &Job) -> Self {
        let plates = job.layout.plates.iter().map(|plate| Self::of_plate(job, plate));
        plates.fold(Self::default(), |sum, plate| Self {
            seconds: sum.seconds + plate.seconds,
            resin_ml: sum.resin_ml + plate.resin_ml,
            cost: sum.cost + plate.cost,
        })
    }
}

/// "11 h 20 min · 412 ml · cost 422".
impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} · {} ml · cost {}", duration(self.seconds), amount(self.resin_ml), amount(self.cost))
    }
}

/// The time that the placed copies would take if each had a build to itself.
pub fn seconds_one_by_one(job: &Job) -> f64 {
    let alone = |(crate::job::ModelKey { part, orientation }, count): (_, usize)| {
        let placed =
            Placement { copy: CopyId { part, number: 0 }, pose: Default::default(), locked: false, orientation };
        count as f64 * Load::of(job, &[placed]).seconds(&job.machine)
    };
    copies_by_model(job.layout.placements()).into_iter().map(alone).fold(0.0, |sum, seconds| sum + seconds)
}

/// "31 h 10 min less than one by one", if there is any saving.
pub fn describe_saving(job: &Job) -> Option<String> {
    let saved = seconds_one_by_one(job) - Estimate::of_job(job).seconds;
    (saved >= 60.0).then(|| format!("{} less than one by one", duration(saved)))
}

/// The part of a build's time that its height alone decides, and so all that a layout can change.
pub fn seconds_for_height(machine: &Machine, height: f64) -> f64 {
    Load { height, ..Load::default() }.seconds(machine)
}
