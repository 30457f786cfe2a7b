//! Quick layouts: plate after plate, high priorities and large parts first, each as far to the front as it fits.
//! Where the goal is hours, the tall ones go first.

use super::bed::{Bed, Item};
use super::clock::Clock;
use super::demand::{Score, missing, wanted};
use super::exact::{certify, offenders};
use super::kind::Kind;
use super::placer::{Placer, Search};
use super::problem::Problem;
use super::tuning::SURE_LOAD;
use super::{grid, harden, kits, lattice};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::job::MAX_COPIES;
use glam::Vec2;
use std::sync::atomic::Ordering::Relaxed;

/// A part with this many copies to place is also tried as a grid.
const GRID_COPIES: u32 = 2;
/// With this many, and more than a grid holds, it is tried as a lattice too.
const LATTICE_COPIES: u32 = 8;

/// A further plate that is covered less than this when the time is up is not worth building.
const BARELY_BEGUN: f64 = 0.15;

/// So many smaller sheets are tried for the last plate.
const SMALLER_SHEETS: usize = 12;

/// See [`Search::gravity`].
const GRAVITY: Vec2 = Vec2::new(2.0, 8.0);

pub struct Greedy<'a> {
    pub problem: &'a Problem,
    pub placer: &'a mut Placer,
    pub rng: &'a mut Rng,
    pub clock: &'a Clock<'a>,
}

