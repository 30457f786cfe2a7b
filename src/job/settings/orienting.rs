//! What a good build direction is for this job: the least of one metric, or the best weighted balance of all.

use super::metric::{Metric, Metrics};
use crate::job::machine::{Machine, Technology};

/// A thin sheet bends as it is peeled, so however large the machine, it is usually tilted above this section, in mm².
const MOST_SHEET_SECTION: f64 = 2500.0;
/// A part is such a sheet if it is more than this many times as wide as it is high.
const SHEET_WIDTH_PER_HEIGHT: f64 = 10.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Orienting {
    /// The one metric to make least. Without one, all are balanced.
    pub objective: Option<Metric>,
    /// The weights of that balance. Without them, it has those that suit the machine.
    pub weights: Option<Metrics>,
    /// Packing may choose among directions whose score is within this share of the best.
    pub tolerance: Option<f64>,
    /// How many local searches are made.
    pub starts: Option<usize>,
    /// Whether the balance may take a part off the base that it is made to stand on.
    pub ignores_bases: bool,
    /// The share of the platform that such a part may cure in one layer on a bottom-up machine, if not the usual.
    pub peel_share: Option<f64>,
}

impl Orienting {
    pub const MOST_STARTS: usize = 1000;
    pub const MOST_WEIGHT: f64 = 1000.0;
    pub const MOST_TOLERANCE: f64 = 1.0;
    pub const USUAL_PEEL_SHARE: f64 = 0.1;

    /// The objective's name as the value of an option.
    pub fn objective_key(&self) -> &'static str {
        self.objective.map_or("balanced", Metric::key)
    }

    /// The weights of the balance, whether or not that is the objective.
    pub fn balance(&self, technology: Technology) -> Metrics {
        let usual_weight = if technology.is_bottom_up() { weight_when_bottom_up } else { weight_with_recoater };
        self.weights.unwrap_or_else(|| Metrics::from_fn(usual_weight))
    }

    /// The weights by which directions are scored.
    pub fn weights_in_force(&self, technology: Technology) -> Metrics {
        match self.objective {
            Some(metric) => Metrics::only(metric),
            None => self.balance(technology),
        }
    }

    /// The greatest section, in mm², with which a part of this `height` stays on its base. There is none if `machine`
    /// peels nothing.
    pub fn peel_limit(&self, machine: &Machine, height: f64) -> Option<f64> {
        if !machine.technology.is_bottom_up() {
            return None;
        }

        let platform_area = machine.platform.area();
        let limit_as_a_sheet = MOST_SHEET_SECTION.max((SHEET_WIDTH_PER_HEIGHT * height).powi(2));
        let usual_limit = limit_as_a_sheet.min(Self::USUAL_PEEL_SHARE * platform_area);
        Some(self.peel_share.map_or(usual_limit, |share| share * platform_area))
    }

    pub fn is_valid(&self) -> bool {
        let is_weight = |weight: f64| (0.0..=Self::MOST_WEIGHT).contains(&weight);

        self.weights.is_none_or(|weights| Metric::ALL.into_iter().all(|metric| is_weight(weights[metric])))
            && self.tolerance.is_none_or(|share| (0.0..=Self::MOST_TOLERANCE).contains(&share))
            && self.starts.is_none_or(|starts| (1..=Self::MOST_STARTS).contains(&starts))
            && self.peel_share.is_none_or(|share| (0.0..=1.0).contains(&share))
    }
}

/// A bottom-up machine minds the force of peeling a large section, and cups, which suck at the vat's floor.
fn weight_when_bottom_up(metric: Metric) -> f64 {
    match metric {
        Metric::Section | Metric::Cups => 3.0,
        Metric::Staircase => 1.5,
        Metric::Overhang | Metric::Support | Metric::Height => 1.0,
        Metric::Footprint => 0.5,
        Metric::Time => 0.0,
    }
}

/// A machine with a recoater minds the number of layers, and trapped resin.
fn weight_with_recoater(metric: Metric) -> f64 {
    match metric {
        Metric::Height => 3.0,
        Metric::Staircase | Metric::Cups => 2.0,
        Metric::Overhang | Metric::Support | Metric::Footprint => 1.0,
        Metric::Section | Metric::Time => 0.0,
    }
}
