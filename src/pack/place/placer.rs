//! Finding a place for one part: scan the raster at several angles, and then settle the best few poses.
//!
//! The scan is coarse, but sees every position. Settling is fine, but sees only the way downhill. Together they find a
//! good place for about the price of a few steps of settling.

use super::cells::{Window, cell_at, centre_of};
use super::raster::Raster;
use super::scan::{Query, Scanner};
use super::tuning::{
    CANDIDATE_LEAST_GAIN, CANDIDATE_STEPS, LEAST_SHUNNED_CELLS, NEARNESS_BY_SIZE, SHUNNED_DEGREES, SHUNNED_DIVISOR,
};
use crate::anneal::Rng;
use crate::geometry::{Pose, degrees_apart};
use crate::pack::problem::{Item, ItemIndex, Shape, ShapeIndex, Shapes, WorkingPlate, can_cure};
use crate::pack::settle::{Effort, Settler};
use crate::pack::shape::Mask;
use glam::{DVec2, IVec2, Vec2};
use rand::RngExt;

/// Where, and how hard, to look for a place.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub centre: DVec2,
    /// The part's origin is to lie within this distance of the centre along each axis, in mm.
    pub reach: DVec2,
    /// At most this many angles are scanned.
    pub angles: usize,
    /// The best poses of this many angles are kept. It must be at least 1.
    pub candidates: usize,
    /// Poses like this one are passed over, so that a part that is moved does not come back to where it was.
    pub shunned: Option<Pose>,
    /// This draws the part to the left and to the front. It is the crowding, for each span of the mask, that being a
    /// whole plate nearer is worth.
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

/// The least crowded pose at one angle.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub pose: Pose,
    score: u16,
}

/// One thread's tools, and the buffers that spare them from allocating.
#[derive(Debug, Default)]
pub struct Placer {
    pub settler: Settler,
    raster: Raster,
    scanner: Scanner,
    /// The angles of the present scan, as indices into those of its shape.
    angles: Vec<usize>,
    /// The poses that the last scan found, with the best first.
    candidates: Vec<Candidate>,
    active: Vec<ItemIndex>,
}

impl Placer {
    /// Adds `item` where it strains the plate least, with its contacts measured and its neighbours not yet moved. It
    /// fails only if the scan finds no pose at all.
    pub fn place(
        &mut self,
        shapes: &Shapes,
        plate: &mut WorkingPlate,
        mut item: Item,
        search: Search,
        rng: &mut Rng,
    ) -> Option<ItemIndex> {
        let mut best_pose = self.scan(shapes, plate, item.shape, search, rng).first()?.pose;
        let mut least_strain = f64::INFINITY;
        item.move_to(best_pose);
        let index = plate.push(item);

        for candidate in &self.candidates {
            plate.items[index].move_to(candidate.pose);
            let effort =
                Effort { steps: CANDIDATE_STEPS, give_up_above: least_strain, least_gain: CANDIDATE_LEAST_GAIN };
            let strain = self.settler.settle(shapes, plate, &[index], effort);
            if strain < least_strain {
                least_strain = strain;
                best_pose = plate.items[index].pose();
            }
        }

        // The contacts are those of the last candidate.
        if plate.items[index].pose() != best_pose {
            plate.items[index].move_to(best_pose);
            self.settler.measure(shapes, plate, &[index]);
        }
        Some(index)
    }

    /// The least crowded poses for a shape, with the best first. There are none if the plate could not cure it.
    pub fn scan(
        &mut self,
        shapes: &Shapes,
        plate: &WorkingPlate,
        index: ShapeIndex,
        search: Search,
        rng: &mut Rng,
    ) -> &[Candidate] {
        self.candidates.clear();
        if !can_cure(shapes, plate, index) {
            return &[];
        }

        let shape = &shapes[index];
        let cell_size = shapes.raster_cell;
        let window = Window::around(cell_at(search.centre, cell_size), (search.reach / cell_size).ceil().as_ivec2());
        let mask_radius = (shape.reach / cell_size).ceil() as i32 + 1;
        self.choose_angles(shape, search.angles, rng);

        for (scanned, &angle) in self.angles.iter().enumerate() {
            let degrees = shape.angles[angle];
            let mask = shapes.mask(index, angle);

            // Only a pull makes what is in the way depend on the angle.
            if scanned == 0 || shape.minds_pull() {
                self.raster.show(shapes, plate, |feature| shape.shuns(feature, degrees));
                self.scanner.read(self.raster.picture(), window, mask_radius);
            }

            let query = Query {
                mask,
                window,
                shunned: search.shunned.and_then(|pose| positions_like(pose, mask, degrees, cell_size)),
                slope: search.gravity * mask.spans.len() as f32 / self.raster.picture().size.as_vec2(),
                // Once the list is full, a pose must beat the worst on it.
                bound: self.candidates.get(search.candidates - 1).map_or(u16::MAX, |worst| worst.score),
            };
            if let Some(found) = self.scanner.best(query) {
                let pose = Pose::new(centre_of(found.position, cell_size), degrees);
                // A tie goes to the angle that was scanned first, and so to a square one where only some are scanned.
                let rank = self.candidates.partition_point(|other| other.score <= found.score);
                self.candidates.insert(rank, Candidate { pose, score: found.score });
                self.candidates.truncate(search.candidates);
            }
        }
        &self.candidates
    }

    /// Takes the square angles, which suit straight edges, and then others that are evenly spread from a random start.
    fn choose_angles(&mut self, shape: &Shape, wanted: usize, rng: &mut Rng) {
        let count = shape.angles.len();
        self.angles.clear();
        if count <= wanted {
            self.angles.extend(0..count);
            return;
        }

        self.angles.extend(shape.square_angles.iter().take(wanted));
        let more = wanted - self.angles.len();
        let start = rng.random_range(0..count);
        let spread = (0..more).map(|step| (start + step * count / more) % count);
        self.angles.extend(spread.filter(|angle| !shape.square_angles.contains(angle)));
    }

    /// Settles the `count` movable items that are nearest to any of the `sites`, and returns the plate's strain.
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
            let remoteness_of = |&index: &ItemIndex| remoteness(shapes, &plate.items[index], sites);
            self.active.select_nth_unstable_by(count, |a, b| remoteness_of(a).total_cmp(&remoteness_of(b)));
            self.active.truncate(count);
        }
        self.settler.settle(shapes, plate, &self.active, effort)
    }
}

/// The positions at which a mask, at its angle, has much the same pose as `pose`. At a different angle there are none.
fn positions_like(pose: Pose, mask: &Mask, degrees: f64, cell_size: f64) -> Option<Window> {
    if degrees_apart(pose.degrees, degrees, 360.0) >= SHUNNED_DEGREES {
        return None;
    }
    let reach = (mask.size / SHUNNED_DIVISOR).max(IVec2::splat(LEAST_SHUNNED_CELLS));
    Some(Window::around(cell_at(pose.position, cell_size), reach))
}

/// About how far the item's outline is from the nearest of the sites, in mm.
#[inline]
fn remoteness(shapes: &Shapes, item: &Item, sites: &[DVec2]) -> f64 {
    let nearest_squared = sites.iter().map(|site| site.distance_squared(item.position())).fold(f64::MAX, f64::min);
    nearest_squared.sqrt() - NEARNESS_BY_SIZE * shapes[item.shape].collider.probing().gyration
}