impl Greedy<'_> {
    /// Moves or takes off the movable parts that break a rule. Those taken off are returned.
    pub fn mend(&mut self, bed: &mut Bed) -> Vec<Item> {
        let problem = self.problem;
        if offenders(problem, bed).is_empty() {
            bed.certified = true;
            return Vec::new();
        }
        let taken = harden::shed(problem, bed, self.placer, |item| problem.kinds[item.kind].area);
        certify(problem, bed);
        taken
    }

    /// Places what is missing of the quantities asked for: on the beds that are `open` by their index, then on new ones.
    pub fn complete(&mut self, beds: &mut Vec<Bed>, is_open: impl Fn(usize) -> bool) {
        let problem = self.problem;
        kits::load_in_sets(problem, beds, &missing(problem, beds), |beds, missing| {
            for (_, bed) in beds.iter_mut().enumerate().filter(|(index, bed)| is_open(*index) && !bed.closed) {
                self.load_asked(bed, missing);
            }
            while missing.iter().any(|&count| count > 0)
                && problem.job.plate_limit().is_none_or(|most| beds.len() < most)
            {
                let Some(bed) = self.load_new(beds, missing) else { break };
                let is_cut_short = self.clock.is_overdue() && missing.iter().any(|&count| count > 0);
                if is_cut_short && !beds.is_empty() && problem.coverage_of(&bed) < BARELY_BEGUN {
                    break;
                }
                beds.push(bed);
            }
        });
    }

    /// The largest sheet that is left and takes something; or the smallest that takes all that is missing.
    fn load_new(&mut self, beds: &[Bed], missing: &mut [u32]) -> Option<Bed> {
        let (problem, wanted) = (self.problem, missing.to_vec());
        let mut sheets = problem.job.surfaces_left(beds.iter().map(|bed| bed.surface)).into_iter();
        let mut loaded = |sheet, missing: &mut [u32]| {
            let mut bed = problem.empty_sheet(sheet);
            self.load_asked(&mut bed, missing);
            bed
        };
        let largest = sheets.find_map(|sheet| Some(loaded(sheet, missing)).filter(|bed| !bed.movable().is_empty()))?;
        let is_all = |missing: &[u32]| missing.iter().all(|&count| count == 0);
        let smaller = sheets
            .rev()
            .filter(|&sheet| is_all(missing) && problem.job.surface(sheet).area() > problem.area_on(&largest));
        let smallest = smaller.take(SMALLER_SHEETS).find_map(|sheet| {
            let mut left = wanted.clone();
            Some(loaded(sheet, &mut left)).filter(|_| is_all(&left))
        });
        Some(smallest.unwrap_or(largest))
    }

    /// Finds out which of the parts that the beds lack altogether fit on no sheet, so that no time is spent on them.
    pub fn give_up_on_the_hopeless(&mut self, beds: &[Bed]) {
        let (problem, counts) = (self.problem, self.problem.counts(beds));
        // On a plain platform `Kind::misfit` knows already.
        let is_plain = problem.job.stock().sheets().is_empty()
            && problem.corner_radius == 0.0
            && problem.job.all_keep_outs().next().is_none();
        if is_plain && problem.kits.is_empty() {
            return;
        }
        for part in (0..counts.len()).filter(|&part| counts[part] == 0 && wanted(problem, part) > 0) {
            let mut tries = problem
                .job
                .surfaces_left([].into_iter())
                .into_iter()
                .flat_map(|sheet| problem.orientations[part].iter().map(move |&kind| (sheet, kind)));
            if !tries.any(|(sheet, kind)| {
                self.clock.is_over() || self.insert(&mut problem.empty_sheet(sheet), Item::new(kind, Pose::default()))
            }) {
                problem.orientations[part]
                    .iter()
                    .for_each(|&kind| problem.kinds[kind].is_hopeless.store(true, Relaxed));
                problem.give_up_kit_of(part);
            }
        }
    }

    /// Adds as many further copies as fit.
    pub fn fill(&mut self, beds: &mut Vec<Bed>) {
        let problem = self.problem;
        let share = MAX_COPIES.saturating_sub(problem.counts(beds).iter().sum()) / problem.parts().len().max(1) as u32;
        let missing: Vec<u32> =
            (0..problem.parts().len()).map(|kind| if wanted(problem, kind) > 0 { share } else { 0 }).collect();
        kits::load_in_sets(problem, beds, &missing, |beds, missing| {
            beds.iter_mut().filter(|bed| !bed.closed).for_each(|bed| self.load(bed, missing));
        });
    }

    /// Loads copies that must be built, so that the bed may grow as tall as they need.
    pub fn load_asked(&mut self, bed: &mut Bed, missing: &mut [u32]) {
        let problem = self.problem;
        if problem.job.goal().counts_hours() {
            let heights = (0..missing.len()).filter(|&part| missing[part] > 0).map(|part| problem.least_height(part));
            bed.ceiling = Some(heights.fold(problem.height_of(&bed.items), f64::max));
        }
        self.load(bed, missing);
    }

    /// The parts that are missing and that the bed may take, each as its preferred kind.
    fn order(&self, bed: &Bed, missing: &[u32]) -> Vec<usize> {
        let (problem, goal) = (self.problem, self.problem.job.goal());
        let wanted = (0..missing.len()).filter(|&part| missing[part] > 0);
        let mut order: Vec<usize> = wanted.filter_map(|part| problem.orientations_for(bed, part).next()).collect();
        let cut =
            if goal.counts_hours() { height_at(problem, bed, missing, SURE_LOAD * problem.plate_area) } else { 0.0 };
        let is_limited = problem.job.plate_limit().is_some();
        let rank = |&kind: &usize| {
            let Kind { part, bulk, .. } = problem.kinds[kind];
            let priority = if goal.counts_hours() && !is_limited { 0 } else { problem.parts()[part].priority };
            (priority, problem.least_height(part).min(cut), bulk)
        };
        order.sort_by(|a, b| rank(b).partial_cmp(&rank(a)).unwrap_or(std::cmp::Ordering::Equal));
        order
    }

    /// Adds to a certified bed what it can of `missing`, and counts that off.
    pub fn load(&mut self, bed: &mut Bed, missing: &mut [u32]) {
        let (problem, order) = (self.problem, self.order(bed, missing));
        let Some(&largest) = order.first() else { return };
        let part = problem.kinds[largest].part;

        let mut attempts = Vec::new();
        if missing[part] >= GRID_COPIES && bed.movable().is_empty() && !problem.job.goal().shortens() {
            let mut patterns = vec![grid::poses(problem, bed, largest, missing[part] as usize)];
            if missing[part] >= LATTICE_COPIES.max(patterns[0].len() as u32 + 1)
                && !self.clock.is_pressing()
                && !problem.is_of_boxes
            {
                patterns.extend(
                    Some(lattice::poses(problem, bed, largest)).filter(|poses| poses.len() > patterns[0].len()),
                );
            }
            for poses in patterns {
                let (mut patterned, mut left) = (bed.clone(), missing.to_vec());
                grid::lay(problem, &mut patterned, self.placer, self.clock, largest, poses, left[part]);
                left[part] -= patterned.movable().len() as u32;
                attempts.push(self.inserted(patterned, &order, &left));
            }
        }
        // A grid that takes all that is missing cannot be bettered.
        let (before, copies) = (problem.counts(std::slice::from_ref(bed)), missing.iter().sum::<u32>() as usize);
        if attempts.iter().all(|grid| grid.items.len() < bed.items.len() + copies) {
            attempts.push(self.inserted(bed.clone(), &order, missing));
        }
        for attempt in attempts {
            let after = problem.counts(std::slice::from_ref(&attempt));
            let keeps_all = after.iter().zip(&before).all(|(after, before)| after >= before);
            if keeps_all
                && Score::of(problem, std::slice::from_ref(&attempt))
                    .outranks(&Score::of(problem, std::slice::from_ref(bed)))
            {
                *bed = attempt;
            }
        }
        for (kind, after) in problem.counts(std::slice::from_ref(bed)).into_iter().enumerate() {
            missing[kind] -= after - before[kind];
        }
    }

    fn inserted(&mut self, mut bed: Bed, order: &[usize], missing: &[u32]) -> Bed {
        let problem = self.problem;
        let mut room = problem.material_of(&bed) * 1.001 - problem.area_on(&bed);
        for part in order.iter().map(|&kind| problem.kinds[kind].part) {
            let mut left = missing[part];
            for kind in problem.orientations_for(&bed, part) {
                let (area, item) = (problem.kinds[kind].area, Item::new(kind, Pose::default()));
                while left > 0 && area <= room && !self.clock.is_overdue() && self.insert(&mut bed, item) {
                    (left, room) = (left - 1, room - area);
                }
            }
        }
        certify(problem, &mut bed);
        bed
    }

    pub fn insert(&mut self, bed: &mut Bed, item: Item) -> bool {
        let (angles, candidates) = if self.clock.is_pressing() { (4, 1) } else { (16, 2) };
        let anywhere = Search::everywhere(bed, angles, candidates);
        let along_strip = Vec2::new(GRAVITY.y * (bed.size.x / bed.size.y) as f32, GRAVITY.x);
        let at_the_front =
            Search { gravity: if self.problem.job.goal().shortens() { along_strip } else { GRAVITY }, ..anywhere };
        // An empty bed that refuses a part has the last word, so it gets a thorough search.
        let last_resort = self.problem.parts_on(bed).next().is_none().then(|| Search::everywhere(bed, usize::MAX, 24));
        // The raster can miss a needle, and a strip must refuse nothing.
        let beyond_the_end = self.problem.job.goal().shortens().then(|| {
            let clear =
                self.problem.length_of(bed) + self.problem.kinds[item.kind].reach + 2.0 * self.problem.raster_cell;
            Search::near((bed.size / 2.0).with_x(clear), bed.size.with_x(0.0), usize::MAX, 8)
        });
        let mut searches = [at_the_front, anywhere].into_iter().chain(beyond_the_end).chain(last_resort);
        searches.any(|search| harden::insert(self.problem, bed, self.placer, item, search, self.rng))
    }
}

/// The height down to which `copies`, taken tallest first, have this much `bulk` on the bed. At least the lowest one's.
pub fn height_at(problem: &Problem, bed: &Bed, copies: &[u32], mut bulk: f64) -> f64 {
    let of_part = |part: usize| {
        let kind = problem.orientations_for(bed, part).next().filter(|_| copies[part] > 0)?;
        Some((problem.least_height(part), f64::from(copies[part]) * problem.kinds[kind].bulk))
    };
    let mut parts: Vec<(f64, f64)> = (0..copies.len()).filter_map(of_part).collect();
    parts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let reached = parts.iter().find(|part| {
        bulk -= part.1;
        bulk <= 0.0
    });
    reached.or(parts.last()).map_or(0.0, |part| part.0)
}
