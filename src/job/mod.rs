//! What is to be packed, onto what, by which rules; the layout; and the exact check of it.

mod caution;
mod check;
mod counter;
mod curing;
mod edit;
mod fit;
mod foil;
mod goal;
#[allow(dead_code)] // SHIM
mod history;
mod invalid;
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

mod slide;
mod solid;
mod stock;
mod surfaces;
mod validate;

pub use check::{Fault, TOLERANCE, check, check_counts, check_plate};
pub use curing::Step;
pub use edit::{Destination, Edit};
pub use fit::{fitting_angles, misfit};
pub use foil::{FoilOrigin, FoilSearch, FoilSettings, KeptPlan, Lay};
pub use goal::{Aim, Goal, SpareRoom};
#[allow(unused_imports)] // SHIM
pub use history::History;
pub use invalid::{Field, Invalid};
pub use kits::Kit;
pub use layout::{CopyId, Layout, LeftOff, ModelKey, Placement, Plate, PlateId, Reason, copies_by_model};
pub use machine::{KeepOut, Machine, Platform, Technology};
pub use model::{Model, ModelError, plain_orientation};
pub use needs::{Needs, Region};
pub use orienting::{Metric, Metrics, Orienting};
pub use origin::{Origin, Stamp, Unit};
pub use part::{Arrival, OrientationIndex, Part, PartId};
pub use presets::presets;
pub use process::{Exposure, Laser, Mask, Process, TimedBuild, Work};
pub use rules::{Rotation, Rules};
pub use slide::Slide;
pub use solid::{LEAST_POOL, SECTION_LEVELS, Solid, support_lines};
pub use stock::{Barrier, FLAWLESS, Feature, MOST_COLOURS, Sheet, Stock, Strip, Surface, SurfaceIndex, Zone};
pub use validate::LEAST_SIZE;
#[allow(unused_imports)] // SHIM
pub use {
    caution::{Caution, Trap},
    regroup::RegroupError,
};

use crate::geometry::Outline;
use crate::words::{Names, count};
use counter::Counter;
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
    part_ids: Counter,
    pub machine: Machine,
    /// Those of this job alone; the machine has its own.
    pub keep_outs: Vec<KeepOut>,
    /// The stock and the goal must agree, so they have setters.
    stock: Stock,
    goal: Goal,
    pub rules: Rules,

    pub orienting: Orienting,
    pub foil: FoilSettings,
    pub layout: Layout,
}

impl Job {
    /// The beginning of a job that was stored. The parts keep their ids, which [`Self::validate`] checks.
    pub fn restored(parts: Vec<Part>, stock: Stock, goal: Goal) -> Self {
        let part_ids = Counter::after(parts.iter().map(|part| part.id.0));
        let mut job = Self { parts, part_ids, stock, ..Self::default() };
        job.set_goal(goal);
        job
    }

    /// For a job that takes the place of `other`, as in undoing: no id that `other` has given out is given again.
    pub(crate) fn keep_ids_apart_from(&mut self, other: &Self) {
        self.part_ids.catch_up_with(other.part_ids);
        self.layout.keep_ids_apart_from(&other.layout);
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
        self.part(placed.copy.part).model_in(placed.orientation)
    }

    /// That of its tallest part.
    pub fn height_of(&self, plate: &Plate) -> f64 {
        plate.placements.iter().map(|placed| self.model_of(placed).size().z).fold(0.0, f64::max)
    }

    /// Adds parts under new ids, numbering names that are taken: exports tell parts apart by name.
    pub fn add_parts(&mut self, parts: impl IntoIterator<Item = Part>) -> Vec<PartId> {
        let mut names: Names = self.parts.iter().map(|part| part.name.clone()).collect();
        let add = |mut part: Part| {
            part.id = PartId(self.part_ids.take());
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
                let placement =
                    Placement { copy: CopyId { part, number }, pose, locked: true, orientation: Default::default() };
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
        let of_sheets = self.stock.sheets().iter().filter_map(|sheet| sheet.file.as_deref());
        self.parts.iter().flat_map(|part| part.origin.files()).chain(of_sheets)
    }

    pub fn copies_wanted(&self) -> usize {
        self.parts.iter().map(|part| part.quantity as usize).sum()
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

    /// A layout that was made by hand is all locked, and would leave Tighten nothing to move.
    pub fn unlock_if_all_locked(&mut self) {
        let has_unpacked = self.left_off().iter().any(|left| left.reason == Reason::NotPacked);
        if !has_unpacked && self.layout.placements().all(|placed| placed.locked) {
            self.layout.placements_mut().for_each(|placed| placed.locked = false);
        }
    }

    /// Whether it is all stencils, so that hours and resin mean nothing.
    pub fn is_flat(&self) -> bool {
        self.parts().iter().all(|part| part.origin.is_outline)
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
