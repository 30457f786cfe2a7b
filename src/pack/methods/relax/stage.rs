//! A stage of the search: some of the plates, annealed for one purpose, while the others are set aside.

use super::arrangement::Arrangement;
use super::container::Container;
use super::plates::Plates;
use super::strip::Strip;
use super::tuning::OVERLAP_SHOWN;
use crate::pack::demand::Demand;
use crate::pack::objective::Quantities;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::run::Working;
use crate::pack::settle::tuning::SNUG;
use crate::pack::sharing::{SetAside, set_spare_aside};

/// What one annealing works on, and what it is to do with its findings.
pub struct Stage<'a> {
    pub problem: &'a Problem,
    pub container: Box<dyn Container>,
    /// The plates to anneal, certified.
    pub start: Arrangement,
    pub set_aside: SetAside,
    pub findings: Findings,
}

/// What becomes of each better arrangement that a repair finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Findings {
    /// It is completed to a whole layout, and offered to the run.
    Offered,
    /// It is only kept, since nothing but the last one is of use.
    Kept,
}

impl<'a> Stage<'a> {
    /// A stage that places more of the quantities asked for or, if all are placed, empties the spare plate.
    /// There is none if nothing can improve.
    pub fn for_quantities(problem: &'a Problem, best: &[WorkingPlate]) -> Option<Self> {
        let mut plates = best.to_vec();
        let spare = set_spare_aside(problem, &mut plates);
        Self::for_plates(problem, plates, spare, Quantities::AsAsked)
    }

    /// A stage that adds further copies to all the plates. There is none if nothing can improve.
    pub fn for_filling(problem: &'a Problem, best: &[WorkingPlate]) -> Option<Self> {
        Self::for_plates(problem, best.to_vec(), SetAside::default(), Quantities::AsManyAsFit)
    }

    fn for_plates(
        problem: &'a Problem,
        plates: Vec<WorkingPlate>,
        spare: SetAside,
        quantities: Quantities,
    ) -> Option<Self> {
        let start = Arrangement::tagged(problem, plates);

        let demand = Demand::new(problem, &start.counts, &problem.counts(&spare.plates()), quantities);
        let demand = if spare.is_empty() {
            // What finds no place here is left off, so only complete sets of a kit are of use.
            demand.in_sets(problem, &start.counts)
        } else if start.plates.len() == 1 {
            // A bulky part that leaves a lone plate while it is hot seldom finds its way back.
            demand.by_bulk(problem).keeping_the_bulky(problem, &start.counts)
        } else {
            // What is left goes on the spare plate, where a part costs the room that it takes up.
            demand.by_bulk(problem)
        };

        if start.plates.iter().all(|plate| plate.is_closed) || demand.is_met(&start.counts) {
            return None;
        }
        let container = Box::new(Plates { demand });
        Some(Self { problem, container, start, set_aside: spare, findings: Findings::Offered })
    }

    /// A stage that shortens the layout. There is none unless it has one plate, whose end is set by a movable part.
    pub fn for_length(problem: &'a Problem, best: &[WorkingPlate]) -> Option<Self> {
        let [plate] = best else { return None };
        let mut plate = plate.clone();
        plate.size.x = problem.shapes.length_of(&plate);
        if plate.movable().is_empty() || plate.size.x <= problem.shapes.least_length(&plate) {
            return None;
        }

        let start = Arrangement::tagged(problem, vec![plate]);
        let container = Box::new(Strip { demand: Demand::exactly(problem, &start.counts) });
        Some(Self { problem, container, start, set_aside: SetAside::default(), findings: Findings::Offered })
    }

    /// The whole layout to show while the stage's plates are as in `arrangement`.
    pub fn working(&self, arrangement: &Arrangement) -> Working {
        let plates = self.set_aside.around(&arrangement.plates);
        let shown_depth = OVERLAP_SHOWN * SNUG * self.problem.shapes.unit;
        let mut working = Working { plates: Vec::new(), overlapping: Vec::new() };

        for (index, (plate, shown)) in plates.iter().zip(self.problem.plates_of(&plates)).enumerate() {
            // The obstacles come first among the items, and have no placements.
            let obstacles = plate.items.len() - shown.placements.len();
            let deep = plate.contacts.iter().filter(|contact| contact.depth > shown_depth);
            for item in deep.flat_map(|contact| contact.pair.items()).filter(|item| plate.movable().contains(item)) {
                working.overlapping.push(shown.placements[usize::from(item) - obstacles].copy);
            }

            working.plates.push(if self.set_aside.is_waiting(index) { None } else { Some(shown) });
        }
        working
    }
}
