//! The separate bodies that a raster makes as it is built, layer by layer.
//!
//! A body begins at a low point, and two become one in the layer in which they first touch. Two spans that ever lie side
//! by side do so when the later of them begins, so each span looks at its neighbours just once.
//!
//! Columns that meet only at a corner do not touch. Any crack as wide as the pitch therefore parts two bodies, whichever
//! way it runs.

use super::spans::{Raster, SpanIndex};
use crate::geometry::DisjointSets;
use glam::IVec2;
use std::ops::Range;

const SIDES: [IVec2; 4] = [IVec2::X, IVec2::NEG_X, IVec2::Y, IVec2::NEG_Y];

#[derive(Clone, Copy)]
struct Body {
    lowest: SpanIndex,
    /// How many of its spans are cured in the present layer.
    columns: u32,
    is_held: bool,
}

pub struct Bodies<'a> {
    raster: &'a Raster,
    /// The spans in the order in which they begin, and how many have.
    by_first: Vec<SpanIndex>,
    begun: usize,
    /// The spans in the order in which they end, and how many have.
    by_end: Vec<SpanIndex>,
    ended: usize,
    sets: DisjointSets,
    /// Only the entry of a set's root is kept up to date.
    bodies: Vec<Body>,
}

impl<'a> Bodies<'a> {
    /// Nothing is built yet. The platform will hold whatever is cured in the first layer.
    pub fn new(raster: &'a Raster) -> Self {
        let alone = (0..).zip(raster.spans());
        let bodies = alone.map(|(index, span)| Body { lowest: SpanIndex(index), columns: 1, is_held: span.first == 0 });

        Self {
            raster,
            by_first: raster.sorted_by(|span| span.first),
            begun: 0,
            by_end: raster.sorted_by(|span| span.end),
            ended: 0,
            sets: DisjointSets::new(raster.span_count()),
            bodies: bodies.collect(),
        }
    }

    /// The layers in which anything is cured.
    pub fn layers(&self) -> Range<u32> {
        let first = self.by_first.first().map_or(0, |&span| self.raster[span].first);
        first..self.by_end.last().map_or(0, |&span| self.raster[span].end)
    }

    /// Builds the next of the [`Self::layers`], and returns the spans that begin in it.
    pub fn build(&mut self, layer: u32) -> Vec<SpanIndex> {
        while let Some(&span) = self.by_end.get(self.ended).filter(|&&span| self.raster[span].end <= layer) {
            self.body_mut(span).columns -= 1;
            self.ended += 1;
        }

        let beginning = self.to_begin_by(layer).to_vec();
        self.begun += beginning.len();

        for &span in &beginning {
            for side in SIDES {
                let column = self.raster.grid.beside(self.raster[span].column, side);
                if let Some(neighbour) = self.raster.span_at(column, layer) {
                    self.join(span, neighbour);
                }
            }
        }
        beginning
    }

    /// The spans that have begun, from the bottom up.
    pub fn begun(&self) -> &[SpanIndex] {
        &self.by_first[..self.begun]
    }

    /// The spans that have not begun yet, and will have in this layer.
    pub fn to_begin_by(&self, layer: u32) -> &[SpanIndex] {
        let waiting = &self.by_first[self.begun..];
        &waiting[..waiting.partition_point(|&span| self.raster[span].first <= layer)]
    }

    /// The lowest span of the body that `span` belongs to, which also serves as that body's name.
    pub fn lowest_of(&mut self, span: SpanIndex) -> SpanIndex {
        self.body_mut(span).lowest
    }

    pub fn is_held(&mut self, span: SpanIndex) -> bool {
        self.body_mut(span).is_held
    }

    /// Whether nothing holds the span's body, though it has at least this area in the present layer.
    pub fn is_island(&mut self, span: SpanIndex, least_area: f64) -> bool {
        let body = *self.body_mut(span);
        !body.is_held && f64::from(body.columns) * self.raster.grid.column_area() >= least_area
    }

    pub fn hold(&mut self, span: SpanIndex) {
        self.body_mut(span).is_held = true;
    }

    fn body_mut(&mut self, span: SpanIndex) -> &mut Body {
        &mut self.bodies[self.sets.root(span.0) as usize]
    }

    fn join(&mut self, span: SpanIndex, neighbour: SpanIndex) {
        let one = *self.body_mut(span);
        let other = *self.body_mut(neighbour);
        if one.lowest == other.lowest {
            return;
        }

        let is_lower = self.raster[one.lowest].bottom < self.raster[other.lowest].bottom;
        self.sets.join(span.0, neighbour.0);
        *self.body_mut(span) = Body {
            lowest: if is_lower { one.lowest } else { other.lowest },
            columns: one.columns + other.columns,
            is_held: one.is_held || other.is_held,
        };
    }
}
