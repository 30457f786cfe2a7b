//! The exact last step. The search leaves overlaps of a few hundredths of a millimetre. Here every true corner near
//! another outline is held off that outline's tangent, in 64-bit arithmetic, until the job's exact check passes.

use super::lbfgs::Lbfgs;
use super::neighbours::Neighbours;
use super::settler::{Effort, Settler};
use crate::geometry::{Pose, degrees_apart};
use crate::job::{CopyId, Fault, TOLERANCE, check_plate};
use crate::pack::problem::{Item, ItemIndex, Pair, Problem, Shapes, Side, WorkingPlate};
use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

/// Corners this many units from touching are watched, and no step is longer.
const WATCHED: f64 = 0.15;
/// Room to spare, in units, that successive rounds aim for: some at first, which ends sooner; none for an exact fit.
const SPARE_BY_ROUND: [f64; 7] = [0.003, 0.001, 0.0, 0.0, 0.0, 0.0, 0.0];
const STEPS_PER_ROUND: usize = 400;
/// An exact fit is nearly always a square one, so on a second try a part this near, in degrees, is held square.
const NEARLY_SQUARE: f64 = 0.5;

/// Extra clearances, in units, with which pairs that are still at fault are pried apart. Tips can cross with no corner inside.
const PRYING: [f64; 2] = [0.15, 0.4];

/// Makes the plate pass the exact check, by tiny moves or else by taking parts off.
pub fn certify(problem: &Problem, plate: &mut WorkingPlate) {
    while !plate.certified && !make_exact(problem, plate) {
        plate.part_pairs(faults(problem, plate), |item| problem.shapes[item.shape].area);
    }
}

/// Whether tiny moves make the plate pass the exact check.
pub fn make_exact(problem: &Problem, plate: &mut WorkingPlate) -> bool {
    plate.contacts.clear();
    plate.tag_items(0);
    let (before, mut at_fault) = (plate.items.clone(), faults(problem, plate));
    let turns_freely = plate.items.iter().any(|item| problem.shapes[item.shape].radians_per_mm > 0.0);
    if !at_fault.is_empty() {
        polish(&problem.shapes, plate, false);
        at_fault = faults(problem, plate);
    }
    if !at_fault.is_empty() && turns_freely {
        let mut squared = WorkingPlate { items: before, ..plate.clone() };
        polish(&problem.shapes, &mut squared, true);
        if faults(problem, &squared).is_empty() {
            (*plate, at_fault) = (squared, Vec::new());
        }
    }
    let (mut settler, movable): (Settler, Vec<ItemIndex>) = (Settler::default(), plate.movable().collect());
    for extra_clearance in PRYING {
        if !at_fault.is_empty() {
            at_fault.iter().for_each(|&pair| {
                settler.penalties.set_extra_clearance(plate, pair, extra_clearance * problem.shapes.unit)
            });
            settler.settle(
                &problem.shapes,
                plate,
                &movable,
                Effort { steps: 200, hope: f64::INFINITY, least_gain: 1e-7 },
            );
            polish(&problem.shapes, plate, false);
            at_fault = faults(problem, plate);
        }
    }
    plate.contacts.clear();
    plate.certified = at_fault.is_empty();
    plate.certified
}

/// The pairs that the exact check finds at fault and of which one can move. The edge stands for all but parts.
fn faults(problem: &Problem, plate: &WorkingPlate) -> Vec<Pair> {
    let placed_parts = &problem.plates_of(std::slice::from_ref(plate))[0];
    let indices = problem.parts_on(plate).map(|(index, _)| index);
    let index_of: FxHashMap<CopyId, ItemIndex> =
        placed_parts.placements.iter().map(|placed| placed.copy).zip(indices).collect();
    let faults = check_plate(&problem.job, placed_parts, |placed| !plate.items[index_of[&placed.copy]].fixed);
    let pair = |fault: &Fault| Pair {
        item: index_of[&fault.copy],
        other: fault.copies().nth(1).map_or(Side::Edge, |other| Side::Item(index_of[&other])),
    };
    faults.iter().map(pair).collect()
}

/// The movable items that the exact check finds at fault.
pub fn offenders(problem: &Problem, plate: &WorkingPlate) -> Vec<ItemIndex> {
    faults(problem, plate).into_iter().flat_map(Pair::items).filter(|index| plate.movable().contains(index)).collect()
}

/// A corner's distance from a tangent, to first order in the two items' shifts and turns.
struct Constraint {
    /// How much nearer it is than allowed.
    shortfall: f64,
    /// An item, and the distance's derivative by its three variables.
    sides: [(usize, DVec3); 2],
}

