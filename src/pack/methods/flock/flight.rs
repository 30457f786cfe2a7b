//! One step of every part on a plate, each by its own objective: equation 9 of Wetstein and Guez, *Optimization for
//! part nesting and layout using a distributed SPMD architecture*.
//!
//! ```text
//!     ┌╌╌╌╌╌╌╌╌╌╌╲
//!     ╎▒▒▒   ▒▒▒▒ ╲                     the area of the part █ and of its nearest neighbours ▒
//!     ╎▒▒▒   ▒▒▒▒  ╲       objective = ────────────────────────────────────────────────────────
//!     ╎▒▒▒▒    ◀─███╎                             the area of their convex hull ╌
//!     └╌╌╌╌╌╌╌╌╌╌╌╌╌┘
//! ```
//!
//! The paper's objective is 0 where a part overlaps another. Here such a pose is simply not taken.
//!
//! Each part tries several poses a step away from its own, and proposes the best of those that gain and are free. All
//! parts do that at once, against the plate as it was. The proposals are then granted one by one, and a part whose new
//! pose another has just taken stays where it is. A part's step grows when it moves and shrinks when it does not, until
//! the part is at rest.
//!
//! A step has three components in mm: along x, along y, and a rotation, measured by how far it moves a typical point
//! of the part.

use super::tuning::{
    FIRST_STEP, GRADIENT_PROBE, HULL_TOLERANCES_IN_A_RADIUS, JUMPS, LARGEST_FLAW, LEAST_GAIN, LEAST_STEP, LONGEST_STEP,
    RANDOM_DIRECTIONS, REMOTENESS_PER_MM, STEP_GROWTH, STEP_SHRINKAGE,
};
use crate::anneal::Rng;
use crate::geometry::{Pose, convex_hull, ring_area, simplify_ring};
use crate::job::Feature;
use crate::pack::deadline::Deadline;
use crate::pack::problem::{Item, ItemIndex, Problem, Shape, ShapeIndex, WorkingPlate};
use crate::pack::settle::overlap::{between, with_edge};
use glam::{DVec2, DVec3};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use typed_index_collections::TiVec;

/// The settings by which every part chooses its step.
#[derive(Clone, Copy)]
pub struct Habits {
    /// The number of nearest neighbours that count in a part's objective.
    pub neighbours: usize,
    /// Whether a part may also jump to a quite different angle.
    pub jumps: bool,
    /// What a part gains, beside its objective, by lessening its [`remoteness`] by the size of a typical part.
    pub homing: f64,
}

/// What one step has done.
#[derive(Clone, Copy, Debug)]
pub struct Report {
    /// The mean objective, before the step, of the parts that may move.
    pub objective: f64,
    /// The share of those parts that have moved.
    pub moved: f64,
    pub is_at_rest: bool,
}

/// The parts of one plate in motion.
pub struct Flight<'a> {
    problem: &'a Problem,
    /// The body of each shape. A shape that is nobody's neighbour has none.
    bodies: TiVec<ShapeIndex, Option<Body>>,
    /// The length of each item's next step, in mm.
    steps: TiVec<ItemIndex, f64>,
}

/// A shape as the objective sees it.
struct Body {
    /// The convex hull, with few corners.
    hull: Vec<DVec2>,
    area: f64,
}

/// The nearest neighbours of one part.
struct Neighbourhood {
    /// The convex hull of the neighbours alone.
    hull: Vec<DVec2>,
    /// The area of the neighbours and of the part itself.
    area: f64,
    /// The mean of the neighbours' positions.
    centre: DVec2,
}

/// What one part makes of its place.
struct Proposal {
    /// The part's objective where it is.
    objective: f64,
    destination: Option<Destination>,
}

/// The pose that a part wants to move to.
#[derive(Clone, Copy)]
struct Destination {
    item: Item,
    /// The depth of overlap, in mm, up to which that pose counts as free.
    allowed_depth: f64,
}

/// A pose that a part tries.
struct Candidate {
    item: Item,
    merit: f64,
}

/// The distance of an item from the front, plus a little of its distance from the left side.
pub fn remoteness(item: &Item) -> f64 {
    item.position().dot(REMOTENESS_PER_MM)
}

impl Body {
    /// Parts have bodies, and so have a sheet's small flaws, since parts should gather round those too.
    fn of(shape: &Shape, plate_area: f64) -> Option<Self> {
        let hull = &shape.collider.hull;
        let area = match shape.feature {
            None => shape.area,
            Some(Feature::Void | Feature::Quality(_)) if ring_area(hull) < LARGEST_FLAW * plate_area => ring_area(hull),
            Some(_) => return None,
        };

        let corners = simplify_ring(hull, shape.collider.radius / HULL_TOLERANCES_IN_A_RADIUS);
        Some(Self { hull: corners.into_iter().map(|index| hull[index]).collect(), area })
    }
}

