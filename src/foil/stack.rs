//! A part cut into layers.
//!
//! Each layer is represented by the slice through its middle. Neighbouring layers with equal slices share one, so that
//! the work on a slice is done only once for a prism.

use super::error::FoilError;
use super::rules::Rules;
use super::slice::{FoilUse, Slice};
use crate::geometry::{Mesh, Outline, ring_edges, slices};
use crate::job::{FoilOrigin, FoilSettings, Lay, TOLERANCE};
use crate::monitor::Monitor;
use glam::{DAffine3, DMat3, DVec2};
use rayon::prelude::*;

const MAX_LAYERS: usize = 50_000;
/// The diagonal of a part's bounding box, seen from above, may be this many band widths long.
const MAX_BANDS: usize = 500;

/// The corners of equal slices are the same when they are rounded to this many steps a mm.
const CORNER_STEPS_PER_MM: f64 = 1e6;
/// The areas of equal slices differ by less than this many mm².
const EQUAL_AREA: f64 = 1e-4;

#[derive(Debug)]
pub struct Stack {
    pub settings: FoilSettings,
    pub rules: Rules,
    /// The point that every layer's angle and offset are taken about.
    pub origin: DVec2,
    /// The distinct slices, from the bottom up.
    pub slices: Vec<Slice>,
    /// One level for each layer, from the bottom up.
    pub levels: Vec<Level>,
    /// The number of layers in whose outline a gap had to be closed.
    pub open_layers: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Level {
    /// The height of the layer's middle.
    pub z: f64,
    /// The index of its slice in [`Stack::slices`].
    pub slice: usize,
}

impl Stack {
    /// Cuts the mesh after `orientation` has taken it from the file's coordinates to the plan's.
    pub fn cut(mesh: &Mesh, orientation: DMat3, settings: FoilSettings, monitor: &Monitor) -> Result<Self, FoilError> {
        let (low, high) = mesh.extent(orientation);
        let size = high - low;
        let heights = middles_of_layers(low.z, high.z, settings.layer)?;
        if size.truncate().length() / settings.band_width > MAX_BANDS as f64 {
            return Err(FoilError::TooManyBands { limit: MAX_BANDS });
        }

        let standing = mesh.mapped(DAffine3::from_mat3(orientation));
        let cuts = slices(&standing, &heights, monitor).ok_or(FoilError::Stopped)?;
        let open_layers = cuts.iter().filter(|slice| slice.had_gaps).count();
        let outlines: Vec<Outline> = cuts.into_iter().map(|slice| slice.outline).collect();

        // The slices of a mere surface are slivers, no thicker than the tolerance.
        let total_area: f64 = outlines.iter().map(Outline::area).sum();
        if total_area <= TOLERANCE * size.length() * heights.len() as f64 {
            return Err(FoilError::NoSolid);
        }

        let midpoint = low.midpoint(high).truncate();
        let origin = match settings.origin {
            FoilOrigin::Midpoint => midpoint,
            FoilOrigin::Centroid => centroid(&outlines, total_area, midpoint),
        };

        let mut distinct: Vec<Outline> = Vec::new();
        let mut levels = Vec::new();
        for (outline, z) in outlines.into_iter().zip(heights) {
            if distinct.last().is_none_or(|below| !are_equal(below, &outline)) {
                distinct.push(outline);
            }
            levels.push(Level { z, slice: distinct.len() - 1 });
        }
        let slices = distinct.into_par_iter().map(|outline| Slice::new(outline, origin)).collect();

        Ok(Self { settings, rules: Rules::of(&settings), origin, slices, levels, open_layers })
    }

    pub fn layer_count(&self) -> usize {
        self.levels.len()
    }

    pub fn slice_of(&self, layer: usize) -> &Slice {
        &self.slices[self.levels[layer].slice]
    }

    pub fn foil_use(&self, layer: usize, lay: Lay) -> FoilUse {
        self.slice_of(layer).foil_use(lay, &self.settings)
    }

    /// The area of foil, in mm², that one layer takes with this lay.
    pub fn foil_area(&self, layer: usize, lay: Lay) -> f64 {
        self.foil_use(layer, lay).area_mm2
    }

    /// The area of foil, in mm², that the layers take with these lays, from the bottom up.
    pub fn total_foil_area(&self, lays: &[Lay]) -> f64 {
        lays.iter().enumerate().map(|(layer, &lay)| self.foil_area(layer, lay)).sum()
    }
}

/// The heights at which to slice. The last layer ends at `top`, and so may be thinner than the others.
fn middles_of_layers(bottom: f64, top: f64, thickness: f64) -> Result<Vec<f64>, FoilError> {
    // The tolerance keeps rounding from adding a layer to a height that is a whole number of them.
    let layers = ((top - bottom - TOLERANCE) / thickness).ceil().max(1.0) as usize;
    if layers > MAX_LAYERS {
        return Err(FoilError::TooManyLayers { layers, limit: MAX_LAYERS });
    }

    let foot_of = |layer: usize| (bottom + layer as f64 * thickness).min(top);
    Ok((0..layers).map(|layer| foot_of(layer).midpoint(foot_of(layer + 1))).collect())
}

/// The centroid of all the outlines together, by the shoelace formula over their edges from a to b:
/// Σ (a + b) (a × b) / (6 · area). The sum is taken about a point `nearby`, which keeps it precise far from the origin.
fn centroid(outlines: &[Outline], total_area: f64, nearby: DVec2) -> DVec2 {
    let mut moment = DVec2::ZERO;
    for edge in outlines.iter().flat_map(Outline::rings).flat_map(ring_edges) {
        let from = edge.from - nearby;
        let to = edge.to - nearby;
        moment += (from + to) * from.perp_dot(to);
    }
    nearby + moment / (6.0 * total_area)
}

/// Whether two outlines are the same, whichever corners their rings start at.
fn are_equal(a: &Outline, b: &Outline) -> bool {
    (a.area() - b.area()).abs() < EQUAL_AREA && sorted_corners(a) == sorted_corners(b)
}

fn sorted_corners(outline: &Outline) -> Vec<[i64; 2]> {
    let rounded = |corner: DVec2| (corner * CORNER_STEPS_PER_MM).round().as_i64vec2().to_array();

    let mut corners: Vec<[i64; 2]> = outline.points().map(rounded).collect();
    corners.sort_unstable();
    corners
}
