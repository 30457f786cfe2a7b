//! What a good build direction is, for this job.

use super::Technology;
use crate::words::amount;
use std::ops::{Index, IndexMut};

/// Something that depends on the build direction, and of which less is better.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr, strum::VariantArray, strum::VariantNames,
)]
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
    pub const ALL: [Self; 8] = [
        Self::Staircase,
        Self::Overhang,
        Self::Support,
        Self::Height,
        Self::Footprint,
        Self::Section,
        Self::Time,
        Self::Cups,
    ];

    /// As an option's value.
    pub fn key(self) -> &'static str {
        ["staircase", "overhang", "support", "height", "footprint", "section", "time", "cups"][self as usize]
    }

    /// Over a column of [`Self::figure`]s.
    pub fn title(self) -> &'static str {
        ["Staircase", "Overhang", "Support", "Height", "Footprint", "Section", "Time", "Cups"][self as usize]
    }

    pub fn unit(self) -> &'static str {
        ["mm³", "mm²", "ml", "mm", "mm²", "mm²", "h:min", "ml"][self as usize]
    }

    /// A value for a table, in [`Self::unit`].
    pub fn figure(self, value: f64) -> String {
        let minutes = (value / 60.0).round() as u64;
        match self {
            Self::Support | Self::Cups => amount(value / 1000.0),
            Self::Height => format!("{value:.1}"),
            Self::Time => format!("{}:{:02}", minutes / 60, minutes % 60),
            _ => amount(value),
        }
    }

    /// In a sentence.
    pub fn name(self) -> &'static str {
        [
            "staircase error",
            "overhang",
            "support volume",
            "height",
            "footprint",
            "peak section",
            "build time",
            "resin in cups",
        ][self as usize]
    }
}

/// A number for each metric: its value, or its weight.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Metrics(pub [f64; Metric::ALL.len()]);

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

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Orienting {
    /// The one metric to make least. None for the balance of all.
    pub objective: Option<Metric>,
    /// Of that balance. None for those that suit the machine.
    pub weights: Option<Metrics>,
    /// Packing may choose among directions whose score is within this share of the best.
    pub tolerance: Option<f64>,
    /// How many local searches are made.
    pub starts: Option<usize>,
}

impl Orienting {
    pub const MOST_STARTS: usize = 1000;
    pub const MOST_WEIGHT: f64 = 1000.0;
    pub const MOST_TOLERANCE: f64 = 1.0;

    pub fn objective_key(&self) -> &'static str {
        self.objective.map_or("balanced", Metric::key)
    }

    /// A bottom-up machine minds the force of peeling, and cups, which suck. A recoater minds layers, and trapped resin.
    pub fn balance(&self, technology: Technology) -> Metrics {
        let usual = if technology.is_bottom_up() {
            [1.5, 1.0, 1.0, 1.0, 0.5, 3.0, 0.0, 3.0]
        } else {
            [2.0, 1.0, 1.0, 3.0, 1.0, 0.0, 0.0, 2.0]
        };
        self.weights.unwrap_or(Metrics(usual))
    }

    pub fn weights_in_force(&self, technology: Technology) -> Metrics {
        self.objective
            .map_or(self.balance(technology), |only| Metrics(Metric::ALL.map(|metric| f64::from(metric == only))))
    }

    pub fn is_valid(&self) -> bool {
        self.weights.iter().flat_map(|weights| weights.0).all(|weight| (0.0..=Self::MOST_WEIGHT).contains(&weight))
            && self.tolerance.is_none_or(|share| (0.0..=Self::MOST_TOLERANCE).contains(&share))
            && self.starts.is_none_or(|starts| (1..=Self::MOST_STARTS).contains(&starts))
    }
}
