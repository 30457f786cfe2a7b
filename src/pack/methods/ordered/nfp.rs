//! How far an outline can slide, by one ray against no-fit polygons.
//!
//! The no-fit polygon of two outlines holds the positions of one at which it overlaps the other. It is kept as the
//! edges of their convolution, each an edge of one outline carried by a convex corner of the other. Those make up its
//! whole boundary, and the rest of them lie inside it, where no ray from outside gets first.

use super::floor::Floor;
use super::rule::Gene;
use super::sliding::{Body, GRAVITY, Scene, Slider};
use super::tuning::SLACK;
use crate::geometry::{Bounds, Outline, Pose};
use glam::{DVec2, Vec2};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::OnceLock;

/// With more pairs than this, each polygon is made when a ray needs it, and not kept.
const MOST_KEPT: usize = 250_000;
/// So many edges share a bounding circle.
const RUN: usize = 8;
/// A ray stops this far, in mm, short of an edge, so that sliding along that edge stays outside.
const STANDOFF: f64 = 10.0 * SLACK;
/// The most moves of one roll.
const MOVES: usize = 16;

#[derive(Clone, Default)]
struct NoFit {
    /// The inside lies to the left of each.
    edges: Vec<[Vec2; 2]>,
    /// The centre and the radius of each run of edges.
    circles: Vec<(Vec2, f32)>,
}

/// What a ray meets: after how far, and the edge from where the ray starts.
type Hit = (f64, [DVec2; 2]);

pub struct NoFitPolygons {
    outlines: Vec<Outline>,
    /// For each part, each outline from its own on, and each quarter turn between the two.
    table: Vec<OnceLock<NoFit>>,
}

fn quarter_turn(quarters: usize) -> DVec2 {
    Pose::new(DVec2::ZERO, 90.0 * (quarters % 4) as f64).rotation()
}

impl NoFit {
    fn new(moving: &Outline, quarters: usize, still: &Outline) -> Self {
        let turn = -quarter_turn(quarters);
        let mirrored = moving.mapped(|point| turn.rotate(point));
        let mut edges = Vec::new();
        for (with_corners, with_edges) in [(&mirrored, still), (still, &mirrored)] {
            let sides: Vec<_> = with_edges.edges().collect();
            for ring in with_corners.rings() {
                for (index, &corner) in ring.iter().enumerate() {
                    let (arriving, leaving) =
                        (corner - ring[(index + ring.len() - 1) % ring.len()], ring[(index + 1) % ring.len()] - corner);
                    // An edge too many does no harm, so near-parallel ones count.
                    let is_between = |way: DVec2| arriving.perp_dot(way).min(way.perp_dot(leaving)) >= -1e-7;
                    if arriving.perp_dot(leaving) >= -1e-7 {
                        let carried = sides.iter().filter(|side| is_between(side.direction()));
                        edges.extend(carried.map(|side| [side.from, side.to].map(|end| (end + corner).as_vec2())));
                    }
                }
            }
        }
        let centre = (still.bounds().centre() + mirrored.bounds().centre()).as_vec2();
        edges.sort_by_cached_key(|[from, to]| ((from.midpoint(*to) - centre).to_angle() * 1e4) as i32);
        edges.shrink_to_fit();
        let circle = |run: &[[Vec2; 2]]| {
            let bounds = Bounds::of(run.as_flattened().iter().map(|end| end.as_dvec2()));
            (bounds.centre().as_vec2(), (0.501 * bounds.size().length() + 2.0 * STANDOFF) as f32)
        };
        Self { circles: edges.chunks(RUN).map(circle).collect(), edges }
    }

    fn cast(&self, from: DVec2, way: DVec2, mut most: f64) -> Option<Hit> {
        let mut hit = None;
        for (&(centre, radius), run) in self.circles.iter().zip(self.edges.chunks(RUN)) {
            let (apart, radius) = (centre.as_dvec2() - from, f64::from(radius));
            if way.perp_dot(apart).abs() > radius || way.dot(apart) < -radius || way.dot(apart) > most + radius {
                continue;
            }
            for edge in run {
                let ends @ [start, end] = edge.map(|end| end.as_dvec2() - from);
                let (left, right) = (way.perp_dot(start), way.perp_dot(end));
                if left < -1e-9 || right > 1e-9 || left - right < 1e-7 {
                    continue;
                }
                let distance = way.dot(start.lerp(end, left / (left - right)));
                let obliqueness = start.distance(end) / (left - right);
                let short_of_it = (distance - STANDOFF * obliqueness).max(0.0);
                if distance > -STANDOFF * obliqueness.min(100.0) && short_of_it < most {
                    (most, hit) = (short_of_it, Some((short_of_it, ends)));
                }
            }
        }
        hit
    }
}

impl NoFitPolygons {
    /// The first `parts` of the outlines may move.
    pub fn new(outlines: Vec<Outline>, parts: usize) -> Self {
        let pairs = Some(4 * parts * outlines.len()).filter(|&pairs| pairs <= MOST_KEPT);
        Self { table: (0..pairs.unwrap_or(0)).map(|_| OnceLock::new()).collect(), outlines }
    }

    fn with<T>(&self, moving: usize, quarters: usize, still: usize, use_it: impl FnOnce(&NoFit) -> T) -> T {
        let make = || NoFit::new(&self.outlines[moving], quarters, &self.outlines[still]);
        match self.table.get(4 * (moving * self.outlines.len() + still) + quarters) {
            Some(kept) => use_it(kept.get_or_init(make)),
            None => use_it(&make()),
        }
    }

