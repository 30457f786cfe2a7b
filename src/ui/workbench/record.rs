//! What a finished run leaves behind, so that runs can be compared and their layouts taken back.

use crate::job::{Goal, Layout, Rules};
use crate::pack::{Annealing, Sample, Settings};
use std::sync::Arc;

pub struct RunRecord {
    /// Runs are numbered from 1, and keep their numbers when older ones are forgotten.
    pub number: usize,
    pub settings: Settings,
    pub rules: Rules,
    pub goal: Goal,
    pub annealing: Annealing,
    pub seconds: f64,
    pub samples: Arc<Vec<Sample>>,
    /// The milestones stand in the order in which they were reached. The last is the run's result.
    pub milestones: Vec<Milestone>,
}

/// A layout that was once a run's best.
#[derive(Clone)]
pub struct Milestone {
    pub seconds: f64,
    pub layout: Arc<Layout>,
    /// The coverage of the first plate.
    pub coverage: f64,
}
