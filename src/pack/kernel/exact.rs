//! The exact last step. The search leaves overlaps of a few hundredths of a millimetre. Here every true corner near
//! another outline is held off that outline's tangent, in 64-bit arithmetic, until the job's exact check passes.

use super::bed::{Bed, EDGE, Item};
use super::lbfgs::Lbfgs;
use super::neighbours::Neighbours;
use super::problem::Problem;
use super::settle::{Effort, Settler};
use crate::geometry::{Pose, degrees_apart};
use crate::job::{CopyId, Fault, TOLERANCE, check_plate};
use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

/// Corners this many units from touching are watched, and no step is longer.
const WATCHED: f64 = 0.15;
/// Room to spare, in units, that successive rounds aim for: some at first, which ends sooner; none for an exact fit.
const SPARE_BY_ROUND: [f64; 7] = [0.003, 0.001, 0.0, 0.0, 0.0, 0.0, 0.0];
const STEPS_PER_ROUND: usize = 400;
/// An exact fit is nearly always a square one, so on a second try a part this near, in degrees, is held square.
const NEARLY_SQUARE: f64 = 0.5;

/// Berths, in units, with which pairs that are still at fault are pried apart. Tips can cross with no corner inside.
const PRYING: [f64; 2] = [0.15, 0.4];

/// Makes the bed pass the exact check, by tiny moves or else by taking parts off.
pub fn certify(problem: &Problem, bed: &mut Bed) {
    while !bed.certified && !make_exact(problem, bed) {
        bed.part_pairs(faults(problem, bed), |item| problem.kinds[item.kind].area);
    }
}

/// Whether tiny moves make the bed pass the exact check.
pub fn make_exact(problem: &Problem, bed: &mut Bed) -> bool {
    bed.contacts.clear();
    bed.tag_items(0);
    let (before, mut at_fault) = (bed.items.clone(), faults(problem, bed));
    let turns_freely = bed.items.iter().any(|item| problem.kinds[item.kind].radians_per_mm > 0.0);
    if !at_fault.is_empty() {
        polish(problem, bed, false);
        at_fault = faults(problem, bed);
    }
    if !at_fault.is_empty() && turns_freely {
        let mut squared = Bed { items: before, ..bed.clone() };
        polish(problem, &mut squared, true);
        if faults(problem, &squared).is_empty() {
            (*bed, at_fault) = (squared, Vec::new());
        }
    }
    let (mut settler, movable): (Settler, Vec<usize>) = (Settler::default(), bed.movable().collect());
    for berth in PRYING {
        if !at_fault.is_empty() {
            at_fault.iter().for_each(|&pair| settler.terms.set_berth(bed, pair, berth * problem.unit));
            settler.settle(problem, bed, &movable, Effort { steps: 200, hope: f64::INFINITY, least_gain: 1e-7 });
            polish(problem, bed, false);
            at_fault = faults(problem, bed);
        }
    }
    bed.contacts.clear();
    bed.certified = at_fault.is_empty();
    bed.certified
}

/// The pairs that the exact check finds at fault and of which one can move. [`EDGE`] stands for all but parts.
fn faults(problem: &Problem, bed: &Bed) -> Vec<[usize; 2]> {
    let plate = &problem.plates_of(std::slice::from_ref(bed))[0];
    let indices = problem.parts_on(bed).map(|(index, _)| index);
    let index_of: FxHashMap<CopyId, usize> = plate.placements.iter().map(|placed| placed.copy).zip(indices).collect();
    let faults = check_plate(&problem.job, plate, |placed| !bed.items[index_of[&placed.copy]].fixed);
    let pair = |fault: &Fault| [index_of[&fault.copy], fault.copies().nth(1).map_or(EDGE, |other| index_of[&other])];
    faults.iter().map(pair).collect()
}

/// The movable items that the exact check finds at fault.
pub fn offenders(problem: &Problem, bed: &Bed) -> Vec<usize> {
    faults(problem, bed).into_iter().flatten().filter(|index| bed.movable().contains(index)).collect()
}

/// A corner's distance from a tangent, to first order in the two items' shifts and turns.
struct Constraint {
    /// How much nearer it is than allowed.
    shortfall: f64,
    /// An item, and the distance's derivative by its three variables.
    sides: [(usize, DVec3); 2],
}

