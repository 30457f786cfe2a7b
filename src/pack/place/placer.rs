//! Finding a place for one part: scan the raster at several angles, then settle the best few.

use super::raster::Raster;
use super::scan::{Query, Scanner, Window};
use super::tuning::CANDIDATE_STEPS;
use crate::anneal::Rng;
use crate::geometry::{Pose, degrees_apart};
use crate::job::Feature;
use crate::pack::problem::{Item, ItemIndex, ShapeIndex, Shapes, WorkingPlate, can_cure};
use crate::pack::settle::{Effort, Settler};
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

    pub fn everywhere(plate: &WorkingPlate, angles: usize, candidates: usize) -> Self {
        Self::near(plate.size / 2.0, plate.size, angles, candidates)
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
    active: Vec<ItemIndex>,
}

impl Placer {
    /// The least crowded poses for a part of this shape, best first.
    pub fn scan(
        &mut self,
        shapes: &Shapes,
        plate: &WorkingPlate,
        shape: ShapeIndex,
        search: Search,
        rng: &mut Rng,
    ) -> &[(u16, Pose)] {
        self.candidates.clear();
        if !can_cure(shapes, plate, shape) {
            return &[];
        }
        let cells = |length: f64| (length / shapes.raster_cell).ceil() as i32;
        let window = Window::around(
            Raster::cell_at(shapes, search.centre),
            IVec2::from_array(search.reach.to_array().map(cells)),
        );
        self.choose_angles(shapes, shape, search.angles, rng);
        // Only the pull makes what is in the way depend on the angle.
        let (mut is_shown, minds_pull) = (false, shapes[shape].needs.pull_tolerance.is_some());
        let quality = shapes[shape].needs.quality;

        for &angle in &self.angles {
            let (mask, degrees) = (shapes.mask(shape, angle), shapes[shape].angles[angle]);
            if !std::mem::replace(&mut is_shown, true) || minds_pull {
                self.raster.show(shapes, plate, |feature| match feature {
                    Feature::Quality(found) => found < quality,
                    _ => shapes.collider_against(shape, degrees, feature).is_some(),
                });
                self.scanner.read(&self.raster, window, cells(shapes[shape].reach) + 1);
            }
            let is_like = |pose: &Pose| degrees_apart(pose.degrees, degrees, 360.0) < 25.0;
            let around = |pose: Pose| {
                Window::around(Raster::cell_at(shapes, pose.position), (mask.size / 5).max(IVec2::splat(2)))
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
                self.candidates.insert(rank, (score, Pose::new(Raster::centre_of(shapes, cell), degrees)));
                self.candidates.truncate(search.candidates);
            }
        }
        &self.candidates
    }

    /// The square angles, which suit straight edges, and others evenly spread from a random start.
    fn choose_angles(&mut self, shapes: &Shapes, shape: ShapeIndex, wanted: usize, rng: &mut Rng) {
        let shape = &shapes[shape];
        self.angles.clear();
        if shape.angles.len() <= wanted {
            return self.angles.extend(0..shape.angles.len());
        }
        self.angles.extend(shape.square_angles.iter().take(wanted));
        let (more, start) = (wanted - self.angles.len(), rng.random_range(0..shape.angles.len()));
        let spread = (0..more).map(|k| (start + k * shape.angles.len() / more) % shape.angles.len());
        self.angles.extend(spread.filter(|angle| !shape.square_angles.contains(angle)));
    }

    /// Puts `item` where it strains the plate least, and returns its index.
    pub fn place(
        &mut self,
        shapes: &Shapes,
        plate: &mut WorkingPlate,
        mut item: Item,
        search: Search,
        rng: &mut Rng,
    ) -> Option<ItemIndex> {
        item.move_to(self.scan(shapes, plate, item.shape, search, rng).first()?.1);
        let index = plate.push(item);
        let mut best = (f64::INFINITY, item.pose());
        for &(_, pose) in &self.candidates {
            plate.items[index].move_to(pose);
            let effort = Effort { steps: CANDIDATE_STEPS, hope: best.0, least_gain: 0.01 };
            let strain = self.settler.settle(shapes, plate, &[index], effort);
            if strain < best.0 {
                best = (strain, plate.items[index].pose());
            }
        }
        if plate.items[index].pose() != best.1 {
            plate.items[index].move_to(best.1);
            self.settler.measure(shapes, plate, &[index]);
        }
        Some(index)
    }

    /// Settles the `count` movable items that are nearest to any of `sites`.
    pub fn settle_around(
        &mut self,
        shapes: &Shapes,
        plate: &mut WorkingPlate,
        sites: &[DVec2],
        count: usize,
        effort: Effort,
    ) -> f64 {
        self.active.clear();
        self.active.extend(plate.movable());
        if self.active.len() > count {
            let remoteness = |&index: &ItemIndex| {
                let item = &plate.items[index];
                let nearest = sites.iter().map(|site| site.distance_squared(item.position())).fold(f64::MAX, f64::min);
                nearest.sqrt() - 0.7 * shapes[item.shape].collider.gyration
            };
            self.active.select_nth_unstable_by(count, |a, b| remoteness(a).total_cmp(&remoteness(b)));
            self.active.truncate(count);
        }
        self.settler.settle(shapes, plate, &self.active, effort)
    }

    pub fn settle_all(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, effort: Effort) -> f64 {
        self.settle_around(shapes, plate, &[], usize::MAX, effort)
    }
}
