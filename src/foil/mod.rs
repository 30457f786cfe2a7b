//! Foil plans for ultrasonic consolidation. docs/foil.md gives the model and the searches.

mod bands;
mod chain;
mod direction;
mod nsga;
mod refine;
mod rules;
mod simplex;
mod stack;
mod table;
#[cfg(test)]
mod tests;

pub use bands::Band;
pub use table::Table;

use crate::geometry::Outline;
use crate::job::{FoilSearch, FoilSettings, Job, KeptPlan, Lay, Part, plain_orientation};
use crate::monitor::Monitor;
use glam::{DMat3, DVec2, DVec3};
use rayon::prelude::*;
use stack::Stack;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum FoilError {
    #[error("it has {0} layers, and the limit is {most}: give a thicker layer", most = stack::MAX_LAYERS)]
    TooManyLayers(usize),
    #[error("it is more than the limit of {most} bands wide: give a wider band", most = stack::MAX_BANDS)]
    TooManyBands,
    #[error("no slice of it encloses anything: it is an open surface, and not a solid")]
    NoSolid,
    #[error("planning was stopped")]
    Stopped,
}

/// One layer's bands, and the same for the baseline.
#[derive(Debug)]
pub struct Layer {
    pub z: f64,
    pub lay: Lay,
    pub bands: Vec<Band>,
    pub baseline: Vec<Band>,
    slice: usize,
}

#[derive(Debug)]
pub struct Plan {
    pub kept: KeptPlan,
    /// From the file's coordinates to the plan's.
    pub orientation: DMat3,
    pub origin: DVec2,
    pub layers: Vec<Layer>,
    pub warnings: Vec<String>,
    stack: Stack,
}

/// Of some layers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub foil_mm2: f64,
    pub waste_mm2: f64,
    pub length_mm: f64,
    pub bands: usize,
}

impl Plan {
    /// By the job's settings. `monitor` counts up to [`Self::steps`].
    pub fn search(job: &Job, part: &Part, monitor: &Monitor) -> Result<Self, FoilError> {
        let settings = job.foil;
        let up =
            settings.direction.map_or(Ok(part.model.up()), |weight| direction::best(job, part, weight, monitor))?;
        let stack = Stack::of(part.model.mesh(), orientation_for(part, up), settings, monitor)?;
        let searches = if settings.search == FoilSearch::Chain { 3 } else { 1 };
        monitor.begin(searches * stack.levels.len());
        let lays = match settings.search {
            FoilSearch::Simplex => simplex::search(&stack, monitor),
            FoilSearch::Nsga => nsga::search(&stack, monitor),
            FoilSearch::Chain => {
                // The table can miss a knife's edge that the others hit, and they are quick.
                let others = || [simplex::search(&stack, monitor), nsga::search(&stack, monitor)];
                let (chain, others) = rayon::join(|| chain::search(&stack, table::FINE, monitor), others);
                let best_other = others.into_iter().min_by(|a, b| stack.foil_of(a).total_cmp(&stack.foil_of(b)));
                let chain = refine::refined(&stack, chain, monitor);
                best_other
                    .filter(|other| stack.foil_of(other) < stack.foil_of(&chain))
                    .map_or(chain, |other| refine::refined(&stack, other, monitor))
            }
        };
        if monitor.is_stopped() {
            return Err(FoilError::Stopped);
        }
        Ok(Self::of(part, KeptPlan { settings, fingerprint: KeptPlan::fingerprint_of(&part.model), up, lays }, stack))
    }

    /// About how far [`Self::search`] counts.
    #[allow(dead_code)] // SHIM
    pub fn steps(job: &Job, part: &Part) -> usize {
        let searches = if job.foil.search == FoilSearch::Chain { 3.0 } else { 1.0 };
        (searches * part.model.size().z / job.foil.layer).ceil() as usize
    }

    /// None if it does not fit the part.
    pub fn again(part: &Part, kept: KeptPlan, monitor: &Monitor) -> Option<Self> {
        monitor.begin(1);
        let up = kept.up.try_normalize().filter(|_| kept.settings.is_valid())?;
        let stack = Stack::of(part.model.mesh(), orientation_for(part, up), kept.settings, monitor).ok()?;
        let is_sound =
            |lay: &Lay| (0.0..=180.0).contains(&lay.angle) && (0.0..=kept.settings.band_width).contains(&lay.offset);
        (stack.levels.len() == kept.lays.len() && kept.lays.iter().all(is_sound)).then(|| Self::of(part, kept, stack))
    }

    fn of(part: &Part, kept: KeptPlan, stack: Stack) -> Self {
        let layer = |(&(z, slice), &lay): (&(f64, usize), &Lay)| {
            let [bands, baseline] =
                [lay, Lay::default()].map(|lay| stack.slices[slice].bands(lay, stack.origin, &stack.settings));
            Layer { z, lay, bands, baseline, slice }
        };
        let layers = stack.levels.par_iter().zip(&kept.lays).map(layer).collect();
        let open = crate::words::count(stack.open_layers, "slice");
        let warnings =
            (stack.open_layers > 0).then(|| format!("the mesh is open: gaps in {open} were closed by straight lines"));
        Self {
            orientation: orientation_for(part, kept.up),
            origin: stack.origin,
            layers,
            warnings: warnings.into_iter().collect(),
            kept,
            stack,
        }
    }

    pub fn outline_of(&self, layer: &Layer) -> &Outline {
        &self.stack.slices[layer.slice].outline
    }

    /// The foil that one layer would take at every angle and offset.
    pub fn table_of(&self, layer: &Layer) -> Table {
        Table::of(&self.stack.slices[layer.slice], &self.stack.settings, table::FINE)
    }

    /// Of the plan, and of the baseline.
    pub fn totals(&self, layers: &[Layer]) -> [Totals; 2] {
        let solid: f64 = layers.iter().map(|layer| self.stack.slices[layer.slice].area).sum();
        let bands_of: [fn(&Layer) -> &[Band]; 2] = [|layer| &layer.bands, |layer| &layer.baseline];
        bands_of.map(|bands_of| {
            let bands = || layers.iter().flat_map(bands_of);
            let length_mm: f64 = bands().map(|band| band.length()).sum();
            let foil_mm2 = length_mm * self.kept.settings.band_width;
            Totals { foil_mm2, waste_mm2: foil_mm2 - solid, length_mm, bands: bands().count() }
        })
    }

    /// The share of the baseline's waste that is spared. It may be negative: the baseline ignores the constraints.
    pub fn saving(&self) -> f64 {
        let [own, baseline] = self.totals(&self.layers);
        if baseline.waste_mm2 > 1e-9 * baseline.foil_mm2 { 1.0 - own.waste_mm2 / baseline.waste_mm2 } else { 0.0 }
    }

    pub fn settings(&self) -> FoilSettings {
        self.kept.settings
    }
}

fn orientation_for(part: &Part, up: DVec3) -> DMat3 {
    let model = &part.model;
    if up.abs_diff_eq(model.up(), 1e-9) {
        model.orientation()
    } else {
        plain_orientation(up, model.scale(), model.is_mirrored())
    }
}
