//! The two-step rule of Canellidis, Giannatsis and Dedoussis: place a part by its rectangle, then slide its outline
//! towards the origin.

use super::floor::Floor;
use super::insertion::lowest_point;
use super::rule::{Gene, Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use crate::pack::problem::PartIndex;
use glam::{DVec2, dvec2};

/// The way that a part falls: mostly to the front, and a little to the left.
pub const GRAVITY: DVec2 = dvec2(-0.28, -0.96);
/// A move of less than this share of the part's size counts as none.
const STANDSTILL: f64 = 1e-3;
/// The published form goes to the front and to the left by turns, so many times at most.
const ROUNDS: usize = 8;

/// An outline on the floor.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    /// An index into [`super::coarse::outlines`].
    pub outline: usize,
    pub quarters: usize,
    pub position: DVec2,
    pub bounds: Bounds,
}

/// A body that is to move, and what is in its way.
pub struct Scene<'a> {
    pub body: Body,
    pub others: &'a [Body],
    /// It is open at the back.
    pub room: Bounds,
}

pub trait Slider: Sync {
    /// How far the body can go along the x or y axis.
    fn travel(&self, scene: &Scene, way: DVec2) -> f64;

    /// Moves it downhill by whatever ways the method has, round the corners that would stop it.
    fn roll(&self, scene: &mut Scene);

    fn prepare(&self, _floor: &Floor, _genes: &[Gene]) {}
}

impl Scene<'_> {
    /// Returns whether that was a move to speak of.
    pub fn advance(&mut self, way: DVec2, distance: f64) -> bool {
        let (body, step) = (&mut self.body, way * distance);
        (body.position, body.bounds.min, body.bounds.max) =
            (body.position + step, body.bounds.min + step, body.bounds.max + step);
        distance > STANDSTILL * body.bounds.size().element_sum()
    }

    /// How far the room's sides let it go, and the normal of the one that it would meet.
    pub fn to_wall(&self, way: DVec2) -> (f64, DVec2) {
        let (bounds, room) = (self.body.bounds, self.room);
        let walls = [
            (bounds.min.y - room.min.y, DVec2::Y),
            (bounds.min.x - room.min.x, DVec2::X),
            (room.max.x - bounds.max.x, DVec2::NEG_X),
        ];
        let ahead = walls.into_iter().filter(|(_, normal)| normal.dot(way) < -1e-9);
        let distances = ahead.map(|(gap, normal)| (gap.max(0.0) / -normal.dot(way), normal));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    }

    /// Whether its box meets the other's within `distance`.
    pub fn may_meet(&self, other: &Body, way: DVec2, distance: f64) -> bool {
        let own = self.body.bounds;
        let (half, apart) = ((own.size() + other.bounds.size()) / 2.0 - SLACK, other.bounds.centre() - own.centre());
        let step = way * distance / 2.0;
        (apart - step).abs().cmplt(half + step.abs()).all() && way.perp_dot(apart).abs() < way.perp().abs().dot(half)
    }
}

pub struct Sliding<S> {
    slider: S,
    published: bool,
}

impl<S: Slider> Sliding<S> {
    pub fn new(slider: S, published: bool) -> Self {
        Self { slider, published }
    }

    fn slid_as_published(&self, mut scene: Scene) -> Bounds {
        for _ in 0..ROUNDS {
            let moved = [DVec2::NEG_Y, DVec2::NEG_X].map(|way| scene.advance(way, self.slider.travel(&scene, way)));
            if !moved[1] {
                break;
            }
        }
        scene.body.bounds
    }
}

fn body_of(floor: &Floor, part: PartIndex, turn: usize, corner: DVec2) -> Body {
    let turn = floor.pieces.of_parts[part].turns[turn];
    let bounds = Bounds { min: corner, max: corner + turn.bounds.size() };
    Body { outline: part.into(), quarters: turn.quarters, position: corner - turn.bounds.min, bounds }
}

impl<S: Slider> Rule for Sliding<S> {
    fn prepare(&self, floor: &Floor, genes: &[Gene]) {
        self.slider.prepare(floor, genes);
    }

    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let (floor, room) = (task.floor, task.floor.pieces.room);
        let obstacle = |&(index, bounds): &(usize, Bounds)| Body {
            outline: floor.pieces.of_parts.len() + index,
            quarters: 0,
            position: DVec2::ZERO,
            bounds,
        };
        let mut bodies: Vec<Body> = floor.obstacles.iter().map(obstacle).collect();
        task.lay_in_turn(laid, |Gene { part, turn, .. }, laid, boxes| {
            let newly_laid = &laid[bodies.len() - floor.obstacles.len()..];
            bodies.extend(newly_laid.iter().map(|copy| body_of(floor, copy.part, copy.turn, copy.bounds.min)));
            let size = task.size_of(part, turn);
            let scene_at = |corner| Scene { body: body_of(floor, part, turn, corner), others: &bodies, room };
            if self.published {
                return Some(self.slid_as_published(scene_at(lowest_point(room, boxes, size)?)).min);
            }
            // A box that sticks out at the back may yet roll in. Rolling from further points gains less than it costs.
            let open = Bounds { max: room.max + size * DVec2::Y, ..room };
            let mut scene = scene_at(lowest_point(open, boxes, size)?);
            self.slider.roll(&mut scene);
            Some(scene.body.bounds).filter(|bounds| bounds.max.y <= room.max.y + SLACK).map(|bounds| bounds.min)
        });
    }
}
