//! What a part keeps of a foil plan, so that a project can show the plan again without searching.

use super::model::Model;
use crate::job::settings::FoilSettings;
use glam::DVec3;

/// A fingerprint looks at no more than so many of a mesh's vertices.
const SAMPLED_VERTICES: usize = 1000;

/// How the bands of one layer lie.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lay {
    /// The direction in which they run, in degrees from 0 up to 180.
    pub angle: f64,
    /// Their shift across that direction, in mm from 0 up to the band width.
    pub offset: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct KeptPlan {
    pub settings: FoilSettings,
    /// The [fingerprint](Self::fingerprint_of) of the model that was planned, which tells whether it has changed since.
    pub fingerprint: Vec<f64>,
    /// The build direction, in the coordinates of the part's file.
    pub up: DVec3,
    pub lays: Vec<Lay>,
}

impl KeptPlan {
    /// A few numbers that change with a model: its orientation, the sum of some of its vertices, and its triangles.
    pub fn fingerprint_of(model: &Model) -> Vec<f64> {
        let mesh = model.mesh();
        let stride = mesh.vertices.len() / SAMPLED_VERTICES + 1;
        let sum_of_sample: DVec3 = mesh.vertices.iter().step_by(stride).sum();

        let mut fingerprint = model.orientation().to_cols_array().to_vec();
        fingerprint.extend(sum_of_sample.to_array());
        fingerprint.push(mesh.triangles.len() as f64);
        fingerprint
    }
}
