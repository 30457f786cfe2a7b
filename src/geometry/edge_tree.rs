use super::{Bounds, Outline, Segment};
use glam::DVec2;
use std::ops::Range;

const LEAF_EDGES: usize = 6;

/// Boxes round runs of an outline's edges, for exact distances to it.
#[derive(Debug)]
pub struct EdgeTree {
    edges: Vec<Segment>,
    /// Node n has children 2n and 2n + 1, which halve its edges; the root is 1.
    boxes: Vec<Bounds>,
}

/// Where a point lies from the nearest part of a boundary.
#[derive(Clone, Copy, Debug)]
pub struct Offset {
    /// Negative inside.
    pub distance: f64,
    /// The unit direction in which the distance grows.
    pub outward: DVec2,
}

fn halves(run: &Range<usize>) -> [Range<usize>; 2] {
    let middle = run.start.midpoint(run.end);
    [run.start..middle, middle..run.end]
}

impl EdgeTree {
    pub fn new(outline: &Outline) -> Self {
        let edges: Vec<Segment> = outline.edges().collect();
        let nodes = 2 * edges.len().div_ceil(LEAF_EDGES).next_power_of_two();
        let mut tree = Self { edges, boxes: vec![Bounds::EMPTY; nodes] };
        tree.build(1, 0..tree.edges.len());
        tree
    }

    fn build(&mut self, node: usize, run: Range<usize>) -> Bounds {
        self.boxes[node] = if run.len() <= LEAF_EDGES {
            self.edges[run].iter().fold(Bounds::EMPTY, |bounds, edge| bounds.union(edge.bounds()))
        } else {
            let [left, right] = halves(&run);
            self.build(2 * node, left).union(self.build(2 * node + 1, right))
        };
        self.boxes[node]
    }

    /// An empty outline is infinitely far from everything.
    pub fn offset_of(&self, point: DVec2) -> Offset {
        let mut nearest = (f64::INFINITY, 0);
        self.find_nearest(1, 0..self.edges.len(), point, &mut nearest);
        let Some(&edge) = self.edges.get(nearest.1) else {
            return Offset { distance: f64::INFINITY, outward: DVec2::ZERO };
        };
        let inside = self.crossings(1, 0..self.edges.len(), point) % 2 == 1;
        let distance = if inside { -nearest.0.sqrt() } else { nearest.0.sqrt() };
        let outward = if distance.abs() > 1e-9 {
            (point - edge.closest_point(point)) / distance
        } else {
            -edge.direction().perp().normalize_or_zero()
        };
        Offset { distance, outward }
    }

    fn find_nearest(&self, node: usize, run: Range<usize>, point: DVec2, nearest: &mut (f64, usize)) {
        if run.len() <= LEAF_EDGES {
            for index in run {
                let squared = self.edges[index].distance_squared_to(point);
                if squared < nearest.0 {
                    *nearest = (squared, index);
                }
            }
            return;
        }
        let away = [2 * node, 2 * node + 1]
            .map(|child| point.max(self.boxes[child].min).min(self.boxes[child].max).distance_squared(point));
        let nearer = usize::from(away[1] < away[0]);
        for side in [nearer, 1 - nearer] {
            if away[side] < nearest.0 {
                self.find_nearest(2 * node + side, halves(&run)[side].clone(), point, nearest);
            }
        }
    }

    fn crossings(&self, node: usize, run: Range<usize>, point: DVec2) -> usize {
        let Bounds { min, max } = self.boxes[node];
        if point.y < min.y || point.y > max.y || point.x > max.x {
            0
        } else if run.len() <= LEAF_EDGES {
            self.edges[run].iter().filter(|edge| edge.cuts_ray_from(point)).count()
        } else {
            let [left, right] = halves(&run);
            self.crossings(2 * node, left, point) + self.crossings(2 * node + 1, right, point)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, pierced, rectangle};
    use proptest::prelude::*;

    #[test]
    fn an_empty_outline_is_far_from_everything() {
        assert_eq!(EdgeTree::new(&Outline { polygons: vec![] }).offset_of(DVec2::ONE).distance, f64::INFINITY);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn agrees_with_trying_every_edge(x in -40.0..40.0, y in -40.0..40.0, sides in 5..200usize) {
            let outline = pierced(disc(60.0, sides), &rectangle(20.0, 9.0));
            let point = DVec2::new(x, y);
            let offset = EdgeTree::new(&outline).offset_of(point);
            let nearest = |p| outline.edges().map(|edge| edge.distance_squared_to(p)).fold(f64::MAX, f64::min).sqrt();
            prop_assert_eq!(offset.distance.abs(), nearest(point));
            prop_assert_eq!(offset.distance < 0.0, outline.contains(point));
            prop_assert!(nearest(point - offset.outward * offset.distance) < 1e-9);
        }
    }
}
