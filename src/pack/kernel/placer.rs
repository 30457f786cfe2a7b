//! Finding a place for one part: scan the raster at several angles, then settle the best few.

use super::bed::{Bed, Item};
use super::problem::Problem;
use super::raster::Raster;
use super::scan::{Query, Scanner, Window};
use super::settle::{Effort, Settler};
use super::tuning::CANDIDATE_STEPS;
use crate::anneal::Rng;
use crate::geometry::{Pose, degrees_apart};
use crate::job::Feature;
use glam::{DVec2, IVec2, Vec2};
use rand::RngExt;

/// Where and how hard to look.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    /// The part's origin is to be within `reach` of `centre` along each axis.
    pub centre: DVec2,
    pub reach: DVec2,
    pub angles: usize,
    pub candidates: usize,
    /// A pose to stay away from.
    pub shunned: Option<Pose>,
    /// How much crowding, for each span of the mask, is worth being a whole plate nearer the left and the front.
    pub gravity: Vec2,
}

impl Search {
    pub fn near(centre: DVec2, reach: DVec2, angles: usize, candidates: usize) -> Self {
        Self { centre, reach, angles, candidates, shunned: None, gravity: Vec2::ZERO }
    }

    pub fn everywhere(bed: &Bed, angles: usize, candidates: usize) -> Self {
        Self::near(bed.size / 2.0, bed.size, angles, candidates)
    }
}

/// One thread's tools and their buffers.
#[derive(Debug, Default)]
pub struct Placer {
    pub settler: Settler,
    raster: Raster,
    scanner: Scanner,
    angles: Vec<usize>,
    /// Best first.
    candidates: Vec<(u16, Pose)>,
    active: Vec<usize>,
}

impl Placer {
    /// The least crowded poses for a part of this kind, best first.
    pub fn scan(&mut self, problem: &Problem, bed: &Bed, kind: usize, search: Search, rng: &mut Rng) -> &[(u16, Pose)] {
        self.candidates.clear();
        if !problem.can_cure(bed, kind) {
            return &[];
        }
        let cells = |length: f64| (length / problem.raster_cell).ceil() as i32;
        let window = Window::around(
            Raster::cell_at(problem, search.centre),
            IVec2::from_array(search.reach.to_array().map(cells)),
        );
        self.choose_angles(problem, kind, search.angles, rng);
        // Only the pull makes what is in the way depend on the angle.
        let (mut is_shown, minds_pull) =
            (false, problem.parts()[problem.kinds[kind].part].needs.pull_tolerance.is_some());
        let quality = problem.parts()[problem.kinds[kind].part].needs.quality;

        for &angle in &self.angles {
            let (mask, degrees) = (problem.mask(kind, angle), problem.kinds[kind].angles[angle]);
            if !std::mem::replace(&mut is_shown, true) || minds_pull {
                self.raster.show(problem, bed, |feature| match feature {
                    Feature::Quality(found) => found < quality,
                    _ => problem.shape_against(kind, degrees, feature).is_some(),
                });
                self.scanner.read(&self.raster, window, cells(problem.kinds[kind].reach) + 1);
            }
            let is_like = |pose: &Pose| degrees_apart(pose.degrees, degrees, 360.0) < 25.0;
            let around = |pose: Pose| {
                Window::around(Raster::cell_at(problem, pose.position), (mask.size / 5).max(IVec2::splat(2)))
            };
            let query = Query {
                mask,
                window,
                shunned: search.shunned.filter(is_like).map(around),
                slope: search.gravity * mask.spans.len() as f32 / self.raster.size.as_vec2(),
                bound: self.candidates.get(search.candidates - 1).map_or(u16::MAX, |worst| worst.0),
            };
            if let Some((score, cell)) = self.scanner.best(query) {
                let rank = self.candidates.partition_point(|other| other.0 <= score);
                self.candidates.insert(rank, (score, Pose::new(Raster::centre_of(problem, cell), degrees)));
                self.candidates.truncate(search.candidates);
            }
        }
        &self.candidates
    }

    /// The square angles, which suit straight edges, and others evenly spread from a random start.
    fn choose_angles(&mut self, problem: &Problem, kind: usize, wanted: usize, rng: &mut Rng) {
        let kind = &problem.kinds[kind];
        self.angles.clear();
        if kind.angles.len() <= wanted {
            return self.angles.extend(0..kind.angles.len());
        }
        self.angles.extend(kind.square_angles.iter().take(wanted));
        let (more, start) = (wanted - self.angles.len(), rng.random_range(0..kind.angles.len()));
        let spread = (0..more).map(|k| (start + k * kind.angles.len() / more) % kind.angles.len());
        self.angles.extend(spread.filter(|angle| !kind.square_angles.contains(angle)));
    }

    /// Puts `item` where it strains the bed least, and returns its index.
    pub fn place(
        &mut self,
        problem: &Problem,
        bed: &mut Bed,
        mut item: Item,
        search: Search,
        rng: &mut Rng,
    ) -> Option<usize> {
        item.move_to(self.scan(problem, bed, item.kind, search, rng).first()?.1);
        let index = bed.push(item);
        let mut best = (f64::INFINITY, item.pose());
        for &(_, pose) in &self.candidates {
            bed.items[index].move_to(pose);
            let effort = Effort { steps: CANDIDATE_STEPS, hope: best.0, least_gain: 0.01 };
            let strain = self.settler.settle(problem, bed, &[index], effort);
            if strain < best.0 {
                best = (strain, bed.items[index].pose());
            }
        }
        if bed.items[index].pose() != best.1 {
            bed.items[index].move_to(best.1);
            self.settler.measure(problem, bed, &[index]);
        }
        Some(index)
    }

    /// Settles the `count` movable items that are nearest to any of `sites`.
    pub fn settle_around(
        &mut self,
        problem: &Problem,
        bed: &mut Bed,
        sites: &[DVec2],
        count: usize,
        effort: Effort,
    ) -> f64 {
        self.active.clear();
        self.active.extend(bed.movable());
        if self.active.len() > count {
            let remoteness = |&index: &usize| {
                let item = &bed.items[index];
                let nearest = sites.iter().map(|site| site.distance_squared(item.position())).fold(f64::MAX, f64::min);
                nearest.sqrt() - 0.7 * problem.kinds[item.kind].shape.gyration
            };
            self.active.select_nth_unstable_by(count, |a, b| remoteness(a).total_cmp(&remoteness(b)));
            self.active.truncate(count);
        }
        self.settler.settle(problem, bed, &self.active, effort)
    }

    pub fn settle_all(&mut self, problem: &Problem, bed: &mut Bed, effort: Effort) -> f64 {
        self.settle_around(problem, bed, &[], usize::MAX, effort)
    }
}
