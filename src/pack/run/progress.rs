//! What a search tells a front end while it runs.

use super::course::Course;
use crate::anneal::ChainRecord;
use crate::job::{CopyId, Fault, Layout, Plate, PlateNumber};
use crate::pack::outcome::Annealing;
use std::sync::Arc;

/// The latest snapshot of a search. It is cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    /// The number of the revision of the job that the layouts belong to.
    pub revision: u64,
    pub phase: Phase,
    /// The search has heard of a pause, and is waiting.
    pub is_resting: bool,
    /// How far the search has come, from 0 to 1.
    pub fraction: f64,
    pub annealing: Annealing,
    /// The best layout so far, which has passed the exact check.
    pub best: Option<Arc<Layout>>,
    /// The faults of locked parts, which no search can mend.
    pub conflicts: Arc<Vec<Fault>>,
    pub working: Option<Arc<Working>>,
    /// The history of the search, which is thinned as it grows so that it stays short.
    pub samples: Arc<Vec<Sample>>,
    pub course: Arc<Course>,
}

/// What a search is busy with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    FirstLayout,
    /// The search is finding its first temperature.
    TrialRun,
    Annealing,
    /// The parts of a flock are moving together.
    Gathering,
}

/// The layout that the search is working on. It is no result, since its parts may overlap.
#[derive(Debug)]
pub struct Working {
    /// A plate that only takes what the others leave is `None`.
    pub plates: Vec<Option<Plate>>,
    pub overlapping: Vec<CopyId>,
}

impl Working {
    /// The state of the best layout's plate with this number, if it is being annealed.
    pub fn plate(&self, number: PlateNumber) -> Option<&Plate> {
        self.plates.iter().flatten().find(|plate| plate.number == number)
    }
}

/// The state of the search after one chain, or after one step of a flock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// The second at which the chain or the step began, and that at which it ended.
    pub began: f64,
    pub seconds: f64,
    /// The coverage of the plates being annealed, less the price of their overlap.
    pub coverage: f64,

    /// The coverage of the first plate of the best checked layout.
    pub first_plate: f64,
    /// The number of chains that have ended, with this one. It tells what thinning has dropped.
    pub chains: usize,
    pub chain: Option<ChainRecord>,
    pub gathering: Option<Gathering>,
}

/// One step of a flock on the first plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gathering {
    /// For each part, its own area and its neighbours' are divided by the area of their hull. This is the mean.
    pub objective: f64,
    /// The share of the parts that moved.
    pub moved: f64,
}
