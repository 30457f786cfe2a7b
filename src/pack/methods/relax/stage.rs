//! One aim of a run: more parts on a given set of plates, a shorter strip, or the best load for one plate.
//!
//! Where everything is placed, the last plate is the spare: its parts count as left off, the other plates are
//! annealed to take them in, and whatever they leave is put back on it. When nothing is left, a plate is saved.

use super::patch::Arrangement;
use super::release::released;
use super::repair::repair;
use super::tuning::{PRESSING_STEPS, REPAIR_SHORTFALL};
use crate::pack::Working;
use crate::pack::demand::{Demand, missing};
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::{Counts, Problem, WorkingPlate};
use crate::pack::settle::tuning::SNUG;
use crate::pack::settle::{Effort, Penalties, Press, Settler};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    /// As much as can be, with whatever is left going to the plates that wait.
    Load,
    /// The one plate's length is to be lessened, and all its parts stay.
    Length,
    /// The same as a load, but only the last result is of use: see [`super::hours`].
    Turn,
}

/// A plate that is not annealed.
pub struct Aside {
    /// Among all the plates.
    pub index: usize,
    pub plate: WorkingPlate,
    /// It has only its locked parts, and will take what the others leave.
    pub is_waiting: bool,
}

pub struct Stage<'a> {
    pub problem: &'a Problem,
    pub aim: Aim,
    pub demand: Demand,
    pub start: Arrangement,
    /// In order.
    pub aside: Vec<Aside>,
}

impl<'a> Stage<'a> {
    /// None if nothing can improve.
    pub fn for_quantities(problem: &'a Problem, best: &[WorkingPlate]) -> Option<Self> {
        let is_short = is_short_of_plates(problem, best);
        let mut plates = best.to_vec();
        plates.iter_mut().filter(|_| is_short).for_each(|plate| plate.ceiling = None);
        let spare = plates.iter().rposition(|plate| !plate.closed).filter(|_| !is_short);
        let spare = spare.map(|index| Aside { index, plate: plates.remove(index).emptied(), is_waiting: true });
        Self::for_plates(problem, plates, spare, false)
    }

    pub fn for_filling(problem: &'a Problem, best: &[WorkingPlate]) -> Option<Self> {
        Self::for_plates(problem, best.to_vec(), None, true)
    }

    fn for_plates(
        problem: &'a Problem,
        mut plates: Vec<WorkingPlate>,
        spare: Option<Aside>,
        fill: bool,
    ) -> Option<Self> {
        plates.iter_mut().fold(0, |first, plate| {
            plate.tag_items(first);
            first + plate.items.len() as u32
        });
        let counts = problem.counts(&plates);
        let elsewhere = problem.counts(spare.as_ref().map_or(&[], |spare| std::slice::from_ref(&spare.plate)));
        let demand = Demand::new(problem, &counts, &elsewhere, fill);
        let mut demand = if spare.is_some() { demand.by_bulk(problem) } else { demand.in_sets(problem, &counts) };
        if spare.is_some() && plates.len() == 1 {
            demand.keep_the_bulky(problem, &counts);
        }
        let can_improve = plates.iter().any(|plate| !plate.closed) && !demand.is_met(&counts);
        let (start, aside) = (Arrangement { plates, counts }, spare.into_iter().collect());
        can_improve.then_some(Self { problem, aim: Aim::Load, demand, start, aside })
    }

    /// None unless there is one plate, with something on it to move.
    pub fn for_length(problem: &'a Problem, best: &[WorkingPlate]) -> Option<Self> {
        let [plate] = best else { return None };
        let mut plate = plate.clone();
        plate.tag_items(0);
        plate.size.x = problem.shapes.length_of(&plate);
        let counts = problem.counts(best);
        let demand = Demand::exactly(problem, &counts);
        let can_improve = !plate.movable().is_empty() && plate.size.x > problem.shapes.least_length(&plate);
        can_improve.then(|| Self {
            problem,
            demand,
            start: Arrangement { plates: vec![plate], counts },
            aside: Vec::new(),
            aim: Aim::Length,
        })
    }

    /// What is to be made great, in mm²: the worth of the parts, or the strip that is saved.
    pub fn worth(&self, arrangement: &Arrangement) -> f64 {
        if self.aim == Aim::Length {
            -arrangement.plates[0].size.element_product()
        } else {
            self.demand.total_worth(&arrangement.counts)
        }
    }

