//! What the search knows of an outline: a distance field for others to probe, and probes of its own.

use super::tuning::{FIELD_CELL, NEEDLE_RADIUS, OUTLINE_TOLERANCE, PROBE_SPACING};
use crate::geometry::{Bounds, DistanceField, EdgeTree, Outline, Segment, convex_hull, simplify_ring};
use glam::{DVec2, Vec2};

pub const LANES: usize = 8;
/// A corner is sharp up to about 100°.
const SHARP_COSINE: f32 = -0.17;

/// A disc in a collider's own coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Disc {
    pub centre: Vec2,
    pub radius: f32,
}

/// Eight discs, laid out for vector instructions.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub struct Discs {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub radius: [f32; LANES],
}

impl Discs {
    /// Spare lanes get a radius so negative that they touch nothing.
    fn new(discs: &[Disc]) -> Self {
        let lane = |i: usize| discs.get(i).copied().unwrap_or(Disc { centre: discs[0].centre, radius: -1e9 });
        Self {
            x: std::array::from_fn(|i| lane(i).centre.x),
            y: std::array::from_fn(|i| lane(i).centre.y),
            radius: std::array::from_fn(|i| lane(i).radius),
        }
    }

    pub fn lane(&self, i: usize) -> Disc {
        Disc { centre: Vec2::new(self.x[i], self.y[i]), radius: self.radius[i] }
    }
}

/// The lengths that a job's colliders are made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// See [`super::tuning`].
    pub unit: f64,
    pub least_clearance: f64,
    pub greatest_clearance: f64,
    /// No part fits a hole of less area than this.
    pub least_hole: f64,
}

#[derive(Debug)]
pub struct Collider {
    pub field: DistanceField,
    /// Points along the simplified outline. Each has the radius by which the true outline bulges beyond it,
    /// so the simplified outline, thickened by those radii, contains the true one. Straight edges lose nothing.
    pub probes: Vec<Discs>,
    /// No two probes along an edge are further apart.
    pub spacing: f64,
    pub is_one_piece: bool,
    /// Twice its area over its perimeter: the width of a band, and the radius of a disc.
    pub thickness: f64,
    /// Lane k of entry g encloses `probes[8 g + k]`.
    pub groups: Vec<Discs>,
    /// The same for the convex hull, which is all that the platform's edge can touch.
    pub hull_probes: Vec<Disc>,
    /// Everything lies within this distance of the origin.
    pub radius: f64,
    /// The root mean square distance of the probes: how far a turn of one radian moves the part.
    pub gyration: f64,
    pub hull: Vec<DVec2>,
    /// For the exact last step: every true corner, and points along the long edges.
    pub exact_points: Vec<DVec2>,
    pub exact_edges: EdgeTree,
}

impl Collider {
    pub fn new(outline: &Outline, scale: Scale) -> Self {
        let outline = outline.without_holes_below(scale.least_hole);
        let size = outline.bounds().size();
        let own_unit = scale.unit.min(size.max_element() / 20.0);
        let padding = scale.greatest_clearance + 2.0 * scale.unit;
        let cell = (FIELD_CELL * own_unit).max(padding / 24.0).max((size.max_element() + 2.0 * padding) / 700.0);
        let field = DistanceField::new(&outline, cell, padding + cell);

        let (tolerance, spacing) = (OUTLINE_TOLERANCE * own_unit, (PROBE_SPACING * own_unit).max(2.0 * cell));
        // With next to no gap, two like colliders in one place touch everywhere and overlap at no boundary point.
        let needs_cores = scale.least_clearance < 2.0 * cell;
        let mut clusters: Vec<Vec<Disc>> = Vec::new();
        for ring in outline.rings() {
            let mut probes = ring_probes(ring, tolerance, spacing);
            if scale.least_clearance < spacing / 4.0 {
                probes = guard_tips(
                    &guard_thin_places(&probes, &field, spacing as f32),
                    &field,
                    spacing as f32,
                    scale.unit as f32,
                );
            }
            let cluster = |run: &[Disc]| run.iter().copied().chain(needs_cores.then(|| core_of(run, &field))).collect();
            clusters.extend(probes.chunks(LANES - usize::from(needs_cores)).map(cluster));
        }
        let enclosing: Vec<Disc> = clusters.iter().map(|cluster| enclosing_disc(cluster, field.cell / 2.0)).collect();
        let squares = clusters.iter().flatten().map(|disc| f64::from(disc.centre.length_squared()));
        let hull = convex_hull(outline.points());
        Self {
            probes: clusters.iter().map(|cluster| Discs::new(cluster)).collect(),
            groups: enclosing.chunks(LANES).map(Discs::new).collect(),
            hull_probes: ring_probes(&hull, tolerance / 2.0, f64::INFINITY),
            radius: hull.iter().fold(0.0, |radius, corner| corner.length().max(radius)) + tolerance,
            gyration: (squares.sum::<f64>() / clusters.iter().flatten().count() as f64).sqrt(),
            exact_points: outline.edges().flat_map(|edge| edge.points_along(spacing)).collect(),
            exact_edges: EdgeTree::new(&outline),
            thickness: 2.0 * outline.area() / outline.edges().map(|edge| edge.direction().length()).sum::<f64>(),
            is_one_piece: outline.polygons.len() == 1,
            spacing,
            hull,
            field,
        }
    }

    pub fn bounds_at(&self, turn: DVec2) -> Bounds {
        Bounds::of(self.hull.iter().map(|&corner| turn.rotate(corner)))
    }
}

