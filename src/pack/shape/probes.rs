//! Choosing the probes of an outline.
//!
//! A true outline may have thousands of corners, so it is simplified first, and the probes are spread along the chords
//! that remain. Each probe gets the radius by which the true outline bulges beyond its chord:
//!
//! ```text
//!          _ . - - - . _        the true outline
//!      . '       | bulge ' .
//!     o----o----o----o----o     a chord and its probes, whose radius is the bulge
//!            material
//! ```
//!
//! The chords, thickened by those radii, therefore contain the true outline, and a straight edge loses no room.
//!
//! A gap between parts widens every probe, and then nothing slips between two of them. With next to no gap three things
//! could, and each has a guard here: needles that cross, tips that cross, and two like outlines in the same place.

use super::discs::Disc;
use super::tuning::{
    CORE_TRIES, NEEDLE_RADIUS, NEEDLE_SPACING, SHARP_COSINE, SOUNDING_DEPTH, THIN_DEPTH, TIP_DISC_INSET, TIP_DISCS,
};
use crate::geometry::{DistanceField, Segment, simplify_ring};
use glam::{DVec2, Vec2};

/// A spiral that advances by this angle, in radians, spreads its points evenly all round.
const GOLDEN_ANGLE: f32 = 2.4;

/// An edge of the simplified ring.
struct Chord {
    edge: Segment,
    /// How far the corners that it skips lie outside it, at most.
    bulge: f32,
}

impl Chord {
    /// The chord from corner `start` of the ring to corner `end`, which may lie past the ring's last.
    fn new(ring: &[DVec2], start: usize, end: usize) -> Self {
        let edge = Segment { from: ring[start], to: ring[end] };
        let unwrapped_end = if end > start { end } else { end + ring.len() };
        let skipped = (start + 1..unwrapped_end).map(|corner| ring[corner % ring.len()]);

        // The material lies to the left of each edge.
        let outside = skipped.filter(|&point| edge.direction().perp_dot(point - edge.from) <= 0.0);
        let bulge = outside.map(|point| edge.distance_squared_to(point)).fold(0.0, f64::max).sqrt();
        Self { edge, bulge: bulge as f32 }
    }
}

/// Simplifies a ring within `tolerance`, and puts probes on its corners and at most `spacing` apart between them.
pub fn along_ring(ring: &[DVec2], tolerance: f64, spacing: f64) -> Vec<Disc> {
    let kept = simplify_ring(ring, tolerance);
    let count = kept.len();
    let chords: Vec<Chord> = (0..count).map(|k| Chord::new(ring, kept[k], kept[(k + 1) % count])).collect();

    let mut probes = Vec::new();
    for (k, chord) in chords.iter().enumerate() {
        let corner = probes.len();
        let points = chord.edge.points_along(spacing);
        probes.extend(points.map(|point| Disc { centre: point.as_vec2(), radius: chord.bulge }));

        // A corner's probe also ends the chord before.
        let previous = &chords[(k + count - 1) % count];
        probes[corner].radius = chord.bulge.max(previous.bulge);
    }
    probes
}

/// Two needles could cross between their probes, or be too thin for a field to hold. So where the material is thin,
/// the probes of a ring come closer and get a little radius.
pub fn guard_thin_places(probes: &[Disc], field: &DistanceField, spacing: f32) -> Vec<Disc> {
    let mut guarded = probes.to_vec();

    // Going backwards keeps the indices of the probes that are still to be looked at.
    for (index, from) in probes.iter().enumerate().rev() {
        let to = probes[(index + 1) % probes.len()];
        let along = to.centre - from.centre;
        let sounding = from.centre + along / 2.0 + along.perp().normalize_or_zero() * SOUNDING_DEPTH * spacing;
        let is_thin = -field.distance(sounding) < THIN_DEPTH * along.length().max(field.cell);
        if !is_thin {
            continue;
        }

        let radius = from.radius.max(NEEDLE_RADIUS * field.cell);
        let next = (index + 1) % guarded.len();
        guarded[next].radius = guarded[next].radius.max(radius);

        let steps = (along.length() / (NEEDLE_SPACING * field.cell)).ceil().max(1.0);
        let at_step = |step: u16| Disc { centre: from.centre + along * f32::from(step) / steps, radius };
        guarded.splice(index..=index, (0..steps as u16).map(at_step));
    }
    guarded
}

