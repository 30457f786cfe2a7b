//! The overlap of two items, or of an item with the plate's edge, and how it changes as they move.
//!
//! The energy of an overlap is the sum of depth² over the probes that lie nearer to the other outline than the
//! clearance allows. Two items probe each other both ways round, since a corner of either may enter between two probes
//! of the other. The edge is a rectangle with round corners, so its distance needs no field.
//!
//! A gradient has three components: the energy's derivatives by x, by y, and by the angle in radians.

use super::tuning::EDGE_WEIGHT;
use crate::pack::problem::{Item, Pair, Shapes, Side, WorkingPlate};
use crate::pack::shape::{Collider, Frame, press};
use glam::{DVec2, DVec3, Vec2};

#[derive(Clone, Copy, Debug)]
pub struct Overlap {
    /// The sum of the probes' depths squared, in mm².
    pub energy: f64,
    /// The greatest depth, in mm. If it is negative, the two have at least that much room.
    pub depth: f64,
    /// The gradient by the pose of the first item.
    pub gradient: DVec3,
    /// The gradient by the pose of the second item. Against the edge, it is that by the plate's length and depth.
    pub other_gradient: DVec3,
}

impl Overlap {
    fn none(depth: f64) -> Self {
        Self { energy: 0.0, depth, gradient: DVec3::ZERO, other_gradient: DVec3::ZERO }
    }
}

/// The overlap of a pair on a plate, if it is to keep `extra_clearance` mm more than its halos ask.
#[inline]
pub fn of_pair(shapes: &Shapes, plate: &WorkingPlate, pair: Pair, extra_clearance: f64) -> Overlap {
    let item = &plate.items[pair.item];
    match pair.other {
        Side::Item(other) => between(shapes, item, &plate.items[other], extra_clearance),
        Side::Edge => with_edge(shapes, plate.size, item, extra_clearance),
    }
}

/// An item, with the collider that counts against the other one.
#[derive(Clone, Copy)]
struct Body<'a> {
    item: &'a Item,
    collider: &'a Collider,
}

pub fn between(shapes: &Shapes, a: &Item, b: &Item, extra_clearance: f64) -> Overlap {
    let clearance = shapes[a.shape].halo + shapes[b.shape].halo + extra_clearance;
    // A pair that may overlap is given endless room, so that settling does not measure it again.
    let Some([of_a, of_b]) = shapes.colliders_of(a, b) else { return Overlap::none(f64::MIN) };
    let a = Body { item: a, collider: of_a };
    let b = Body { item: b, collider: of_b };

    // The smaller goes first, since it has fewer probes and may settle the matter alone.
    let a_is_smaller = of_a.radius <= of_b.radius;
    let (small, large) = if a_is_smaller { (a, b) } else { (b, a) };
    let small_into_large = one_way(small, large, clearance);

    // A point between two probes lies at most half a spacing deeper than they do. If the smaller's whole boundary is
    // clear of the larger, only a loose piece of the larger could lie within it.
    let depth_between_probes = small_into_large.depth + small.collider.spacing / 2.0;
    if depth_between_probes < 0.0 && large.collider.is_one_piece {
        return Overlap::none(depth_between_probes);
    }

    let large_into_small = one_way(large, small, clearance);
    let by_small = small_into_large.gradient + large_into_small.other_gradient;
    let by_large = small_into_large.other_gradient + large_into_small.gradient;
    Overlap {
        energy: small_into_large.energy + large_into_small.energy,
        depth: small_into_large.depth.max(large_into_small.depth),
        gradient: if a_is_smaller { by_small } else { by_large },
        other_gradient: if a_is_smaller { by_large } else { by_small },
    }
}

