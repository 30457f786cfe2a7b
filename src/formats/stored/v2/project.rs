//! The JSON document within a project.
//!
//! This version has no word for a strip. It stores one as a custom platform of the strip's size, with the goal of the
//! shortest length on one plate.

use super::layout::Layout;
use super::part::Part;
use crate::formats::stored::mirror::convert_all;
use crate::formats::stored::v1::{self, FoilSettings, Goal, KeepOut, Machine, Orienting, Rules, Settings, Sheet};
use crate::job::{self, Job, Stock, Strip};
use crate::pack;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Project {
    machine: Machine,
    keep_outs: Vec<KeepOut>,

    sheets: Vec<Sheet>,
    rules: Rules,
    goal: Goal,

    orienting: Orienting,

    foil: FoilSettings,
    settings: Settings,
    pub parts: Vec<Part>,
    last_part_number: u32,
    layout: Layout,
}

impl Project {
    /// `parts` are the job's, with the numbers of their meshes.
    pub fn of(job: &Job, settings: pack::Settings, parts: Vec<Part>) -> Self {
        let machine = match job.stock() {
            Stock::Strip(strip) => strip.as_platform_of(&job.machine),
            Stock::Platform | Stock::Sheets(_) => job.machine.clone(),
        };

        Self {
            machine: machine.into(),
            keep_outs: convert_all(job.keep_outs.clone()),
            sheets: convert_all(job.stock().sheets().iter().map(|sheet| job::Sheet::clone(sheet))),
            rules: job.rules.into(),
            goal: job.goal().into(),
            orienting: job.orienting.into(),
            foil: job.foil.into(),
            settings: settings.into(),
            parts,
            last_part_number: job.last_part_number(),
            layout: job.layout.clone().into(),
        }
    }

    /// `parts` are the document's, with their meshes. Neither the job nor the settings have been validated.
    pub fn with_parts(self, parts: Vec<job::Part>) -> (Job, pack::Settings) {
        let machine = job::Machine::from(self.machine);
        let goal = job::Goal::from(self.goal);
        let stock = stock_of(self.sheets, &machine, goal);

        let mut job = Job::restored(parts, self.last_part_number, stock, goal);
        // `set_machine` is not used, since it would end a strip.
        job.machine = machine;
        job.keep_outs = convert_all(self.keep_outs);
        job.rules = self.rules.into();
        job.orienting = self.orienting.into();
        job.foil = self.foil.into();
        job.layout = self.layout.into();

        (job, self.settings.into())
    }
}

/// Version 1 numbered parts and plates by their order, so its printouts still hold.
impl From<v1::Project> for Project {
    fn from(old: v1::Project) -> Self {
        Self {
            machine: old.machine,
            keep_outs: old.keep_outs,
            sheets: old.sheets,
            rules: old.rules,
            goal: old.goal,
            orienting: old.orienting,
            foil: old.foil,
            settings: old.settings,
            last_part_number: old.parts.len() as u32,
            parts: old.parts.into_iter().zip(1..).map(|(part, number)| Part::migrated(part, number)).collect(),
            layout: old.layout.into(),
        }
    }
}

fn stock_of(sheets: Vec<Sheet>, machine: &job::Machine, goal: job::Goal) -> Stock {
    let strip = Strip { length: machine.platform.size.x, depth: machine.platform.size.y };
    let is_strip = sheets.is_empty() && goal == job::Goal::OF_A_STRIP && strip.as_platform_of(machine) == *machine;

    if is_strip {
        Stock::Strip(strip)
    } else {
        Stock::of_sheets(sheets.into_iter().map(|sheet| Arc::new(sheet.into())).collect())
    }
}
