//! The plates that stand by while others are annealed.

use crate::pack::problem::WorkingPlate;

/// The plates of a layout that are not being annealed, each with its place among all the plates.
#[derive(Default)]
pub struct SetAside {
    /// These are in the order of their indices.
    plates: Vec<Standing>,
}

struct Standing {
    index: usize,
    plate: WorkingPlate,
    is_waiting: bool,
}

impl SetAside {
    /// Adds a plate that keeps its load.
    pub(super) fn add_finished(&mut self, index: usize, plate: &WorkingPlate) {
        self.plates.push(Standing { index, plate: plate.clone(), is_waiting: false });
    }

    /// Adds a plate that keeps only its locked parts, and will take what the others leave.
    pub(super) fn add_waiting(&mut self, index: usize, plate: &WorkingPlate) {
        self.plates.push(Standing { index, plate: plate.emptied(), is_waiting: true });
    }

    pub fn is_empty(&self) -> bool {
        self.plates.is_empty()
    }

    /// Whether the plate that has this index in the whole layout is waiting.
    pub fn is_waiting(&self, index: usize) -> bool {
        self.plates.iter().any(|standing| standing.index == index && standing.is_waiting)
    }

    pub fn plates(&self) -> Vec<WorkingPlate> {
        self.plates.iter().map(|standing| standing.plate.clone()).collect()
    }

    /// The whole layout: the `annealed` plates, with those that are set aside in their places between them.
    pub fn around(&self, annealed: &[WorkingPlate]) -> Vec<WorkingPlate> {
        let mut all = annealed.to_vec();
        for standing in &self.plates {
            all.insert(standing.index, standing.plate.clone());
        }
        all
    }
}
