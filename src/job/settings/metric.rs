//! The measures by which a build direction is judged, and how each is named and shown.

use crate::words::{MM3_PER_ML, amount};
use std::ops::{Index, IndexMut};
use strum::{EnumCount, EnumString, IntoStaticStr, VariantArray, VariantNames};

/// Something that depends on the build direction, and of which less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumCount, EnumString, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum Metric {
    Staircase,
    Overhang,
    Support,
    Height,
    Footprint,
    Section,
    Time,
    Cups,
}

impl Metric {
    pub const ALL: [Self; Self::COUNT] = *<Self as VariantArray>::VARIANTS.first_chunk().expect("the derives agree");

    /// The metric's name as the value of an option.
    pub fn key(self) -> &'static str {
        self.into()
    }

    /// The metric's name over a column of [figures](Self::figure).
    pub fn title(self) -> &'static str {
        match self {
            Self::Staircase => "Staircase",
            Self::Overhang => "Overhang",
            Self::Support => "Support",
            Self::Height => "Height",
            Self::Footprint => "Footprint",
            Self::Section => "Section",
            Self::Time => "Time",
            Self::Cups => "Cups",
        }
    }

    /// The metric's name in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Staircase => "staircase error",
            Self::Overhang => "overhang",
            Self::Support => "support volume",
            Self::Height => "height",
            Self::Footprint => "footprint",
            Self::Section => "peak section",
            Self::Time => "build time",
            Self::Cups => "resin in cups",
        }
    }

    /// The unit of the metric's [figures](Self::figure).
    pub fn unit(self) -> &'static str {
        match self {
            Self::Staircase => "mm³",
            Self::Overhang | Self::Footprint | Self::Section => "mm²",
            Self::Support | Self::Cups => "ml",
            Self::Height => "mm",
            Self::Time => "h:min",
        }
    }

    /// A value, in mm, mm², mm³ or seconds, as a table shows it: in [`Self::unit`].
    pub fn figure(self, value: f64) -> String {
        match self {
            Self::Staircase | Self::Overhang | Self::Footprint | Self::Section => amount(value),
            Self::Support | Self::Cups => amount(value / MM3_PER_ML),
            Self::Height => format!("{value:.1}"),
            Self::Time => {
                let minutes = (value / 60.0).round() as u64;
                format!("{}:{:02}", minutes / 60, minutes % 60)
            }
        }
    }
}

/// A number for each metric, such as its value or its weight, in the order of [`Metric::ALL`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Metrics(pub [f64; Metric::COUNT]);

impl Metrics {
    pub fn from_fn(number_for: impl FnMut(Metric) -> f64) -> Self {
        Self(Metric::ALL.map(number_for))
    }

    /// The weights under which one metric alone counts.
    pub fn only(chosen: Metric) -> Self {
        Self::from_fn(|metric| if metric == chosen { 1.0 } else { 0.0 })
    }
}

impl Index<Metric> for Metrics {
    type Output = f64;

    fn index(&self, metric: Metric) -> &f64 {
        &self.0[metric as usize]
    }
}

impl IndexMut<Metric> for Metrics {
    fn index_mut(&mut self, metric: Metric) -> &mut f64 {
        &mut self.0[metric as usize]
    }
}
