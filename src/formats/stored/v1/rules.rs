//! A job's rules, its goal, and what it takes for a good build direction.

use crate::formats::stored::mirror::mirror_enum;
use crate::job::{self, Aim, SpareRoom};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Rules {
    gap: f64,
    margin: f64,
    allowance: f64,
    rotation: Rotation,
    open_holes: bool,
    #[serde(default)]
    max_section: Option<f64>,
}

impl From<job::Rules> for Rules {
    fn from(rules: job::Rules) -> Self {
        // This version cannot hold whether rafts merge.
        let job::Rules { gap, margin, allowance, rotation, open_holes, max_section, merge_rafts: _ } = rules;
        Self { gap, margin, allowance, rotation: rotation.into(), open_holes, max_section }
    }
}

impl From<Rules> for job::Rules {
    fn from(stored: Rules) -> Self {
        let Rules { gap, margin, allowance, rotation, open_holes, max_section } = stored;
        Self { gap, margin, allowance, rotation: rotation.into(), open_holes, max_section, merge_rafts: false }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rotation {
    Free,
    None,
    Step(f64),
}

mirror_enum!(Rotation, job::Rotation, [Free, None, Step(degrees)]);

#[derive(Serialize, Deserialize)]
pub struct Goal {
    max_plates: Option<usize>,
    fill: bool,
    shortest: bool,
    #[serde(default)]
    hours: bool,
}

impl From<job::Goal> for Goal {
    fn from(goal: job::Goal) -> Self {
        // The matches are exhaustive, so that a goal which this version cannot hold stops the build.
        let hours = match goal.aim {
            Aim::FewestPlates => false,
            Aim::FewestHours => true,
        };
        let plain = Self { max_plates: goal.max_plates, fill: false, shortest: false, hours };

        match goal.spare_room {
            SpareRoom::Leave => plain,
            SpareRoom::Fill => Self { fill: true, ..plain },
            SpareRoom::Shorten => Self { shortest: true, ..plain },
        }
    }
}

impl From<Goal> for job::Goal {
    fn from(stored: Goal) -> Self {
        let aim = if stored.hours { Aim::FewestHours } else { Aim::FewestPlates };

        // vatnest never writes both flags. In a file that was edited to hold both, filling wins.
        let spare_room = if stored.fill {
            SpareRoom::Fill
        } else if stored.shortest {
            SpareRoom::Shorten
        } else {
            SpareRoom::Leave
        };

        Self { aim, max_plates: stored.max_plates, spare_room }
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Orienting {
    objective: Option<Metric>,
    /// One for each of [`METRICS`].
    weights: Option<[f64; 8]>,
    tolerance: Option<f64>,
    starts: Option<usize>,
}

impl From<job::Orienting> for Orienting {
    fn from(orienting: job::Orienting) -> Self {
        Self {
            objective: orienting.objective.map(Metric::from),
            weights: orienting.weights.map(|weights| METRICS.map(|metric| weights[metric.into()])),
            tolerance: orienting.tolerance,
            starts: orienting.starts,
        }
    }
}

impl From<Orienting> for job::Orienting {
    fn from(stored: Orienting) -> Self {
        Self {
            objective: stored.objective.map(job::Metric::from),
            weights: stored.weights.map(weights_by_metric),
            tolerance: stored.tolerance,
            starts: stored.starts,
            ..Self::default()
        }
    }
}

fn weights_by_metric(stored: [f64; 8]) -> job::Metrics {
    let mut weights = job::Metrics::default();
    for (metric, weight) in METRICS.into_iter().zip(stored) {
        weights[metric.into()] = weight;
    }
    weights
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Metric {
    Staircase,
    Overhang,
    Support,
    Height,
    Footprint,
    Section,
    Time,
    Cups,
}

mirror_enum!(Metric, job::Metric, [Staircase, Overhang, Support, Height, Footprint, Section, Time, Cups]);

/// The order in which weights are stored.
const METRICS: [Metric; 8] = [
    Metric::Staircase,
    Metric::Overhang,
    Metric::Support,
    Metric::Height,
    Metric::Footprint,
    Metric::Section,
    Metric::Time,
    Metric::Cups,
];
