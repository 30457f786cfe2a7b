//! A machine's times, speeds and prices. A field that a file lacks takes the default given here.

use crate::formats::stored::mirror::{convert_all, mirror_struct};
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct Process {
    laser: Laser,
    mask: Mask,
    support_lift: f64,
    support_density: f64,
    price_per_litre: f64,
    price_per_hour: f64,
    layer_correction: f64,
    scan_correction: f64,
    timed_builds: Vec<TimedBuild>,
}

impl Default for Process {
    fn default() -> Self {
        Self {
            laser: Laser::default(),
            mask: Mask::default(),
            support_lift: 5.0,
            support_density: 0.1,
            price_per_litre: 200.0,
            price_per_hour: 30.0,
            layer_correction: 0.0,
            scan_correction: 1.0,
            timed_builds: Vec::new(),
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
struct Laser {
    start_seconds: f64,
    pre_scan_seconds: f64,
    recoat_seconds: f64,
    post_scan_seconds: f64,
    border_speed: f64,
    hatch_speed: f64,
    hatch_spacing: f64,
    hatch_passes: f64,
    efficiency: f64,
}

impl Default for Laser {
    fn default() -> Self {
        Self {
            start_seconds: 1800.0,
            pre_scan_seconds: 15.0,
            recoat_seconds: 6.0,
            post_scan_seconds: 10.0,
            border_speed: 3500.0,
            hatch_speed: 10_000.0,
            hatch_spacing: 0.15,
            hatch_passes: 2.0,
            efficiency: 0.685,
        }
    }
}

mirror_struct!(
    Laser,
    job::Laser,
    [
        start_seconds,
        pre_scan_seconds,
        recoat_seconds,
        post_scan_seconds,
        border_speed,
        hatch_speed,
        hatch_spacing,
        hatch_passes,
        efficiency,
    ]
);

#[derive(Serialize, Deserialize)]
#[serde(default)]
struct Mask {
    start_seconds: f64,
    bottom_layers: u32,
    bottom: Exposure,
    normal: Exposure,
    retract_speed: f64,
    wait_seconds: f64,
    slow_share: f64,
    slow_seconds: f64,
}

impl Default for Mask {
    fn default() -> Self {
        Self {
            start_seconds: 300.0,
            bottom_layers: 4,
            bottom: Exposure { seconds: 30.0, lift: 6.0, lift_speed: 100.0 },
            normal: Exposure { seconds: 3.0, lift: 6.0, lift_speed: 100.0 },
            retract_speed: 100.0,
            wait_seconds: 0.0,
            slow_share: 0.35,
            slow_seconds: 0.0,
        }
    }
}

mirror_struct!(
    Mask,
    job::Mask,
    [start_seconds, bottom_layers, bottom, normal, retract_speed, wait_seconds, slow_share, slow_seconds]
);

#[derive(Serialize, Deserialize)]
struct Exposure {
    seconds: f64,
    lift: f64,
    lift_speed: f64,
}

mirror_struct!(Exposure, job::Exposure, [seconds, lift, lift_speed]);

#[derive(Serialize, Deserialize)]
struct TimedBuild {
    work: Work,
    seconds: f64,
}

mirror_struct!(TimedBuild, job::TimedBuild, [work, seconds]);

#[derive(Serialize, Deserialize)]
struct Work {
    layers: f64,
    slow_layers: f64,
    border_length: f64,
    cured_area: f64,
}

mirror_struct!(Work, job::Work, [layers, slow_layers, border_length, cured_area]);
