//! What is to be packed, onto what, by which rules; the layout; and the exact check of it.

mod check;
mod curing;
mod edit;
mod fit;
mod foil;
mod history;
mod kits;
mod layout;
mod machine;
mod model;
mod needs;
mod orienting;
mod origin;
mod part;
mod presets;
mod process;
mod regroup;
mod rules;
mod sheet;
mod slide;
mod solid;
mod validate;

pub use check::{Fault, TOLERANCE, check, check_counts, check_plate};
pub use curing::Step;
pub use edit::Edit;
pub use fit::{fitting_angles, misfit};
pub use foil::{FoilOrigin, FoilSearch, FoilSettings, KeptPlan, Lay};
pub use history::History;
pub use kits::Kit;
pub use layout::{CopyId, Layout, LeftOff, Placement, Plate, Reason, copies_by_model};
pub use machine::{KeepOut, Machine, Platform, Technology};
pub use model::{Model, ModelError, plain_stance};
pub use needs::{Needs, Region};
pub use orienting::{Metric, Metrics, Orienting};
pub use origin::{Origin, Stamp, Unit};
pub use part::{Arrival, Part, PartId};
pub use presets::presets;
pub use process::{Exposure, Process, TimedBuild, Work};
pub use rules::{Goal, Rotation, Rules};
pub use sheet::{FLAWLESS, Feature, MOST_COLOURS, Sheet, Zone};
pub use slide::Slide;
pub use solid::{LEAST_POOL, SECTION_LEVELS, Solid, support_lines};
pub use validate::LEAST_SIZE;

use crate::geometry::Outline;
use crate::words::{Names, count};
use glam::DVec2;
use std::sync::Arc;

/// The most copies that one job may hold.
pub const MAX_COPIES: u32 = 100_000;
pub const MAX_SHEETS: usize = 500;
/// The greatest length, in mm, of a platform or a part.
pub const MAX_LENGTH: f64 = 100_000.0;

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the quantities add up to {0} copies, and the limit is {MAX_COPIES}")]
pub struct TooManyCopies(usize);

/// Parts, machine, rules and layout. Cloning is cheap: meshes and footprints are shared.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Job {
    /// In order of their ids.
    parts: Vec<Part>,
    pub machine: Machine,
    /// Those of this job alone; the machine has its own.
    pub keep_outs: Vec<KeepOut>,
    /// If there are any, they take the place of the machine's platform.
    pub sheets: Vec<Arc<Sheet>>,
    pub rules: Rules,
    pub goal: Goal,
    pub orienting: Orienting,
    pub foil: FoilSettings,
    pub layout: Layout,
}

