//! The JSON document within a project.
//!
//! This version has no word for a strip. It stores one as a custom platform of the strip's size, with the goal of the
//! shortest length on one plate.

use super::foil::FoilSettings;
use super::layout::Layout;
use super::machine::{KeepOut, Machine};
use super::part::Part;
use super::rules::{Goal, Orienting, Rules};
use super::search::Settings;
use super::sheet::Sheet;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Project {
    pub machine: Machine,
    pub keep_outs: Vec<KeepOut>,
    #[serde(default)]
    pub sheets: Vec<Sheet>,
    pub rules: Rules,
    pub goal: Goal,
    #[serde(default)]
    pub orienting: Orienting,
    #[serde(default)]
    pub foil: FoilSettings,
    pub settings: Settings,
    pub parts: Vec<Part>,
    pub layout: Layout,
}
