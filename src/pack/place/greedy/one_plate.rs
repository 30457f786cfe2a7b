//! Loading one plate. The parts are inserted one by one; on an empty plate, the first part's copies are also tried as
//! a grid and as a lattice, with the others inserted round them. The attempt that places most is kept.

use super::heights::sure_height;
use super::one_part::Greedy;
use super::tuning::{FULL_PLATE, GRID_COPIES, LATTICE_COPIES, MOST_PARTS_ALL_TRIED, WORTH_ANOTHER_TRY};
use crate::geometry::Pose;
use crate::pack::demand::reaches;
use crate::pack::measure;
use crate::pack::objective::{Charge, LoadingOrder};
use crate::pack::place::{grid, lattice};
use crate::pack::problem::{Counts, Item, ShapeIndex, WorkingPlate};
use crate::pack::settle::certify;
use crate::pack::sharing::is_bare;
use std::cmp::Ordering;
use std::slice;

/// A part's claim to be loaded early. The greater goes first, and earlier fields decide.
#[derive(PartialEq, PartialOrd)]
struct Precedence {
    priority: i32,
    height: f64,
    bulk: f64,
}

impl Greedy<'_> {
    /// Loads copies that must be built, so that the plate may grow as tall as they need.
    pub fn load_asked(&mut self, plate: &mut WorkingPlate, missing: &mut Counts) {
        let problem = self.problem;
        let heights = missing.keys().filter(|&part| missing[part] > 0).map(|part| problem.least_height(part));
        let height_needed = heights.fold(problem.shapes.height_of(&plate.items), f64::max);

        plate.ceiling = problem.objective().ceiling(height_needed);
        self.load(plate, missing);
    }

    /// Adds to a certified plate what it can of `missing`, and counts that off. The plate stays certified.
    pub fn load(&mut self, plate: &mut WorkingPlate, missing: &mut Counts) {
        let problem = self.problem;
        let counts_on = |plate: &WorkingPlate| problem.counts(slice::from_ref(plate));
        let score_of = |plate: &WorkingPlate| measure::score(problem, slice::from_ref(plate));
        let before = counts_on(plate);

        for attempt in self.attempts(plate, missing) {
            // Certifying an attempt may have cost it a part that was on the plate already.
            if reaches(&counts_on(&attempt), &before) && score_of(&attempt).places_more_than(&score_of(plate)) {
                *plate = attempt;
            }
        }

        for (part, after) in counts_on(plate).iter_enumerated() {
            missing[part] -= after - before[part];
        }
    }

    fn attempts(&mut self, plate: &WorkingPlate, missing: &Counts) -> Vec<WorkingPlate> {
        let shapes = &self.problem.shapes;
        let order = self.loading_order(plate, missing);
        let Some(&first) = order.first() else { return Vec::new() };
        let first_part = shapes[first].part();

        let mut attempts = Vec::new();
        for poses in self.patterns(plate, first, missing[first_part]) {
            let mut patterned = plate.clone();
            grid::lay(shapes, &mut patterned, self.placer, self.clock, first, poses, missing[first_part]);

            let mut left = missing.clone();
            // A pattern is tried only on a plate with no movable parts, so all of these are its own.
            left[first_part] -= patterned.movable().len() as u32;
            attempts.push(self.with_inserted(patterned, &order, &left));
        }

        // A pattern that takes all that is missing cannot be bettered.
        let items_if_complete = plate.items.len() + missing.iter().sum::<u32>() as usize;
        if attempts.iter().all(|attempt| attempt.items.len() < items_if_complete) {
            attempts.push(self.with_inserted(plate.clone(), &order, missing));
        }
        attempts
    }

    /// The parts that are missing and that the plate may take, each as its preferred shape.
    fn loading_order(&self, plate: &WorkingPlate, missing: &Counts) -> Vec<ShapeIndex> {
        let problem = self.problem;
        let objective = problem.objective();
        let equally_tall_from = match objective.loading_order() {
            LoadingOrder::BulkiestFirst => 0.0,
            LoadingOrder::TallestFirst => sure_height(problem, plate, missing),
        };
        let precedence = |shape: ShapeIndex| {
            let shape = &problem.shapes[shape];
            Precedence {
                priority: objective.loading_priority(&problem.parts()[shape.part()]),
                height: problem.least_height(shape.part()).min(equally_tall_from),
                bulk: shape.bulk,
            }
        };

        let parts = missing.keys().filter(|&part| missing[part] > 0);
        let shapes = parts.filter_map(|part| problem.orientations_for(plate, part).next());
        let mut order: Vec<(Precedence, ShapeIndex)> = shapes.map(|shape| (precedence(shape), shape)).collect();
        order.sort_by(|(a, _), (b, _)| b.partial_cmp(a).unwrap_or(Ordering::Equal));
        order.into_iter().map(|(_, shape)| shape).collect()
    }

    /// The regular patterns that are worth trying for so many copies of one shape, each as its poses.
    fn patterns(&self, plate: &WorkingPlate, shape: ShapeIndex, copies: u32) -> Vec<Vec<Pose>> {
        let problem = self.problem;
        // A pattern spreads over the whole plate, which is no way to keep a strip short.
        let may_spread = problem.objective().charge() == Charge::WholePlate;
        if !may_spread || copies < GRID_COPIES || !plate.movable().is_empty() {
            return Vec::new();
        }

        let grid = grid::poses(&problem.shapes, plate, shape, copies as usize);
        let outgrows_grid = copies >= LATTICE_COPIES && copies as usize > grid.len();
        if !outgrows_grid || self.clock.is_pressing() || problem.is_of_boxes {
            return vec![grid];
        }

        let outline = problem.outline_against_its_like(shape);
        let lattice = lattice::poses(&problem.shapes, plate, shape, outline, self.clock);
        if lattice.len() > grid.len() { vec![grid, lattice] } else { vec![grid] }
    }

    /// Inserts the missing copies in this order, each part until one of its copies finds no place, and certifies the
    /// plate.
    fn with_inserted(&mut self, mut plate: WorkingPlate, order: &[ShapeIndex], missing: &Counts) -> WorkingPlate {
        let problem = self.problem;
        let mut room = problem.material_of(&plate) * FULL_PLATE - problem.area_on(&plate);
        let mut bulk_worth_trying = f64::INFINITY;

        for preferred in order.iter().map(|&shape| &problem.shapes[shape]) {
            if preferred.bulk > bulk_worth_trying {
                continue;
            }

            let part = preferred.part();
            let mut left = missing[part];
            for shape in problem.orientations_for(&plate, part) {
                let area = problem.shapes[shape].area;
                while left > 0 && area <= room && !self.clock.is_overdue() {
                    if !self.insert(&mut plate, Item::new(shape, Pose::default())) {
                        break;
                    }
                    left -= 1;
                    room -= area;
                }
            }

            // A bare plate may refuse a part for its shape alone, which says nothing of the others.
            if left > 0 && order.len() > MOST_PARTS_ALL_TRIED && !is_bare(problem, &plate) {
                bulk_worth_trying = WORTH_ANOTHER_TRY * preferred.bulk;
            }
        }

        certify(problem, &mut plate, self.clock);
        plate
    }
}
