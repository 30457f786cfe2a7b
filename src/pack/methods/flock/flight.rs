//! One step of every part on a plate, each by its own objective: equation 9 of Wetstein and Guez.

use crate::anneal::Rng;
use crate::geometry::{Pose, convex_hull, ring_area, simplify_ring};
use crate::job::Feature;
use crate::pack::problem::{Item, ItemIndex, Problem, Shape, ShapeIndex, WorkingPlate};
use crate::pack::settle::overlap::{between, with_edge};
use glam::{DVec2, DVec3};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use typed_index_collections::TiVec;

/// In the kernel's units: a part's first step, and the step below which it has come to rest.
const FIRST_STEP: f64 = 8.0;
const LEAST_STEP: f64 = 0.02;
const GROWTH: f64 = 1.6;
const SHRINKAGE: f64 = 0.6;
/// Random ways that a part tries, besides those towards its neighbours and up the gradient.
const RANDOM_WAYS: usize = 8;
/// A smaller rise of the objective is none.
const LEAST_GAIN: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Habits {
    pub neighbours: usize,
    /// A part may also try a quite different angle.
    pub jumps: bool,
    /// What it is worth, beside the objective, to be a typical part's width nearer the front left corner.
    pub homing: f64,
}

pub struct Flight<'a> {
    problem: &'a Problem,
    /// For each shape, a hull with few corners and the area that counts. None for what is nobody's neighbour.
    bodies: TiVec<ShapeIndex, Option<(Vec<DVec2>, f64)>>,
    /// For each item of the plate.
    steps: TiVec<ItemIndex, f64>,
}

/// The nearest neighbours of one part.
struct Company {
    hull: Vec<DVec2>,
    area: f64,
    centre: DVec2,
}

/// After a step.
#[derive(Clone, Copy, Debug)]
pub struct Report {
    /// The mean of equation 9 over the parts that may move.
    pub objective: f64,
    /// The share of them that did.
    pub moved: f64,
    pub is_at_rest: bool,
}

