//! The two-step rule of Canellidis, Giannatsis and Dedoussis, *Heuristic schemes for the efficient utilization of 3D
//! printing stereolithography apparatus*.
//!
//! A part is first placed by its box, with the insertion-line rule. Its outline then slides towards the front left
//! corner, into the room that the boxes waste.
//!
//! ```text
//!   │╲     ┊╲‾‾‾‾│            │╲╲‾‾‾‾│
//!   │  ╲   ┊  ╲  │    ──▶     │  ╲╲  │
//!   │____╲ ┊    ╲│            │____╲╲│
//!    placed by its box         slid to the left
//! ```
//!
//! As published, a part slides alternately to the front and to the left. In the improved form it *rolls*: it also takes
//! slanting directions, which lead round whatever has stopped it. A [`Slider`] finds how far a part can go, and
//! `raycast` and `nfp` are the paper's two ways to do that.

use super::floor::{Floor, ObstacleOnFloor};
use super::insertion::lowest_point;
use super::rule::{Gene, Laid, Rule, Task};
use super::tuning::{PUBLISHED_ROUNDS, SLACK, STANDSTILL};
use crate::geometry::{Bounds, Pose};
use crate::pack::problem::PartIndex;
use crate::pack::run::Clock;
use glam::DVec2;

/// The number of rotations that a body can have.
pub const RIGHT_ANGLES_IN_A_CIRCLE: usize = 4;
/// A direction runs along a wall if its component towards that wall is less than this.
const ALONG_THE_WALL: f64 = 1e-9;

/// The pose that rotates about the origin by so many right angles.
pub fn rotated_by(right_angles: usize) -> Pose {
    Pose::new(DVec2::ZERO, 90.0 * right_angles as f64)
}

/// An outline on the floor.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    /// An index into [`super::coarse::outlines`].
    pub outline: usize,
    /// The outline is rotated by so many right angles, and then moved to `position`.
    pub right_angles: usize,
    pub position: DVec2,
    pub bounds: Bounds,
}

impl Body {
    /// The copy whose box has its front left corner at `corner`.
    fn of_copy(floor: &Floor, part: PartIndex, rotation: usize, corner: DVec2) -> Self {
        let rotated = floor.pieces.box_of(part, rotation);
        Self {
            outline: part.into(),
            right_angles: rotated.right_angles,
            position: corner - rotated.bounds.min,
            bounds: Bounds { min: corner, max: corner + rotated.bounds.size() },
        }
    }

    fn of_obstacle(obstacle: &ObstacleOnFloor) -> Self {
        Self { outline: obstacle.outline, right_angles: 0, position: DVec2::ZERO, bounds: obstacle.bounds }
    }
}

/// A body that is to move, and what is in its way.
pub struct Scene<'a> {
    pub body: Body,
    pub others: &'a [Body],
    /// The room has walls at the front and on both sides, and is open at the back.
    pub room: Bounds,
}

/// A wall of the room, as seen from the body.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wall {
    pub distance: f64,
    /// The unit normal that points into the room.
    pub normal: DVec2,
}

impl Scene<'_> {
    /// Moves the body, and returns whether it has gone far enough to count as a move.
    pub fn advance(&mut self, direction: DVec2, distance: f64) -> bool {
        let step = direction * distance;
        self.body.position += step;
        self.body.bounds.min += step;
        self.body.bounds.max += step;

        distance > STANDSTILL * self.body.bounds.size().element_sum()
    }

    /// The first wall that the body would meet, with the distance to it along `direction`. If there is none, the
    /// distance is 0, so that the body stays where it is.
    pub fn wall_ahead(&self, direction: DVec2) -> Wall {
        let bounds = self.body.bounds;
        let walls = [
            Wall { distance: bounds.min.y - self.room.min.y, normal: DVec2::Y },
            Wall { distance: bounds.min.x - self.room.min.x, normal: DVec2::X },
            Wall { distance: self.room.max.x - bounds.max.x, normal: DVec2::NEG_X },
        ];

        walls
            .into_iter()
            .filter(|wall| wall.normal.dot(direction) < -ALONG_THE_WALL)
            .map(|wall| Wall { distance: wall.distance.max(0.0) / -wall.normal.dot(direction), ..wall })
            .min_by(|a, b| a.distance.total_cmp(&b.distance))
            .unwrap_or_default()
    }

    /// Whether the body's box meets the other's while it goes `distance` along `direction`.
    pub fn may_meet(&self, other: &Body, direction: DVec2, distance: f64) -> bool {
        // The body shrinks to its centre, and the other box grows by as much. That leaves a segment and a box.
        let own = self.body.bounds;
        let half_size = (own.size() + other.bounds.size()) / 2.0 - SLACK;
        let apart = other.bounds.centre() - own.centre();
        let half_step = direction * distance / 2.0;

        // They meet unless the x axis, the y axis or the segment's normal separates them.
        (apart - half_step).abs().cmplt(half_size + half_step.abs()).all()
            && direction.perp_dot(apart).abs() < direction.perp().abs().dot(half_size)
    }
}

