//! A part as slices.

use super::FoilError;
use super::bands::Slice;
use crate::geometry::{Mesh, Outline, ring_edges, slices};
use crate::job::{FoilOrigin, FoilSettings, Lay, TOLERANCE};
use crate::monitor::Monitor;
use glam::{DAffine3, DMat3, DVec2};
use rayon::prelude::*;

pub const MAX_LAYERS: usize = 50_000;
pub const MAX_BANDS: usize = 500;

#[derive(Debug)]
pub struct Stack {
    pub settings: FoilSettings,
    pub origin: DVec2,
    /// Neighbouring layers that are equal share one.
    pub slices: Vec<Slice>,
    /// For each layer, the height of its middle and its slice.
    pub levels: Vec<(f64, usize)>,
    pub open_layers: usize,
}

impl Stack {
    pub fn of(mesh: &Mesh, orientation: DMat3, settings: FoilSettings, monitor: &Monitor) -> Result<Self, FoilError> {
        let (low, high) = mesh.extent(orientation);
        let count = (((high - low).z - TOLERANCE) / settings.layer).ceil().max(1.0) as usize;
        if count > MAX_LAYERS {
            return Err(FoilError::TooManyLayers(count));
        } else if (high - low).truncate().length() / settings.band_width > MAX_BANDS as f64 {
            return Err(FoilError::TooManyBands);
        }
        let foot = |layer: usize| (low.z + layer as f64 * settings.layer).min(high.z);
        let heights: Vec<f64> = (0..count).map(|layer| foot(layer).midpoint(foot(layer + 1))).collect();
        let cut = slices(&mesh.mapped(DAffine3::from_mat3(orientation)), &heights, || !monitor.is_stopped())
            .ok_or(FoilError::Stopped)?;

        let (middle, area) = (low.midpoint(high).truncate(), cut.iter().map(|slice| slice.0.area()).sum::<f64>());
        if area <= TOLERANCE * (high - low).length() * count as f64 {
            return Err(FoilError::NoSolid);
        }
        let edges = cut
            .iter()
            .flat_map(|slice| slice.0.rings())
            .flat_map(ring_edges)
            .map(|edge| [edge.from - middle, edge.to - middle]);
        let moment: DVec2 = edges.map(|[from, to]| (from + to) * from.perp_dot(to)).sum();
        let origin = match settings.origin {
            FoilOrigin::Midpoint => middle,
            FoilOrigin::Centroid => middle + moment / (6.0 * area),
        };
        let (open_layers, mut outlines, mut levels) =
            (cut.iter().filter(|slice| slice.1).count(), Vec::new(), Vec::new());
        for ((outline, _), z) in cut.into_iter().zip(heights) {
            if outlines.last().is_none_or(|last| !are_equal(last, &outline)) {
                outlines.push(outline);
            }
            levels.push((z, outlines.len() - 1));
        }
        let slices = outlines.into_par_iter().map(|outline| Slice::new(outline, origin)).collect();
        Ok(Self { settings, origin, slices, levels, open_layers })
    }

    pub fn slice_of(&self, layer: usize) -> &Slice {
        &self.slices[self.levels[layer].1]
    }

    /// In mm².
    pub fn foil(&self, layer: usize, lay: Lay) -> f64 {
        self.slice_of(layer).foil(lay, &self.settings).0
    }

    pub fn foil_of(&self, lays: &[Lay]) -> f64 {
        lays.iter().enumerate().map(|(layer, &lay)| self.foil(layer, lay)).sum()
    }
}

/// Whichever corner their rings start at.
fn are_equal(a: &Outline, b: &Outline) -> bool {
    let sorted = |outline: &Outline| {
        let mut corners: Vec<[i64; 2]> =
            outline.points().map(|corner| (corner * 1e6).round().as_i64vec2().to_array()).collect();
        corners.sort_unstable();
        corners
    };
    (a.area() - b.area()).abs() < 1e-4 && sorted(a) == sorted(b)
}
