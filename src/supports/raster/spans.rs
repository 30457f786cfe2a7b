//! The spans of all the columns of a grid.

use super::crossings::{Crossings, Stretch};
use super::grid::Grid;
use crate::geometry::Mesh;
use crate::supports::tuning::LAYER;
use glam::DVec3;
use std::ops::{Index, Range};

/// Stretches with less than this between them, in mm, are shells that rest on each other.
const LEAST_GAP: f32 = 1e-4;
/// A face that is this near, in mm, to the middle of a layer may or may not be cured in it, and is taken not to be.
const DOUBT: f64 = 1e-4;

/// The layers in which a column is cured without a break.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub column: u32,
    pub first: u32,
    /// The layer after its last.
    pub end: u32,
    /// The true height of its underside, and the triangle there.
    pub bottom: f32,
    pub triangle: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SpanIndex(pub(super) u32);

impl SpanIndex {
    /// Its place in a list that has an entry for each span.
    pub fn get(self) -> usize {
        self.0 as usize
    }
}

/// The first layer whose middle is at or above this height.
pub fn layer_at(height: f64) -> u32 {
    (height / LAYER - 0.5).ceil() as u32
}

pub struct Raster {
    pub grid: Grid,
    /// The spans come column by column, each column's from the bottom up, and this is where each column's begin.
    starts: Vec<u32>,
    spans: Vec<Span>,
}

impl Raster {
    /// The grid must have been made to lie under the mesh.
    pub fn of(mesh: &Mesh, grid: Grid) -> Self {
        let mut crossings = Crossings::of(mesh, &grid);
        let mut stretches = Vec::new();

        Self::gathered(grid, crossings.count() / 2, |column, spans| {
            crossings.list_stretches(column, &mut stretches);
            stretches.dedup_by(|upper, lower| {
                let touches = upper.bottom - lower.top < LEAST_GAP;
                if touches {
                    lower.top = lower.top.max(upper.top);
                }
                touches
            });

            for &Stretch { bottom, top, triangle } in &stretches {
                let first = layer_at(f64::from(bottom) + DOUBT);
                spans.push(Span { column, first, end: layer_at(f64::from(top) - DOUBT), bottom, triangle });
            }
        })
    }

    /// Makes a raster of the spans that `list` gives for each column. They may overlap, and come in any order. Of those
    /// that run together, the lowest gives the underside.
    pub fn gathered(grid: Grid, capacity: usize, mut list: impl FnMut(u32, &mut Vec<Span>)) -> Self {
        let mut starts = Vec::with_capacity(grid.column_count() as usize + 1);
        let mut spans: Vec<Span> = Vec::with_capacity(capacity);
        let mut listed = Vec::new();

        for column in 0..grid.column_count() {
            starts.push(spans.len() as u32);
            listed.clear();
            list(column, &mut listed);
            listed.sort_by(|a, b| a.bottom.total_cmp(&b.bottom));

            for span in listed.iter().filter(|span| span.first < span.end) {
                match spans.last_mut() {
                    Some(lower) if lower.column == column && span.first <= lower.end => {
                        lower.end = lower.end.max(span.end);
                    }
                    _ => spans.push(Span { column, ..*span }),
                }
            }
        }

        starts.push(spans.len() as u32);
        Self { grid, starts, spans }
    }

    /// All that is cured in either of two rasters on one grid.
    pub fn united_with(&self, other: &Self) -> Self {
        Self::gathered(self.grid, self.spans.len() + other.spans.len(), |column, spans| {
            spans.extend(self.spans_in(column));
            spans.extend(other.spans_in(column));
        })
    }

    pub fn span_count(&self) -> usize {
        self.spans.len()
    }

    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    pub fn spans_in(&self, column: u32) -> &[Span] {
        let Range { start, end } = self.range_of(column);
        &self.spans[start as usize..end as usize]
    }

    pub fn indices(&self) -> impl Iterator<Item = SpanIndex> + use<> {
        (0..self.spans.len() as u32).map(SpanIndex)
    }

    pub fn indices_in(&self, column: u32) -> impl Iterator<Item = SpanIndex> + use<> {
        self.range_of(column).map(SpanIndex)
    }

    /// The span of a column that is cured in this layer.
    #[inline]
    pub fn span_at(&self, column: u32, layer: u32) -> Option<SpanIndex> {
        let index = self.indices_in(column).find(|&index| self[index].end > layer)?;
        (self[index].first <= layer).then_some(index)
    }

    /// The middle of a span's underside.
    pub fn foot_of(&self, span: &Span) -> DVec3 {
        self.grid.position_of(span.column).extend(span.bottom.into())
    }

    /// The spans in the order of one of their layers, and otherwise in their own. This is a counting sort.
    pub fn sorted_by(&self, layer_of: impl Fn(&Span) -> u32) -> Vec<SpanIndex> {
        let last_layer = self.spans.iter().map(&layer_of).max().unwrap_or(0);
        let mut places = vec![0; last_layer as usize + 2];
        for span in &self.spans {
            places[layer_of(span) as usize + 1] += 1;
        }
        for layer in 1..places.len() {
            places[layer] += places[layer - 1];
        }

        let mut sorted = vec![SpanIndex(0); self.spans.len()];
        for (index, span) in (0..).zip(&self.spans) {
            let place = &mut places[layer_of(span) as usize];
            sorted[*place] = SpanIndex(index);
            *place += 1;
        }
        sorted
    }

    #[inline]
    fn range_of(&self, column: u32) -> Range<u32> {
        self.starts[column as usize]..self.starts[column as usize + 1]
    }
}

impl Index<SpanIndex> for Raster {
    type Output = Span;

    #[inline]
    fn index(&self, index: SpanIndex) -> &Span {
        &self.spans[index.get()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::area_vector;
    use crate::geometry::primitives::{block, cube};
    use glam::dvec3;

    /// The first layer and the end of each span in the column through a place.
    fn layers_at(mesh: &Mesh, x: f64, y: f64) -> Vec<Range<u32>> {
        let raster = Raster::of(mesh, Grid::under(&[mesh], 0.3));
        let column = raster.grid.column_at((x, y).into()).unwrap();
        raster.spans_in(column).iter().map(|span| span.first..span.end).collect()
    }

    #[test]
    fn shells_that_overlap_or_touch_are_one_span_and_a_gap_parts_two() {
        let at_heights = [0.0, 1.05, 3.05, 6.0].map(|z| cube(dvec3(0.0, 0.0, z), 2.0));
        let stack = Mesh::joined(at_heights);

        assert_eq!(layers_at(&stack, 1.0, 1.0), [0..50, 60..80]);
        assert_eq!(layers_at(&stack.reversed(), 1.0, 1.0), [0..50, 60..80]);
    }

    #[test]
    fn a_box_with_no_floor_has_a_thin_lid_and_spoils_nothing_above_it() {
        let closed = cube(DVec3::ZERO, 2.0);
        let open = Mesh::from_corners(closed.corners().filter(|&corners| area_vector(corners).z >= 0.0));

        assert_eq!(layers_at(&Mesh::joined([open, cube(dvec3(0.0, 0.0, 4.0), 2.0)]), 1.0, 1.0), [20..23, 40..60]);
    }

    #[test]
    fn a_huge_part_gets_a_coarser_grid() {
        for size in [dvec3(3000.0, 3000.0, 1.0), dvec3(90_000.0, 0.2, 1.0)] {
            let grid = Grid::under(&[&block(DVec3::ZERO, size)], 0.0);
            assert!(grid.pitch > 1.0 && grid.column_count() < 5_000_000, "{grid:?}");
        }
    }
}