fn ring_probes(ring: &[DVec2], tolerance: f64, spacing: f64) -> Vec<Disc> {
    let kept = simplify_ring(ring, tolerance);
    let chord = |k: usize| (kept[k], kept[(k + 1) % kept.len()]);
    let bulge = |k: usize| {
        let (start, end) = chord(k);
        let edge = Segment { from: ring[start], to: ring[end] };
        let skipped = (start + 1..if end > start { end } else { end + ring.len() }).map(|i| ring[i % ring.len()]);
        let outside = skipped.filter(|&point| edge.direction().perp_dot(point - edge.from) <= 0.0);
        outside.map(|point| edge.distance_squared_to(point)).fold(0.0, f64::max).sqrt() as f32
    };
    let bulges: Vec<f32> = (0..kept.len()).map(bulge).collect();
    let mut probes = Vec::new();
    for (k, &radius) in bulges.iter().enumerate() {
        let (corner, (start, end)) = (probes.len(), chord(k));
        let points = Segment { from: ring[start], to: ring[end] }.points_along(spacing);
        probes.extend(points.map(|point| Disc { centre: point.as_vec2(), radius }));
        probes[corner].radius = radius.max(bulges[(k + kept.len() - 1) % kept.len()]);
    }
    probes
}

/// With next to no gap, two needles could cross between their probes, or be too thin for a field to hold.
/// Where the material is thin, the probes come closer and get a little radius.
fn guard_thin_places(probes: &[Disc], field: &DistanceField, spacing: f32) -> Vec<Disc> {
    let mut guarded = probes.to_vec();
    for (index, from) in probes.iter().enumerate().rev() {
        let to = probes[(index + 1) % probes.len()];
        let along = to.centre - from.centre;
        let behind = from.centre + along / 2.0 + along.perp().normalize_or_zero() * 0.4 * spacing;
        if -field.distance(behind) < 0.15 * along.length().max(field.cell) {
            let radius = from.radius.max(NEEDLE_RADIUS * field.cell);
            let steps = (along.length() / (2.0 * field.cell)).ceil().max(1.0);
            let next = (index + 1) % guarded.len();
            guarded[next].radius = guarded[next].radius.max(radius);
            let closer =
                (0..steps as u16).map(|step| Disc { centre: from.centre + along * f32::from(step) / steps, radius });
            guarded.splice(index..=index, closer);
        }
    }
    guarded
}

/// Two sharp corners could cross with neither tip inside the other, so each gets discs inscribed behind its tip.
/// None may be wider than a field is padded, or it would touch that field's collider from any distance.
fn guard_tips(probes: &[Disc], field: &DistanceField, spacing: f32, widest: f32) -> Vec<Disc> {
    let mut guarded = Vec::new();
    for (index, tip) in probes.iter().enumerate() {
        guarded.push(*tip);
        let [back, on] = [index + probes.len() - 1, index + 1]
            .map(|other| (probes[other % probes.len()].centre - tip.centre).normalize_or_zero());
        if on.perp_dot(back) > 0.0 && on.dot(back) > SHARP_COSINE {
            let behind = [0.15, 0.45].map(|share| tip.centre + (back + on).normalize_or_zero() * share * spacing);
            // A little short of the boundary, since the field is not exact.
            guarded.extend(
                behind.map(|centre| Disc { centre, radius: (-field.distance(centre) - 0.1 * field.cell).min(widest) }),
            );
        }
    }
    guarded
}

/// A point well inside the material behind a run of probes.
fn core_of(run: &[Disc], field: &DistanceField) -> Disc {
    let (start, reach) = (run[run.len() / 2].centre, enclosing_disc(run, 0.0).radius / 2.0);
    let around = (0..48u8).map(|k| start + Vec2::from_angle(f32::from(k) * 2.4) * reach * f32::from(k) / 48.0);
    let centre = around.min_by(|a, b| field.distance(*a).total_cmp(&field.distance(*b))).unwrap_or(start);
    Disc { centre, radius: 0.0 }
}

fn enclosing_disc(discs: &[Disc], spare: f32) -> Disc {
    let centre = Bounds::of(discs.iter().map(|disc| disc.centre.as_dvec2())).centre().as_vec2();
    let radius = discs.iter().map(|disc| disc.centre.distance(centre) + disc.radius).fold(0.0, f32::max);
    Disc { centre, radius: radius + spare }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{polygon, rectangle};
    use crate::geometry::ring_edges;
    use proptest::prelude::*;

    #[test]
    fn straight_edges_lose_no_room() {
        let probes = ring_probes(&rectangle(20.0, 10.0).polygons[0].outer, 0.1, 3.0);
        assert_eq!(probes.len(), 2 * (7 + 4));
        assert!(probes.iter().all(|probe| probe.radius == 0.0));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn the_simplified_outline_contains_the_true_one(radii in prop::collection::vec(20.0..20.6, 200..400)) {
            let step = std::f64::consts::TAU / radii.len() as f64;
            let ring: Vec<DVec2> = radii.iter().enumerate().map(|(k, r)| DVec2::from_angle(step * k as f64) * r).collect();
            let probes = ring_probes(&ring, 0.5, 3.0);
            prop_assert!(probes.len() < ring.len() / 2);
            let corners: Vec<DVec2> = probes.iter().map(|probe| probe.centre.as_dvec2()).collect();
            let simplified = polygon(corners.clone());
            for &point in &ring {
                let within_reach = ring_edges(&corners).enumerate().any(|(k, edge)| {
                    let reach = probes[k].radius.min(probes[(k + 1) % probes.len()].radius);
                    edge.distance_squared_to(point).sqrt() <= f64::from(reach) + 1e-5
                });
                prop_assert!(within_reach || simplified.contains(point));
            }
        }
    }
}
