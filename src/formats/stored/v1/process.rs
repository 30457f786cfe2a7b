//! A machine's times, speeds and prices. A field that a file lacks takes the default given here.

use crate::formats::stored::mirror::mirror_struct;
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
#[serde(default)]
pub struct Process {
    pub laser: Laser,
    pub mask: Mask,
    pub support_lift: f64,
    pub support_density: f64,
    pub price_per_litre: f64,
    pub price_per_hour: f64,
    pub layer_correction: f64,
    pub scan_correction: f64,
    pub timed_builds: Vec<TimedBuild>,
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

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct Laser {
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

#[derive(Deserialize)]
#[serde(default)]
pub struct Mask {
    pub start_seconds: f64,
    pub bottom_layers: u32,
    pub bottom: Exposure,
    pub normal: Exposure,
    pub retract_speed: f64,
    pub wait_seconds: f64,
    pub slow_share: f64,
    pub slow_seconds: f64,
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

#[derive(Deserialize)]
pub struct Exposure {
    pub seconds: f64,
    pub lift: f64,
    pub lift_speed: f64,
}

#[derive(Serialize, Deserialize)]
pub struct TimedBuild {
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