/// A way to find how far an outline can slide. Every direction is a unit vector.
pub trait Slider: Sync {
    /// The distance that the body can go in `direction`, which is straight to the front or straight to the left.
    fn travel(&self, scene: &Scene, direction: DVec2) -> f64;

    /// Moves the body downhill in whatever directions the slider has, round the corners that would stop it.
    fn roll(&self, scene: &mut Scene);

    /// Works out beforehand whatever the orders of these genes will need, for as long as there is time.
    fn prepare(&self, _floor: &Floor, _genes: &[Gene], _clock: &Clock) {}
}

pub struct Sliding<S> {
    slider: S,
    is_published: bool,
}

impl<S: Slider> Sliding<S> {
    pub fn new(slider: S, is_published: bool) -> Self {
        Self { slider, is_published }
    }

    /// Slides the body to the front and to the left until it stops, and returns its box's corner there.
    fn slide(&self, mut scene: Scene) -> DVec2 {
        for _ in 0..PUBLISHED_ROUNDS {
            scene.advance(DVec2::NEG_Y, self.slider.travel(&scene, DVec2::NEG_Y));

            // Only a move to the left can open a new way to the front.
            let has_moved_left = scene.advance(DVec2::NEG_X, self.slider.travel(&scene, DVec2::NEG_X));
            if !has_moved_left {
                break;
            }
        }
        scene.body.bounds.min
    }

    /// Rolls the body until it stops, and returns its box's corner there, unless it sticks out at the back.
    fn roll(&self, mut scene: Scene) -> Option<DVec2> {
        self.slider.roll(&mut scene);

        let is_inside = scene.body.bounds.max.y <= scene.room.max.y + SLACK;
        is_inside.then_some(scene.body.bounds.min)
    }
}

impl<S: Slider> Rule for Sliding<S> {
    fn prepare(&self, floor: &Floor, genes: &[Gene], clock: &Clock) {
        self.slider.prepare(floor, genes, clock);
    }

    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let floor = task.floor;
        let room = floor.pieces.room;
        let mut bodies: Vec<Body> = floor.obstacles.iter().map(Body::of_obstacle).collect();

        task.lay_in_order(laid, |gene, laid, boxes| {
            // The bodies catch up here, since `laid` may start with the copies that are kept from the last order.
            let without_a_body = &laid[bodies.len() - floor.obstacles.len()..];
            bodies.extend(
                without_a_body.iter().map(|copy| Body::of_copy(floor, copy.part, copy.rotation, copy.bounds.min)),
            );

            let size = task.size_of(gene.part, gene.rotation);
            let scene_at =
                |corner| Scene { body: Body::of_copy(floor, gene.part, gene.rotation, corner), others: &bodies, room };

            if self.is_published {
                let start = lowest_point(room, boxes, size)?;
                Some(self.slide(scene_at(start)))
            } else {
                // A box that sticks out at the back may yet roll in. Trying further points gains less than it costs.
                let deeper_room = Bounds { min: room.min, max: room.max + size * DVec2::Y };
                let start = lowest_point(deeper_room, boxes, size)?;
                self.roll(scene_at(start))
            }
        });
    }
}
