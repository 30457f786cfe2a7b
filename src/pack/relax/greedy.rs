//! Quick layouts: plate after plate, high priorities and large parts first, each as far to the front as it fits.

use super::bed::{Bed, Item};
use super::clock::Clock;
use super::demand::{Score, wanted};
use super::exact::{certify, offenders};
use super::placer::{Placer, Search};
use super::problem::Problem;
use super::{grid, harden, lattice};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::job::MAX_COPIES;
use glam::Vec2;

/// A part with this many copies to place is also tried as a grid.
const GRID_COPIES: u32 = 2;
/// With this many, and more than a grid holds, it is tried as a lattice too.
const LATTICE_COPIES: u32 = 8;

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

    /// Places what is missing of the quantities asked for: on the beds from `first` on, then on new ones.
    pub fn complete(&mut self, beds: &mut Vec<Bed>, first: usize) {
        let problem = self.problem;
        let counts = problem.counts(beds);
        let mut missing: Vec<u32> =
            (0..counts.len()).map(|kind| wanted(problem, kind).saturating_sub(counts[kind])).collect();
        for bed in beds.iter_mut().skip(first).filter(|bed| !bed.closed) {
            self.load(bed, &mut missing);
        }
        while missing.iter().any(|&count| count > 0) && problem.job.goal.max_plates.is_none_or(|most| beds.len() < most)
        {
            let mut bed = problem.empty_bed();
            self.load(&mut bed, &mut missing);
            if bed.movable().is_empty() {
                break;
            }
            beds.push(bed);
        }
    }

    /// Adds as many further copies as fit.
    pub fn fill(&mut self, beds: &mut [Bed]) {
        let problem = self.problem;
        let share = MAX_COPIES.saturating_sub(problem.counts(beds).iter().sum()) / problem.parts().len().max(1) as u32;
        let mut missing: Vec<u32> =
            (0..problem.parts().len()).map(|kind| if wanted(problem, kind) > 0 { share } else { 0 }).collect();
        beds.iter_mut().filter(|bed| !bed.closed).for_each(|bed| self.load(bed, &mut missing));
    }

    /// Adds to a certified bed what it can of `missing`, and counts that off.
    pub fn load(&mut self, bed: &mut Bed, missing: &mut [u32]) {
        let problem = self.problem;
        let mut order: Vec<usize> = (0..missing.len()).filter(|&kind| missing[kind] > 0).collect();
        let rank = |&kind: &usize| (problem.parts()[kind].priority, problem.kinds[kind].bulk);
        order.sort_by(|a, b| rank(b).partial_cmp(&rank(a)).unwrap_or(std::cmp::Ordering::Equal));
        let Some(&largest) = order.first() else { return };

        let mut attempts = Vec::new();
        if missing[largest] >= GRID_COPIES && bed.movable().is_empty() && !problem.job.goal.shortest {
            let mut patterns = vec![grid::poses(problem, bed, largest, missing[largest] as usize)];
            if missing[largest] >= LATTICE_COPIES.max(patterns[0].len() as u32 + 1) && !self.clock.is_pressing() {
                patterns.extend(
                    Some(lattice::poses(problem, bed, largest)).filter(|poses| poses.len() > patterns[0].len()),
                );
            }
            for poses in patterns {
                let (mut patterned, mut left) = (bed.clone(), missing.to_vec());
                grid::lay(problem, &mut patterned, self.placer, largest, poses, left[largest]);
                left[largest] -= patterned.movable().len() as u32;
                attempts.push(self.inserted(patterned, &order, &left));
            }
        }
        // A grid that takes all that is missing cannot be bettered.
        let wanted_area: f64 = order.iter().map(|&kind| f64::from(missing[kind]) * problem.kinds[kind].area).sum();
        if attempts.iter().all(|grid| problem.area_on(grid) - problem.area_on(bed) < wanted_area * (1.0 - 1e-9)) {
            attempts.push(self.inserted(bed.clone(), &order, missing));
        }
        let before = problem.counts(std::slice::from_ref(bed));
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
        let mut room = problem.platform(&bed).area() * 1.001 - problem.area_on(&bed);
        for &kind in order {
            let area = problem.kinds[kind].area;
            for _ in 0..missing[kind] {
                if area > room || self.clock.is_overdue() || !self.insert(&mut bed, Item::new(kind, Pose::default())) {
                    break;
                }
                room -= area;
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
            Search { gravity: if self.problem.job.goal.shortest { along_strip } else { GRAVITY }, ..anywhere };
        // An empty bed that refuses a part has the last word, so it gets a thorough search.
        let last_resort = self.problem.parts_on(bed).next().is_none().then(|| Search::everywhere(bed, usize::MAX, 24));
        // The raster can miss a needle, and a strip must refuse nothing.
        let beyond_the_end = self.problem.job.goal.shortest.then(|| {
            let clear =
                self.problem.length_of(bed) + self.problem.kinds[item.kind].reach + 2.0 * self.problem.raster_cell;
            Search::near((bed.size / 2.0).with_x(clear), bed.size.with_x(0.0), usize::MAX, 8)
        });
        let mut searches = [at_the_front, anywhere].into_iter().chain(beyond_the_end).chain(last_resort);
        searches.any(|search| harden::insert(self.problem, bed, self.placer, item, search, self.rng))
    }
}
