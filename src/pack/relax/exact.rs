//! The exact last step. The search leaves overlaps of a few hundredths of a millimetre. Here every true corner near
//! another outline is held off that outline's tangent, in 64-bit arithmetic, until the job's exact check passes.

use super::bed::{Bed, Item};
use super::lbfgs::Lbfgs;
use super::problem::Problem;
use crate::geometry::Pose;
use crate::job::{TOLERANCE, check_plate};
use glam::{DVec2, DVec3};

/// Corners this many units from touching are watched, and no step is longer.
const WATCHED: f64 = 0.15;
/// Room to spare, in units, that successive rounds aim for: some at first, which ends sooner; none for an exact fit.
const SPARE_BY_ROUND: [f64; 7] = [0.003, 0.001, 0.0, 0.0, 0.0, 0.0, 0.0];
const STEPS_PER_ROUND: usize = 400;
/// An exact fit is nearly always a square one, so on a second try a part this near, in degrees, is held square.
const NEARLY_SQUARE: f64 = 0.5;

/// Makes the bed pass the exact check, by tiny moves or else by taking parts off.
pub fn certify(problem: &Problem, bed: &mut Bed) {
    while !bed.certified {
        let before = bed.items.clone();
        for hold_square in [false, true] {
            if offenders(problem, bed).is_empty() {
                bed.certified = true;
                break;
            }
            bed.items.clone_from(&before);
            polish(problem, bed, hold_square);
        }
        if !bed.certified {
            let found = offenders(problem, bed);
            let area = |&index: &usize| problem.kinds[bed.items[index].kind].area;
            match found.into_iter().min_by(|a, b| area(a).total_cmp(&area(b))) {
                Some(smallest) => drop(bed.remove(smallest)),
                None => bed.certified = true,
            }
        }
    }
    bed.contacts.clear();
}

/// The movable items that the exact check finds at fault.
pub fn offenders(problem: &Problem, bed: &Bed) -> Vec<usize> {
    let plate = &problem.plates_of(std::slice::from_ref(bed))[0];
    let faults = check_plate(&problem.job, 0, plate, |placement| !plate.holds_fast(placement));
    let at_fault: rustc_hash::FxHashSet<_> = faults.iter().flat_map(|fault| fault.copies()).collect();
    let parts = problem.parts_on(bed).zip(&plate.placements);
    parts
        .filter(|((_, item), placement)| !item.fixed && at_fault.contains(&placement.copy))
        .map(|((i, _), _)| i)
        .collect()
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
        let is_near =
            |angle: &f64| ((item.pose().degrees - angle + 180.0).rem_euclid(360.0) - 180.0).abs() < NEARLY_SQUARE;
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
            gradient.fill(0.0);
            let mut sum = 0.0;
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
    let mut constraints = Vec::new();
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
        for (b, other) in bed.items.iter().enumerate().filter(|&(b, other)| b != a && !(item.fixed && other.fixed)) {
            let other_kind = &problem.kinds[other.kind];
            if item.position().distance(other.position()) > kind.reach + other_kind.reach + watched {
                continue;
            }
            let (shape, clearance, local) =
                (&other_kind.shape, kind.halo + other_kind.halo, other.pose().inverse_mapping());
            let near = clearance + watched + f64::from(shape.field.cell) / 2.0;
            let mut points = kind.shape.exact_points.iter();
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
                    let outward = other.turn().rotate(offset.outward);
                    let sides = [side(a, point, outward), side(b, point, -outward)];
                    constraints.push(Constraint { shortfall: clearance - offset.distance, sides });
                }
            }
        }
    }
    constraints
}