impl Job {
    /// Keeps the parts' ids, which [`Self::validate`] checks.
    pub fn of_parts(parts: Vec<Part>) -> Self {
        Self { parts, ..Self::default() }
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn find_part(&self, id: PartId) -> Option<&Part> {
        self.parts.binary_search_by_key(&id, |part| part.id).ok().map(|index| &self.parts[index])
    }

    /// The part of one of this job's own placements.
    pub fn part(&self, id: PartId) -> &Part {
        self.find_part(id).expect("a layout holds only parts of its job")
    }

    /// The model as that copy stands.
    pub fn model_of(&self, placed: &Placement) -> &Arc<Model> {
        self.part(placed.copy.part).model_in(placed.stance)
    }

    /// That of its tallest part.
    pub fn height_of(&self, plate: &Plate) -> f64 {
        plate.placements.iter().map(|placed| self.model_of(placed).size().z).fold(0.0, f64::max)
    }

    /// Adds parts under new ids, numbering names that are taken: exports tell parts apart by name.
    pub fn add_parts(&mut self, parts: impl IntoIterator<Item = Part>) -> Vec<PartId> {
        let mut names: Names = self.parts.iter().map(|part| part.name.clone()).collect();
        let add = |mut part: Part| {
            part.id = PartId(self.parts.last().map_or(0, |last| last.id.0 + 1));
            part.name = names.claim(&part.name);
            let id = part.id;
            self.parts.push(part);
            id
        };
        parts.into_iter().map(add).collect()
    }

    pub fn add_parts_with_locks(&mut self, arrivals: Vec<Arrival>) -> Result<Vec<PartId>, TooManyCopies> {
        let total = self.copies_wanted() + arrivals.iter().map(|new| new.part.quantity as usize).sum::<usize>();
        if total > MAX_COPIES as usize {
            return Err(TooManyCopies(total));
        }
        let (parts, locks): (Vec<_>, Vec<_>) = arrivals.into_iter().map(|new| (new.part, new.locks)).unzip();
        let ids = self.add_parts(parts);
        for (&part, locks) in ids.iter().zip(locks) {
            for ((plate, pose), number) in locks.into_iter().zip(0..) {
                let placement = Placement { copy: CopyId { part, number }, pose, locked: true, stance: 0 };
                self.layout.plate_mut(plate).placements.push(placement);
            }
        }
        self.tidy_layout();
        Ok(ids)
    }

    /// "31 of 33 parts", or "40 parts (7 more than asked for)".
    pub fn describe_placed(&self) -> String {
        let (placed, wanted) = (self.layout.placements().count(), self.copies_wanted());
        let missing: usize = self.left_off().iter().map(|left| left.count as usize).sum();
        match (missing, placed + missing - wanted) {
            (0, 0) => count(placed, "part"),
            (0, extra) => format!("{} ({extra} more than asked for)", count(placed, "part")),
            (_, 0) => format!("{placed} of {}", count(wanted, "part")),
            (_, extra) => format!("{} of {}, and {extra} more", wanted - missing, count(wanted, "part")),
        }
    }

    /// All that its parts and sheets came from.
    pub fn files(&self) -> impl Iterator<Item = &std::path::Path> {
        let of_sheets = self.sheets.iter().filter_map(|sheet| sheet.file.as_deref());
        self.parts.iter().flat_map(|part| part.origin.files()).chain(of_sheets)
    }

    pub fn copies_wanted(&self) -> usize {
        self.parts.iter().map(|part| part.quantity as usize).sum()
    }

    pub fn all_keep_outs(&self) -> impl Iterator<Item = &KeepOut> {
        self.machine.keep_outs.iter().filter(|_| self.sheets.is_empty()).chain(&self.keep_outs)
    }

    pub fn rotation_of(&self, part: &Part) -> Rotation {
        part.rotation.unwrap_or(self.rules.rotation)
    }

    pub fn allowance_of(&self, part: &Part) -> f64 {
        part.allowance.unwrap_or(self.rules.allowance)
    }

    pub fn holes_open(&self, part: &Part) -> bool {
        self.rules.open_holes && part.open_holes
    }

    /// The region that other parts must keep away from.
    pub fn outline_of<'a>(&self, part: &Part, model: &'a Model) -> &'a Outline {
        if self.holes_open(part) { model.footprint() } else { model.filled_footprint() }
    }

    /// The area of the true footprints on a plate over the platform's, or over the strip that it takes.
    pub fn coverage(&self, plate: &Plate) -> f64 {
        let area = plate.placements.iter().fold(0.0, |sum, placed| sum + self.model_of(placed).area());
        area / self.sheet_of(plate).map_or_else(|| self.platform_of(plate).area(), Sheet::area)
    }

    /// Where the goal is the shortest length: the piece of the platform that the plate takes, margin included.
    pub fn used_size(&self, plate: &Plate) -> Option<DVec2> {
        let end = |placed: &Placement| {
            let part = self.part(placed.copy.part);
            let corners = self.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
            corners.fold(0.0, |end, corner| corner.x.max(end)) + self.allowance_of(part) + self.rules.margin
        };
        (self.goal.shortest && self.sheets.is_empty())
            .then(|| self.machine.platform.size.with_x(plate.placements.iter().map(end).fold(LEAST_SIZE, f64::max)))
    }

    /// Makes the platform a strip of this depth, long enough for any sensible layout, and the goal its length.
    pub fn make_strip(&mut self, depth: f64) {
        let room = |part: &Part| 2.0 * (part.model.radius() + self.allowance_of(part)) + self.rules.gap;
        let boxes = |part: &Part| {
            let clear = self.rules.gap + 2.0 * self.allowance_of(part);
            f64::from(part.quantity) * (part.model.size().truncate() + clear).element_product()
        };
        let in_a_row: f64 = self.parts.iter().map(|part| f64::from(part.quantity) * room(part)).sum();
        let in_rows =
            3.0 * self.parts.iter().map(boxes).sum::<f64>() / (depth - 2.0 * self.rules.margin).max(LEAST_SIZE);
        let longest = self.parts.iter().map(room).fold(0.0, f64::max);
        let obstacles = self.keep_outs.iter().map(|keep_out| keep_out.outline().bounds().max.x);
        let taken = self
            .layout
            .placements()
            .map(|placed| placed.pose.position.x + longest)
            .chain(obstacles)
            .fold(0.0, f64::max);
        let length =
            (taken + in_a_row.min(in_rows + 2.0 * longest) + 2.0 * self.rules.margin + 1.0).ceil().min(MAX_LENGTH);
        self.set_sheets(Vec::new());
        self.machine = self.machine.with_plain_platform(Platform::rectangle(length, depth), None);
        self.goal = Goal { max_plates: Some(1), fill: false, shortest: true, hours: false };
    }

    /// A layout that was made by hand is all locked, and would leave Tighten nothing to move.
    pub fn unlock_if_all_locked(&mut self) {
        let has_unpacked = self.left_off().iter().any(|left| left.reason == Reason::NotPacked);
        if !has_unpacked && self.layout.placements().all(|placed| placed.locked) {
            self.layout.placements_mut().for_each(|placed| placed.locked = false);
        }
    }

    /// Undoes what [`Self::make_strip`] did to the goal, for a job that is given a real platform.
    pub fn end_strip(&mut self) {
        if self.goal.shortest && self.goal.max_plates == Some(1) {
            (self.goal.shortest, self.goal.max_plates) = (false, None);
        }
    }

    /// The copies that were asked for and are on no plate.
    pub fn left_off(&self) -> Vec<LeftOff> {
        let placed = self.layout.counts();
        let shortfall = |part: &Part| LeftOff {
            part: part.id,
            count: part.quantity.saturating_sub(placed.get(&part.id).copied().unwrap_or(0)),
            reason: self.layout.reasons.get(&part.id).copied().unwrap_or(Reason::NotPacked),
        };
        self.parts.iter().map(shortfall).filter(|entry| entry.count > 0).collect()
    }
}
