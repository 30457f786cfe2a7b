//! Plates of a fixed size, which are to hold parts of as much worth as they can.
//!
//! A repair takes parts off until the rest fit, tops the plates up with whatever still does, and certifies them.

use super::arrangement::Arrangement;
use super::container::{Container, SearchState};
use super::tuning::{MUST_STAY_WEIGHT, REPAIR_SHORTFALL, TOP_UP_ANGLES, TOP_UP_CANDIDATES, TOP_UP_REFUSALS};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::deadline::Deadline;
use crate::pack::demand::{Demand, reaches};
use crate::pack::place::greedy::Greedy;
use crate::pack::place::{Placer, Search, repair};
use crate::pack::problem::{Counts, Item, PartIndex, Problem, WorkingPlate};
use crate::pack::settle::certify;
use rayon::prelude::*;

pub struct Plates {
    pub demand: Demand,
}

impl Container for Plates {
    fn demand(&self) -> &Demand {
        &self.demand
    }

    fn worth(&self, arrangement: &Arrangement) -> f64 {
        self.demand.total_worth(&arrangement.counts)
    }

    fn is_solved(&self, arrangement: &Arrangement) -> bool {
        self.demand.is_met(&arrangement.counts)
    }

    fn expected_loss(&self, problem: &Problem, price_of_overlap: f64) -> f64 {
        // Topping up may win a little back.
        price_of_overlap - REPAIR_SHORTFALL * problem.shapes.unit.powi(2)
    }

    fn repair(&self, state: &mut SearchState, greedy: &mut Greedy) -> Option<Arrangement> {
        let problem = greedy.problem;
        let clock = greedy.clock;
        let worth_to_beat = self.worth(&state.best);
        let is_a_gain =
            |counts: &Counts| self.demand.total_worth(counts) > worth_to_beat && reaches(counts, &self.demand.least);

        let mut plates = self.without_overlap(problem, &state.soft, clock);
        self.top_up(problem, &mut plates, greedy.rng, clock);
        if clock.is_spent() || !is_a_gain(&problem.counts(&plates)) {
            return None;
        }

        // Certifying is slow, and may cost a further part.
        plates.par_iter_mut().for_each(|plate| certify(problem, plate, clock));
        let counts = problem.counts(&plates);
        is_a_gain(&counts).then_some(Arrangement { plates, counts })
    }
}

impl Plates {
    /// Takes off the parts that strain their plates most for their worth, until the rest fit.
    fn without_overlap(&self, problem: &Problem, soft: &Arrangement, clock: &dyn Deadline) -> Vec<WorkingPlate> {
        let worth_of = |item: &Item| {
            let part = problem.part_of(item);
            let must_stay = soft.counts[part] <= self.demand.least[part];
            self.demand.worth(part, soft.counts[part]) * if must_stay { MUST_STAY_WEIGHT } else { 1.0 }
        };

        let mut plates = soft.plates.clone();
        plates.par_iter_mut().filter(|plate| !plate.is_certified && !clock.is_spent()).for_each(|plate| {
            repair::shed(&problem.shapes, plate, &mut Placer::default(), clock, worth_of);
        });
        plates
    }

    /// Adds parts that are left off, smallest first, to the plates that have changed.
    fn top_up(&self, problem: &Problem, plates: &mut [WorkingPlate], rng: &mut Rng, clock: &dyn Deadline) {
        let mut counts = problem.counts(plates);
        let mut placer = Placer::default();
        let mut smallest_first: Vec<PartIndex> = counts.keys().collect();
        smallest_first.sort_by(|&a, &b| problem.preferred(a).bulk.total_cmp(&problem.preferred(b).bulk));

        for plate in plates.iter_mut().filter(|plate| !plate.is_certified) {
            let search = Search::everywhere(plate, TOP_UP_ANGLES, TOP_UP_CANDIDATES);
            let mut refusals = 0;

            for &part in &smallest_first {
                let Some(shape) = problem.orientations_for(plate, part).next() else { continue };
                let item = Item::new(shape, Pose::default());

                while counts[part] < self.demand.most[part] && refusals < TOP_UP_REFUSALS && !clock.is_spent() {
                    if !repair::insert(&problem.shapes, plate, &mut placer, item, search, rng) {
                        refusals += 1;
                        break;
                    }
                    counts[part] += 1;
                }
            }
        }
    }
}
