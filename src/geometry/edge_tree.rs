//! Exact signed distances to an outline, from a hierarchy of boxes round its edges.
//!
//! Edges that follow each other along a ring lie close together, so the tree needs no sorting: each node halves its
//! parent's run of edges. The nodes are numbered as in a binary heap.
//!
//! ```text
//! [───────────── 1 ─────────────]
//! [───── 2 ──────][───── 3 ─────]
//! [─ 4 ──][─ 5 ──][─ 6 ──][─ 7 ─]    runs of edges
//! ```
//!
//! The distance comes from a descent that skips every box further off than the nearest edge found so far. The sign
//! comes from counting the edges that a ray cuts. Both are what trying every edge would give.

use super::bounds::Bounds;
use super::outline::Outline;
use super::segment::Segment;
use glam::DVec2;
use std::ops::Range;

/// A run of this many edges, or fewer, is not halved.
const LEAF_EDGES: usize = 6;

/// A point this close to the boundary, in mm, is too close for its offset to give a direction.
const ON_BOUNDARY: f64 = 1e-9;

/// An outline, prepared for exact distances to it.
#[derive(Debug)]
pub struct EdgeTree {
    edges: Vec<Segment>,
    /// The box round each node's edges, by the node's number.
    boxes: Vec<Bounds>,
}

/// Where a point lies from the nearest part of a boundary.
#[derive(Clone, Copy, Debug)]
pub struct Offset {
    /// The distance is negative inside the outline.
    pub distance: f64,
    /// The unit direction in which the distance grows.
    pub outward: DVec2,
}

/// A node of the tree, with the run of edges that lies under it.
#[derive(Clone, Copy)]
struct Node {
    number: usize,
    start: usize,
    end: usize,
}

impl Node {
    fn edges(self) -> Range<usize> {
        self.start..self.end
    }

    fn is_leaf(self) -> bool {
        self.end - self.start <= LEAF_EDGES
    }

    fn children(self) -> [Self; 2] {
        debug_assert!(!self.is_leaf());
        let middle = self.start.midpoint(self.end);
        [
            Self { number: 2 * self.number, start: self.start, end: middle },
            Self { number: 2 * self.number + 1, start: middle, end: self.end },
        ]
    }
}

/// The nearest edge that a search has found so far.
struct Nearest {
    edge: usize,
    distance_squared: f64,
}

impl EdgeTree {
    pub fn new(outline: &Outline) -> Self {
        let edges: Vec<Segment> = outline.edges().collect();
        let most_leaves = edges.len().div_ceil(LEAF_EDGES).next_power_of_two();

        let mut tree = Self { edges, boxes: vec![Bounds::EMPTY; 2 * most_leaves] };
        tree.fit_boxes(tree.root());
        tree
    }

    /// Where `point` lies from the boundary. An empty outline is infinitely far from everything.
    pub fn offset_of(&self, point: DVec2) -> Offset {
        let mut nearest = Nearest { edge: 0, distance_squared: f64::INFINITY };
        self.find_nearest(self.root(), point, &mut nearest);
        let Some(&edge) = self.edges.get(nearest.edge) else {
            return Offset { distance: f64::INFINITY, outward: DVec2::ZERO };
        };

        let is_inside = self.count_ray_cuts(self.root(), point) % 2 == 1;
        let unsigned = nearest.distance_squared.sqrt();
        let distance = if is_inside { -unsigned } else { unsigned };

        let outward = if unsigned > ON_BOUNDARY {
            // The distance is signed, so this points outwards from a point inside as well.
            (point - edge.closest_point(point)) / distance
        } else {
            // The material lies on an edge's left, so outwards is to its right.
            -edge.direction().perp().normalize_or_zero()
        };
        Offset { distance, outward }
    }

    fn root(&self) -> Node {
        Node { number: 1, start: 0, end: self.edges.len() }
    }

    /// Sets the boxes of `node` and of all the nodes under it, and returns the box of `node`.
    fn fit_boxes(&mut self, node: Node) -> Bounds {
        let bounds = if node.is_leaf() {
            self.edges[node.edges()].iter().fold(Bounds::EMPTY, |bounds, edge| bounds.union(edge.bounds()))
        } else {
            let [left, right] = node.children();
            self.fit_boxes(left).union(self.fit_boxes(right))
        };
        self.boxes[node.number] = bounds;
        bounds
    }

    fn find_nearest(&self, node: Node, point: DVec2, nearest: &mut Nearest) {
        if node.is_leaf() {
            for edge in node.edges() {
                let distance_squared = self.edges[edge].distance_squared_to(point);
                if distance_squared < nearest.distance_squared {
                    *nearest = Nearest { edge, distance_squared };
                }
            }
            return;
        }

        // The nearer child goes first, since what it finds often rules out the other.
        let children = node.children();
        let distances_squared = children.map(|child| self.boxes[child.number].distance_squared_to(point));
        let order = if distances_squared[1] < distances_squared[0] { [1, 0] } else { [0, 1] };
        for child in order {
            if distances_squared[child] < nearest.distance_squared {
                self.find_nearest(children[child], point, nearest);
            }
        }
    }

    /// Counts the edges under `node` that the ray from `point` towards +x passes through.
    fn count_ray_cuts(&self, node: Node, point: DVec2) -> usize {
        let Bounds { min, max } = self.boxes[node.number];
        let misses_the_box = point.y < min.y || point.y > max.y || point.x > max.x;
        if misses_the_box {
            return 0;
        }
        if node.is_leaf() {
            return self.edges[node.edges()].iter().filter(|edge| edge.cuts_ray_from(point)).count();
        }

        let [left, right] = node.children();
        self.count_ray_cuts(left, point) + self.count_ray_cuts(right, point)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, pierced, rectangle};
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn distance_by_trying_every_edge(outline: &Outline, point: DVec2) -> f64 {
        outline.edges().map(|edge| edge.distance_squared_to(point)).fold(f64::MAX, f64::min).sqrt()
    }

    #[test]
    fn an_empty_outline_is_far_from_everything() {
        assert_eq!(EdgeTree::new(&Outline::default()).offset_of(DVec2::ONE).distance, f64::INFINITY);
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn agrees_with_trying_every_edge(x in -40.0..40.0, y in -40.0..40.0, sides in 5..200usize) {
            let outline = pierced(disc(60.0, sides), &rectangle(20.0, 9.0));
            let point = DVec2::new(x, y);
            let offset = EdgeTree::new(&outline).offset_of(point);

            prop_assert_eq!(offset.distance.abs(), distance_by_trying_every_edge(&outline, point));
            prop_assert_eq!(offset.distance < 0.0, outline.contains(point));

            let on_the_boundary = point - offset.outward * offset.distance;
            prop_assert!(distance_by_trying_every_edge(&outline, on_the_boundary) < 1e-9);
        }
    }
}