    /// Of the stage's plates, after `penalty` mm² is taken off.
    pub fn coverage(&self, arrangement: &Arrangement, penalty: f64) -> f64 {
        let sum = |of: &dyn Fn(&WorkingPlate) -> f64| arrangement.plates.iter().map(of).sum::<f64>();
        (sum(&|plate| self.problem.area_on(plate)) - penalty).max(0.0) / sum(&|plate| self.problem.material_of(plate))
    }

    pub fn is_solved(&self, found: &Arrangement) -> bool {
        self.aim != Aim::Length && self.demand.is_met(&found.counts)
    }

    /// The strain that a millimetre of strip is worth.
    fn pressure(&self, stiffness: f64) -> f64 {
        self.start.plates[0].size.y / stiffness
    }

    /// Between rounds, a strip's end presses in on the parts, or yields to them up to the length `longest`.
    pub fn press(&self, arrangement: &mut Arrangement, stiffness: f64, longest: f64, settler: &mut Settler) {
        if self.aim == Aim::Length {
            let effort = Effort { steps: PRESSING_STEPS, hope: f64::INFINITY, least_gain: 0.0 };
            let press = Press { pressure: self.pressure(stiffness), longest };
            settler.squeeze(&self.problem.shapes, &mut arrangement.plates[0], press, effort);
        }
    }

    /// Whether a repair might better `best`, where the overlap in `soft` has this `price`.
    pub fn is_promising(&self, soft: &Arrangement, price: f64, best: &Arrangement) -> bool {
        // A strip springs back by up to twice the price. Plates are topped up, which may gain a little.
        let loss = if self.aim == Aim::Length {
            1.5 * price
        } else {
            price - REPAIR_SHORTFALL * self.problem.shapes.unit.powi(2)
        };
        self.worth(soft) - loss > self.worth(best)
    }

    /// The certified arrangement nearest to `soft`, if it is worth more than `best`.
    pub fn repair(
        &self,
        soft: &Arrangement,
        best: &Arrangement,
        stiffness: f64,
        weights: &mut Penalties,
        greedy: &mut Greedy,
    ) -> Option<Arrangement> {
        if self.aim == Aim::Length {
            let plate =
                released(greedy, soft.plates[0].clone(), self.pressure(stiffness), best.plates[0].size.x, weights)?;
            return Some(Arrangement { plates: vec![plate], counts: soft.counts.clone() });
        }
        let is_better = |counts: &Counts| {
            self.demand.total_worth(counts) > self.worth(best)
                && counts.iter().zip(&self.demand.least).all(|(count, least)| count >= least)
        };
        repair(self.problem, &self.demand, soft.clone(), is_better, greedy.rng)
    }

    /// The stage's plates in their places among those that are set aside.
    pub fn among_the_rest(&self, plates: &[WorkingPlate]) -> Vec<WorkingPlate> {
        let mut all = plates.to_vec();
        self.aside.iter().for_each(|aside| all.insert(aside.index, aside.plate.clone()));
        all
    }

    pub fn working(&self, arrangement: &Arrangement) -> Working {
        let plates = self.among_the_rest(&arrangement.plates);
        let job_plates = self.problem.plates_of(&plates);
        let mut overlapping = Vec::new();
        for (plate, shown) in plates.iter().zip(&job_plates) {
            let keep_outs = plate.items.len() - shown.placements.len();
            let jammed = plate.contacts.iter().filter(|contact| contact.depth > 10.0 * SNUG * self.problem.shapes.unit);
            let parts = jammed.flat_map(|contact| contact.pair.items()).filter(|index| plate.movable().contains(index));
            overlapping.extend(parts.map(|index| shown.placements[usize::from(index) - keep_outs].copy));
        }
        let mut plates: Vec<_> = job_plates.into_iter().map(Some).collect();
        self.aside.iter().filter(|aside| aside.is_waiting).for_each(|aside| plates[aside.index] = None);
        Working { plates, overlapping }
    }
}

/// Whether copies are left off because no further plate is allowed.
pub fn is_short_of_plates(problem: &Problem, plates: &[WorkingPlate]) -> bool {
    (problem.job.plate_limit().is_some_and(|most| plates.len() >= most || !problem.job.stock().sheets().is_empty()))
        && missing(problem, plates).iter().any(|&count| count > 0)
}
