//! Signed distances to an outline, sampled on a square grid so that a look-up takes constant time.
//!
//! A field is built in three steps:
//!
//! 1. Each edge is offered to the nodes close to it, and each node keeps the nearest edge that it is offered.
//! 2. Two sweeps, up the rows and down again, offer each node its neighbours' edges (Danielsson, 1980). What is
//!    handed on is the edge and not a distance, so errors do not add up along the way.
//! 3. An even–odd fill finds the nodes inside the outline, whose distances are negative.
//!
//! A look-up interpolates between the four corners of a cell. Each node stores its right neighbour's distance
//! beside its own, so that two loads fetch all four:
//!
//! ```text
//! row + 1   ●━━━━━━━●   the back pair
//!           │   ×   │
//! row       ●━━━━━━━●   the front pair
//!        column   column + 1
//! ```
//!
//! The result is nearly exact beside a straight edge. At a corner, or on a ridge where two edges are equally near,
//! interpolation rounds it off by about half a cell. [`EdgeTree`](super::edge_tree::EdgeTree) gives exact distances.

use super::outline::Outline;
use super::segment::Segment;
use glam::{DVec2, Vec2};

/// An edge is offered directly to the nodes within this many cells of points along it, which are this far apart.
const SEED_REACH: usize = 2;

/// Stands for the edge of a node that has not been offered one.
const NO_EDGE: u32 = u32::MAX;

/// Signed distances to an outline, negative inside.
///
/// *Grid coordinates* count cells from [`Self::origin`], so that the nodes lie at whole numbers.
#[derive(Debug)]
pub struct DistanceField {
    /// Where the first node lies, in the outline's coordinates.
    pub origin: Vec2,
    /// The distance between nodes.
    pub cell: f32,
    columns: usize,
    rows: usize,
    pairs: Vec<u32>,
}

impl DistanceField {
    /// The unit of a stored distance, in cells. Distances saturate at 256 cells.
    pub const STEP: f32 = 1.0 / 128.0;

    /// Builds a field that reaches at least `padding` beyond the outline's bounding box.
    pub fn new(outline: &Outline, cell: f64, padding: f64) -> Self {
        let bounds = outline.bounds().grown(padding.max(cell));
        let cells = (bounds.size() / cell).ceil();
        let columns = cells.x as usize + 2;
        let rows = cells.y as usize + 2;

        let to_grid = |point: DVec2| (point - bounds.min) / cell;
        let edges: Vec<Segment> =
            outline.edges().map(|edge| Segment { from: to_grid(edge.from), to: to_grid(edge.to) }).collect();

        let nearest = NearestEdges::find(&edges, columns, rows);
        let inside = inside_nodes(&edges, columns, rows);
        let to_steps = |(node, is_inside): (&Nearest, bool)| {
            let signed_step = if is_inside { -Self::STEP } else { Self::STEP };
            (node.distance_squared.sqrt() / signed_step).round() as i16
        };
        let distances: Vec<i16> = nearest.iter().zip(inside).map(to_steps).collect();

        let pairs = paired(&distances);
        debug_assert_eq!(pairs.len(), columns * rows);
        Self { origin: bounds.min.as_vec2(), cell: cell as f32, columns, rows, pairs }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The nodes, row by row. There are at least two rows.
    ///
    /// The low half of each is its own distance, and the high half is its right neighbour's. Both are `i16` counts of
    /// [`Self::STEP`].
    pub fn pairs(&self) -> &[u32] {
        &self.pairs
    }

    /// The greatest grid coordinates that may be sampled: their cell has all four corners in the field.
    pub fn last(&self) -> Vec2 {
        Vec2::new(self.columns as f32, self.rows as f32) - 1.5
    }

    /// The distance in cells, and its gradient, at a point in grid coordinates.
    ///
    /// A point beyond the field is moved to its border.
    #[inline]
    pub fn sample(&self, at: Vec2) -> (f32, Vec2) {
        let at = self.clamped(at);
        let column = at.x as usize;
        let row = at.y as usize;
        let within = at - Vec2::new(column as f32, row as f32);

        let front = Ramp::from_pair(self.pairs[row * self.columns + column]);
        let back = Ramp::from_pair(self.pairs[(row + 1) * self.columns + column]);
        let at_front = front.at(within.x);
        let at_back = back.at(within.x);

        let distance = at_front + (at_back - at_front) * within.y;
        let gradient = Vec2::new(front.slope + (back.slope - front.slope) * within.y, at_back - at_front);
        (distance * Self::STEP, gradient * Self::STEP)
    }

    /// The distance, in cells, at the node nearest to a point in grid coordinates.
    #[inline]
    pub fn nearest(&self, at: Vec2) -> f32 {
        let node = self.clamped(at + 0.5).as_uvec2();
        let pair = self.pairs[node.y as usize * self.columns + node.x as usize];
        f32::from(pair as i16) * Self::STEP
    }

    /// The distance from a point in the outline's own coordinates. Beyond the field it errs low.
    pub fn distance(&self, point: Vec2) -> f32 {
        let (cells, _) = self.sample((point - self.origin) / self.cell);
        cells * self.cell
    }

    #[inline]
    fn clamped(&self, at: Vec2) -> Vec2 {
        at.max(Vec2::ZERO).min(self.last())
    }
}

/// Packs each distance with the one that follows it.
fn paired(distances: &[i16]) -> Vec<u32> {
    let pack = |own: i16, next: i16| u32::from(own as u16) | (u32::from(next as u16) << 16);
    let following = distances.iter().skip(1).chain(distances.last());
    distances.iter().zip(following).map(|(&own, &next)| pack(own, next)).collect()
}

/// The stored distance along the front or the back of a cell.
#[derive(Clone, Copy)]
struct Ramp {
    left: f32,
    slope: f32,
}

impl Ramp {
    #[inline]
    fn from_pair(pair: u32) -> Self {
        let left = f32::from(pair as i16);
        let right = f32::from((pair >> 16) as i16);
        Self { left, slope: right - left }
    }

