//! A machine, as a file of its own and within a project.

use super::process::Process;
use crate::formats::stored::mirror::{convert_all, mirror_enum, mirror_struct};
use crate::job;
use glam::DVec2;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Machine {
    name: String,
    technology: Technology,
    platform: Platform,
    height: Option<f64>,
    gap: f64,
    margin: f64,
    keep_outs: Vec<KeepOut>,
    layer: f64,
    unverified: bool,
    #[serde(default)]
    process: Process,
}

impl From<job::Machine> for Machine {
    fn from(machine: job::Machine) -> Self {
        Self {
            name: machine.name,
            technology: machine.technology.into(),
            platform: machine.platform.into(),
            height: machine.height,
            gap: machine.gap,
            margin: machine.margin,
            keep_outs: convert_all(machine.keep_outs),
            layer: machine.layer,
            unverified: machine.unverified,
            process: machine.process.into(),
        }
    }
}

impl From<Machine> for job::Machine {
    fn from(stored: Machine) -> Self {
        Self {
            name: stored.name,
            technology: stored.technology.into(),
            platform: stored.platform.into(),
            height: stored.height,
            gap: stored.gap,
            margin: stored.margin,
            keep_outs: convert_all(stored.keep_outs),
            layer: stored.layer,
            unverified: stored.unverified,
            process: stored.process.into(),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Technology {
    LaserRecoater,
    LaserBottomUp,
    MaskedLcd,
    Dlp,
}

mirror_enum!(Technology, job::Technology, [LaserRecoater, LaserBottomUp, MaskedLcd, Dlp]);

#[derive(Serialize, Deserialize)]
struct Platform {
    size: DVec2,
    corner_radius: f64,
}

mirror_struct!(Platform, job::Platform, [size, corner_radius]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum KeepOut {
    Rectangle { corner: DVec2, size: DVec2 },
    Circle { centre: DVec2, radius: f64 },
    Polygon { corners: Vec<DVec2> },
    Line { points: Vec<DVec2>, width: f64 },
}

mirror_enum!(
    KeepOut,
    job::KeepOut,
    [Rectangle { corner, size }, Circle { centre, radius }, Polygon { corners }, Line { points, width }]
);
