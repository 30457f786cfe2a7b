//! One no-fit polygon, and rays against it.
//!
//! The no-fit polygon of a moving outline M and a still one S holds the positions of M at which the two overlap. It is
//! the Minkowski sum S ⊕ (−M). So M can slide as far as a ray from its position goes before it enters that polygon.
//!
//! ```text
//!              ● the position of M
//!              │
//!        ┌╌╌╌╌╌▼╌╌╌┐
//!        ╎   ┌─────┤       ╌  the no-fit polygon, if M is a box
//!        ╎   │  S  │          with its origin at its front left corner
//!        ╎   └─────┤
//!        └╌╌╌╌╌╌╌╌╌┘
//! ```
//!
//! The paper samples the polygon. Here it is exact, and is kept as the edges of the convolution of S and −M: each is an
//! edge of one outline, carried by a convex corner of the other. Those edges make up the polygon's whole boundary. The
//! rest of them lie inside it, where no ray from outside gets first, and so they need not be weeded out.

use super::sliding::{RIGHT_ANGLES_IN_A_CIRCLE, rotated_by};
use super::tuning::{EDGES_IN_A_CIRCLE, SLACK};
use crate::geometry::{Bounds, Outline, Segment};
use glam::{DVec2, Vec2};

/// A ray stops this far from an edge, in mm, so that a slide along that edge stays outside it.
pub const STANDOFF: f64 = 10.0 * SLACK;
/// However oblique an edge is, it stops no ray that starts more than so many standoffs beyond it.
const MOST_STANDOFFS_BEHIND: f64 = 100.0;
/// Two edges count as parallel if their cross product is within this, in mm².
const PARALLEL: f64 = 1e-7;
/// A ray meets an edge whose end it misses by no more than this, in mm.
const GRAZING: f64 = 1e-9;
/// An edge that spans less than this across a ray, in mm, runs along it and does not stop it.
const EDGE_ON: f64 = 1e-7;
/// A circle's radius is this share of its box's diagonal: a half, and a little for rounding to single precision.
const RADIUS_PER_DIAGONAL: f64 = 0.501;
/// Edges are sorted by their bearing, in so many steps to the radian.
const STEPS_PER_RADIAN: f32 = 1e4;

pub fn rotation_by(right_angles: usize) -> DVec2 {
    rotated_by(right_angles % RIGHT_ANGLES_IN_A_CIRCLE).rotation()
}

/// One no-fit polygon. A job may have very many, so it is kept in single precision.
pub struct NoFit {
    edges: Vec<Edge>,
    /// A circle round each run of [`EDGES_IN_A_CIRCLE`] edges. A ray that misses it skips them all.
    circles: Vec<Circle>,
}

/// An edge of a no-fit polygon, which has the inside on its left.
#[derive(Clone, Copy)]
struct Edge {
    from: Vec2,
    to: Vec2,
}

/// An edge that a ray has met.
pub struct Hit {
    /// The distance that the body can go, which leaves it the standoff.
    pub distance: f64,
    /// The edge, relative to the ray's origin.
    pub edge: Segment,
}

impl NoFit {
    pub fn new(moving: &Outline, right_angles: usize, still: &Outline) -> Self {
        let rotation_and_negation = -rotation_by(right_angles);
        let negated = moving.mapped(|point| rotation_and_negation.rotate(point));

        let mut edges = Vec::new();
        add_carried_edges(&mut edges, &negated, still);
        add_carried_edges(&mut edges, still, &negated);

        // Sorted round the centre, the edges of one run lie near each other, and their circle is small.
        let centre = (still.bounds().centre() + negated.bounds().centre()).as_vec2();
        edges.sort_by_cached_key(|edge| ((edge.from.midpoint(edge.to) - centre).to_angle() * STEPS_PER_RADIAN) as i32);
        edges.shrink_to_fit();

        Self { circles: edges.chunks(EDGES_IN_A_CIRCLE).map(Circle::enclosing).collect(), edges }
    }

