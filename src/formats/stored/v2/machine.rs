//! A machine, as a file of its own and within a project.

use super::process::Process;
use super::support_style::SupportStyles;
use crate::formats::stored::mirror::convert_all;
use crate::formats::stored::v1::{self, KeepOut, Platform, Technology};
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Machine {
    name: String,
    technology: Technology,
    platform: Platform,
    /// This must be there, if only as `null`, so that a limit cannot be lost with its line.
    #[serde(deserialize_with = "Option::deserialize")]
    height: Option<f64>,
    gap: f64,
    margin: f64,
    keep_outs: Vec<KeepOut>,
    layer: f64,
    unverified: bool,
    #[serde(default)]
    process: Process,
    #[serde(default)]
    supports: SupportStyles,
}

impl From<v1::Machine> for Machine {
    fn from(old: v1::Machine) -> Self {
        Self {
            name: old.name,
            technology: old.technology,
            platform: old.platform,
            height: old.height,
            gap: old.gap,
            margin: old.margin,
            keep_outs: old.keep_outs,
            layer: old.layer,
            unverified: old.unverified,
            process: old.process.into(),
            supports: SupportStyles::default(),
        }
    }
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
            supports: machine.support_styles.into(),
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
            support_styles: stored.supports.into(),
        }
    }
}
