//! How far an outline can slide, by one ray against no-fit polygons, after Canellidis, Giannatsis and Dedoussis,
//! *Heuristic schemes for the efficient utilization of 3D printing stereolithography apparatus*.
//!
//! A body slides as far as a ray from its position goes before it enters the polygon of some other body (see
//! `no_fit_polygon`). Each polygon is made when it is first needed, and then kept for every later slide.

use super::floor::Floor;
use super::no_fit_polygon::{Hit, NoFit, STANDOFF, rotation_by};
use super::rule::Gene;
use super::sliding::{Body, RIGHT_ANGLES_IN_A_CIRCLE, Scene, Slider};
use super::tuning::{DOWNHILL, IDLE_MOVES_OF_A_ROLL, MOST_POLYGONS_KEPT, MOVES_OF_A_ROLL_ALONG_EDGES};
use crate::geometry::{Outline, Segment};
use crate::pack::run::Clock;
use glam::DVec2;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::OnceLock;

/// A slide along an edge goes this far past the edge's end, in mm, to get round the corner.
const OVERSHOOT: f64 = 10.0 * STANDOFF;

/// The no-fit polygons of all the pairs of outlines that can meet.
pub struct NoFitPolygons {
    outlines: Vec<Outline>,
    /// The polygons by moving outline, still outline and rotation. The table is empty if there are too many to keep.
    table: Vec<OnceLock<NoFit>>,
}

/// The end of a slide.
struct Stop {
    distance: f64,
    /// The edge or wall that has stopped the body, if any has, relative to the body's position at the stop.
    edge: Option<Segment>,
}

impl NoFitPolygons {
    /// The first `parts` of the outlines may move, and the rest are obstacles.
    pub fn new(outlines: Vec<Outline>, parts: usize) -> Self {
        let polygons = RIGHT_ANGLES_IN_A_CIRCLE * parts * outlines.len();
        let kept = if polygons <= MOST_POLYGONS_KEPT { polygons } else { 0 };
        Self { outlines, table: (0..kept).map(|_| OnceLock::new()).collect() }
    }

    /// Calls `read` with the polygon of two outlines, of which the `moving` one is rotated by so many right angles.
    fn with_polygon<T>(&self, moving: usize, right_angles: usize, still: usize, read: impl FnOnce(&NoFit) -> T) -> T {
        let make = || NoFit::new(&self.outlines[moving], right_angles, &self.outlines[still]);
        let pair = moving * self.outlines.len() + still;

        match self.table.get(RIGHT_ANGLES_IN_A_CIRCLE * pair + right_angles) {
            Some(kept) => read(kept.get_or_init(make)),
            None => read(&make()),
        }
    }

    /// Where `body` meets `other`, if it does so in less than the distance `most`.
    fn hit_on(&self, body: &Body, other: &Body, direction: DVec2, most: f64) -> Option<Hit> {
        if body.outline <= other.outline {
            return self.hit_in_floor_coordinates(body, other, direction, most);
        }

        // One polygon serves both ways round, since the other body might as well come towards this one.
        let Hit { distance, edge } = self.hit_in_floor_coordinates(other, body, -direction, most)?;
        Some(Hit { distance, edge: Segment { from: -edge.from, to: -edge.to } })
    }

    /// Casts the ray in the still body's own coordinates, in which the polygons are kept, and rotates the hit back.
    fn hit_in_floor_coordinates(&self, moving: &Body, still: &Body, direction: DVec2, most: f64) -> Option<Hit> {
        let undoing_still = RIGHT_ANGLES_IN_A_CIRCLE - still.right_angles;
        let still_from_floor = rotation_by(undoing_still);
        let right_angles = (moving.right_angles + undoing_still) % RIGHT_ANGLES_IN_A_CIRCLE;
        let origin = still_from_floor.rotate(moving.position - still.position);
        let direction = still_from_floor.rotate(direction);

        let cast = |polygon: &NoFit| polygon.first_hit(origin, direction, most);
        let Hit { distance, edge } = self.with_polygon(moving.outline, right_angles, still.outline, cast)?;

        let floor_from_still = rotation_by(still.right_angles);
        let edge = Segment { from: floor_from_still.rotate(edge.from), to: floor_from_still.rotate(edge.to) };
        Some(Hit { distance, edge })
    }

