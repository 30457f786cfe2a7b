//! A machine, as a file of its own and within a project.

use super::process::Process;
use crate::formats::stored::mirror::{mirror_enum, mirror_struct};
use crate::job;
use glam::DVec2;
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Machine {
    pub name: String,
    pub technology: Technology,
    pub platform: Platform,
    pub height: Option<f64>,
    pub gap: f64,
    pub margin: f64,
    pub keep_outs: Vec<KeepOut>,
    pub layer: f64,
    pub unverified: bool,
    #[serde(default)]
    pub process: Process,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Technology {
    LaserRecoater,
    LaserBottomUp,
    MaskedLcd,
    Dlp,
}

mirror_enum!(Technology, job::Technology, [LaserRecoater, LaserBottomUp, MaskedLcd, Dlp]);

#[derive(Serialize, Deserialize)]
pub struct Platform {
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
