//! Quick layouts: plate after plate, high priorities and large parts first, each as far to the front as it fits.
//! Where the goal is hours, the tall ones go first.

use super::deadline::Deadline;
use super::placer::{Placer, Search};
use super::{grid, kits, lattice, repair};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::job::MAX_COPIES;
use crate::pack::demand::{missing, wanted};
use crate::pack::measure;
use crate::pack::problem::{Counts, Item, PartIndex, Problem, ShapeIndex, WorkingPlate};
use crate::pack::settle::{certify, offenders};
use glam::Vec2;

/// A part with this many copies to place is also tried as a grid.
const GRID_COPIES: u32 = 2;
/// With this many, and more than a grid holds, it is tried as a lattice too.
const LATTICE_COPIES: u32 = 8;

/// A further plate that is covered less than this when the time is up is not worth building.
const BARELY_BEGUN: f64 = 0.15;

/// So many smaller sheets are tried for the last plate.
const SMALLER_SHEETS: usize = 12;

/// Where the goal is hours, the tallest parts whose bulk makes up this share of a plate are sure of their place on it.
pub const SURE_LOAD: f64 = 0.6;

/// See [`Search::gravity`].
const GRAVITY: Vec2 = Vec2::new(2.0, 8.0);

pub struct Greedy<'a> {
    pub problem: &'a Problem,
    pub placer: &'a mut Placer,
    pub rng: &'a mut Rng,
    pub clock: &'a dyn Deadline,
}