impl<'a> Flight<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let bodies = problem.shapes.iter().map(|shape| Body::of(shape, problem.plate_area)).collect();
        Self { problem, bodies, steps: TiVec::new() }
    }

    /// Gives every part of the plate its first step. This must come before the plate's first [`Self::step`].
    pub fn wake(&mut self, plate: &WorkingPlate) {
        self.steps = vec![FIRST_STEP * self.problem.shapes.unit; plate.items.len()].into();
    }

    /// On a plate of thousands even one step is long work, so once the time is up the remaining parts stay put.
    pub fn step(&mut self, plate: &mut WorkingPlate, habits: Habits, rng: &mut Rng, clock: &dyn Deadline) -> Report {
        let movable: Vec<ItemIndex> = plate.movable().collect();

        // Each part has a generator of its own, so that the result does not depend on the threads.
        let seed: u64 = rng.random();
        let propose = |&index: &ItemIndex| {
            let mut rng = Rng::seed_from_u64(seed ^ usize::from(index) as u64);
            (!clock.is_over()).then(|| self.propose(plate, index, habits, &mut rng))
        };
        let proposals: Vec<Option<Proposal>> = movable.par_iter().map(propose).collect();

        // A destination is clear of every part's old pose, so only the parts that have just moved can be in its way.
        let mut arrived: Vec<Item> = Vec::new();
        let longest_step = LONGEST_STEP * plate.size.max_element();
        for (&index, proposal) in movable.iter().zip(&proposals) {
            if let Some(Proposal { destination: Some(Destination { item, allowed_depth }), .. }) = *proposal
                && self.depth_of_overlap(plate, &item, arrived.iter()) <= allowed_depth
            {
                plate.items[index] = item;
                plate.is_certified = false;
                arrived.push(item);
                self.steps[index] *= STEP_GROWTH;
            } else {
                self.steps[index] *= STEP_SHRINKAGE;
            }
            self.steps[index] = self.steps[index].min(longest_step);
        }

        let count = proposals.iter().flatten().count().max(1) as f64;
        Report {
            objective: proposals.iter().flatten().map(|proposal| proposal.objective).sum::<f64>() / count,
            moved: arrived.len() as f64 / count,
            is_at_rest: movable.iter().all(|&index| self.is_at_rest(index)),
        }
    }

    fn is_at_rest(&self, index: ItemIndex) -> bool {
        self.steps[index] < LEAST_STEP * self.problem.shapes.unit
    }

    fn propose(&self, plate: &WorkingPlate, index: ItemIndex, habits: Habits, rng: &mut Rng) -> Proposal {
        let item = &plate.items[index];
        let neighbourhood = self.neighbourhood_of(plate, index, habits.neighbours);
        let objective = self.objective(item, neighbourhood.as_ref());
        if self.is_at_rest(index) {
            return Proposal { objective, destination: None };
        }

        let candidates = self.better_poses(item, self.steps[index], neighbourhood.as_ref(), habits, rng);

        // Distance fields are not exact, so a part that only touches may seem to overlap. It may go on doing so.
        let allowed_depth = self.depth_of_overlap(plate, item, other_items(plate, index));
        let destination = candidates
            .iter()
            .find(|candidate| self.depth_of_overlap(plate, &candidate.item, other_items(plate, index)) <= allowed_depth)
            .map(|candidate| Destination { item: candidate.item, allowed_depth });

        Proposal { objective, destination }
    }

    /// Tries poses at the distance `step` from the item's own, and returns those that gain, the best first. They may
    /// overlap other parts.
    fn better_poses(
        &self,
        item: &Item,
        step: f64,
        neighbourhood: Option<&Neighbourhood>,
        habits: Habits,
        rng: &mut Rng,
    ) -> Vec<Candidate> {
        let shape = &self.problem.shapes[item.shape];
        let part_size = self.problem.shapes.part_size();
        let merit_of = |item: &Item| self.objective(item, neighbourhood) - habits.homing * remoteness(item) / part_size;
        let present_merit = merit_of(item);

        let gain_along = |axis: DVec3| merit_of(&stepped(item, shape, axis * step * GRADIENT_PROBE)) - present_merit;
        let gradient = DVec3::from_array(DVec3::AXES.map(gain_along));
        let to_neighbours = neighbourhood.map_or(DVec2::ZERO, |neighbours| neighbours.centre - item.position());

        // The gradient's components are tried alone too, since a part that is blocked one way may be free in another.
        let aimed =
            [gradient, to_neighbours.extend(0.0), gradient * DVec3::X, gradient * DVec3::Y, gradient * DVec3::Z];
        let random: [DVec3; RANDOM_DIRECTIONS] =
            std::array::from_fn(|_| DVec3::new(rng.random(), rng.random(), rng.random()) - 0.5);
        let directions = aimed.into_iter().chain(random).filter_map(DVec3::try_normalize);
        let mut poses: Vec<Item> = directions.map(|direction| stepped(item, shape, direction * step)).collect();

        if habits.jumps && !shape.angles.is_empty() {
            for _ in 0..JUMPS {
                poses.push(jumped(item, shape, rng));
            }
        }

        let mut candidates: Vec<Candidate> = poses
            .into_iter()
            .map(|item| Candidate { merit: merit_of(&item), item })
            .filter(|candidate| candidate.merit > present_merit + LEAST_GAIN)
            .collect();
        candidates.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        candidates
    }

    /// The `count` items with bodies that are nearest to the one at `index`, or `None` if it is alone.
    fn neighbourhood_of(&self, plate: &WorkingPlate, index: ItemIndex, count: usize) -> Option<Neighbourhood> {
        let own = &plate.items[index];
        let mut nearest: Vec<&Item> = other_items(plate, index).filter(|item| self.body_of(item).is_some()).collect();
        if nearest.len() > count {
            let distance = |item: &Item| item.position().distance_squared(own.position());
            nearest.select_nth_unstable_by(count, |a, b| distance(a).total_cmp(&distance(b)));
            nearest.truncate(count);
        }
        if nearest.is_empty() {
            return None;
        }

        let bodies = nearest.iter().copied().chain([own]).filter_map(|item| self.body_of(item));
        Some(Neighbourhood {
            hull: convex_hull(nearest.iter().flat_map(|item| self.corners_of(item))),
            area: bodies.map(|body| body.area).sum(),
            centre: nearest.iter().map(|item| item.position()).sum::<DVec2>() / nearest.len() as f64,
        })
    }

    fn body_of(&self, item: &Item) -> Option<&Body> {
        self.bodies[item.shape].as_ref()
    }

    /// The corners of the item's body on the plate.
    fn corners_of(&self, item: &Item) -> impl Iterator<Item = DVec2> {
        let hull = self.body_of(item).map_or(&[][..], |body| &body.hull);
        hull.iter().map(|&corner| item.rotation().rotate(corner) + item.position())
    }

    /// Equation 9, without its factor for overlap. A part that is alone has nothing to gain.
    fn objective(&self, item: &Item, neighbourhood: Option<&Neighbourhood>) -> f64 {
        let Some(neighbourhood) = neighbourhood else { return 1.0 };

        let hull = convex_hull(neighbourhood.hull.iter().copied().chain(self.corners_of(item)));
        neighbourhood.area / ring_area(&hull)
    }

    /// How far the item presses into the plate's edge or into any of `others`, in mm. That is 0 if it is clear.
    fn depth_of_overlap<'b>(&self, plate: &WorkingPlate, item: &Item, others: impl Iterator<Item = &'b Item>) -> f64 {
        let shapes = &self.problem.shapes;
        let reach = |item: &Item| shapes[item.shape].reach;
        let into_edge = with_edge(shapes, plate.size, item, 0.0).depth.max(0.0);

        others
            .filter(|other| other.position().distance(item.position()) < reach(item) + reach(other))
            .map(|other| between(shapes, item, other, 0.0).depth)
            .fold(into_edge, f64::max)
    }
}

fn other_items(plate: &WorkingPlate, own: ItemIndex) -> impl Iterator<Item = &Item> {
    plate.items.iter_enumerated().filter(move |&(index, _)| index != own).map(|(_, item)| item)
}

/// The item after a step. A part that may not rotate freely keeps its angle.
fn stepped(item: &Item, shape: &Shape, step: DVec3) -> Item {
    let position = item.position() + step.truncate();
    let degrees = item.pose().degrees + (step.z * shape.radians_per_mm()).to_degrees();

    let mut stepped = *item;
    stepped.move_to(Pose::new(position, degrees));
    stepped
}

/// The item at any of its shape's angles, and up to its radius of gyration away along each axis.
fn jumped(item: &Item, shape: &Shape, rng: &mut Rng) -> Item {
    let offset = (DVec2::new(rng.random(), rng.random()) - 0.5) * 2.0 * shape.collider.probing().gyration;
    let degrees = shape.angles[rng.random_range(0..shape.angles.len())];

    let mut jumped = *item;
    jumped.move_to(Pose::new(item.position() + offset, degrees));
    jumped
}