fn polish(shapes: &Shapes, plate: &mut WorkingPlate, hold_square: bool) {
    let mobility = |item: &mut Item| {
        let shape = &shapes[item.shape];
        let mut square = shape.square_angles.iter().map(|&index| shape.angles[index]);
        let is_near = |angle: &f64| degrees_apart(item.pose().degrees, *angle, 360.0) < NEARLY_SQUARE;
        match square.find(is_near) {
            _ if item.fixed => DVec3::ZERO,
            Some(degrees) if hold_square => {
                item.move_to(Pose::new(item.position(), degrees));
                DVec3::new(1.0, 1.0, 0.0)
            }
            _ => DVec3::new(1.0, 1.0, shape.radians_per_mm),
        }
    };
    let mobility: Vec<DVec3> = plate.items.iter_mut().map(mobility).collect();
    let mut lbfgs = Lbfgs::default();
    for spare in SPARE_BY_ROUND.map(|units| units * shapes.unit) {
        let constraints = constraints(shapes, plate, &mobility);
        let worst = constraints.iter().map(|constraint| constraint.shortfall).fold(0.0, f64::max);
        if worst < TOLERANCE / 4.0 || worst > 4.0 * WATCHED * shapes.unit {
            return;
        }
        let energy = |at: &[f64], gradient: &mut [f64]| {
            let mut sum = 0.0;
            // Beyond this the tangents no longer hold, and corners that are not watched might meet.
            for (step, slope) in at.iter().zip(gradient.iter_mut()) {
                let excess = (step.abs() - WATCHED * shapes.unit).max(0.0);
                sum += excess * excess;
                *slope = 2.0 * excess.copysign(*step);
            }
            for Constraint { shortfall, sides } in &constraints {
                let gained: f64 =
                    sides.iter().map(|&(item, slope)| slope.dot(DVec3::from_slice(&at[3 * item..]))).sum();
                let depth = shortfall + spare - gained;
                if depth > 0.0 {
                    sum += depth * depth;
                    for &(item, slope) in sides {
                        (0..3).for_each(|axis| gradient[3 * item + axis] -= 2.0 * depth * slope[axis]);
                    }
                }
            }
            sum
        };
        let (mut at, mut steps) = (vec![0.0; 3 * plate.items.len()], 0..STEPS_PER_ROUND);
        let good_enough = (spare / 2.0).max(TOLERANCE / 100.0).powi(2);
        lbfgs.minimise(&mut at, WATCHED * shapes.unit, energy, |left| left > good_enough && steps.next().is_some());
        for ((item, step), mobility) in
            plate.items.iter_mut().zip(at.chunks(3)).zip(&mobility).filter(|((item, _), _)| !item.fixed)
        {
            let step = DVec3::from_slice(step) * mobility;
            item.move_to(Pose::new(item.position() + step.truncate(), item.pose().degrees + step.z.to_degrees()));
        }
    }
}

fn constraints(shapes: &Shapes, plate: &WorkingPlate, mobility: &[DVec3]) -> Vec<Constraint> {
    let watched = WATCHED * shapes.unit;
    let side = |index: ItemIndex, point: DVec2, outward: DVec2| {
        (
            usize::from(index),
            outward.extend((point - plate.items[index].position()).perp_dot(outward)) * mobility[usize::from(index)],
        )
    };
    let (mut constraints, mut neighbours) = (Vec::new(), Neighbours::default());
    neighbours.sort(shapes, plate, plate.items.len());
    for (a, item) in plate.items.iter_enumerated() {
        let (shape, place) = (&shapes[item.shape], item.pose().mapping());
        for corner in shape.collider.hull.iter().filter(|_| !item.fixed).map(|&corner| place(corner)) {
            for (room, inward) in shapes.platform(plate).tangents_at(corner) {
                let shortfall = shape.halo + shapes.edge_halo - room;
                if shortfall > -watched {
                    constraints
                        .push(Constraint { shortfall, sides: [side(a, corner, inward), (a.into(), DVec3::ZERO)] });
                }
            }
        }
        for (b, other) in neighbours
            .near(item.position(), shape.reach + watched)
            .map(|b| (b, &plate.items[b]))
            .filter(|&(b, other)| b != a && !(item.fixed && other.fixed))
        {
            let other_shape = &shapes[other.shape];
            if item.position().distance(other.position()) > shape.reach + other_shape.reach + watched {
                continue;
            }
            let Some([own_collider, collider]) = shapes.colliders_of(item, other) else { continue };
            let (clearance, local) = (shape.halo + other_shape.halo, other.pose().inverse_mapping());
            let near = clearance + watched + f64::from(collider.field.cell) / 2.0;
            let mut points = own_collider.exact_points.iter();
            let (mut last, mut free) = (DVec2::ZERO, 0.0);
            // A point that is far off vouches for those round it, which spares most look-ups.
            while let Some(&own) = points.find(|own| own.distance_squared(last) >= free * free) {
                let point = place(own);
                (last, free) = (own, (f64::from(collider.field.distance(local(point).as_vec2())) - near).max(0.0));
                if free > 0.0 {
                    continue;
                }
                let offset = collider.exact_edges.offset_of(local(point));
                if offset.distance < clearance + watched {
                    let outward = other.rotation().rotate(offset.outward);
                    let sides = [side(a, point, outward), side(b, point, -outward)];
                    constraints.push(Constraint { shortfall: clearance - offset.distance, sides });
                }
            }
        }
    }
    constraints
}
