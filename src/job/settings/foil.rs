//! How foil is laid for ultrasonic consolidation: each layer is covered by parallel bands. docs/foil.md has the model.

use crate::job::limits::is_distance;
use strum::{Display, EnumString, IntoStaticStr, VariantArray, VariantNames};

/// Lengths are in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FoilSettings {
    pub band_width: f64,
    /// The length that is added to a band at each end, for the clamp to hold.
    pub clamp: f64,
    /// The thickness of the foil.
    pub layer: f64,
    /// The least difference between the angles of neighbouring layers, in degrees modulo 180.
    pub least_crossing: f64,
    /// The least difference between the offsets of neighbouring layers, as a share of the band width.
    pub least_stagger: f64,
    pub origin: FoilOrigin,
    pub search: FoilSearch,
    /// If the build direction is to be chosen too: the weight of the orientation objectives. The foil has the rest.
    pub direction: Option<f64>,
}

impl Default for FoilSettings {
    fn default() -> Self {
        Self {
            band_width: 23.9,
            clamp: 10.0,
            layer: 0.15,
            least_crossing: 10.0,
            least_stagger: 0.1,
            origin: FoilOrigin::default(),
            search: FoilSearch::default(),
            direction: None,
        }
    }
}

impl FoilSettings {
    /// Angles repeat after 180° and offsets after one width, so neither can differ by more than half of that.
    pub fn is_valid(&self) -> bool {
        let is_positive_length = |length: f64| length > 0.0 && is_distance(length);

        is_positive_length(self.band_width)
            && is_positive_length(self.layer)
            && is_distance(self.clamp)
            && (0.0..=90.0).contains(&self.least_crossing)
            && (0.0..=0.5).contains(&self.least_stagger)
            && self.direction.is_none_or(|weight| (0.0..=1.0).contains(&weight))
    }
}

/// The point from which the bands' offsets are measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Display, EnumString, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum FoilOrigin {
    /// The centroid of the part.
    #[default]
    Centroid,
    /// The middle of the part's bounding box.
    Midpoint,
}

/// The search that chooses each layer's angle and offset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Display, EnumString, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum FoilSearch {
    /// The best chain of choices through all the layers.
    #[default]
    Chain,
    /// The simplex method of Nelder and Mead.
    Simplex,
    /// The genetic algorithm NSGA-II.
    Nsga,
}
