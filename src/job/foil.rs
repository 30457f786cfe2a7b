//! How foil is laid for ultrasonic consolidation, and what a project keeps of a plan.

use super::{MAX_LENGTH, Model};
use glam::DVec3;
use strum::{Display, EnumString, IntoStaticStr, VariantArray, VariantNames};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FoilSettings {
    pub band_width: f64,
    /// Added to a band at each end.
    pub clamp: f64,
    pub layer: f64,
    /// In degrees, modulo 180: by how much neighbouring layers differ at least.
    pub least_crossing: f64,
    /// The same for their offsets, as a share of the width.
    pub least_stagger: f64,
    pub origin: FoilOrigin,
    pub search: FoilSearch,
    /// Choose the build direction too: with this weight on the orientation objectives, and the rest on the foil.
    pub direction: Option<f64>,
}

impl Default for FoilSettings {
    fn default() -> Self {
        let (origin, search, direction) = Default::default();
        Self {
            band_width: 23.9,
            clamp: 10.0,
            layer: 0.15,
            least_crossing: 10.0,
            least_stagger: 0.1,
            origin,
            search,
            direction,
        }
    }
}

impl FoilSettings {
    pub fn is_valid(&self) -> bool {
        [self.band_width, self.layer].iter().all(|&size| size > 0.0 && size <= MAX_LENGTH)
            && (0.0..=MAX_LENGTH).contains(&self.clamp)
            && (0.0..=90.0).contains(&self.least_crossing)
            && (0.0..=0.5).contains(&self.least_stagger)
            && self.direction.is_none_or(|weight| (0.0..=1.0).contains(&weight))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Display, EnumString, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum FoilOrigin {
    /// Of the solid.
    #[default]
    Centroid,
    /// Of its box.
    Midpoint,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Display, EnumString, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum FoilSearch {
    #[default]
    Chain,
    Simplex,
    Nsga,
}

/// How the bands of one layer lie.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lay {
    /// In degrees, from 0 up to 180.
    pub angle: f64,
    /// In mm, from 0 up to the band width.
    pub offset: f64,
}

/// All that is needed to have a plan again without searching.
#[derive(Clone, Debug, PartialEq)]
pub struct KeptPlan {
    pub settings: FoilSettings,
    /// Tells whether the part is still the one that was planned.
    pub fingerprint: Vec<f64>,
    /// The build direction, in the coordinates of its file.
    pub up: DVec3,
    pub lays: Vec<Lay>,
}

impl KeptPlan {
    pub fn fingerprint_of(model: &Model) -> Vec<f64> {
        let mesh = model.mesh();
        let some = mesh.vertices.iter().step_by(mesh.vertices.len() / 1000 + 1).sum::<DVec3>();
        model
            .orientation()
            .to_cols_array()
            .into_iter()
            .chain(some.to_array())
            .chain([mesh.triangles.len() as f64])
            .collect()
    }
}
