//! A build's time is the sum of its layers' times (equation 1 of Canellidis and others, 2005), and a start.

use crate::job::{Exposure, Machine, Work};

/// A build's time by its causes, before any correction.
#[derive(Clone, Copy, Debug)]
pub struct Times {
    pub start: f64,
    pub layers: f64,
    pub scanning: f64,
}

pub fn build_seconds(machine: &Machine, work: Work) -> f64 {
    let (Times { start, layers, scanning }, process) = (uncorrected(machine, work), &machine.process);
    start + (layers + work.layers * process.layer_correction).max(0.0) + scanning * process.scan_correction
}

pub fn uncorrected(machine: &Machine, work: Work) -> Times {
    let (laser, mask) = (machine.process.laser, machine.process.mask);
    if machine.technology.has_laser() {
        let hatch_length = laser.hatch_passes * work.cured_area / laser.hatch_spacing;
        return Times {
            start: laser.start_seconds,
            layers: work.layers * (laser.pre_scan_seconds + laser.recoat_seconds + laser.post_scan_seconds),
            scanning: (work.border_length / laser.border_speed + hatch_length / laser.hatch_speed) / laser.efficiency,
        };
    }
    let layer = |Exposure { seconds, lift, lift_speed }| {
        seconds + mask.wait_seconds + 60.0 * (lift / lift_speed + lift / mask.retract_speed)
    };
    let bottom = work.layers.min(mask.bottom_layers.into());
    let layers = bottom * layer(mask.bottom)
        + (work.layers - bottom) * layer(mask.normal)
        + work.slow_layers * mask.slow_seconds;
    Times { start: mask.start_seconds, layers, scanning: 0.0 }
}
