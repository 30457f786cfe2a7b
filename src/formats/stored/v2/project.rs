//! The JSON document within a project.

use super::layout::Layout;
use super::machine::Machine;
use super::orienting::Orienting;
use super::part::Part;
use super::support_wishes::Supporting;
use crate::formats::stored::mirror::{convert_all, mirror_struct};
use crate::formats::stored::v1::{self, FoilSettings, Goal, KeepOut, Rules, Settings, Sheet};
use crate::job::{self, Job, Stock};
use crate::pack;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Project {
    machine: Machine,
    keep_outs: Vec<KeepOut>,
    /// A strip takes the place of the machine's platform, and of any sheets.
    strip: Option<Strip>,
    sheets: Vec<Sheet>,
    rules: Rules,
    #[serde(default)]
    merge_rafts: bool,
    goal: Goal,

    orienting: Orienting,
    #[serde(default)]
    supporting: Supporting,
    foil: FoilSettings,
    settings: Settings,
    pub parts: Vec<Part>,
    last_part_number: u32,
    layout: Layout,
    has_been_packed: bool,
}

#[derive(Serialize, Deserialize)]
struct Strip {
    length: f64,
    depth: f64,
}

mirror_struct!(Strip, job::Strip, [length, depth]);

impl Project {
    /// `parts` are the job's, with the numbers of their meshes.
    pub fn of(job: &Job, settings: pack::Settings, parts: Vec<Part>) -> Self {
        let strip = match *job.stock() {
            Stock::Strip(strip) => Some(strip.into()),
            Stock::Platform | Stock::Sheets(_) => None,
        };

        Self {
            machine: job.machine.clone().into(),
            strip,
            keep_outs: convert_all(job.keep_outs.clone()),
            sheets: convert_all(job.stock().sheets().iter().map(|sheet| job::Sheet::clone(sheet))),
            rules: job.rules.into(),
            merge_rafts: job.rules.merge_rafts,
            supporting: job.supporting.into(),
            goal: job.goal().into(),
            orienting: job.orienting.into(),
            foil: job.foil.into(),
            settings: settings.into(),
            parts,
            last_part_number: job.last_part_number(),
            layout: job.layout.clone().into(),
            has_been_packed: job.has_been_packed,
        }
    }

    /// `parts` are the document's, with their meshes. Neither the job nor the settings have been validated.
    pub fn with_parts(self, parts: Vec<job::Part>) -> (Job, pack::Settings) {
        let machine = job::Machine::from(self.machine);
        let goal = job::Goal::from(self.goal);
        let stock = match self.strip {
            Some(strip) => Stock::Strip(strip.into()),
            None => Stock::of_sheets(self.sheets.into_iter().map(|sheet| Arc::new(sheet.into())).collect()),
        };

        let mut job = Job::restored(parts, self.last_part_number, stock, goal);
        // `set_machine` is not used, since it would end a strip.
        job.machine = machine;
        job.keep_outs = convert_all(self.keep_outs);
        job.rules = job::Rules { merge_rafts: self.merge_rafts, ..self.rules.into() };
        job.supporting = self.supporting.into();
        job.orienting = self.orienting.into();
        job.foil = self.foil.into();
        job.layout = self.layout.into();
        job.has_been_packed = self.has_been_packed;

        (job, self.settings.into())
    }
}

/// Version 1 numbered parts and plates by their order, so its printouts still hold.
impl From<v1::Project> for Project {
    fn from(old: v1::Project) -> Self {
        let machine = job::Machine::from(Machine::from(old.machine));
        let goal = job::Goal::from(old.goal);
        let strip = if old.sheets.is_empty() { strip_of_version_1(&machine, goal) } else { None };

        Self {
            machine: machine.into(),
            strip,
            keep_outs: old.keep_outs,
            sheets: old.sheets,
            rules: old.rules,
            merge_rafts: false,
            supporting: Supporting::default(),
            goal: goal.into(),
            orienting: old.orienting.into(),
            foil: old.foil,
            settings: old.settings,
            // Version 1 does not say, and a layout that someone has kept was most likely packed.
            has_been_packed: !old.parts.is_empty(),
            last_part_number: old.parts.len() as u32,
            parts: old.parts.into_iter().zip(1..).map(|(part, number)| Part::migrated(part, number)).collect(),
            layout: old.layout.into(),
        }
    }
}

/// Version 1 stored a strip as a plain platform of its size, with a strip's goal.
fn strip_of_version_1(machine: &job::Machine, goal: job::Goal) -> Option<Strip> {
    let strip = job::Strip { length: machine.platform.size.x, depth: machine.platform.size.y };
    let is_strip = goal == job::Goal::OF_A_STRIP && strip.as_platform_of(machine) == *machine;
    is_strip.then(|| strip.into())
}
