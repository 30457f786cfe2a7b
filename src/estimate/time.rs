//! The time of a build: a start, and the sum of its layers' times (equation 1 of Canellidis and others, 2005).
//!
//! ```text
//! laser   layer = wait before + recoat + wait after + drawing
//!         drawing = (border length / border speed + hatch length / hatch speed) / efficiency
//!         hatch length = passes × cured area / hatch spacing
//!
//! mask    layer = exposure + waits + max(peel, light-off delay), and more if the layer is a slow one
//!         peel = the vat's tilt, or else distance / speed for each stage of the lift and of the retract
//! ```
//!
//! The drawing time is linear in the lengths and the areas, so it can be worked out for all layers at once.

use crate::job::{Cycle, Laser, Machine, Mask, Stage, Work};

const SECONDS_PER_MINUTE: f64 = 60.0;

/// The seconds of a build by their causes, before any correction.
#[derive(Clone, Copy, Debug)]
pub struct Times {
    pub start: f64,
    /// The time between and within layers in which no laser draws.
    pub layers: f64,
    /// The time in which the laser draws.
    pub scanning: f64,
}

/// The time of a build, with the machine's corrections from calibration.
pub fn build_seconds(machine: &Machine, work: Work) -> f64 {
    let process = &machine.process;
    let times = Times::of(machine, work);

    // The correction may be negative, but the layers cannot take less than no time.
    let layers = (times.layers + work.layers * process.layer_correction).max(0.0);
    times.start + layers + times.scanning * process.scan_correction
}

impl Times {
    pub fn of(machine: &Machine, work: Work) -> Self {
        if machine.technology.has_laser() {
            Self::with_laser(&machine.process.laser, work)
        } else {
            Self::with_mask(&machine.process.mask, work)
        }
    }

    pub fn total(self) -> f64 {
        self.start + self.layers + self.scanning
    }

    fn with_laser(laser: &Laser, work: Work) -> Self {
        let hatch_length = laser.hatch_passes * work.cured_area / laser.hatch_spacing;
        let at_full_speed = work.border_length / laser.border_speed + hatch_length / laser.hatch_speed;

        Self {
            start: laser.start_seconds,
            layers: work.layers * (laser.pre_scan_seconds + laser.recoat_seconds + laser.post_scan_seconds),
            scanning: at_full_speed / laser.efficiency,
        }
    }

    fn with_mask(mask: &Mask, work: Work) -> Self {
        let seconds_per_layer = |cycle: &Cycle| {
            let waits = cycle.wait_before_cure + cycle.wait_after_cure + cycle.wait_after_lift;
            let peel = mask.tilt_seconds.unwrap_or_else(|| seconds_moving(cycle));
            cycle.exposure + waits + peel.max(cycle.light_off_delay)
        };

        let bottom_layers = work.layers.min(mask.bottom_layers.into());
        let normal_layers = work.layers - bottom_layers;
        let layers = bottom_layers * seconds_per_layer(&mask.bottom)
            + normal_layers * seconds_per_layer(&mask.normal)
            + work.slow_layers * mask.slow_seconds;

        Self { start: mask.start_seconds, layers, scanning: 0.0 }
    }
}

/// The time in which the platform goes up and comes down again.
fn seconds_moving(cycle: &Cycle) -> f64 {
    // The platform comes down as far as it went up, whatever the second retract says.
    let height = cycle.lift.distance + cycle.second_lift.distance;
    let second_retract = Stage { distance: cycle.second_retract.distance.min(height), ..cycle.second_retract };
    let retract = Stage { distance: height - second_retract.distance, speed: cycle.retract_speed };

    let stages = [cycle.lift, cycle.second_lift, retract, second_retract];
    SECONDS_PER_MINUTE * stages.iter().map(|stage| stage.distance / stage.speed).sum::<f64>()
}
