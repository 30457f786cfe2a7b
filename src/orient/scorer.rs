//! Makes one score of a direction's metrics. Less is better.
//!
//! The metrics have different units, so each value mᵢ is divided by its mean m̄ᵢ over an even spread of directions:
//!
//! ```text
//! score = Σ wᵢ · mᵢ / m̄ᵢ  /  Σ wᵢ
//! ```
//!
//! Cups are the exception. A volume V of them counts as V / (V + V½), since a small cup is nearly as bad as a large
//! one. A trace of the height is added to break ties, and a large penalty if the part does not fit. The penalties
//! for a side that is not kept free, and for a section too large to peel, stay apart from the score, which the operator sees.

use super::candidate::Candidate;
use super::free_sides::FreeSides;
use super::stance::Stance;
use super::subject::{Detail, EVERY_METRIC, Subject};
use super::tuning::{HALF_WEIGHT_CUP_VOLUME, MISFIT_PENALTY, TIE_BREAK};
use crate::job::{Metric, Metrics};
use glam::DVec3;

/// A mean counts as at least this, in its metric's unit, since a metric may be 0 in every direction.
const LEAST_MEAN: f64 = 1e-3;

/// A direction that has been measured, but not yet scored.
pub struct Sample {
    pub up: DVec3,
    pub metrics: Metrics,
}

/// Scores directions, which are in the subject's frame.
pub struct Scorer {
    pub subject: Subject,
    pub weights: Metrics,
    pub free_sides: FreeSides,
    stance: Stance,
    means: Metrics,
}

impl Scorer {
    /// The means are taken over `spread`, whose directions should cover the sphere evenly.
    pub fn new(subject: Subject, weights: Metrics, free_sides: FreeSides, stance: Stance, spread: &[Sample]) -> Self {
        let mean_of = |metric: Metric| {
            let sum: f64 = spread.iter().map(|sample| sample.metrics[metric]).sum();
            (sum / spread.len().max(1) as f64).max(LEAST_MEAN)
        };
        Self { subject, weights, free_sides, stance, means: Metrics(Metric::ALL.map(mean_of)) }
    }

    /// Measures a direction and scores it. In exact detail, even the metrics that have no weight are measured.
    pub fn measure(&self, up: DVec3, detail: Detail) -> Candidate {
        let wanted = if detail == Detail::Exact { &EVERY_METRIC } else { &self.weights };
        let measurement = self.subject.measure(up, wanted, detail);

        Candidate { first_layer: measurement.first_layer, ..self.judge(up, measurement.metrics, detail) }
    }

    /// Scores a direction whose metrics are known, taking its first layer to be a whole one.
    pub fn judge(&self, up: DVec3, metrics: Metrics, detail: Detail) -> Candidate {
        let weighted_mean: f64 = self.shares(&metrics).0.iter().sum();

        let height = metrics[Metric::Height];
        let tie_break = TIE_BREAK * height / self.means[Metric::Height];

        let excess = self.subject.excess(up, height, detail);
        let penalty = if excess > 0.0 { MISFIT_PENALTY * (1.0 + excess) } else { 0.0 };

        Candidate {
            up,
            first_layer: self.subject.layer(),
            metrics,
            score: weighted_mean + tie_break + penalty,
            fits: excess == 0.0,
            exposure: self.free_sides.penalty(up),
            peeling: self.stance.peeling_penalty(metrics[Metric::Section]),
            aligns_a_flat: false,
        }
    }

    /// What each metric adds to the weighted mean.
    pub fn shares(&self, metrics: &Metrics) -> Metrics {
        let total_weight = self.weights.0.iter().sum::<f64>().max(f64::MIN_POSITIVE);

        let share_of = |metric: Metric| {
            let weight = self.weights[metric];
            if weight > 0.0 { weight / total_weight * self.without_unit(metric, metrics[metric]) } else { 0.0 }
        };
        Metrics(Metric::ALL.map(share_of))
    }

    fn without_unit(&self, metric: Metric, value: f64) -> f64 {
        match metric {
            Metric::Cups => value / (value + HALF_WEIGHT_CUP_VOLUME),
            _ => value / self.means[metric],
        }
    }
}