fn polish(problem: &Problem, bed: &mut Bed, hold_square: bool) {
    let mobility = |item: &mut Item| {
        let kind = &problem.kinds[item.kind];
        let mut square = kind.square_angles.iter().map(|&index| kind.angles[index]);
        let is_near = |angle: &f64| degrees_apart(item.pose().degrees, *angle, 360.0) < NEARLY_SQUARE;
        match square.find(is_near) {
            _ if item.fixed => DVec3::ZERO,
            Some(degrees) if hold_square => {
                item.move_to(Pose::new(item.position(), degrees));
                DVec3::new(1.0, 1.0, 0.0)
            }
            _ => DVec3::new(1.0, 1.0, kind.radians_per_mm),
        }
    };
    let mobility: Vec<DVec3> = bed.items.iter_mut().map(mobility).collect();
    let mut lbfgs = Lbfgs::default();
    for spare in SPARE_BY_ROUND.map(|units| units * problem.unit) {
        let constraints = constraints(problem, bed, &mobility);
        let worst = constraints.iter().map(|constraint| constraint.shortfall).fold(0.0, f64::max);
        if worst < TOLERANCE / 4.0 || worst > 4.0 * WATCHED * problem.unit {
            return;
        }
        let energy = |at: &[f64], gradient: &mut [f64]| {
            let mut sum = 0.0;
            // Beyond this the tangents no longer hold, and corners that are not watched might meet.
            for (step, slope) in at.iter().zip(gradient.iter_mut()) {
                let excess = (step.abs() - WATCHED * problem.unit).max(0.0);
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
        let (mut at, mut steps) = (vec![0.0; 3 * bed.items.len()], 0..STEPS_PER_ROUND);
        let good_enough = (spare / 2.0).max(TOLERANCE / 100.0).powi(2);
        lbfgs.minimise(&mut at, WATCHED * problem.unit, energy, |left| left > good_enough && steps.next().is_some());
        for ((item, step), mobility) in
            bed.items.iter_mut().zip(at.chunks(3)).zip(&mobility).filter(|((item, _), _)| !item.fixed)
        {
            let step = DVec3::from_slice(step) * mobility;
            item.move_to(Pose::new(item.position() + step.truncate(), item.pose().degrees + step.z.to_degrees()));
        }
    }
}

fn constraints(problem: &Problem, bed: &Bed, mobility: &[DVec3]) -> Vec<Constraint> {
    let watched = WATCHED * problem.unit;
    let side = |index: usize, point: DVec2, outward: DVec2| {
        (index, outward.extend((point - bed.items[index].position()).perp_dot(outward)) * mobility[index])
    };
    let (mut constraints, mut neighbours) = (Vec::new(), Neighbours::default());
    neighbours.sort(problem, bed, bed.items.len());
    for (a, item) in bed.items.iter().enumerate() {
        let (kind, place) = (&problem.kinds[item.kind], item.pose().mapping());
        for corner in kind.shape.hull.iter().filter(|_| !item.fixed).map(|&corner| place(corner)) {
            for (room, inward) in problem.platform(bed).tangents_at(corner) {
                let shortfall = kind.halo + problem.edge_halo - room;
                if shortfall > -watched {
                    constraints.push(Constraint { shortfall, sides: [side(a, corner, inward), (a, DVec3::ZERO)] });
                }
            }
        }
        for (b, other) in neighbours
            .near(item.position(), kind.reach + watched)
            .map(|b| (b, &bed.items[b]))
            .filter(|&(b, other)| b != a && !(item.fixed && other.fixed))
        {
            let other_kind = &problem.kinds[other.kind];
            if item.position().distance(other.position()) > kind.reach + other_kind.reach + watched {
                continue;
            }
            let Some([own_shape, shape]) = problem.shapes_of(item, other) else { continue };
            let (clearance, local) = (kind.halo + other_kind.halo, other.pose().inverse_mapping());
            let near = clearance + watched + f64::from(shape.field.cell) / 2.0;
            let mut points = own_shape.exact_points.iter();
            let (mut last, mut free) = (DVec2::ZERO, 0.0);
            // A point that is far off vouches for those round it, which spares most look-ups.
            while let Some(&own) = points.find(|own| own.distance_squared(last) >= free * free) {
                let point = place(own);
                (last, free) = (own, (f64::from(shape.field.distance(local(point).as_vec2())) - near).max(0.0));
                if free > 0.0 {
                    continue;
                }
                let offset = shape.exact_edges.offset_of(local(point));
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
