//! A finished plan: the bands of every layer, and what they come to.
//!
//! A plan is compared with a baseline, which lays every layer at angle 0 and offset 0. A project keeps only a plan's
//! settings, direction and lays, from which [`Plan::again`] works out the rest without searching.

use super::band::Band;
use super::direction::{best_direction, orientation_for};
use super::error::{FoilError, FoilWarning};
use super::rules::ANGLE_PERIOD;
use super::search::find_lays;
use super::stack::{Level, Stack};
use super::table::Table;
use super::tuning::FINE_GRID;
use crate::geometry::Outline;
use crate::job::{FoilSettings, Job, KeptPlan, Lay, Part};
use crate::monitor::Monitor;
use glam::{DMat3, DVec2};
use rayon::prelude::*;

const BASELINE: Lay = Lay { angle: 0.0, offset: 0.0 };

/// Waste that is less than this share of the foil is only rounding.
const NEGLIGIBLE_WASTE: f64 = 1e-9;

#[derive(Debug)]
pub struct Plan {
    /// What a project keeps of the plan.
    pub kept: KeptPlan,
    /// The map from the file's coordinates to the plan's.
    pub orientation: DMat3,
    /// The point that every layer's angle and offset are taken about.
    pub origin: DVec2,
    /// The layers, from the bottom up. There is at least one.
    pub layers: Vec<Layer>,

    pub(super) stack: Stack,
}

#[derive(Debug)]
pub struct Layer {
    /// The height of the layer's middle.
    pub z: f64,
    pub lay: Lay,
    pub bands: Vec<Band>,
    /// The bands that the baseline would lay instead.
    pub baseline: Vec<Band>,
    /// The index of its slice in the stack.
    slice: usize,
}

/// What the bands of some layers come to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub foil_mm2: f64,
    /// The area of the foil less that of the slices.
    pub waste_mm2: f64,
    pub length_mm: f64,
    pub bands: usize,
}

impl Plan {
    /// Searches for a plan by the job's foil settings. The monitor begins to count once the part has been cut.
    pub fn search(job: &Job, part: &Part, monitor: &Monitor) -> Result<Self, FoilError> {
        let settings = job.foil;
        let up = match settings.direction {
            Some(orientation_weight) => best_direction(job, part, orientation_weight, monitor)?,
            None => part.model.up(),
        };
        let stack = Stack::cut(part.model.mesh(), orientation_for(&part.model, up), settings, monitor)?;

        let lays = find_lays(&stack, monitor);
        // A search that was stopped may have left the upper layers without lays.
        if monitor.is_stopped() {
            return Err(FoilError::Stopped);
        }

        let kept = KeptPlan { settings, fingerprint: KeptPlan::fingerprint_of(&part.model), up, lays };
        Ok(Self::lay_out(part, kept, stack))
    }

    /// Works out the bands of a plan that a project has kept, which the monitor counts as one step.
    ///
    /// Returns `None` if the plan is not sound or does not match the part, or if the monitor is stopped.
    pub fn again(part: &Part, kept: KeptPlan, monitor: &Monitor) -> Option<Self> {
        monitor.begin(1);

        // A kept plan comes from a file, so none of it is taken on trust.
        let settings = kept.settings;
        let is_in_range =
            |lay: &Lay| (0.0..=ANGLE_PERIOD).contains(&lay.angle) && (0.0..=settings.band_width).contains(&lay.offset);
        if !settings.is_valid() || !kept.lays.iter().all(is_in_range) {
            return None;
        }

        let orientation = orientation_for(&part.model, kept.up.try_normalize()?);
        let stack = Stack::cut(part.model.mesh(), orientation, settings, monitor).ok()?;
        if stack.layer_count() != kept.lays.len() {
            return None;
        }

        let plan = Self::lay_out(part, kept, stack);
        monitor.advance();
        Some(plan)
    }

    fn lay_out(part: &Part, kept: KeptPlan, stack: Stack) -> Self {
        let levels_with_lays = stack.levels.par_iter().zip(&kept.lays);
        let layers = levels_with_lays.map(|(&level, &lay)| Layer::new(&stack, level, lay)).collect();
        let orientation = orientation_for(&part.model, kept.up);

        Self { kept, orientation, origin: stack.origin, layers, stack }
    }

    /// The settings with which the plan was made. The job's may have changed since.
    pub fn settings(&self) -> FoilSettings {
        self.kept.settings
    }

    pub fn warnings(&self) -> Vec<FoilWarning> {
        match self.stack.open_layers {
            0 => Vec::new(),
            slices => vec![FoilWarning::OpenMesh { slices }],
        }
    }

    /// The slice that a layer's bands cover.
    pub fn outline_of(&self, layer: &Layer) -> &Outline {
        &self.stack.slices[layer.slice].outline
    }

    /// The foil that a layer would take at every angle and offset.
    pub fn table_of(&self, layer: &Layer) -> Table {
        Table::of(&self.stack.slices[layer.slice], &self.stack.settings, FINE_GRID)
    }

    /// What some of the layers come to as they are planned.
    pub fn planned_totals(&self, layers: &[Layer]) -> Totals {
        self.totals_of(layers, |layer| &layer.bands)
    }

    /// What some of the layers would come to under the baseline.
    pub fn baseline_totals(&self, layers: &[Layer]) -> Totals {
        self.totals_of(layers, |layer| &layer.baseline)
    }

    /// The share of the baseline's waste that the plan spares. It may be negative, since the baseline ignores the rules
    /// between neighbouring layers.
    pub fn saving(&self) -> f64 {
        let planned = self.planned_totals(&self.layers);
        let baseline = self.baseline_totals(&self.layers);

        let baseline_has_waste = baseline.waste_mm2 > NEGLIGIBLE_WASTE * baseline.foil_mm2;
        if baseline_has_waste { 1.0 - planned.waste_mm2 / baseline.waste_mm2 } else { 0.0 }
    }

    fn totals_of(&self, layers: &[Layer], bands_of: fn(&Layer) -> &[Band]) -> Totals {
        let bands = || layers.iter().flat_map(bands_of);
        let length_mm: f64 = bands().map(|band| band.length()).sum();
        let foil_mm2 = length_mm * self.settings().band_width;
        let slices_mm2: f64 = layers.iter().map(|layer| self.stack.slices[layer.slice].area).sum();

        Totals { foil_mm2, waste_mm2: foil_mm2 - slices_mm2, length_mm, bands: bands().count() }
    }
}

impl Layer {
    fn new(stack: &Stack, level: Level, lay: Lay) -> Self {
        let bands_at = |lay: Lay| stack.slices[level.slice].bands(lay, stack.origin, &stack.settings);
        Self { z: level.z, lay, bands: bands_at(lay), baseline: bands_at(BASELINE), slice: level.slice }
    }
}