impl<'a> Flight<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let body = |shape: &Shape| {
            let hull = &shape.collider.hull;
            let is_flaw = matches!(shape.feature, Some(Feature::Void | Feature::Quality(_)))
                && ring_area(hull) < 0.1 * problem.plate_area;
            let corners =
                simplify_ring(hull, shape.collider.radius / 200.0).into_iter().map(|index| hull[index]).collect();
            (shape.feature.is_none() || is_flaw).then(|| (corners, if is_flaw { ring_area(hull) } else { shape.area }))
        };
        Self { problem, bodies: problem.shapes.iter().map(body).collect(), steps: TiVec::new() }
    }

    /// Gives every part its first step again.
    pub fn wake(&mut self, plate: &WorkingPlate) {
        self.steps = vec![FIRST_STEP * self.problem.shapes.unit; plate.items.len()].into();
    }

    fn corners_of(&self, item: &Item) -> impl Iterator<Item = DVec2> {
        self.bodies[item.shape]
            .iter()
            .flat_map(|body| &body.0)
            .map(|&corner| item.rotation().rotate(corner) + item.position())
    }

    fn company_of(&self, plate: &WorkingPlate, own: ItemIndex, count: usize) -> Option<Company> {
        let distance = |item: &Item| item.position().distance_squared(plate.items[own].position());
        let others =
            plate.items.iter_enumerated().filter(|&(index, item)| index != own && self.bodies[item.shape].is_some());
        let mut near: Vec<&Item> = others.map(|(_, item)| item).collect();
        if near.len() > count {
            near.select_nth_unstable_by(count, |a, b| distance(a).total_cmp(&distance(b)));
            near.truncate(count);
        }
        (!near.is_empty()).then(|| Company {
            hull: convex_hull(near.iter().flat_map(|item| self.corners_of(item))),
            area: near
                .iter()
                .chain([&&plate.items[own]])
                .flat_map(|item| &self.bodies[item.shape])
                .map(|body| body.1)
                .sum(),
            centre: near.iter().map(|item| item.position()).sum::<DVec2>() / near.len() as f64,
        })
    }

    /// Equation 9, but for the factor that is 0 on overlap.
    fn objective(&self, item: &Item, company: Option<&Company>) -> f64 {
        company
            .map_or(1.0, |it| it.area / ring_area(&convex_hull(it.hull.iter().copied().chain(self.corners_of(item)))))
    }

    /// How far the item presses into the edge or into any of `others`; 0 if it is clear.
    fn depth<'b>(&self, plate: &WorkingPlate, item: &Item, others: impl Iterator<Item = &'b Item>) -> f64 {
        let reach = |item: &Item| self.problem.shapes[item.shape].reach;
        let near = others.filter(|other| other.position().distance(item.position()) < reach(item) + reach(other));
        near.map(|other| between(&self.problem.shapes, item, other, 0.0).depth)
            .fold(with_edge(&self.problem.shapes, plate.size, item, 0.0).depth.max(0.0), f64::max)
    }

    /// The objective where it is, and the best free pose a step away, with the depth that it may have there.
    fn propose(
        &self,
        plate: &WorkingPlate,
        own: ItemIndex,
        habits: Habits,
        rng: &mut Rng,
    ) -> (f64, Option<(Item, f64)>) {
        let (item, company, step) = (plate.items[own], self.company_of(plate, own, habits.neighbours), self.steps[own]);
        let (shape, now) = (&self.problem.shapes[item.shape], self.objective(&item, company.as_ref()));
        if step < LEAST_STEP * self.problem.shapes.unit {
            return (now, None);
        }
        let merit = |item: &Item| {
            self.objective(item, company.as_ref()) - habits.homing * remoteness(item) / self.problem.shapes.part_size()
        };
        let moved = |by: DVec3| {
            let mut moved = item;
            moved.move_to(Pose::new(
                item.position() + by.truncate(),
                item.pose().degrees + (by.z * shape.radians_per_mm).to_degrees(),
            ));
            moved
        };
        let here = merit(&item);
        let gradient = DVec3::from_array(DVec3::AXES.map(|axis| merit(&moved(axis * step / 8.0)) - here));
        let towards = company.as_ref().map_or(DVec2::ZERO, |it| it.centre - item.position()).extend(0.0);
        let random = (0..RANDOM_WAYS).map(|_| DVec3::new(rng.random(), rng.random(), rng.random()) - 0.5);
        let ways = [gradient, towards, gradient * DVec3::X, gradient * DVec3::Y, gradient * DVec3::Z]
            .into_iter()
            .chain(random);
        let mut tries: Vec<Item> = ways.filter_map(DVec3::try_normalize).map(|way| moved(way * step)).collect();
        for _ in (0..RANDOM_WAYS).filter(|_| habits.jumps && !shape.angles.is_empty()) {
            let mut jumped = item;
            let place =
                item.position() + (DVec2::new(rng.random(), rng.random()) - 0.5) * 2.0 * shape.collider.gyration;
            jumped.move_to(Pose::new(place, shape.angles[rng.random_range(0..shape.angles.len())]));
            tries.push(jumped);
        }
        let mut better: Vec<(f64, Item)> =
            tries.into_iter().map(|it| (merit(&it), it)).filter(|it| it.0 > here + LEAST_GAIN).collect();
        better.sort_by(|a, b| b.0.total_cmp(&a.0));
        // A part that touches already may seem to overlap a little, since fields are not exact.
        let others = || plate.items.iter_enumerated().filter(|&(index, _)| index != own).map(|(_, other)| other);
        let allowed = self.depth(plate, &item, others());
        (
            now,
            better
                .into_iter()
                .map(|it| it.1)
                .find(|it| self.depth(plate, it, others()) <= allowed)
                .map(|it| (it, allowed)),
        )
    }

    /// All parts choose at once. One whose new pose another has taken meanwhile goes back to its last.
    pub fn step(&mut self, plate: &mut WorkingPlate, habits: Habits, rng: &mut Rng) -> Report {
        let (movable, seed) = (plate.movable().collect::<Vec<_>>(), rng.random::<u64>());
        let propose =
            |own: ItemIndex| self.propose(plate, own, habits, &mut Rng::seed_from_u64(seed ^ usize::from(own) as u64));
        let proposals: Vec<_> = movable.par_iter().copied().map(propose).collect();
        let mut arrived: Vec<Item> = Vec::new();
        for (own, &(_, proposal)) in movable.iter().copied().zip(&proposals) {
            let free = proposal.filter(|(item, allowed)| self.depth(plate, item, arrived.iter()) <= *allowed);
            self.steps[own] =
                (self.steps[own] * if free.is_some() { GROWTH } else { SHRINKAGE }).min(plate.size.max_element() / 4.0);
            if let Some((item, _)) = free {
                (plate.items[own], plate.certified) = (item, false);
                arrived.push(item);
            }
        }
        let count = movable.len().max(1) as f64;
        Report {
            objective: proposals.iter().map(|proposal| proposal.0).sum::<f64>() / count,
            moved: arrived.len() as f64 / count,
            is_at_rest: movable.iter().all(|&own| self.steps[own] < LEAST_STEP * self.problem.shapes.unit),
        }
    }
}

/// From the front, and a little from the left.
pub fn remoteness(item: &Item) -> f64 {
    item.position().dot(DVec2::new(0.3, 1.0))
}