impl Greedy<'_> {
    /// Moves or takes off the movable parts that break a rule. Those taken off are returned.
    pub fn mend(&mut self, plate: &mut WorkingPlate) -> Vec<Item> {
        let problem = self.problem;
        if offenders(problem, plate).is_empty() {
            plate.certified = true;
            return Vec::new();
        }
        let taken = repair::shed(&problem.shapes, plate, self.placer, |item| problem.shapes[item.shape].area);
        certify(problem, plate);
        taken
    }

    /// Places what is missing of the quantities asked for: on the plates that are `open` by their index, then on new ones.
    pub fn complete(&mut self, plates: &mut Vec<WorkingPlate>, is_open: impl Fn(usize) -> bool) {
        let problem = self.problem;
        kits::load_in_sets(problem, plates, &missing(problem, plates), |plates, missing| {
            for (_, plate) in plates.iter_mut().enumerate().filter(|(index, plate)| is_open(*index) && !plate.closed) {
                self.load_asked(plate, missing);
            }
            while missing.iter().any(|&count| count > 0)
                && problem.job.plate_limit().is_none_or(|most| plates.len() < most)
            {
                let Some(plate) = self.load_new(plates, missing) else { break };
                let is_cut_short = self.clock.is_overdue() && missing.iter().any(|&count| count > 0);
                if is_cut_short && !plates.is_empty() && problem.coverage_of(&plate) < BARELY_BEGUN {
                    break;
                }
                plates.push(plate);
            }
        });
    }

    /// The largest sheet that is left and takes something; or the smallest that takes all that is missing.
    fn load_new(&mut self, plates: &[WorkingPlate], missing: &mut Counts) -> Option<WorkingPlate> {
        let (problem, wanted) = (self.problem, missing.clone());
        let mut sheets = problem.job.surfaces_left(plates.iter().map(|plate| plate.surface)).into_iter();
        let mut loaded = |sheet, missing: &mut Counts| {
            let mut plate = problem.empty_sheet(sheet);
            self.load_asked(&mut plate, missing);
            plate
        };
        let largest =
            sheets.find_map(|sheet| Some(loaded(sheet, missing)).filter(|plate| !plate.movable().is_empty()))?;
        let is_all = |missing: &Counts| missing.iter().all(|&count| count == 0);
        let smaller = sheets
            .rev()
            .filter(|&sheet| is_all(missing) && problem.job.surface(sheet).area() > problem.area_on(&largest));
        let smallest = smaller.take(SMALLER_SHEETS).find_map(|sheet| {
            let mut left = wanted.clone();
            Some(loaded(sheet, &mut left)).filter(|_| is_all(&left))
        });
        Some(smallest.unwrap_or(largest))
    }

    /// Finds out which of the parts that the plates lack altogether fit on no sheet, so that no time is spent on them.
    pub fn give_up_on_the_hopeless(&mut self, plates: &[WorkingPlate]) {
        let (problem, counts) = (self.problem, self.problem.counts(plates));
        // On a plain platform `Shape::misfit` knows already.
        let is_plain = problem.job.stock().sheets().is_empty()
            && problem.shapes.corner_radius == 0.0
            && problem.job.all_keep_outs().next().is_none();
        if is_plain && problem.kits.is_empty() {
            return;
        }
        for part in counts.keys().filter(|&part| counts[part] == 0 && wanted(problem, part) > 0) {
            let mut tries = problem
                .job
                .surfaces_left([].into_iter())
                .into_iter()
                .flat_map(|sheet| problem.orientations[part].iter().map(move |&shape| (sheet, shape)));
            if !tries.any(|(sheet, shape)| {
                self.clock.is_over() || self.insert(&mut problem.empty_sheet(sheet), Item::new(shape, Pose::default()))
            }) {
                problem.give_up_on(part);
            }
        }
    }

    /// Adds as many further copies as fit.
    pub fn fill(&mut self, plates: &mut Vec<WorkingPlate>) {
        let problem = self.problem;
        let share =
            MAX_COPIES.saturating_sub(problem.counts(plates).iter().sum()) / problem.parts().len().max(1) as u32;
        let missing: Counts =
            problem.parts().keys().map(|part| if wanted(problem, part) > 0 { share } else { 0 }).collect();
        kits::load_in_sets(problem, plates, &missing, |plates, missing| {
            plates.iter_mut().filter(|plate| !plate.closed).for_each(|plate| self.load(plate, missing));
        });
    }

    /// Loads copies that must be built, so that the plate may grow as tall as they need.
    pub fn load_asked(&mut self, plate: &mut WorkingPlate, missing: &mut Counts) {
        let problem = self.problem;
        if problem.job.goal().counts_hours() {
            let heights = missing.keys().filter(|&part| missing[part] > 0).map(|part| problem.least_height(part));
            plate.ceiling = Some(heights.fold(problem.shapes.height_of(&plate.items), f64::max));
        }
        self.load(plate, missing);
    }

    /// The parts that are missing and that the plate may take, each as its preferred shape.
    fn order(&self, plate: &WorkingPlate, missing: &Counts) -> Vec<ShapeIndex> {
        let (problem, goal) = (self.problem, self.problem.job.goal());
        let wanted = missing.keys().filter(|&part| missing[part] > 0);
        let mut order: Vec<ShapeIndex> =
            wanted.filter_map(|part| problem.orientations_for(plate, part).next()).collect();
        let cut =
            if goal.counts_hours() { height_at(problem, plate, missing, SURE_LOAD * problem.plate_area) } else { 0.0 };
        let is_limited = problem.job.plate_limit().is_some();
        let rank = |&shape: &ShapeIndex| {
            let (part, bulk) = (problem.shapes[shape].part(), problem.shapes[shape].bulk);
            let priority = if goal.counts_hours() && !is_limited { 0 } else { problem.parts()[part].priority };
            (priority, problem.least_height(part).min(cut), bulk)
        };
        order.sort_by(|a, b| rank(b).partial_cmp(&rank(a)).unwrap_or(std::cmp::Ordering::Equal));
        order
    }

    /// Adds to a certified plate what it can of `missing`, and counts that off.
    pub fn load(&mut self, plate: &mut WorkingPlate, missing: &mut Counts) {
        let (problem, order) = (self.problem, self.order(plate, missing));
        let Some(&largest) = order.first() else { return };
        let part = problem.shapes[largest].part();

        let mut attempts = Vec::new();
        if missing[part] >= GRID_COPIES && plate.movable().is_empty() && !problem.job.goal().shortens() {
            let mut patterns = vec![grid::poses(&problem.shapes, plate, largest, missing[part] as usize)];
            if missing[part] >= LATTICE_COPIES.max(patterns[0].len() as u32 + 1)
                && !self.clock.is_pressing()
                && !problem.is_of_boxes
            {
                patterns.extend(
                    Some(lattice::poses(&problem.shapes, plate, largest, problem.outline_of(largest)))
                        .filter(|poses| poses.len() > patterns[0].len()),
                );
            }
            for poses in patterns {
                let (mut patterned, mut left) = (plate.clone(), missing.clone());
                grid::lay(&problem.shapes, &mut patterned, self.placer, self.clock, largest, poses, left[part]);
                left[part] -= patterned.movable().len() as u32;
                attempts.push(self.inserted(patterned, &order, &left));
            }
        }
        // A grid that takes all that is missing cannot be bettered.
        let (before, copies) = (problem.counts(std::slice::from_ref(plate)), missing.iter().sum::<u32>() as usize);
        if attempts.iter().all(|grid| grid.items.len() < plate.items.len() + copies) {
            attempts.push(self.inserted(plate.clone(), &order, missing));
        }
        for attempt in attempts {
            let after = problem.counts(std::slice::from_ref(&attempt));
            let keeps_all = after.iter().zip(&before).all(|(after, before)| after >= before);
            if keeps_all
                && measure::score(problem, std::slice::from_ref(&attempt))
                    .places_more_than(&measure::score(problem, std::slice::from_ref(plate)))
            {
                *plate = attempt;
            }
        }
        for (part, after) in problem.counts(std::slice::from_ref(plate)).iter_enumerated() {
            missing[part] -= after - before[part];
        }
    }

    fn inserted(&mut self, mut plate: WorkingPlate, order: &[ShapeIndex], missing: &Counts) -> WorkingPlate {
        let problem = self.problem;
        let mut room = problem.material_of(&plate) * 1.001 - problem.area_on(&plate);
        for part in order.iter().map(|&shape| problem.shapes[shape].part()) {
            let mut left = missing[part];
            for shape in problem.orientations_for(&plate, part) {
                let (area, item) = (problem.shapes[shape].area, Item::new(shape, Pose::default()));
                while left > 0 && area <= room && !self.clock.is_overdue() && self.insert(&mut plate, item) {
                    (left, room) = (left - 1, room - area);
                }
            }
        }
        certify(problem, &mut plate);
        plate
    }

    pub fn insert(&mut self, plate: &mut WorkingPlate, item: Item) -> bool {
        let (angles, candidates) = if self.clock.is_pressing() { (4, 1) } else { (16, 2) };
        let anywhere = Search::everywhere(plate, angles, candidates);
        let along_strip = Vec2::new(GRAVITY.y * (plate.size.x / plate.size.y) as f32, GRAVITY.x);
        let at_the_front =
            Search { gravity: if self.problem.job.goal().shortens() { along_strip } else { GRAVITY }, ..anywhere };
        // An empty plate that refuses a part has the last word, so it gets a thorough search.
        let last_resort =
            self.problem.parts_on(plate).next().is_none().then(|| Search::everywhere(plate, usize::MAX, 24));
        // The raster can miss a needle, and a strip must refuse nothing.
        let beyond_the_end = self.problem.job.goal().shortens().then(|| {
            let clear = self.problem.shapes.length_of(plate)
                + self.problem.shapes[item.shape].reach
                + 2.0 * self.problem.shapes.raster_cell;
            Search::near((plate.size / 2.0).with_x(clear), plate.size.with_x(0.0), usize::MAX, 8)
        });
        let mut searches = [at_the_front, anywhere].into_iter().chain(beyond_the_end).chain(last_resort);
        searches.any(|search| repair::insert(&self.problem.shapes, plate, self.placer, item, search, self.rng))
    }
}

/// The height down to which `copies`, taken tallest first, have this much `bulk` on the plate. At least the lowest one's.
pub fn height_at(problem: &Problem, plate: &WorkingPlate, copies: &Counts, mut bulk: f64) -> f64 {
    let of_part = |part: PartIndex| {
        let shape = problem.orientations_for(plate, part).next().filter(|_| copies[part] > 0)?;
        Some((problem.least_height(part), f64::from(copies[part]) * problem.shapes[shape].bulk))
    };
    let mut parts: Vec<(f64, f64)> = copies.keys().filter_map(of_part).collect();
    parts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let reached = parts.iter().find(|part| {
        bulk -= part.1;
        bulk <= 0.0
    });
    reached.or(parts.last()).map_or(0.0, |part| part.0)
}
