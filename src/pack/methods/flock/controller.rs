//! The controller, which the paper leaves open. Here it is the greedy layout.
//!
//! It works in rounds. In each, every plate's parts gather, and the controller then adds what fits of the copies that
//! are left off or lie on the spare plate. In the improved form it also lifts a few neighbours at a time, and keeps
//! whatever fills their room at least as well.

use super::gathering::Flock;
use super::tuning::{GATHERINGS, IDLE_ROUNDS, LIFTS, PARTS_LIFTED, STEPS_BEFORE_ADDING, STEPS_TO_REST};
use crate::pack::demand::Demand;
use crate::pack::measure;
use crate::pack::objective::{Quantities, Score};
use crate::pack::place::Placer;
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::{Counts, ItemIndex, Problem, WorkingPlate};
use crate::pack::run::{Revision, Run};
use crate::pack::sharing::{drop_bare_plates, has_copies, spare_behind, standing_of};
use glam::DVec2;
use rand::RngExt;

pub fn search(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    if run.best.iter().all(|plate| plate.movable().is_empty()) {
        let plates = layout_of_boxes(run, problem);
        run.offer_first(problem, plates);
    }

    // Filling will work on these plates anyway, so only a plate that might be saved is worth time before it.
    let standing = standing_of(problem, &run.best);
    if standing.plates > 1 || problem.objective().for_filling(standing).is_none() {
        Controller { flock: Flock::new(run, problem) }.run_rounds()?;
    }

    run.try_a_smaller_sheet(problem);
    Ok(())
}

pub fn fill(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    run.fill_quickly(problem);
    Controller { flock: Flock::new(run, problem) }.run_rounds()
}

/// The first layout, in which each part takes the room of its bounding rectangle.
fn layout_of_boxes(run: &mut Run, problem: &Problem) -> Vec<WorkingPlate> {
    let boxes = problem.of_boxes();
    let mut plates = run.best.clone();

    // Boxes may rank a part's orientations otherwise, and their shapes' indices would then mean other orientations.
    let orientations_of_boxes = boxes.shapes.iter().map(|shape| shape.orientation);
    let is_alike = orientations_of_boxes.eq(problem.shapes.iter().map(|shape| shape.orientation));

    // The boxes get a placer of their own, or its raster would go on showing them in place of the true outlines.
    let placer = &mut Placer::default();
    Greedy { placer, ..run.greedy(if is_alike { &boxes } else { problem }) }.complete(&mut plates, |_| true);

    // A part may fit where its box does not.
    let placed = problem.counts(&plates);
    if problem.parts().iter_enumerated().any(|(index, part)| part.quantity > 0 && placed[index] == 0) {
        let loaded = plates.len();
        run.greedy(problem).complete(&mut plates, |index| index >= loaded);
    }

    run.greedy(problem).give_up_on_the_hopeless(&plates);
    plates
}

struct Controller<'a, 'run> {
    flock: Flock<'a, 'run>,
}

/// What a round has found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    HadPartsToAdd,
    HadNothingToAdd,
}

impl Controller<'_, '_> {
    /// What the rounds are adding. While it is further copies, the number of plates is settled.
    fn quantities(&self) -> Quantities {
        self.flock.problem.objective().quantities()
    }

    fn may_go_on(&self) -> bool {
        let Flock { run, problem, .. } = &self.flock;
        let share = match self.quantities() {
            Quantities::AsAsked => run.share_of_time_for_quantities(problem),
            Quantities::AsManyAsFit => Some(1.0),
        };
        share.is_some_and(|share| run.clock.runs_before(run.clock.deadline_at(share)))
    }

    /// Runs rounds until they stop gaining, or their share of the time limit is used.
    fn run_rounds(&mut self) -> Result<(), Revision> {
        let mut idle_rounds = 0;

        while self.may_go_on() {
            let before = self.best_score();
            let round = self.run_round()?;

            // Parts may pass between plates for ever without any gain, so only a better score counts.
            idle_rounds = if self.best_score() > before { 0 } else { idle_rounds + 1 };
            if idle_rounds >= self.patience(round) {
                break;
            }
        }
        Ok(())
    }

