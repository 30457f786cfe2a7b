//! Polishing: tiny moves that part true outlines, in 64-bit arithmetic.
//!
//! Every true corner that is near another outline, or near the plate's edge, is held off the tangent at the nearest
//! point:
//!
//! ```text
//!        \     /
//!         \   /
//!           • corner         distance ≥ clearance
//!           ↑ outward
//!     ──────┴────── tangent
//! ```
//!
//! For tiny moves u the distance is linear in them, so each corner gives one linear constraint. A round minimises
//!
//! ```text
//! Σ max(0, shortfall + spare − lever · u)²
//! ```
//!
//! over the constraints, by L-BFGS. It then makes the moves, and the next round finds the tangents afresh. As in
//! settling, each item has three variables: two shifts, and the change of its angle as an arc in mm.

use super::lbfgs::Lbfgs;
use super::neighbours::Neighbours;
use super::tuning::{BEYOND_POLISHING, NEARLY_SQUARE, SPARE_BY_ROUND, STEPS_PER_ROUND, WATCHED};
use crate::geometry::{Pose, degrees_apart};
use crate::job::{TOLERANCE, Tangent};
use crate::pack::deadline::Deadline;
use crate::pack::problem::{Item, ItemIndex, Shape, Shapes, WorkingPlate};
use glam::{DVec2, DVec3};
use typed_index_collections::{TiSlice, TiVec};

/// Polishing is done when no corner is too near by this much, in mm, which is well within what the check forgives.
const DONE: f64 = TOLERANCE / 4.0;
/// A round that aims for no room to spare ends when no corner is too near by this much, in mm.
const ROUND_DONE: f64 = TOLERANCE / 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Angles {
    /// Parts that may rotate do so.
    Free,
    /// Parts that are nearly square are laid exactly so, and only shift.
    HeldSquare,
}

/// Moves the movable items so as to part their true outlines. Only the exact check can tell whether it succeeded.
pub fn polish(shapes: &Shapes, plate: &mut WorkingPlate, angles: Angles, clock: &dyn Deadline) {
    let mut mobilities = TiVec::with_capacity(plate.items.len());
    for item in &mut plate.items {
        let shape = &shapes[item.shape];
        if item.fixed {
            mobilities.push(DVec3::ZERO);
        } else if angles == Angles::HeldSquare
            && let Some(degrees) = square_angle_near(shape, item)
        {
            item.move_to(Pose::new(item.position(), degrees));
            mobilities.push(DVec3::new(1.0, 1.0, 0.0));
        } else {
            mobilities.push(DVec3::new(1.0, 1.0, shape.radians_per_mm()));
        }
    }

    let mut lbfgs = Lbfgs::default();
    for spare in SPARE_BY_ROUND {
        if clock.is_spent() {
            return;
        }

        let round = Round::new(shapes, plate, &mobilities, spare * shapes.unit);
        let worst = round.constraints.iter().map(|constraint| constraint.shortfall).fold(0.0, f64::max);
        if worst < DONE || worst > BEYOND_POLISHING * shapes.unit {
            return;
        }

        let variables = round.solve(plate.items.len(), &mut lbfgs, clock);
        for index in plate.movable() {
            let step = variables_of(index, &variables) * mobilities[index];
            let item = &mut plate.items[index];
            item.move_to(Pose::new(item.position() + step.truncate(), item.pose().degrees + step.z.to_degrees()));
        }
    }
}

fn square_angle_near(shape: &Shape, item: &Item) -> Option<f64> {
    let mut square = shape.square_angles.iter().map(|&angle| shape.angles[angle]);
    square.find(|&degrees| degrees_apart(item.pose().degrees, degrees, 360.0) < NEARLY_SQUARE)
}

fn variables_of(item: ItemIndex, variables: &[f64]) -> DVec3 {
    DVec3::from_slice(&variables[3 * usize::from(item)..])
}

/// How far a step of 1 in each of an item's variables changes its x, its y and its angle in radians.
pub(super) type Mobilities = TiSlice<ItemIndex, DVec3>;

/// A corner's distance from a tangent, to first order in the moves of the items.
struct Constraint {
    /// How much nearer the corner is than allowed, in mm.
    shortfall: f64,
    corner: Lever,
    /// The plate's edge does not move, and has no lever.
    tangent: Option<Lever>,
}

/// How one item's moves change a distance.
#[derive(Clone, Copy)]
struct Lever {
    item: ItemIndex,
    /// The distance's derivatives by the item's three variables.
    slopes: DVec3,
}

impl Lever {
    fn gain(self, variables: &[f64]) -> f64 {
        self.slopes.dot(variables_of(self.item, variables))
    }

    fn add_to_gradient(self, depth: f64, gradient: &mut [f64]) {
        for axis in 0..3 {
            gradient[3 * usize::from(self.item) + axis] -= 2.0 * depth * self.slopes[axis];
        }
    }
}

/// The linear problem of one round. Lengths are in mm.
pub(super) struct Round {
    constraints: Vec<Constraint>,
    spare: f64,
    watched: f64,
}