    fn cast_at(&self, body: &Body, other: &Body, way: DVec2, most: f64) -> Option<Hit> {
        // One polygon serves both ways round, since the other might as well come towards this one.
        let (moving, still, sign) =
            if body.outline <= other.outline { (body, other, 1.0) } else { (other, body, -1.0) };
        let (back, quarters) = (quarter_turn(4 - still.quarters), (4 + moving.quarters - still.quarters) % 4);
        let (from, way) = (back.rotate(moving.position - still.position), back.rotate(way * sign));
        let (distance, ends) = self.with(moving.outline, quarters, still.outline, |it| it.cast(from, way, most))?;
        Some((distance, ends.map(|end| quarter_turn(still.quarters).rotate(end) * sign)))
    }

    /// Up to `most`, and the edge that stops it sooner, from where it then is.
    fn cast(&self, scene: &Scene, way: DVec2, most: f64) -> (f64, Option<[DVec2; 2]>) {
        let (to_wall, normal) = scene.to_wall(way);
        let along_wall = normal.perp() * scene.room.size().length();
        let mut found = if to_wall <= most { (to_wall, Some([along_wall, -along_wall])) } else { (most, None) };
        for other in scene.others.iter().rev() {
            if found.0 > 0.0
                && scene.may_meet(other, way, found.0)
                && let Some((distance, ends)) = self.cast_at(&scene.body, other, way, found.0)
            {
                found = (distance, Some(ends.map(|end| end - way * distance)));
            }
        }
        found
    }
}

impl Slider for NoFitPolygons {
    fn prepare(&self, floor: &Floor, genes: &[Gene]) {
        let parts: BTreeSet<usize> =
            genes.iter().map(|gene| gene.part.into()).filter(|_| !self.table.is_empty()).collect();
        let obstacles = || floor.obstacles.iter().map(|&(index, _)| floor.pieces.of_parts.len() + index);
        parts.par_iter().for_each(|&moving| {
            for still in parts.range(moving..).copied().chain(obstacles()) {
                (0..4).for_each(|quarters| self.with(moving, quarters, still, |_| ()));
            }
        });
    }

    fn travel(&self, scene: &Scene, way: DVec2) -> f64 {
        self.cast(scene, way, f64::INFINITY).0
    }

    /// Falls, and follows each edge that it meets downhill to its end.
    fn roll(&self, scene: &mut Scene) {
        let (mut way, mut most, mut idle) = (DVec2::NEG_Y, f64::INFINITY, 0);
        for _ in 0..MOVES {
            let (distance, edge) = self.cast(scene, way, most);
            idle = if scene.advance(way, distance) { 0 } else { idle + 1 };
            if idle == 3 {
                break;
            }
            (way, most) = edge.map_or((GRAVITY, f64::INFINITY), |[start, end]| {
                let along = (end - start).normalize_or_zero();
                let (along, last) = if along.dot(GRAVITY) > 0.0 { (along, end) } else { (-along, start) };
                (along, last.dot(along).max(0.0) + 10.0 * STANDOFF)
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::polygon;
    use crate::pack::methods::ordered::raycast::Rays;
    use proptest::prelude::*;

    fn star() -> impl Strategy<Value = Outline> {
        prop::collection::vec(3.0..20.0, 3..14).prop_map(|radii| {
            let step = std::f64::consts::TAU / radii.len() as f64;
            polygon(radii.iter().enumerate().map(|(k, r)| DVec2::from_angle(step * k as f64) * r).collect())
        })
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn both_sliders_stop_where_the_outlines_first_touch(
            outlines in [star(), star()], quarters in [0..4usize, 0..4usize], first in 0..2usize, x in -25.0..25.0,
        ) {
            let placed = |body: &Body| outlines[body.outline].mapped(Pose::new(body.position, 90.0 * body.quarters as f64).mapping());
            let body = |outline: usize, position| {
                let body = Body { outline, quarters: quarters[outline], position, bounds: Bounds::EMPTY };
                Body { bounds: placed(&body).bounds(), ..body }
            };
            let (others, room) = ([body(1 - first, DVec2::ZERO)], Bounds::of([DVec2::splat(-99.0), DVec2::splat(99.0)]));
            let scene = || Scene { body: body(first, DVec2::new(x, 50.0)), others: &others, room };
            let (rays, polygons) = (Rays::new(&outlines), NoFitPolygons::new(outlines.to_vec(), 2));
            let [by_rays, by_polygon] = [&rays as &dyn Slider, &polygons].map(|it| it.travel(&scene(), DVec2::NEG_Y));
            prop_assert!((0.0..0.1).contains(&(by_rays - by_polygon + 1e-5)), "{by_rays} and {by_polygon}");

            let apart = |scene: &Scene| {
                let (own, other) = (placed(&scene.body), placed(&others[0]));
                own.edges().flat_map(|a| other.edges().map(move |b| a.distance_to_segment(b))).fold(f64::MAX, f64::min)
            };
            let mut slid = scene();
            slid.advance(DVec2::NEG_Y, by_rays - 1e-6);
            prop_assert!(apart(&slid) > 0.0 && (apart(&slid) < 2e-6 || slid.body.bounds.min.y < -98.0));
            let mut rolled = scene();
            polygons.roll(&mut rolled);
            prop_assert!(apart(&rolled) > 0.0 && rolled.body.position.dot(GRAVITY) >= scene().body.position.dot(GRAVITY));
        }
    }
}