    /// Where the body stops if it slides in `direction` for the distance `most` at most.
    fn stop_of(&self, scene: &Scene, direction: DVec2, most: f64) -> Stop {
        let wall = scene.wall_ahead(direction);
        let mut stop = if wall.distance <= most {
            let along_wall = wall.normal.perp() * scene.room.size().length();
            Stop { distance: wall.distance, edge: Some(Segment { from: along_wall, to: -along_wall }) }
        } else {
            Stop { distance: most, edge: None }
        };

        // The bodies that were laid last are the likeliest to be in the way, and then the rest need no rays.
        for other in scene.others.iter().rev() {
            if stop.distance > 0.0
                && scene.may_meet(other, direction, stop.distance)
                && let Some(Hit { distance, edge }) = self.hit_on(&scene.body, other, direction, stop.distance)
            {
                let step = direction * distance;
                stop = Stop { distance, edge: Some(Segment { from: edge.from - step, to: edge.to - step }) };
            }
        }
        stop
    }
}

impl Slider for NoFitPolygons {
    /// Makes, on all threads, the polygons of these parts with each other and with the floor's obstacles.
    fn prepare(&self, floor: &Floor, genes: &[Gene], clock: &Clock) {
        if self.table.is_empty() {
            return;
        }

        let parts: BTreeSet<usize> = genes.iter().map(|gene| gene.part.into()).collect();
        parts.par_iter().for_each(|&moving| {
            let obstacles = floor.obstacles.iter().map(|obstacle| obstacle.outline);
            // `hit_on` always takes the lesser outline as the moving one, so each pair is needed only one way round.
            for still in parts.range(moving..).copied().chain(obstacles).take_while(|_| !clock.is_over()) {
                for right_angles in 0..RIGHT_ANGLES_IN_A_CIRCLE {
                    self.with_polygon(moving, right_angles, still, |_| ());
                }
            }
        });
    }

    fn travel(&self, scene: &Scene, direction: DVec2) -> f64 {
        self.stop_of(scene, direction, f64::INFINITY).distance
    }

    /// The body falls, and follows each edge that it meets downhill to its end.
    fn roll(&self, scene: &mut Scene) {
        let mut course = Course::falling(DVec2::NEG_Y);
        let mut idle_moves = 0;

        for _ in 0..MOVES_OF_A_ROLL_ALONG_EDGES {
            let stop = self.stop_of(scene, course.direction, course.length);
            let has_moved = scene.advance(course.direction, stop.distance);

            idle_moves = if has_moved { 0 } else { idle_moves + 1 };
            if idle_moves == IDLE_MOVES_OF_A_ROLL {
                break;
            }
            course = stop.edge.map_or(Course::falling(DOWNHILL), Course::down_along);
        }
    }
}

/// The next move of a roll, as it goes if nothing is in the way.
struct Course {
    direction: DVec2,
    length: f64,
}

impl Course {
    fn falling(direction: DVec2) -> Self {
        Self { direction, length: f64::INFINITY }
    }

