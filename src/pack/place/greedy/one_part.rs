//! Inserting one part into a plate without overlap, and taking off the parts that break a rule.

use super::tuning::{
    CELLS_BEYOND_THE_END, CROSS_GRAVITY, HURRIED_SEARCH, MAIN_GRAVITY, SEARCH_BEYOND_THE_END, SEARCH_OF_A_BARE_PLATE,
    Thoroughness, USUAL_SEARCH,
};
use crate::anneal::Rng;
use crate::pack::deadline::Deadline;
use crate::pack::objective::Towards;
use crate::pack::place::placer::{Placer, Search};
use crate::pack::place::repair;
use crate::pack::problem::{Item, Problem, WorkingPlate};
use crate::pack::settle::{certify, offenders};
use crate::pack::sharing::is_bare;
use glam::Vec2;

/// The tools for a quick layout, borrowed from the run.
pub struct Greedy<'a> {
    pub problem: &'a Problem,
    pub placer: &'a mut Placer,
    pub rng: &'a mut Rng,
    pub clock: &'a dyn Deadline,
}

impl Greedy<'_> {
    /// Moves or takes off the movable parts that break a rule, and returns those that it took off. Any part may
    /// move, which suits a layout that is about to be annealed.
    pub fn mend(&mut self, plate: &mut WorkingPlate) -> Vec<Item> {
        let problem = self.problem;
        if offenders(problem, plate).is_empty() {
            plate.is_certified = true;
            return Vec::new();
        }

        let area = |item: &Item| problem.shapes[item.shape].area;
        let taken = repair::shed(&problem.shapes, plate, self.placer, self.clock, area);
        certify(problem, plate, self.clock);
        taken
    }

    /// Adds the item to the plate, and returns whether it found a place. The plate is left to be certified.
    pub fn insert(&mut self, plate: &mut WorkingPlate, item: Item) -> bool {
        for search in self.searches_for(plate, &item) {
            if repair::insert(&self.problem.shapes, plate, self.placer, item, search, self.rng) {
                return true;
            }
        }
        false
    }

    /// The searches to try, in order, until one finds the item a place.
    fn searches_for(&self, plate: &WorkingPlate, item: &Item) -> Vec<Search> {
        let everywhere = |effort: Thoroughness| Search::everywhere(plate, effort.angles, effort.candidates);
        let anywhere = everywhere(if self.clock.is_pressing() { HURRIED_SEARCH } else { USUAL_SEARCH });

        let mut searches = match self.problem.objective().packs_towards() {
            Towards::Front => vec![Search { gravity: Vec2::new(CROSS_GRAVITY, MAIN_GRAVITY), ..anywhere }, anywhere],
            Towards::LeftEnd => {
                // Gravity counts for a plate's whole length, so a long strip needs that much more of it.
                let gravity = Vec2::new(MAIN_GRAVITY * (plate.size.x / plate.size.y) as f32, CROSS_GRAVITY);
                vec![Search { gravity, ..anywhere }, anywhere, self.search_beyond_the_end(plate, item)]
            }
        };

        // A part that a bare plate refuses is taken not to fit that surface at all, so the hardest search is tried.
        if is_bare(self.problem, plate) {
            searches.push(everywhere(SEARCH_OF_A_BARE_PLATE));
        }
        searches
    }

    /// A search just past the strip's last part, where nothing is in the way. The raster can miss a thin part, so the
    /// other searches may find only poses that overlap one.
    fn search_beyond_the_end(&self, plate: &WorkingPlate, item: &Item) -> Search {
        let shapes = &self.problem.shapes;
        let clear_x = shapes.length_of(plate) + shapes[item.shape].reach + CELLS_BEYOND_THE_END * shapes.raster_cell;
        let Thoroughness { angles, candidates } = SEARCH_BEYOND_THE_END;

        Search::near((plate.size / 2.0).with_x(clear_x), plate.size.with_x(0.0), angles, candidates)
    }
}