    fn best_score(&self) -> Score {
        measure::score(self.flock.problem, &self.flock.run.best)
    }

    /// The number of idle rounds in a row that end the search.
    fn patience(&self, last_round: Round) -> usize {
        let run = &self.flock.run;
        match last_round {
            _ if run.settings.published => 1,
            Round::HadNothingToAdd => GATHERINGS,
            Round::HadPartsToAdd if run.clock.has_limit() => usize::MAX,
            Round::HadPartsToAdd => IDLE_ROUNDS,
        }
    }

    fn run_round(&mut self) -> Result<Round, Revision> {
        let mut round = Round::HadNothingToAdd;

        for index in 0..self.flock.plates.len() {
            if self.flock.run.clock.is_over() {
                break;
            }

            // The spare may have been emptied and dropped in this round.
            let Some(plate) = self.flock.plates.get(index).filter(|plate| !plate.is_closed) else { continue };
            let may_lift = !self.flock.run.settings.published && plate.movable().len() > PARTS_LIFTED;

            if has_copies(&self.available_to(index)) {
                round = Round::HadPartsToAdd;
                self.flock.gather(index, STEPS_BEFORE_ADDING, 0.0)?;
                self.reload(index, 0);
                if may_lift {
                    for _ in 0..LIFTS {
                        self.reload(index, PARTS_LIFTED);
                    }
                }
            } else {
                self.flock.gather(index, STEPS_TO_REST, 0.0)?;
            }
            self.flock.submit();
        }
        Ok(round)
    }

    fn spare_for(&self, index: usize) -> Option<usize> {
        match self.quantities() {
            Quantities::AsAsked => spare_behind(&self.flock.plates, index),
            Quantities::AsManyAsFit => None,
        }
    }

    /// The copies that the plate at `index` may take: those that are left off, and those on the spare.
    fn available_to(&self, index: usize) -> Counts {
        let problem = self.flock.problem;
        let spare = self.spare_for(index);

        let mut plates = self.flock.plates.clone();
        if let Some(spare) = spare {
            plates[spare] = plates[spare].emptied();
        }
        let placed = problem.counts(&plates);

        let mut demand = Demand::new(problem, &placed, &problem.no_copies(), self.quantities());
        // With no spare, what finds no place is left off, so only complete sets of a kit are of use.
        if spare.is_none() {
            demand = demand.in_sets(problem, &placed);
        }
        placed.keys().map(|part| demand.most[part].saturating_sub(placed[part])).collect()
    }

    /// Lifts so many parts off the plate at `index`, and then adds what fits. All is undone if that is a step back.
    fn reload(&mut self, index: usize, parts_to_lift: usize) {
        let problem = self.flock.problem;
        if self.flock.run.clock.is_over() || index >= self.flock.plates.len() {
            return;
        }
        let before = self.flock.plates.clone();

        self.lift_round_a_random_spot(index, parts_to_lift);
        let mut available = self.available_to(index);
        let spare = self.spare_for(index);

        let Flock { run, plates, .. } = &mut self.flock;
        run.greedy(problem).load(&mut plates[index], &mut available);
        if let Some(spare) = spare {
            plates[spare] = plates[spare].emptied();
            run.greedy(problem).complete(plates, |other| other == spare);
            drop_bare_plates(problem, plates);
        }

        if measure::loading_score(problem, plates, index) < measure::loading_score(problem, &before, index) {
            *plates = before;
        }
    }

    fn lift_round_a_random_spot(&mut self, index: usize, parts: usize) {
        let plate = &mut self.flock.plates[index];
        let rng = &mut self.flock.run.rng;
        let spot = plate.size * DVec2::new(rng.random(), rng.random());

        for _ in 0..parts {
            let distance = |&item: &ItemIndex| plate.items[item].position().distance_squared(spot);
            let Some(nearest) = plate.movable().min_by(|a, b| distance(a).total_cmp(&distance(b))) else { break };
            plate.remove(nearest);
        }
    }
}