    /// The first edge through which a ray enters the polygon, if it does so in less than the distance `most`.
    pub fn first_hit(&self, origin: DVec2, direction: DVec2, mut most: f64) -> Option<Hit> {
        let mut first = None;

        for (circle, run) in self.circles.iter().zip(self.edges.chunks(EDGES_IN_A_CIRCLE)) {
            if circle.is_missed_by(origin, direction, most) {
                continue;
            }
            for edge in run {
                let edge = Segment { from: edge.from.as_dvec2() - origin, to: edge.to.as_dvec2() - origin };
                if let Some(distance) = distance_to_enter(edge, direction)
                    && distance < most
                {
                    most = distance;
                    first = Some(Hit { distance, edge });
                }
            }
        }
        first
    }
}

/// Adds half of a convolution. Each convex corner of `carrier` carries those edges of `carried` whose directions lie
/// between those of the corner's own two edges.
fn add_carried_edges(edges: &mut Vec<Edge>, carrier: &Outline, carried: &Outline) {
    // An edge too many does no harm, so those that are all but parallel count.
    let bends_left = |first: DVec2, second: DVec2| first.perp_dot(second) >= -PARALLEL;
    let sides: Vec<Segment> = carried.edges().collect();

    for ring in carrier.rings() {
        for (index, &corner) in ring.iter().enumerate() {
            let arriving = corner - ring[(index + ring.len() - 1) % ring.len()];
            let leaving = ring[(index + 1) % ring.len()] - corner;
            if !bends_left(arriving, leaving) {
                continue;
            }

            for side in &sides {
                if bends_left(arriving, side.direction()) && bends_left(side.direction(), leaving) {
                    edges.push(Edge { from: (side.from + corner).as_vec2(), to: (side.to + corner).as_vec2() });
                }
            }
        }
    }
}

/// The distance after which a ray from the origin is at the standoff from `edge`, if it enters the polygon there.
fn distance_to_enter(edge: Segment, direction: DVec2) -> Option<f64> {
    // A ray enters through an edge that runs across it from its left to its right.
    let left_of_ray_at_start = direction.perp_dot(edge.from);
    let left_of_ray_at_end = direction.perp_dot(edge.to);
    let span = left_of_ray_at_start - left_of_ray_at_end;
    if left_of_ray_at_start < -GRAZING || left_of_ray_at_end > GRAZING || span < EDGE_ON {
        return None;
    }

    // The standoff is measured square to the edge, so along an oblique ray it is longer.
    let to_crossing = direction.dot(edge.from.lerp(edge.to, left_of_ray_at_start / span));
    let obliqueness = edge.from.distance(edge.to) / span;
    let is_ahead = to_crossing > -STANDOFF * obliqueness.min(MOST_STANDOFFS_BEHIND);

    is_ahead.then_some((to_crossing - STANDOFF * obliqueness).max(0.0))
}

struct Circle {
    centre: Vec2,
    radius: f32,
}

impl Circle {
    /// A circle that holds the edges and their standoff.
    fn enclosing(edges: &[Edge]) -> Self {
        let bounds = Bounds::of(edges.iter().flat_map(|edge| [edge.from.as_dvec2(), edge.to.as_dvec2()]));
        let radius = RADIUS_PER_DIAGONAL * bounds.size().length() + 2.0 * STANDOFF;
        Self { centre: bounds.centre().as_vec2(), radius: radius as f32 }
    }

    /// Whether the circle is wholly beside a ray of this length, behind its origin, or beyond its end.
    fn is_missed_by(&self, origin: DVec2, direction: DVec2, length: f64) -> bool {
        let apart = self.centre.as_dvec2() - origin;
        let radius = f64::from(self.radius);
        let ahead = direction.dot(apart);

        direction.perp_dot(apart).abs() > radius || ahead < -radius || ahead > length + radius
    }
}
