//! The settings for laying foil, and a part's foil plan.

use crate::formats::stored::mirror::{convert_all, mirror_enum, mirror_struct};
use crate::job;
use glam::DVec3;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct FoilSettings {
    band_width: f64,
    clamp: f64,
    layer: f64,
    least_crossing: f64,
    least_stagger: f64,
    origin: FoilOrigin,
    search: FoilSearch,
    direction: Option<f64>,
}

impl Default for FoilSettings {
    fn default() -> Self {
        Self {
            band_width: 23.9,
            clamp: 10.0,
            layer: 0.15,
            least_crossing: 10.0,
            least_stagger: 0.1,
            origin: FoilOrigin::Centroid,
            search: FoilSearch::Chain,
            direction: None,
        }
    }
}

mirror_struct!(
    FoilSettings,
    job::FoilSettings,
    [band_width, clamp, layer, least_crossing, least_stagger, origin, search, direction]
);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum FoilOrigin {
    Centroid,
    Midpoint,
}

mirror_enum!(FoilOrigin, job::FoilOrigin, [Centroid, Midpoint]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum FoilSearch {
    Chain,
    Simplex,
    Nsga,
}

mirror_enum!(FoilSearch, job::FoilSearch, [Chain, Simplex, Nsga]);

#[derive(Serialize, Deserialize)]
pub struct KeptPlan {
    settings: FoilSettings,
    fingerprint: Vec<f64>,
    up: DVec3,
    lays: Vec<Lay>,
}

impl From<job::KeptPlan> for KeptPlan {
    fn from(plan: job::KeptPlan) -> Self {
        Self {
            settings: plan.settings.into(),
            fingerprint: plan.fingerprint,
            up: plan.up,
            lays: convert_all(plan.lays),
        }
    }
}

impl From<KeptPlan> for job::KeptPlan {
    fn from(plan: KeptPlan) -> Self {
        Self {
            settings: plan.settings.into(),
            fingerprint: plan.fingerprint,
            up: plan.up,
            lays: convert_all(plan.lays),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Lay {
    angle: f64,
    offset: f64,
}

mirror_struct!(Lay, job::Lay, [angle, offset]);