/// The overlap as the probes of `probing` find it in the field of `probed`.
#[inline]
fn one_way(probing: Body, probed: Body, clearance: f64) -> Overlap {
    let field = &probed.collider.probing().field;
    let cells_per_mm = field.cell.recip();
    let to_probed = probed.item.inverse_rotation();
    let apart = probing.item.position() - probed.item.position();
    let frame = Frame {
        rotation: to_probed.rotate(probing.item.rotation()).as_vec2() * cells_per_mm,
        origin: (to_probed.rotate(apart).as_vec2() - field.origin) * cells_per_mm,
        cells_per_mm,
        clearance: clearance as f32 * cells_per_mm,
    };
    let pressure = press(probing.collider.probing(), field, frame);

    // The pressure is in the field's cells and along its axes.
    let cell = f64::from(field.cell);
    let by_position = probed.item.rotation().rotate(pressure.push.as_dvec2()) * (-2.0 * cell);
    let by_angle = f64::from(pressure.moment) * (-2.0 * cell * cell);

    Overlap {
        energy: f64::from(pressure.energy) * cell * cell,
        depth: f64::from(pressure.depth) * cell,
        gradient: by_position.extend(by_angle),
        // The probed item feels the opposite force, and the opposite of its moment about that item's own origin.
        other_gradient: -by_position.extend(by_angle + apart.perp_dot(by_position)),
    }
}

/// The overlap of an item with the edge of a plate whose far corner is at `size`.
pub fn with_edge(shapes: &Shapes, size: DVec2, item: &Item, extra_clearance: f64) -> Overlap {
    let shape = &shapes[item.shape];
    let rotation = item.rotation().as_vec2();
    let origin = (item.position() - size / 2.0).as_vec2();

    // The plate is an inner rectangle, grown by the corners' radius. Positions are taken from its centre.
    let corner_radius = shapes.corner_radius as f32;
    let inner_half_size = (size / 2.0).as_vec2() - corner_radius;
    let reach = (shape.halo + shapes.edge_halo + extra_clearance) as f32 - corner_radius;

    // Every probe waits for the one before it here, and `f32::max` takes several steps to allow for a NaN.
    let greater = |a: f32, b: f32| if b > a { b } else { a };

    let mut sums = EdgeSums::default();
    let mut deepest = f32::MIN;
    for probe in &shape.collider.hull_probes {
        let arm = rotation.rotate(probe.centre);
        let centre = arm + origin;
        let beyond = centre.abs() - inner_half_size;

        let is_in_round_corner = corner_radius > 0.0 && beyond.cmpgt(Vec2::ZERO).all();
        if is_in_round_corner {
            let depth = beyond.length() + reach + probe.radius;
            deepest = greater(deepest, depth);
            sums.add(arm, depth.max(0.0), beyond.normalize_or_zero().copysign(centre));
        } else {
            let depths = beyond + (reach + probe.radius);
            let depth = greater(depths.x, depths.y);
            deepest = greater(deepest, depth);
            if depth > 0.0 {
                sums.add(arm, depths.x.max(0.0), Vec2::X.copysign(centre));
                sums.add(arm, depths.y.max(0.0), Vec2::Y.copysign(centre));
            }
        }
    }

    Overlap {
        energy: (EDGE_WEIGHT * sums.energy).into(),
        depth: deepest.into(),
        gradient: (2.0 * EDGE_WEIGHT * sums.by_position.extend(sums.by_angle)).as_dvec3(),
        other_gradient: (2.0 * EDGE_WEIGHT * sums.by_size.extend(0.0)).as_dvec3(),
    }
}

/// The energy of the probes that cross the edge, and half its derivatives.
#[derive(Default)]
struct EdgeSums {
    energy: f32,
    by_position: Vec2,
    by_angle: f32,
    by_size: Vec2,
}

impl EdgeSums {
    /// Adds a probe that lies at `arm` from the item's origin, and `depth` too far in the direction `outward`.
    #[inline]
    fn add(&mut self, arm: Vec2, depth: f32, outward: Vec2) {
        let push = outward * depth;
        self.energy += depth * depth;
        self.by_position += push;
        self.by_angle += arm.perp_dot(push);
        // Only the far sides move when the plate grows.
        self.by_size -= push.max(Vec2::ZERO);
    }
}
