//! The overlap of two items, or of an item with the platform's edge, and how it changes as they move.

use crate::pack::problem::{Item, Shapes};
use crate::pack::shape::{Collider, Frame, press};
use glam::{DVec2, DVec3, Vec2};

#[derive(Clone, Copy, Debug, Default)]
pub struct Overlap {
    /// The sum over probes of their depth squared, in mm².
    pub energy: f64,
    /// The greatest depth. If negative, there is at least that much room.
    pub depth: f64,
    /// For each of the two, the energy's derivative by x, y and the angle in radians.
    pub gradients: [DVec3; 2],
}

/// The edge has no probes of its own, and meets only the corners of a hull: they count this many times over.
const EDGE_WEIGHT: f32 = 3.0;

pub fn between(shapes: &Shapes, a: &Item, b: &Item, extra_clearance: f64) -> Overlap {
    let clearance = shapes[a.shape].halo + shapes[b.shape].halo + extra_clearance;
    let Some([of_a, of_b]) = shapes.colliders_of(a, b) else {
        return Overlap { depth: f64::MIN, ..Overlap::default() };
    };
    let (small, large, order) =
        if of_a.radius <= of_b.radius { ((a, of_a), (b, of_b), [0, 1]) } else { ((b, of_b), (a, of_a), [1, 0]) };
    let there = one_way(small, large, clearance);
    // With the smaller's whole boundary clear of the larger, only a loose piece of that could lie within it.
    let between_probes = there.depth + small.1.spacing / 2.0;
    if between_probes < 0.0 && large.1.is_one_piece {
        return Overlap { depth: between_probes, ..Overlap::default() };
    }
    let back = one_way(large, small, clearance);
    Overlap {
        energy: there.energy + back.energy,
        depth: there.depth.max(back.depth),
        gradients: order.map(|side| there.gradients[side] + back.gradients[1 - side]),
    }
}

#[inline]
fn one_way((probing, probes): (&Item, &Collider), (probed, collider): (&Item, &Collider), clearance: f64) -> Overlap {
    let field = &collider.field;
    let (cell, cells_per_mm) = (f64::from(field.cell), field.cell.recip());
    let back = probed.rotation() * DVec2::new(1.0, -1.0);
    let apart = probing.position() - probed.position();
    let frame = Frame {
        turn: back.rotate(probing.rotation()).as_vec2() * cells_per_mm,
        origin: (back.rotate(apart).as_vec2() - field.origin) * cells_per_mm,
        cells_per_mm,
        clearance: clearance as f32 * cells_per_mm,
    };
    let pressure = press(probes, field, frame);
    let slope = probed.rotation().rotate(pressure.push.as_dvec2()) * (-2.0 * cell);
    let torque = f64::from(pressure.moment) * (-2.0 * cell * cell);
    Overlap {
        energy: f64::from(pressure.energy) * cell * cell,
        depth: f64::from(pressure.depth) * cell,
        gradients: [slope.extend(torque), -slope.extend(torque + apart.perp_dot(slope))],
    }
}

/// With the edge of a platform whose far corner is at `size`. The second gradient is by that corner's x and y.
pub fn with_edge(shapes: &Shapes, size: DVec2, item: &Item, extra_clearance: f64) -> Overlap {
    let shape = &shapes[item.shape];
    let rounding = shapes.corner_radius as f32;
    let (turn, centre) = (item.rotation().as_vec2(), (item.position() - size / 2.0).as_vec2());
    let straight = (size / 2.0).as_vec2() - rounding;
    let reach = (shape.halo + shapes.edge_halo + extra_clearance) as f32 - rounding;
    let (mut energy, mut deepest, mut slope, mut torque, mut by_size) = (0.0, f32::MIN, Vec2::ZERO, 0.0, Vec2::ZERO);
    for probe in &shape.collider.hull_probes {
        let arm = turn.rotate(probe.centre);
        let at = arm + centre;
        let beyond = at.abs() - straight;
        let mut add = |depth: f32, outward: Vec2| {
            let push = outward.copysign(at) * depth;
            energy += depth * depth;
            slope += push;
            torque += arm.perp_dot(push);
            by_size -= push.max(Vec2::ZERO);
        };
        if rounding > 0.0 && beyond.cmpgt(Vec2::ZERO).all() {
            let depth = beyond.length() + reach + probe.radius;
            deepest = deepest.max(depth);
            add(depth.max(0.0), beyond.normalize_or_zero());
        } else {
            let depth = beyond + (reach + probe.radius);
            deepest = deepest.max(depth.max_element());
            if depth.max_element() > 0.0 {
                add(depth.x.max(0.0), Vec2::X);
                add(depth.y.max(0.0), Vec2::Y);
            }
        }
    }
    Overlap {
        energy: (EDGE_WEIGHT * energy).into(),
        depth: deepest.into(),
        gradients: [slope.extend(torque), by_size.extend(0.0)].map(|sum| (2.0 * EDGE_WEIGHT * sum).as_dvec3()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Pose;
    use crate::geometry::primitives::rectangle;
    use crate::pack::problem::Problem;
    use crate::testing::job_of;
    use glam::dvec2;

    #[test]
    fn gradients_match_finite_differences() {
        let job = job_of(100.0, 100.0, [(rectangle(40.0, 20.0), 1), (rectangle(30.0, 30.0), 1)]);
        let problem = Problem::new(&job, None);
        let item = |shape: usize, at: DVec3| Item::new(shape.into(), Pose::new(at.truncate(), at.z.to_degrees()));
        let poses = [DVec3::new(19.0, 50.0, 0.3), DVec3::new(52.0, 58.0, 0.1)];
        let pair = |poses: [DVec3; 2]| between(&problem.shapes, &item(0, poses[0]), &item(1, poses[1]), 0.0);
        let edge = |poses: [DVec3; 2]| with_edge(&problem.shapes, dvec2(100.0, 100.0), &item(0, poses[0]), 0.0);
        for (measure, which) in [(&pair as &dyn Fn(_) -> Overlap, 0), (&pair, 1), (&edge, 0)] {
            assert!(measure(poses).energy > 1.0);
            for (axis, step) in [0.02, 0.02, 0.001].into_iter().enumerate() {
                let energy_at = |shift: f64| {
                    let mut moved = poses;
                    moved[which][axis] += shift;
                    measure(moved).energy
                };
                let (numeric, analytic) =
                    ((energy_at(step) - energy_at(-step)) / (2.0 * step), measure(poses).gradients[which][axis]);
                assert!((numeric - analytic).abs() < 0.03 * analytic.abs() + 0.2, "{numeric} against {analytic}");
            }
        }
    }
}
