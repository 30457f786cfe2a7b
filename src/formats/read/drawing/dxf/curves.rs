//! Flattens the entities that draw a line: lines, circles, arcs, ellipses and polylines. Splines have their own module.
//!
//! Everything here is in the coordinates of the entity's block. `mm_per_unit` is the scale at which that block is
//! drawn, which decides how finely curves must be cut.

use super::entity::{CLOSED, Entity, POINT, SECOND_POINT, Y_OFFSET};
use super::spline;
use crate::formats::read::drawing::flatness::pieces_for;
use crate::formats::read::drawing::limits::MAX_POINTS;
use glam::{DVec2, DVec3, dvec2};
use std::f64::consts::TAU;

/// The group code of the radius of a circle or an arc.
const RADIUS: i32 = 40;
/// The group code of the bulge of a polyline's corner.
const BULGE: i32 = 42;

/// Angles that differ by no more than this, in radians, are the same. Some programs write only six decimals.
const ROUNDING_OF_ANGLES: f64 = 1e-6;

/// A bulge that is no greater than this counts as 0.
const NEGLIGIBLE: f64 = 1e-9;

pub struct Polyline {
    pub points: Vec<DVec3>,
    pub is_closed: bool,
}

impl Polyline {
    fn open(points: Vec<DVec3>) -> Self {
        Self { points, is_closed: false }
    }
}

/// Returns `None` for an entity that draws no line. `vertices` are the entities that follow a POLYLINE.
pub fn flatten(entity: Entity, vertices: &[Entity], mm_per_unit: f64) -> Option<Polyline> {
    const POLYGON_MESH: i64 = 16;
    const POLYFACE_MESH: i64 = 64;

    let line = match entity.type_name() {
        "LINE" => Polyline::open(vec![entity.point(POINT), entity.point(SECOND_POINT)]),
        "CIRCLE" => Polyline { points: circular(entity, Sweep::FULL, mm_per_unit), is_closed: true },
        "ARC" => Polyline::open(arc(entity, mm_per_unit)?),
        "ELLIPSE" => Polyline::open(ellipse(entity, mm_per_unit)),
        "SPLINE" => Polyline::open(spline::flatten(entity, mm_per_unit)?),
        "LWPOLYLINE" => polyline(entity, &corners_within(entity), mm_per_unit),
        "POLYLINE" if !entity.has_flag(POLYGON_MESH | POLYFACE_MESH) => {
            polyline(entity, &corners_of(vertices), mm_per_unit)
        }
        _ => return None,
    };
    Some(line)
}

/// A range of angles, in radians. A positive extent runs anticlockwise.
#[derive(Clone, Copy)]
struct Sweep {
    start: f64,
    extent: f64,
}

impl Sweep {
    const FULL: Self = Self { start: 0.0, extent: TAU };

    /// The same angle twice makes a full circle.
    fn anticlockwise(start: f64, end: f64) -> Self {
        let extent = (end - start).rem_euclid(TAU);
        Self { start, extent: if extent > ROUNDING_OF_ANGLES { extent } else { TAU } }
    }

    /// The angles at which to cut an arc of this radius, both ends among them.
    fn angles(self, radius_mm: f64) -> impl Iterator<Item = f64> {
        // The pieces come in fours, so that a circle keeps its full width and height.
        let pieces = pieces_for(radius_mm.abs() * self.extent * self.extent).next_multiple_of(4);
        (0..=pieces).map(move |piece| self.start + self.extent * piece as f64 / pieces as f64)
    }
}

/// Returns `None` for an arc from an angle to that very angle, which is only a point. From 0° to 360° is a circle.
fn arc(entity: Entity, mm_per_unit: f64) -> Option<Vec<DVec3>> {
    const START_DEGREES: i32 = 50;
    const END_DEGREES: i32 = 51;

    let start = entity.number(START_DEGREES).to_radians();
    let end = entity.number(END_DEGREES).to_radians();
    if (end - start).abs() <= ROUNDING_OF_ANGLES {
        return None;
    }
    Some(circular(entity, Sweep::anticlockwise(start, end), mm_per_unit))
}