/// Two sharp corners could cross with neither tip inside the other, so each gets discs inscribed behind its tip.
///
/// No disc gets a radius above `widest`. One that was wider than a field is padded would touch that field's outline
/// from any distance.
pub fn guard_tips(probes: &[Disc], field: &DistanceField, spacing: f32, widest: f32) -> Vec<Disc> {
    let count = probes.len();
    let mut guarded = Vec::new();
    for (index, &tip) in probes.iter().enumerate() {
        guarded.push(tip);

        let towards = |other: usize| (probes[other % count].centre - tip.centre).normalize_or_zero();
        let backwards = towards(index + count - 1);
        let onwards = towards(index + 1);
        let is_convex = onwards.perp_dot(backwards) > 0.0;
        if is_convex && onwards.dot(backwards) > SHARP_COSINE {
            let bisector = (backwards + onwards).normalize_or_zero();
            for share in TIP_DISCS {
                let centre = tip.centre + bisector * share * spacing;
                let radius = (-field.distance(centre) - TIP_DISC_INSET * field.cell).min(widest);
                guarded.push(Disc { centre, radius });
            }
        }
    }
    guarded
}

/// Two like outlines in the same place touch everywhere, and overlap at no point of their boundaries. This finds a
/// probe that does overlap then: a point well inside the material behind a run of probes.
pub fn core_behind(run: &[Disc], field: &DistanceField) -> Disc {
    let middle = run[run.len() / 2].centre;
    let reach = Disc::enclosing(run, 0.0).radius / 2.0;
    let on_spiral = |step: u8| {
        let step = f32::from(step);
        middle + Vec2::from_angle(step * GOLDEN_ANGLE) * reach * step / f32::from(CORE_TRIES)
    };

    let deepest = (0..CORE_TRIES).map(on_spiral).min_by(|a, b| field.distance(*a).total_cmp(&field.distance(*b)));
    Disc { centre: deepest.unwrap_or(middle), radius: 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{polygon, rectangle};
    use crate::geometry::ring_edges;
    use crate::testing::seeded;
    use proptest::prelude::*;
    use std::f64::consts::TAU;

    #[test]
    fn straight_edges_lose_no_room() {
        let probes = along_ring(&rectangle(20.0, 10.0).polygons[0].outer, 0.1, 3.0);

        assert_eq!(probes.len(), 2 * (7 + 4));
        assert!(probes.iter().all(|probe| probe.radius == 0.0));
    }

    /// Whether the point lies within the polygon of the probes, or within their radius of one of its edges.
    fn is_covered(probes: &[Disc], point: DVec2) -> bool {
        let corners: Vec<DVec2> = probes.iter().map(|probe| probe.centre.as_dvec2()).collect();
        let is_within_reach = ring_edges(&corners).enumerate().any(|(k, edge)| {
            let reach = probes[k].radius.min(probes[(k + 1) % probes.len()].radius);
            edge.distance_squared_to(point).sqrt() <= f64::from(reach) + 1e-5
        });
        is_within_reach || polygon(corners).contains(point)
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_simplified_outline_contains_the_true_one(radii in prop::collection::vec(20.0..20.6, 200..400)) {
            let step = TAU / radii.len() as f64;
            let corner = |(k, radius): (usize, &f64)| DVec2::from_angle(step * k as f64) * radius;
            let ring: Vec<DVec2> = radii.iter().enumerate().map(corner).collect();

            let probes = along_ring(&ring, 0.5, 3.0);

            prop_assert!(probes.len() < ring.len() / 2);
            prop_assert!(ring.iter().all(|&point| is_covered(&probes, point)));
        }
    }
}