impl Round {
    pub(super) fn new(shapes: &Shapes, plate: &WorkingPlate, mobilities: &Mobilities, spare: f64) -> Self {
        let watched = WATCHED * shapes.unit;
        let mut finder = ConstraintFinder { shapes, plate, mobilities, watched, found: Vec::new() };
        let mut neighbours = Neighbours::default();
        neighbours.sort(shapes, plate, plate.items.len());

        for (index, item) in plate.items.iter_enumerated() {
            if !item.fixed {
                finder.hold_off_edge(index);
            }

            let reach = shapes[item.shape].reach;
            for other_index in neighbours.near(item.position(), reach + watched) {
                let other = &plate.items[other_index];
                let can_part = other_index != index && !(item.fixed && other.fixed);
                let furthest = reach + shapes[other.shape].reach + watched;
                if can_part && item.position().distance(other.position()) <= furthest {
                    finder.hold_off_item(index, other_index);
                }
            }
        }
        Self { constraints: finder.found, spare, watched }
    }

    fn solve(&self, item_count: usize, lbfgs: &mut Lbfgs, clock: &dyn Deadline) -> Vec<f64> {
        // The energy is a sum of squares, so once it is below this square, so is that of each corner's depth.
        let good_enough = (self.spare / 2.0).max(ROUND_DONE).powi(2);
        let mut steps = 0;
        let go_on = |energy: f64| {
            steps += 1;
            energy > good_enough && steps <= STEPS_PER_ROUND && !clock.is_spent()
        };

        let mut variables = vec![0.0; 3 * item_count];
        lbfgs.minimise(&mut variables, self.watched, |at, gradient| self.energy(at, gradient), go_on);
        variables
    }

    pub(super) fn energy(&self, variables: &[f64], gradient: &mut [f64]) -> f64 {
        let mut energy = 0.0;

        // A long move is penalised: the tangents would no longer hold, and corners that are not watched might meet.
        for (step, slope) in variables.iter().zip(gradient.iter_mut()) {
            let excess = (step.abs() - self.watched).max(0.0);
            energy += excess * excess;
            *slope = 2.0 * excess.copysign(*step);
        }

        for constraint in &self.constraints {
            let by_tangent = constraint.tangent.map_or(0.0, |lever| lever.gain(variables));
            let depth = constraint.shortfall + self.spare - (constraint.corner.gain(variables) + by_tangent);
            if depth > 0.0 {
                energy += depth * depth;
                constraint.corner.add_to_gradient(depth, gradient);
                if let Some(lever) = constraint.tangent {
                    lever.add_to_gradient(depth, gradient);
                }
            }
        }
        energy
    }
}

struct ConstraintFinder<'a> {
    shapes: &'a Shapes,
    plate: &'a WorkingPlate,
    mobilities: &'a Mobilities,
    watched: f64,
    found: Vec<Constraint>,
}

impl ConstraintFinder<'_> {
    /// The lever of an item that gains distance as its point at `point` moves in the direction `away`.
    fn lever(&self, item: ItemIndex, point: DVec2, away: DVec2) -> Lever {
        let arm = point - self.plate.items[item].position();
        Lever { item, slopes: away.extend(arm.perp_dot(away)) * self.mobilities[item] }
    }

    fn hold_off_edge(&mut self, index: ItemIndex) {
        let item = &self.plate.items[index];
        let shape = &self.shapes[item.shape];
        let platform = self.shapes.platform(self.plate.size);

        for corner in shape.collider.hull.iter().copied().map(item.pose().mapping()) {
            for Tangent { room, inward } in platform.tangents_at(corner) {
                let shortfall = shape.halo + self.shapes.edge_halo - room;
                if shortfall > -self.watched {
                    self.found.push(Constraint { shortfall, corner: self.lever(index, corner, inward), tangent: None });
                }
            }
        }
    }

    /// Holds the corners of one item off the outline of the other.
    fn hold_off_item(&mut self, index: ItemIndex, other_index: ItemIndex) {
        let item = &self.plate.items[index];
        let other = &self.plate.items[other_index];
        let Some([own_collider, other_collider]) = self.shapes.colliders_of(item, other) else { return };
        let other_probing = other_collider.probing();
        let to_plate = item.pose().mapping();
        let to_other = other.pose().inverse_mapping();

        // The field is quick but not exact, so it only sorts out the points that are surely too far away.
        let clearance = self.shapes[item.shape].halo + self.shapes[other.shape].halo;
        let surely_far = clearance + self.watched + f64::from(other_probing.field.cell) / 2.0;

        // A point that is far away vouches for those within a disc round it, which spares most look-ups.
        let mut clear_centre = DVec2::ZERO;
        let mut clear_radius = 0.0;
        for &own_point in &own_collider.probing().exact_points {
            if own_point.distance_squared(clear_centre) < clear_radius * clear_radius {
                continue;
            }

            let point = to_plate(own_point);
            let rough_distance = f64::from(other_probing.field.distance(to_other(point).as_vec2()));
            clear_centre = own_point;
            clear_radius = (rough_distance - surely_far).max(0.0);
            if clear_radius > 0.0 {
                continue;
            }

            let offset = other_probing.exact_edges.offset_of(to_other(point));
            if offset.distance < clearance + self.watched {
                let outward = other.rotation().rotate(offset.outward);
                self.found.push(Constraint {
                    shortfall: clearance - offset.distance,
                    corner: self.lever(index, point, outward),
                    tangent: Some(self.lever(other_index, point, -outward)),
                });
            }
        }
    }
}