fn circular(entity: Entity, sweep: Sweep, mm_per_unit: f64) -> Vec<DVec3> {
    let centre = entity.point(POINT).truncate();
    let radius = entity.number(RADIUS);

    let points = sweep.angles(radius * mm_per_unit).map(|angle| centre + DVec2::from_angle(angle) * radius);
    in_block(entity, points)
}

/// Unlike a circle, an ellipse is given in the coordinates of its block.
fn ellipse(entity: Entity, mm_per_unit: f64) -> Vec<DVec3> {
    const AXIS_RATIO: i32 = 40;
    const START_RADIANS: i32 = 41;
    const END_RADIANS: i32 = 42;

    let centre = entity.point(POINT);
    let major = entity.point(SECOND_POINT);
    let minor = entity.block_from_own().z_axis.cross(major) * entity.number(AXIS_RATIO);

    let sweep = Sweep::anticlockwise(entity.number(START_RADIANS), entity.number_or(END_RADIANS, TAU));
    sweep.angles(major.length() * mm_per_unit).map(|angle| centre + major * angle.cos() + minor * angle.sin()).collect()
}

/// A corner of a polyline.
struct Corner {
    point: DVec2,
    /// The way to the next corner is an arc that sweeps 4 atan(bulge) anticlockwise. A bulge of 0 makes it straight.
    bulge: f64,
}

/// The corners of an LWPOLYLINE, which has them among its own tags.
fn corners_within(entity: Entity) -> Vec<Corner> {
    const Y: i32 = POINT + Y_OFFSET;

    let mut corners: Vec<Corner> = Vec::new();
    for tag in entity.tags {
        match (tag.code, corners.last_mut()) {
            (POINT, _) => corners.push(Corner { point: dvec2(tag.number(), 0.0), bulge: 0.0 }),
            (Y, Some(corner)) => corner.point.y = tag.number(),
            (BULGE, Some(corner)) => corner.bulge = tag.number(),
            _ => {}
        }
    }
    corners
}

fn corners_of(vertices: &[Entity]) -> Vec<Corner> {
    // Such a vertex only steers a spline, and does not lie on it.
    const CONTROL_POINT: i64 = 16;

    let on_line = vertices.iter().filter(|vertex| !vertex.has_flag(CONTROL_POINT));
    on_line.map(|vertex| Corner { point: vertex.point(POINT).truncate(), bulge: vertex.number(BULGE) }).collect()
}

fn polyline(entity: Entity, corners: &[Corner], mm_per_unit: f64) -> Polyline {
    let is_closed = entity.has_flag(CLOSED);
    let after_last = if is_closed { corners.first() } else { None };

    let mut points = Vec::new();
    for (index, corner) in corners.iter().enumerate() {
        points.push(corner.point);

        // Past the limit the drawing will be refused, so no more memory is spent on it.
        if let Some(next) = corners.get(index + 1).or(after_last)
            && corner.bulge.abs() > NEGLIGIBLE
            && points.len() <= MAX_POINTS
        {
            push_bulge(&mut points, corner, next.point, mm_per_unit);
        }
    }
    Polyline { points: in_block(entity, points), is_closed }
}

/// Adds the points of the arc from a corner to the next, without either end.
fn push_bulge(points: &mut Vec<DVec2>, corner: &Corner, to: DVec2, mm_per_unit: f64) {
    let &Corner { point: from, bulge } = corner;
    // The centre lies to the left of the chord by cot(sweep / 2) half chords, and the bulge is tan(sweep / 4).
    let centre = from.midpoint(to) + (to - from).perp() * (1.0 - bulge * bulge) / (4.0 * bulge);
    let sweep = Sweep { start: 0.0, extent: 4.0 * bulge.atan() };

    for angle in sweep.angles(from.distance(centre) * mm_per_unit).skip(1) {
        points.push(centre + DVec2::from_angle(angle).rotate(from - centre));
    }
    points.pop();
}

/// Takes points from the plane of a flat entity to the coordinates of its block.
fn in_block(entity: Entity, points: impl IntoIterator<Item = DVec2>) -> Vec<DVec3> {
    let block_from_own = entity.block_from_own();
    points.into_iter().map(|point| block_from_own * point.extend(0.0)).collect()
}
