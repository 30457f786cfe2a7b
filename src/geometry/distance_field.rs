use super::{Outline, Segment};
use glam::{DVec2, Vec2};

/// Signed distances to an outline, negative inside, sampled on a square grid.
#[derive(Debug)]
pub struct DistanceField {
    /// Where the first node lies.
    pub origin: Vec2,
    /// The distance between nodes.
    pub cell: f32,
    columns: usize,
    rows: usize,
    /// For each node its distance (low half) and that of its right neighbour (high half), as `i16` counts of
    /// [`Self::STEP`] cells, so that two loads fetch the four corners of a cell.
    pairs: Vec<u32>,
}

const NO_EDGE: u32 = u32::MAX;

impl DistanceField {
    /// The unit of a stored distance, in cells. Distances saturate at 256 cells.
    pub const STEP: f32 = 1.0 / 128.0;

    /// A field that reaches at least `padding` beyond the outline's bounding box.
    pub fn new(outline: &Outline, cell: f64, padding: f64) -> Self {
        let bounds = outline.bounds().grown(padding.max(cell));
        let [columns, rows] = (bounds.size() / cell).ceil().to_array().map(|cells| cells as usize + 2);
        let to_grid = |point: DVec2| (point - bounds.min) / cell;
        let edges: Vec<Segment> =
            outline.edges().map(|e| Segment { from: to_grid(e.from), to: to_grid(e.to) }).collect();

        let mut nearest =
            NearestEdges { edges: &edges, columns, rows, nodes: vec![(f32::MAX, NO_EDGE); columns * rows] };
        nearest.seed();
        nearest.spread();
        let steps: Vec<i16> = (nearest.nodes.iter().zip(inside_nodes(&edges, columns, rows)))
            .map(|(&(squared, _), inside)| {
                (squared.sqrt() / if inside { -Self::STEP } else { Self::STEP }).round() as i16
            })
            .collect();
        let right = steps.iter().skip(1).chain(steps.last());
        let pairs = steps.iter().zip(right).map(|(&a, &b)| u32::from(a as u16) | u32::from(b as u16) << 16).collect();
        Self { origin: bounds.min.as_vec2(), cell: cell as f32, columns, rows, pairs }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Row by row; there are at least two rows.
    pub fn pairs(&self) -> &[u32] {
        &self.pairs
    }

    /// The greatest grid coordinates that may be sampled: their cell has all four corners in the field.
    pub fn last(&self) -> Vec2 {
        Vec2::new(self.columns as f32, self.rows as f32) - 1.5
    }

    /// The distance at a point of the grid, and its gradient, both in cells. Beyond the field, those at its border.
    #[inline]
    pub fn sample(&self, at: Vec2) -> (f32, Vec2) {
        let at = at.max(Vec2::ZERO).min(self.last());
        let (column, row) = (at.x as usize, at.y as usize);
        let within = at - Vec2::new(column as f32, row as f32);
        let [(front, front_slope), (back, back_slope)] = [row, row + 1].map(|row| {
            let pair = self.pairs[row * self.columns + column];
            let (left, right) = (f32::from(pair as i16), f32::from((pair >> 16) as i16));
            (left + (right - left) * within.x, right - left)
        });
        let gradient = Vec2::new(front_slope + (back_slope - front_slope) * within.y, back - front);
        ((front + (back - front) * within.y) * Self::STEP, gradient * Self::STEP)
    }

    /// The distance, in cells, at the node nearest to a point of the grid.
    #[inline]
    pub fn nearest(&self, at: Vec2) -> f32 {
        let at = (at + 0.5).max(Vec2::ZERO).min(self.last());
        f32::from(self.pairs[at.y as u32 as usize * self.columns + at.x as u32 as usize] as i16) * Self::STEP
    }

    /// The distance from a point in the outline's own coordinates. Beyond the field it errs low.
    pub fn distance(&self, point: Vec2) -> f32 {
        self.sample((point - self.origin) / self.cell).0 * self.cell
    }
}

/// For each node, the squared distance to the nearest edge found so far, and that edge.
struct NearestEdges<'a> {
    edges: &'a [Segment],
    columns: usize,
    rows: usize,
    nodes: Vec<(f32, u32)>,
}

impl NearestEdges<'_> {
    fn offer(&mut self, column: usize, row: usize, edge: u32) {
        let node = &mut self.nodes[row * self.columns + column];
        if edge != node.1 && edge != NO_EDGE {
            let squared = self.edges[edge as usize].distance_squared_to(DVec2::new(column as f64, row as f64)) as f32;
            if squared < node.0 {
                *node = (squared, edge);
            }
        }
    }

    /// Offers each edge to the nodes along it.
    fn seed(&mut self) {
        const REACH: usize = 2;
        for (index, edge) in self.edges.iter().enumerate() {
            let steps = (edge.direction().length() / REACH as f64).ceil().max(1.0);
            for step in 0..steps as usize {
                let at = edge.from + edge.direction() * (step as f64 + 0.5) / steps;
                let (column, row) = (at.x as usize, at.y as usize);
                for row in row.saturating_sub(REACH)..(row + REACH + 2).min(self.rows) {
                    for column in column.saturating_sub(REACH)..(column + REACH + 2).min(self.columns) {
                        self.offer(column, row, index as u32);
                    }
                }
            }
        }
    }

    /// Hands each node's edge on to its neighbours, up the rows and then down (Danielsson, 1980).
    fn spread(&mut self) {
        let up = (1..self.rows).map(|row| (row, row - 1));
        let down = (1..self.rows).rev().map(|row| (row - 1, row));
        for (row, previous) in up.chain(down) {
            for column in 0..self.columns {
                self.offer(column, row, self.nodes[previous * self.columns + column].1);
                self.offer(column, row, self.nodes[row * self.columns + column.saturating_sub(1)].1);
            }
            for column in (1..self.columns).rev() {
                self.offer(column - 1, row, self.nodes[row * self.columns + column].1);
            }
        }
    }
}

/// Even–odd filling: each edge flips the nodes to its right.
fn inside_nodes(edges: &[Segment], columns: usize, rows: usize) -> Vec<bool> {
    let mut inside = vec![false; columns * rows];
    for edge in edges {
        let bounds = edge.bounds();
        for row in bounds.min.y.ceil() as usize..bounds.max.y.ceil() as usize {
            let x = edge.from.x + edge.direction().x * (row as f64 - edge.from.y) / edge.direction().y;
            inside[row * columns + (x.ceil() as usize).min(columns - 1)] ^= true;
        }
    }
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
        let (field, tree) = (DistanceField::new(&outline, 0.5, 4.0), EdgeTree::new(&outline));
        let errors: Vec<f64> = (0..10_000)
            .map(|k| DVec2::new(f64::from(k % 100), f64::from(k / 100)) * 0.577 - 28.5)
            .map(|point| (f64::from(field.distance(point.as_vec2())) - tree.offset_of(point).distance).abs())
            .collect();
        // Interpolation rounds off ridges by up to half a cell; elsewhere it is nearly exact.
        assert!(errors.iter().all(|&error| error < 0.26));
        assert!(errors.iter().sum::<f64>() / 10_000.0 < 0.006);
    }
}
