//! The plates that a stage anneals.

use crate::pack::problem::{Counts, Problem, WorkingPlate};

/// Some plates, whose parts may overlap, and how many copies of each part they hold together.
#[derive(Clone, Debug)]
pub struct Arrangement {
    pub plates: Vec<WorkingPlate>,
    pub counts: Counts,
}

impl Arrangement {
    /// Gives every item a tag of its own, by which the penalty weights know it.
    pub fn tagged(problem: &Problem, mut plates: Vec<WorkingPlate>) -> Self {
        let mut first_tag = 0;
        for plate in &mut plates {
            plate.tag_items(first_tag);
            first_tag += plate.items.len() as u32;
        }
        Self { counts: problem.counts(&plates), plates }
    }

    pub fn strain(&self) -> f64 {
        self.plates.iter().map(WorkingPlate::strain).sum()
    }

    pub fn movable_parts(&self) -> usize {
        self.plates.iter().map(|plate| plate.movable().len()).sum()
    }

    /// The share of the plates that the parts cover, once the `price_of_overlap` is taken off their area.
    pub fn coverage(&self, problem: &Problem, price_of_overlap: f64) -> f64 {
        let covered: f64 = self.plates.iter().map(|plate| problem.area_on(plate)).sum();
        let material: f64 = self.plates.iter().map(|plate| problem.material_of(plate)).sum();
        (covered - price_of_overlap).max(0.0) / material
    }
}
