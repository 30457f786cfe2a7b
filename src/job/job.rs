//! The job itself, and what it says about each of its parts.
//!
//! Further methods are in the files that build on this one: `surfaces`, `summary` and `colours` ask questions of a
//! job, and `edit` changes it.

use super::counter::Counter;
use super::layout::{Layout, Placement};
use super::machine::{KeepOut, Machine};
use super::part::{Kit, Model, Part, PartId, Scaffold};
use super::settings::{FoilSettings, Goal, Orienting, Rotation, Rules, Supporting};
use super::stock::Stock;
use crate::geometry::Outline;
use std::sync::Arc;

/// Parts, machine, rules and layout. Cloning is cheap: meshes and footprints are shared.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Job {
    /// The parts are in the order of their ids, so that one can be found by bisection.
    pub(super) parts: Vec<Part>,
    pub(super) part_ids: Counter,
    /// The highest number that any part has had, even one that is gone. Undoing takes it back.
    pub(super) last_part_number: u32,

    pub machine: Machine,
    /// The keep-outs of this job alone. The machine has its own.
    pub keep_outs: Vec<KeepOut>,
    /// The stock and the goal must agree, so only [`Self::set_stock`] and [`Self::set_goal`] change them.
    pub(super) stock: Stock,
    pub(super) goal: Goal,

    pub rules: Rules,
    pub orienting: Orienting,
    pub supporting: Supporting,
    pub foil: FoilSettings,

    pub layout: Layout,
    /// Whether a run has made the layout, though edits may have followed. Until then the parts are only arranged.
    pub has_been_packed: bool,
}

impl Job {
    pub fn stock(&self) -> &Stock {
        &self.stock
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn last_part_number(&self) -> u32 {
        self.last_part_number
    }

    /// Where a part comes in [`Self::parts`], unless it has been removed.
    pub(super) fn index_of(&self, id: PartId) -> Option<usize> {
        self.parts.binary_search_by_key(&id, |part| part.id).ok()
    }

    /// The part with this id, unless it has been removed.
    pub fn find_part(&self, id: PartId) -> Option<&Part> {
        self.index_of(id).map(|index| &self.parts[index])
    }

    /// The part of one of this job's own placements. Any other id needs [`Self::find_part`].
    pub fn part(&self, id: PartId) -> &Part {
        self.find_part(id).expect("a layout holds only parts of its job")
    }

    /// The model of a placed copy, in the orientation that it has there.
    pub fn model_of(&self, placed: &Placement) -> &Arc<Model> {
        self.part(placed.copy.part).model_in(placed.orientation)
    }

    /// The sum of the parts' quantities.
    pub fn copies_wanted(&self) -> usize {
        self.parts.iter().map(|part| part.quantity as usize).sum()
    }

    pub fn kits(&self) -> Vec<Kit> {
        Kit::all_among(&self.parts)
    }

    /// The part's own rotation rule, or else the job's.
    pub fn rotation_of(&self, part: &Part) -> Rotation {
        part.rotation.unwrap_or(self.rules.rotation)
    }

    /// The part's own support allowance, or else the job's. The job's is room for a slicer's supports, so it lapses
    /// once the part has vatnest's, which are in its footprint.
    pub fn allowance_of(&self, part: &Part) -> f64 {
        let has_supports = part.models().all(|model| model.scaffold().is_some_and(Scaffold::has_supports));
        part.allowance.unwrap_or(if has_supports { 0.0 } else { self.rules.allowance })
    }

    /// Whether other parts may go in this part's holes, which both it and the job must allow.
    pub fn holes_open(&self, part: &Part) -> bool {
        self.rules.open_holes && part.open_holes
    }

    /// The region that other parts must keep away from, in the model's own coordinates.
    pub fn outline_of<'a>(&self, part: &Part, model: &'a Model) -> &'a Outline {
        if self.holes_open(part) { model.footprint() } else { model.filled_footprint() }
    }

    /// For a job that takes the place of `other`, as in undoing: no id that `other` has given out is given again.
    pub(crate) fn keep_ids_apart_from(&mut self, other: &Self) {
        self.part_ids.catch_up_with(other.part_ids);
    }
}