    /// The move to just past the lower end of an edge, which is given relative to the body.
    fn down_along(edge: Segment) -> Self {
        let along = edge.direction().normalize_or_zero();
        let runs_downhill = along.dot(DOWNHILL) > 0.0;
        let direction = if runs_downhill { along } else { -along };
        let lower_end = if runs_downhill { edge.to } else { edge.from };

        Self { direction, length: lower_end.dot(direction).max(0.0) + OVERSHOOT }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::polygon;
    use crate::geometry::{Bounds, Pose};
    use crate::pack::methods::ordered::raycast::Rays;
    use crate::testing::seeded;
    use glam::dvec2;
    use proptest::prelude::*;
    use std::f64::consts::TAU;

    const ROOM: Bounds = Bounds { min: DVec2::splat(-99.0), max: DVec2::splat(99.0) };

    /// One outline is about to fall on another, which lies at the origin, or to pass it.
    #[derive(Debug)]
    struct Fall {
        outlines: [Outline; 2],
        falling: Body,
        still: Body,
    }

    impl Fall {
        fn scene(&self) -> Scene<'_> {
            Scene { body: self.falling, others: std::slice::from_ref(&self.still), room: ROOM }
        }

        fn polygons(&self) -> NoFitPolygons {
            NoFitPolygons::new(self.outlines.to_vec(), 2)
        }

        fn distance_by_rays(&self) -> f64 {
            Rays::new(self.outlines.to_vec()).travel(&self.scene(), DVec2::NEG_Y)
        }

        /// The least distance between the edges of the scene's body and those of the still one.
        fn gap_in(&self, scene: &Scene) -> f64 {
            let moved = outline_of(&scene.body, &self.outlines);
            let still = outline_of(&self.still, &self.outlines);
            let gaps = moved.edges().flat_map(|a| still.edges().map(move |b| a.distance_to_segment(b)));
            gaps.fold(f64::MAX, f64::min)
        }
    }

    fn outline_of(body: &Body, outlines: &[Outline]) -> Outline {
        outlines[body.outline].mapped(Pose::new(body.position, 90.0 * body.right_angles as f64).mapping())
    }

    fn any_star() -> impl Strategy<Value = Outline> {
        prop::collection::vec(3.0..20.0, 3..14).prop_map(|radii: Vec<f64>| {
            let step = TAU / radii.len() as f64;
            let corner = |index: usize| DVec2::from_angle(step * index as f64) * radii[index];
            polygon((0..radii.len()).map(corner).collect())
        })
    }

    prop_compose! {
        fn any_fall()(
            outlines in [any_star(), any_star()],
            right_angles in [0..4usize, 0..4usize],
            falling in 0..2usize,
            x in -25.0..25.0,
        ) -> Fall {
            let body_at = |outline: usize, position: DVec2| {
                let body = Body { outline, right_angles: right_angles[outline], position, bounds: Bounds::EMPTY };
                Body { bounds: outline_of(&body, &outlines).bounds(), ..body }
            };
            Fall { falling: body_at(falling, dvec2(x, 50.0)), still: body_at(1 - falling, DVec2::ZERO), outlines }
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn rays_stop_where_the_outlines_first_touch(fall in any_fall()) {
            let mut scene = fall.scene();
            scene.advance(DVec2::NEG_Y, fall.distance_by_rays() - 1e-6);

            let has_reached_the_front = scene.body.bounds.min.y < -98.0;
            prop_assert!(fall.gap_in(&scene) > 0.0);
            prop_assert!(fall.gap_in(&scene) < 2e-6 || has_reached_the_front);
        }

        #[test]
        fn the_polygon_stops_a_body_just_short_of_where_rays_do(fall in any_fall()) {
            let by_rays = fall.distance_by_rays();
            let by_polygon = fall.polygons().travel(&fall.scene(), DVec2::NEG_Y);

            prop_assert!((0.0..0.1).contains(&(by_rays - by_polygon + 1e-5)), "{by_rays} and {by_polygon}");
        }

        #[test]
        fn a_roll_ends_downhill_and_clear_of_the_other_outline(fall in any_fall()) {
            let mut scene = fall.scene();
            fall.polygons().roll(&mut scene);

            prop_assert!(fall.gap_in(&scene) > 0.0);
            prop_assert!(scene.body.position.dot(DOWNHILL) >= fall.falling.position.dot(DOWNHILL));
        }
    }
}
