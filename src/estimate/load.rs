//! What the copies of one build ask of a machine, added up.

use super::time::build_seconds;
use crate::job::{Job, Machine, Model, Part, Placement, Plate, TOLERANCE, Work};

/// The measures of all the parts in a build, in mm, mm² and mm³. They include the supports that lift parts off the
/// platform, and so hold for one machine.
#[derive(Clone, Copy, Debug, Default)]
pub struct Load {
    /// The height of the highest part, with its lift.
    pub height: f64,
    /// The volume of the parts and their scaffolds.
    pub volume: f64,
    /// The perimeters of all layers, times their thickness.
    pub wall_area: f64,
    /// The space that supports which are yet to be built will take. They fill only a share of it.
    pub supported_space: f64,
    /// How much of the height cures so large an area that the machine slows down.
    pub slow_height: f64,
}

impl Load {
    pub fn of_plate(job: &Job, plate: &Plate) -> Self {
        Self::of_copies(job, job.machine_of(plate), &plate.placements)
    }

    /// The load of these copies, if they are built together on `machine`.
    pub(super) fn of_copies(job: &Job, machine: &Machine, placements: &[Placement]) -> Self {
        let mut load = Self { slow_height: slow_height(job, machine, placements), ..Self::default() };
        for placed in placements {
            load.add(job.part(placed.copy.part), job.model_of(placed), machine);
        }
        load
    }

    fn add(&mut self, part: &Part, model: &Model, machine: &Machine) {
        let solid = model.solid();

        self.height = self.height.max(part.height_on(model, machine));
        self.volume += solid.volume + model.support_volume();
        self.wall_area += model.wall_area();
        if part.awaits_supports(model) {
            self.supported_space += solid.supports.space_on(machine);
        }
    }

    /// The volume of the parts and their supports, in mm³.
    pub(super) fn resin(&self, machine: &Machine) -> f64 {
        self.volume + machine.process.support_density * self.supported_space
    }

    /// The load in this machine's layers, supports included.
    pub fn work(&self, machine: &Machine) -> Work {
        // The tolerance keeps rounding from adding a layer to a height that is a whole number of them.
        let height = self.height - TOLERANCE;

        Work {
            layers: (height / machine.layer).ceil().max(1.0),
            slow_layers: (self.slow_height / machine.layer).round(),
            border_length: self.wall_area / machine.layer,
            cured_area: self.resin(machine) / machine.layer,
        }
    }

    pub fn seconds(&self, machine: &Machine) -> f64 {
        build_seconds(machine, self.work(machine))
    }
}

/// How much of the copies' height cures more of the platform than a masked machine manages at its usual pace.
fn slow_height(job: &Job, machine: &Machine, placements: &[Placement]) -> f64 {
    let mask = &machine.process.mask;
    let can_slow_down = !machine.technology.has_laser() && mask.slow_seconds > 0.0;
    if !can_slow_down {
        return 0.0;
    }

    let most_at_usual_pace = mask.slow_share * machine.platform.area();
    let steps = job.cured_areas(placements);
    let slow_steps = steps.array_windows().filter(|[step, _]| step.area > most_at_usual_pace);
    slow_steps.map(|[step, next]| next.from - step.from).sum()
}

/// The seconds of a build that its height alone decides, which are all that a layout can change. The `height` includes
/// any lift.
pub fn seconds_for_height(machine: &Machine, height: f64) -> f64 {
    Load { height, ..Load::default() }.seconds(machine)
}
