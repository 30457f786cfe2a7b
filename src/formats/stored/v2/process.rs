//! A machine's times, speeds and prices. A field that a file lacks takes the default of version 1.

use crate::formats::stored::mirror::{convert_all, mirror_struct};
use crate::formats::stored::v1::{self, Laser, TimedBuild};
use crate::job;
use serde::{Deserialize, Serialize};

/// The prices of a litre and of an hour that machines started with.
const PRICES_OF_VERSION_1: [(f64, f64); 2] = [(60.0, 2.0), (200.0, 30.0)];

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct Process {
    laser: Laser,
    mask: Mask,
    support_lift: f64,
    support_density: f64,
    currency: String,
    price_per_litre: f64,
    price_per_hour: f64,
    layer_correction: f64,
    scan_correction: f64,
    timed_builds: Vec<TimedBuild>,
}

impl Default for Process {
    fn default() -> Self {
        v1::Process::default().into()
    }
}

impl From<v1::Process> for Process {
    fn from(old: v1::Process) -> Self {
        // Version 1 named no currency. Its own prices were in dollars, but an operator's may be in any.
        let has_usual_prices = PRICES_OF_VERSION_1.contains(&(old.price_per_litre, old.price_per_hour));

        Self {
            currency: if has_usual_prices { "$".into() } else { String::new() },
            laser: old.laser,
            mask: old.mask.into(),
            support_lift: old.support_lift,
            support_density: old.support_density,
            price_per_litre: old.price_per_litre,
            price_per_hour: old.price_per_hour,
            layer_correction: old.layer_correction,
            scan_correction: old.scan_correction,
            timed_builds: old.timed_builds,
        }
    }
}

impl From<job::Process> for Process {
    fn from(process: job::Process) -> Self {
        Self {
            laser: process.laser.into(),
            mask: process.mask.into(),
            support_lift: process.support_lift,
            support_density: process.support_density,
            currency: process.currency.0,
            price_per_litre: process.price_per_litre,
            price_per_hour: process.price_per_hour,
            layer_correction: process.layer_correction,
            scan_correction: process.scan_correction,
            timed_builds: convert_all(process.timed_builds),
        }
    }
}

impl From<Process> for job::Process {
    fn from(stored: Process) -> Self {
        Self {
            laser: stored.laser.into(),
            mask: stored.mask.into(),
            support_lift: stored.support_lift,
            support_density: stored.support_density,
            currency: job::Currency(stored.currency),
            price_per_litre: stored.price_per_litre,
            price_per_hour: stored.price_per_hour,
            layer_correction: stored.layer_correction,
            scan_correction: stored.scan_correction,
            timed_builds: convert_all(stored.timed_builds),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(default)]
struct Mask {
    start_seconds: f64,
    bottom_layers: u32,
    bottom: Cycle,
    normal: Cycle,
    tilt_seconds: Option<f64>,
    slow_share: f64,
    slow_seconds: f64,
}

impl Default for Mask {
    fn default() -> Self {
        v1::Mask::default().into()
    }
}

/// Version 1 had one sum for all of a layer's waits and any tilt. As a wait before the cure it gives the same times.
impl From<v1::Mask> for Mask {
    fn from(old: v1::Mask) -> Self {
        let cycle = |exposure: v1::Exposure| Cycle {
            wait_before_cure: old.wait_seconds,
            exposure: exposure.seconds,
            wait_after_cure: 0.0,
            lift: Stage { distance: exposure.lift, speed: exposure.lift_speed },
            second_lift: Stage::default(),
            wait_after_lift: 0.0,
            retract_speed: old.retract_speed,
            second_retract: Stage::default(),
            light_off_delay: 0.0,
        };

        Self {
            start_seconds: old.start_seconds,
            bottom_layers: old.bottom_layers,
            bottom: cycle(old.bottom),
            normal: cycle(old.normal),
            tilt_seconds: None,
            slow_share: old.slow_share,
            slow_seconds: old.slow_seconds,
        }
    }
}

mirror_struct!(Mask, job::Mask, [start_seconds, bottom_layers, bottom, normal, tilt_seconds, slow_share, slow_seconds]);

#[derive(Serialize, Deserialize)]
struct Cycle {
    #[serde(default)]
    wait_before_cure: f64,
    exposure: f64,
    #[serde(default)]
    wait_after_cure: f64,
    lift: Stage,
    #[serde(default)]
    second_lift: Stage,
    #[serde(default)]
    wait_after_lift: f64,
    retract_speed: f64,
    #[serde(default)]
    second_retract: Stage,
    #[serde(default)]
    light_off_delay: f64,
}

mirror_struct!(
    Cycle,
    job::Cycle,
    [
        wait_before_cure,
        exposure,
        wait_after_cure,
        lift,
        second_lift,
        wait_after_lift,
        retract_speed,
        second_retract,
        light_off_delay,
    ]
);

#[derive(Serialize, Deserialize)]
struct Stage {
    distance: f64,
    speed: f64,
}

/// A stage that is not made.
impl Default for Stage {
    fn default() -> Self {
        Self { distance: 0.0, speed: 100.0 }
    }
}

mirror_struct!(Stage, job::Stage, [distance, speed]);