    #[inline]
    fn at(self, x: f32) -> f32 {
        self.left + self.slope * x
    }
}

/// The nearest of the edges that a node has been offered.
#[derive(Clone, Copy)]
struct Nearest {
    distance_squared: f32,
    edge: u32,
}

/// The search for every node's nearest edge, in grid coordinates.
struct NearestEdges<'a> {
    edges: &'a [Segment],
    columns: usize,
    rows: usize,
    nodes: Vec<Nearest>,
}

impl<'a> NearestEdges<'a> {
    fn find(edges: &'a [Segment], columns: usize, rows: usize) -> Vec<Nearest> {
        let nodes = vec![Nearest { distance_squared: f32::MAX, edge: NO_EDGE }; columns * rows];
        let mut search = Self { edges, columns, rows, nodes };

        for edge in 0..edges.len() as u32 {
            search.offer_along(edge);
        }
        for row in 1..rows {
            search.sweep(row, row - 1);
        }
        for row in (0..rows - 1).rev() {
            search.sweep(row, row + 1);
        }
        search.nodes
    }

    /// Offers an edge to the nodes close to it.
    fn offer_along(&mut self, edge: u32) {
        let segment = self.edges[edge as usize];
        let nodes_around = |coordinate: f64, count: usize| {
            let cell = coordinate as usize;
            cell.saturating_sub(SEED_REACH)..(cell + SEED_REACH + 2).min(count)
        };

        let steps = (segment.direction().length() / SEED_REACH as f64).ceil().max(1.0);
        for step in 0..steps as usize {
            let at = segment.from + segment.direction() * (step as f64 + 0.5) / steps;
            for row in nodes_around(at.y, self.rows) {
                for column in nodes_around(at.x, self.columns) {
                    self.offer(column, row, edge);
                }
            }
        }
    }

    /// Offers each node of `row` the edges of its neighbours: in `previous_row`, to its left, and to its right.
    fn sweep(&mut self, row: usize, previous_row: usize) {
        for column in 0..self.columns {
            self.offer(column, row, self.edge_of(column, previous_row));
            self.offer(column, row, self.edge_of(column.saturating_sub(1), row));
        }
        for column in (1..self.columns).rev() {
            self.offer(column - 1, row, self.edge_of(column, row));
        }
    }

    fn edge_of(&self, column: usize, row: usize) -> u32 {
        self.nodes[row * self.columns + column].edge
    }

    fn offer(&mut self, column: usize, row: usize, edge: u32) {
        let node = &mut self.nodes[row * self.columns + column];
        if edge == node.edge || edge == NO_EDGE {
            return;
        }

        let position = DVec2::new(column as f64, row as f64);
        let distance_squared = self.edges[edge as usize].distance_squared_to(position) as f32;
        if distance_squared < node.distance_squared {
            *node = Nearest { distance_squared, edge };
        }
    }
}

/// Says of each node, row by row, whether the edges enclose it.
fn inside_nodes(edges: &[Segment], columns: usize, rows: usize) -> Vec<bool> {
    // Where an edge crosses a row, it flips the first node to its right.
    let mut inside = vec![false; columns * rows];
    for edge in edges {
        let bounds = edge.bounds();
        let along = edge.direction();
        // An edge includes its lower end and not its upper, so a ring that crosses a row at a corner counts once.
        for row in bounds.min.y.ceil() as usize..bounds.max.y.ceil() as usize {
            let x = edge.from.x + along.x * (row as f64 - edge.from.y) / along.y;
            let column = (x.ceil() as usize).min(columns - 1);
            inside[row * columns + column] ^= true;
        }
    }

    // Each flip is then carried along to the end of its row.
    for row in inside.chunks_mut(columns) {
        for column in 1..columns {
            row[column] ^= row[column - 1];
        }
    }
    inside
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::EdgeTree;
    use crate::geometry::primitives::{disc, pierced, rectangle};

    #[test]
    fn follows_the_exact_distance_inside_outside_and_in_holes() {
        let outline = pierced(disc(50.0, 300), &rectangle(20.0, 12.0));
        let field = DistanceField::new(&outline, 0.5, 4.0);
        let tree = EdgeTree::new(&outline);

        let mut total_error = 0.0;
        for row in 0..100 {
            for column in 0..100 {
                let point = DVec2::new(f64::from(column), f64::from(row)) * 0.577 - 28.5;
                let error = (f64::from(field.distance(point.as_vec2())) - tree.offset_of(point).distance).abs();
                assert!(error < 0.26, "{error} at {point}");
                total_error += error;
            }
        }

        // Only ridges are out by as much as half a cell, so the mean is far smaller.
        assert!(total_error / 10_000.0 < 0.006);
    }
}
