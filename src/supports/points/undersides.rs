//! The undersides of a part, on which points may be put.

use crate::geometry::area_vector;
use crate::supports::access::Access;
use crate::supports::raster::{Grid, Raster, Span, SpanIndex, layer_at};
use crate::supports::site::{Point, Site};
use crate::supports::tuning::{CELL, INSET_RADIUS, LAYER, LEAST_DOWNWARD_NORMAL, MOST_CELL_SPANS};
use glam::DVec3;

/// An underside belongs to a point's face if it is this near, in mm, to the point's plane. It is much less than a layer,
/// so that the point of an island stays in the island's first.
const SAME_FACE: f64 = 0.03;
/// A point takes so many steps in from an edge, which bring it about two thirds of the inset radius from it.
const INSET_STEPS: usize = 2;

pub struct Undersides<'a> {
    pub site: &'a Site<'a>,
    access: &'a [Access],
    pub fine: Raster,
    /// A cell is cured wherever any of its fine columns is, so the thinnest wall is still there.
    pub cells: Raster,
    /// The side of a cell, in fine columns.
    ratio: i32,
}

impl<'a> Undersides<'a> {
    pub fn of(site: &'a Site<'a>, access: &'a [Access]) -> Self {
        let grid = Grid::under(&[&site.mesh], 0.0);
        let fine = Raster::of(&site.mesh, grid);

        let affordable_ratio = (fine.span_count() as f64 / MOST_CELL_SPANS).sqrt();
        let ratio = (CELL / grid.pitch).max(affordable_ratio).round().max(1.0) as i32;
        let coarse_grid = grid.coarsened(ratio);
        let cells = Raster::gathered(coarse_grid, 0, |cell, spans| {
            for column in grid.columns_in(&coarse_grid, cell, ratio) {
                spans.extend(fine.spans_in(column));
            }
        });

        Self { site, access, fine, cells, ratio }
    }

    pub fn access_under(&self, span: &Span) -> Access {
        self.access[span.triangle as usize]
    }

    /// Whether the span of a cell is a good place for a point that could as well go elsewhere: it looks down, and has
    /// nothing of the part below it.
    pub fn is_easy_to_reach(&self, index: SpanIndex) -> bool {
        let span = &self.cells[index];
        let is_lowest = self.cells.indices_in(span.column).next() == Some(index);

        is_lowest
            && span.first > 0
            && self.access_under(span) == Access::Open
            && self.normal_under(span).z <= -LEAST_DOWNWARD_NORMAL
    }

    /// The span of the cell that a point on an underside holds.
    pub fn cell_held_by(&self, point: &Point) -> Option<SpanIndex> {
        let cell = self.cells.grid.column_at(point.at.truncate())?;
        self.cells.span_at(cell, layer_at(point.at.z + LAYER))
    }

    /// The point under the fine span that is the lowest of an island.
    pub fn point_under_island(&self, span: &Span) -> Point {
        self.inset(self.fine.foot_of(span), DVec3::NEG_Z)
    }

    /// The point under the span of a cell, which is where the cell's underside is lowest.
    pub fn point_under_cell(&self, index: SpanIndex) -> Point {
        let span = &self.cells[index];
        let columns = self.fine.grid.columns_in(&self.cells.grid, span.column, self.ratio);
        let mut fine_spans = columns.flat_map(|column| self.fine.spans_in(column));

        let lowest = fine_spans.find(|fine| fine.bottom == span.bottom && fine.triangle == span.triangle);
        let lowest = lowest.expect("a cell has the underside of one of its columns");
        self.inset(self.fine.foot_of(lowest), self.normal_under(lowest))
    }

    /// The fine spans that are not barred, whose columns are within `radius` of a place.
    pub fn spans_near(&self, place: DVec3, radius: f64) -> impl Iterator<Item = &Span> {
        let columns = self.fine.grid.columns_near(place.truncate(), radius);
        let spans = columns.flat_map(|column| self.fine.spans_in(column));
        spans.filter(|span| self.access_under(span) != Access::Barred)
    }

    /// The normal points down even if the triangle is wound the wrong way, or is the top of an open sheet.
    pub fn normal_under(&self, span: &Span) -> DVec3 {
        let normal = area_vector(self.site.mesh.corners_of(span.triangle as usize)).normalize_or(DVec3::NEG_Z);
        if normal.z > 0.0 { -normal } else { normal }
    }

    /// Moves a point towards the middle of what lies near it and in its plane.
    fn inset(&self, start: DVec3, normal: DVec3) -> Point {
        let mut at = start;

        for _ in 0..INSET_STEPS {
            let feet = self.spans_near(at, INSET_RADIUS).map(|span| self.fine.foot_of(span));
            let is_on_face =
                |foot: &DVec3| (*foot - start).dot(normal).abs() <= SAME_FACE && foot.distance(at) <= INSET_RADIUS;
            let face: Vec<DVec3> = feet.filter(is_on_face).collect();

            // The middle itself may be over a hole.
            let middle = face.iter().sum::<DVec3>() / face.len() as f64;
            let nearest = face.iter().min_by(|a, b| a.distance_squared(middle).total_cmp(&b.distance_squared(middle)));
            at = nearest.copied().unwrap_or(at);
        }
        Point { at, normal, is_the_operators: false }
    }
}
