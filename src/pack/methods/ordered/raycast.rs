//! How far an outline can slide, by rays from its own vertices and from those of the outlines in its way.
//!
//! For each direction an outline is cut into chains of edges that face it, in order across it, so that all the rays
//! between two chains are cast in one pass.

use super::sliding::{Scene, Slider};
use super::tuning::SLACK;
use crate::geometry::{Outline, Pose};
use glam::{DVec2, dvec2};
use rayon::prelude::*;

/// The ways that a part is tried in, first to last. All lead downhill.
const WAYS: [DVec2; 6] = [
    DVec2::NEG_Y,
    DVec2::NEG_X,
    dvec2(-0.6, -0.8),
    dvec2(0.6, -0.8),
    dvec2(-0.936, -0.352),
    dvec2(0.88, -0.474_973_683_481_516_7),
];
/// The most moves of one roll.
const MOVES: usize = 8;
/// A chain that is further behind than this, in mm, has been passed; a nearer one touches.
const PASSED: f64 = 50.0 * SLACK;

/// Points with x across the way, ascending, and y along it.
type Chain = Vec<DVec2>;

/// The chains of one outline in one turn, for one way.
struct Sides {
    front: Vec<Chain>,
    back: Vec<Chain>,
}

pub struct Rays {
    /// By outline, quarter turn and way.
    sides: Vec<[[Sides; WAYS.len()]; 4]>,
}

fn across_and_along(way: DVec2, point: DVec2) -> DVec2 {
    dvec2(way.perp_dot(point), way.dot(point))
}

impl Sides {
    fn new(outline: &Outline, quarters: usize, way: DVec2) -> Self {
        let turn = Pose::new(DVec2::ZERO, 90.0 * quarters as f64).mapping();
        let (mut front, mut back) = (Vec::<Chain>::new(), Vec::<Chain>::new());
        for edge in outline.edges() {
            let [from, to] = [edge.from, edge.to].map(|end| across_and_along(way, turn(end)));
            if (to.x - from.x).abs() < 1e-9 {
                continue;
            }
            let chains = if to.x > from.x { &mut front } else { &mut back };
            match chains.last_mut().filter(|chain| chain.last() == Some(&from)) {
                Some(chain) => chain.push(to),
                None => chains.push(vec![from, to]),
            }
        }
        back.iter_mut().for_each(|chain| chain.reverse());
        Self { front, back }
    }
}

/// The shortest ray from `front` to `back`, which is shifted by `shift`. None if they pass each other.
fn shortest_ray(front: &[DVec2], back: &[DVec2], shift: DVec2) -> Option<f64> {
    let (from, to) =
        (front[0].x.max(back[0].x + shift.x), front[front.len() - 1].x.min(back[back.len() - 1].x + shift.x));
    if to - from < SLACK {
        return None;
    }
    let height =
        |edge: &[DVec2], x: f64| edge[0].y + (edge[1].y - edge[0].y) * (x - edge[0].x) / (edge[1].x - edge[0].x);
    let (mut own, mut other, mut x, mut shortest) = (0, 0, from, f64::INFINITY);
    loop {
        while own + 2 < front.len() && front[own + 1].x <= x {
            own += 1;
        }
        while other + 2 < back.len() && back[other + 1].x + shift.x <= x {
            other += 1;
        }
        shortest = shortest.min(height(&back[other..], x - shift.x) + shift.y - height(&front[own..], x));
        if shortest < -PASSED {
            return None;
        } else if x >= to {
            return Some(shortest.max(0.0));
        }
        x = front[own + 1].x.min(back[other + 1].x + shift.x).min(to);
    }
}

impl Rays {
    pub fn new(outlines: &[Outline]) -> Self {
        let sides = |outline| std::array::from_fn(|quarters| WAYS.map(|way| Sides::new(outline, quarters, way)));
        Self { sides: outlines.par_iter().map(sides).collect() }
    }

    fn cast(&self, scene: &Scene, index: usize) -> f64 {
        let (body, way) = (&scene.body, WAYS[index]);
        let mut free = scene.to_wall(way).0;
        // The latest are likeliest to be in the way, and then the rest need no rays.
        for other in scene.others.iter().rev() {
            if free > 0.0 && scene.may_meet(other, way, free) {
                let shift = across_and_along(way, other.position - body.position);
                for front in &self.sides[body.outline][body.quarters][index].front {
                    let backs = self.sides[other.outline][other.quarters][index].back.iter();
                    free = backs.filter_map(|back| shortest_ray(front, back, shift)).fold(free, f64::min);
                }
            }
        }
        free
    }
}

impl Slider for Rays {
    fn travel(&self, scene: &Scene, way: DVec2) -> f64 {
        WAYS.iter().position(|&known| known == way).map_or(0.0, |index| self.cast(scene, index))
    }

    fn roll(&self, scene: &mut Scene) {
        let mut last = None;
        for _ in 0..MOVES {
            let mut untried = (0..WAYS.len()).filter(|&index| Some(index) != last);
            last = untried.find(|&index| scene.advance(WAYS[index], self.cast(scene, index)));
            if last.is_none() {
                break;
            }
        }
    }
}
