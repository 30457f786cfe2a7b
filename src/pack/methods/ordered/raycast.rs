//! How far an outline can slide, by rays from its own vertices and from those of the outlines in its way. This is the
//! ray casting of Canellidis, Giannatsis and Dedoussis, *Heuristic schemes for the efficient utilization of 3D printing
//! stereolithography apparatus*.
//!
//! Two polygons first touch where a vertex of one meets an edge of the other. So the distance that a body can go is the
//! shortest of the rays, along its direction, from a vertex of either outline to the other.
//!
//! ```text
//!     ●───────●───────●       a trailing chain of the outline in the way
//!     ╎   ╎   ╎   ╎   ╎
//!     ╎   ╎ ╱─●─╲ ╎   ╎   ▲   the direction of travel
//!     ╎ ╱─●       ●─╲ ╎
//!     ●               ●       a leading chain of the body
//! ```
//!
//! For each direction, an outline is cut once into chains of edges that lead and chains that trail. A chain's
//! vertices are in order across the direction, so all the rays between two chains are cast in one pass.

use super::sliding::{Body, RIGHT_ANGLES_IN_A_CIRCLE, Scene, Slider, rotated_by};
use super::tuning::{MOVES_OF_A_ROLL_BY_RAYS, RAY_DIRECTIONS, SLACK};
use crate::geometry::Outline;
use glam::{DVec2, dvec2};
use std::sync::OnceLock;

/// A chain that is further behind than this, in mm, has been passed. A nearer one counts as touching.
const PASSED: f64 = 50.0 * SLACK;
/// An edge that spans less than this across a direction, in mm, runs along it and stops nothing.
const EDGE_ON: f64 = 1e-9;

/// A run of an outline's vertices, with x across the direction of travel, ascending, and y along it.
type Chain = Vec<DVec2>;

/// The chains of one outline, in one rotation, for one direction.
#[derive(Default)]
struct Sides {
    /// The chains that face the direction of travel.
    leading: Vec<Chain>,
    /// The chains that face away from it, and so towards a body that comes.
    trailing: Vec<Chain>,
}

/// The sides of an outline in one rotation, by direction.
type SidesByDirection = [Sides; RAY_DIRECTIONS.len()];

pub struct Rays {
    outlines: Vec<Outline>,
    /// The sides by outline and rotation. Each is cut when it is first needed, which among thousands few ever are.
    sides: Vec<[OnceLock<Box<SidesByDirection>>; RIGHT_ANGLES_IN_A_CIRCLE]>,
}

impl Rays {
    pub fn new(outlines: Vec<Outline>) -> Self {
        Self { sides: outlines.iter().map(|_| Default::default()).collect(), outlines }
    }

    fn sides_of(&self, body: &Body, direction_index: usize) -> &Sides {
        let cut = |direction| Sides::new(&self.outlines[body.outline], body.right_angles, direction);
        &self.sides[body.outline][body.right_angles].get_or_init(|| Box::new(RAY_DIRECTIONS.map(cut)))[direction_index]
    }

    /// The distance that the body can go in one of the [`RAY_DIRECTIONS`].
    fn free_distance(&self, scene: &Scene, direction_index: usize) -> f64 {
        let direction = RAY_DIRECTIONS[direction_index];
        let mut free = scene.wall_ahead(direction).distance;

        // The bodies that were laid last are the likeliest to be in the way, and then the rest need no rays.
        for other in scene.others.iter().rev() {
            if free > 0.0 && scene.may_meet(other, direction, free) {
                let shift = across_and_along(direction, other.position - scene.body.position);
                let trailing = &self.sides_of(other, direction_index).trailing;
                for leading in &self.sides_of(&scene.body, direction_index).leading {
                    free = trailing.iter().filter_map(|chain| shortest_ray(leading, chain, shift)).fold(free, f64::min);
                }
            }
        }
        free
    }

    /// Advances the body in each direction until one of them moves it, and returns the index of that one. The direction
    /// of the `last` move is left out, since the body has gone as far in it as it can.
    fn make_a_move(&self, scene: &mut Scene, last: Option<usize>) -> Option<usize> {
        for (index, &direction) in RAY_DIRECTIONS.iter().enumerate() {
            if Some(index) == last {
                continue;
            }

            let distance = self.free_distance(scene, index);
            if scene.advance(direction, distance) {
                return Some(index);
            }
        }
        None
    }
}

impl Slider for Rays {
    fn travel(&self, scene: &Scene, direction: DVec2) -> f64 {
        let index = RAY_DIRECTIONS.iter().position(|&known| known == direction);
        index.map_or(0.0, |index| self.free_distance(scene, index))
    }

    fn roll(&self, scene: &mut Scene) {
        let mut last = None;
        for _ in 0..MOVES_OF_A_ROLL_BY_RAYS {
            last = self.make_a_move(scene, last);
            if last.is_none() {
                break;
            }
        }
    }
}

impl Sides {
    fn new(outline: &Outline, right_angles: usize, direction: DVec2) -> Self {
        let rotate = rotated_by(right_angles).mapping();
        let mut sides = Self::default();

        for edge in outline.edges() {
            let from = across_and_along(direction, rotate(edge.from));
            let to = across_and_along(direction, rotate(edge.to));
            if (to.x - from.x).abs() < EDGE_ON {
                continue;
            }

            let chains = if to.x > from.x { &mut sides.leading } else { &mut sides.trailing };
            match chains.last_mut() {
                Some(chain) if chain.last() == Some(&from) => chain.push(to),
                _ => chains.push(vec![from, to]),
            }
        }

        // The outline runs along its trailing chains with x descending.
        for chain in &mut sides.trailing {
            chain.reverse();
        }
        sides
    }
}

/// A point in the coordinates of the chains.
fn across_and_along(direction: DVec2, point: DVec2) -> DVec2 {
    dvec2(direction.perp_dot(point), direction.dot(point))
}

/// The length of the shortest ray from the `leading` chain to the `trailing` one, which is moved by `shift`. There is
/// none if the chains go past each other, or have done so.
fn shortest_ray(leading: &[DVec2], trailing: &[DVec2], shift: DVec2) -> Option<f64> {
    let first_x = leading[0].x.max(trailing[0].x + shift.x);
    let last_x = leading[leading.len() - 1].x.min(trailing[trailing.len() - 1].x + shift.x);
    if last_x - first_x < SLACK {
        return None;
    }

    // The sweep stops at each vertex of either chain, and keeps track of the edge of each that spans x.
    let mut x = first_x;
    let mut leading_edge = 0;
    let mut trailing_edge = 0;
    let mut shortest = f64::INFINITY;
    loop {
        while leading_edge + 2 < leading.len() && leading[leading_edge + 1].x <= x {
            leading_edge += 1;
        }
        while trailing_edge + 2 < trailing.len() && trailing[trailing_edge + 1].x + shift.x <= x {
            trailing_edge += 1;
        }

        let ray_start = y_on_edge(leading, leading_edge, x);
        let ray_end = y_on_edge(trailing, trailing_edge, x - shift.x) + shift.y;
        shortest = shortest.min(ray_end - ray_start);
        if shortest < -PASSED {
            return None;
        }
        if x >= last_x {
            return Some(shortest.max(0.0));
        }

        x = leading[leading_edge + 1].x.min(trailing[trailing_edge + 1].x + shift.x).min(last_x);
    }
}

/// The value of y at `x`, on the edge that begins at the chain's vertex of this index.
fn y_on_edge(chain: &[DVec2], index: usize, x: f64) -> f64 {
    let from = chain[index];
    let to = chain[index + 1];
    from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x)
}
