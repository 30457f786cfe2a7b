//! A coarse picture of how crowded each cell of a plate is, and of the cells that a part would cover.

use super::bed::{Bed, Item};
use super::problem::Problem;
use super::shape::Shape;
use super::tuning::STALE_STAMP;
use crate::geometry::{Bounds, Pose};
use crate::job::Feature;
use glam::{DVec2, IVec2, Vec2};

/// A mask takes in cells whose centre is this far, in cells, outside the part, so that thin walls are not missed.
const MASK_SPILL: f64 = 0.35;
/// Crowding rises by this much for each cell of depth…
const CROWDING_PER_CELL: f32 = 8.0;
/// …up to this.
const MOST_CROWDING: f32 = 32.0;
/// An obstacle thinner than so many cells would hardly show, though no part may cover it. It is drawn so many cells
/// wider, and so many times as crowded.
const SPECK: f64 = 2.0;
const SPECK_SPILL: f64 = 0.35;
const SPECK_WEIGHT: u16 = 8;
/// Cells round the platform, which a mask may reach into.
pub const BORDER: i32 = 2;
/// Longer spans are split, so that the sum over one fits 16 bits.
const LONGEST_SPAN: i32 = 128;

/// A run of covered cells in one column of a mask.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub column: u16,
    pub from_row: u16,
    pub to_row: u16,
}

/// The cells that a shape covers at one angle.
#[derive(Debug)]
pub struct Mask {
    /// In an order that samples the whole shape early, so that a bad place is soon given up.
    pub spans: Vec<Span>,
    pub size: IVec2,
    /// The cell of the shape's origin.
    pub origin: IVec2,
}

impl Mask {
    /// `growth` is the part's support allowance.
    pub fn new(shape: &Shape, degrees: f64, growth: f64, cell: f64) -> Self {
        let pose = Pose::new(DVec2::ZERO, degrees);
        let (bounds, local) =
            (shape.bounds_at(pose.rotation()).grown(growth + MASK_SPILL * cell), pose.inverse_mapping());
        let (low, high) = (
            (bounds.min / cell).ceil().as_ivec2().min(IVec2::ZERO),
            (bounds.max / cell).floor().as_ivec2().max(IVec2::ZERO),
        );
        let covers = |x: i32, y: i32| {
            let point = local(IVec2::new(x, y).as_dvec2() * cell).as_vec2();
            f64::from(shape.field.distance(point)) < growth + MASK_SPILL * cell
        };
        let mut spans = Vec::new();
        for x in low.x..=high.x {
            let mut y = low.y;
            while y <= high.y {
                let length = (y..=high.y).take(LONGEST_SPAN as usize).take_while(|&y| covers(x, y)).count() as i32;
                if length > 0 {
                    let [column, from_row, to_row] = [x - low.x, y - low.y, y + length - low.y].map(|n| n as u16);
                    spans.push(Span { column, from_row, to_row });
                }
                y += length.max(1);
            }
        }
        if spans.is_empty() {
            spans.push(Span { column: -low.x as u16, from_row: -low.y as u16, to_row: (1 - low.y) as u16 });
        }
        spans.sort_by_key(|span| (span.column + 1).reverse_bits());
        Self { spans, size: high - low + 1, origin: -low }
    }
}

/// What one item adds to the raster.
#[derive(Debug, Default)]
struct Stamp {
    item: Option<Item>,
    corner: IVec2,
    columns: usize,
    crowding: Vec<u16>,
}

/// The crowding of one bed. Cell (c, r) is centred on ((c − BORDER) × cell, (r − BORDER) × cell).
#[derive(Debug, Default)]
pub struct Raster {
    pub size: IVec2,
    pub crowding: Vec<u16>,
    bed_size: DVec2,
    stamps: Vec<Stamp>,
}

fn crowding(depth_in_cells: f32) -> u16 {
    (CROWDING_PER_CELL * (depth_in_cells - MASK_SPILL as f32 + 0.6)).clamp(0.0, MOST_CROWDING) as u16
}

impl Raster {
    pub fn cell_at(problem: &Problem, point: DVec2) -> IVec2 {
        (point / problem.raster_cell).round().as_ivec2() + BORDER
    }

    pub fn centre_of(problem: &Problem, cell: IVec2) -> DVec2 {
        (cell - BORDER).as_dvec2() * problem.raster_cell
    }

    /// Redraws the items that have come, gone or moved by more than a fraction of a cell. Of the obstacles, it
    /// shows those that are `in_the_way`.
    pub fn show(&mut self, problem: &Problem, bed: &Bed, in_the_way: impl Fn(Feature) -> bool) {
        if (self.bed_size - bed.size).abs().max_element() > 0.25 * problem.raster_cell || self.crowding.is_empty() {
            self.draw_edge(problem, bed);
        }
        if self.stamps.len() < bed.items.len() {
            self.stamps.resize_with(bed.items.len(), Stamp::default);
        }
        let looks_like = |drawn: Option<Item>, item: Option<&Item>| match (drawn, item) {
            (Some(drawn), Some(item)) if drawn.kind == item.kind => {
                let swing = drawn.rotation().distance(item.rotation()) * problem.kinds[item.kind].shape.gyration;
                drawn.position().distance(item.position()) + swing < STALE_STAMP * problem.raster_cell
            }
            (drawn, item) => drawn.is_none() && item.is_none(),
        };
        for index in 0..self.stamps.len() {
            let item = bed.items.get(index).filter(|item| problem.kinds[item.kind].feature.is_none_or(&in_the_way));
            if looks_like(self.stamps[index].item, item) {
                continue;
            }
            // A removal moves an item to another index; its stamp can follow.
            if let Some(other) = (index..self.stamps.len()).find(|&other| looks_like(self.stamps[other].item, item)) {
                self.stamps.swap(index, other);
                continue;
            }
            self.apply(index, u16::wrapping_sub);
            self.stamps[index].draw(problem, item, self.size);
            self.apply(index, u16::wrapping_add);
        }
    }

    fn draw_edge(&mut self, problem: &Problem, bed: &Bed) {
        self.bed_size = bed.size;
        self.size = Self::cell_at(problem, bed.size) + BORDER + 1;
        self.stamps.iter_mut().for_each(|stamp| stamp.draw(problem, None, self.size));
        let (platform, size) = (problem.platform(bed), self.size);
        let cells = (0..size.y).flat_map(|row| (0..size.x).map(move |column| IVec2::new(column, row)));
        let depth = |cell| problem.edge_halo + problem.half_gap - platform.room_at(Self::centre_of(problem, cell));
        self.crowding.clear();
        self.crowding.extend(cells.map(|cell| crowding((depth(cell) / problem.raster_cell) as f32)));
    }

    fn apply(&mut self, stamp: usize, combine: impl Fn(u16, u16) -> u16) {
        let stamp = &self.stamps[stamp];
        for (row, values) in stamp.crowding.chunks(stamp.columns.max(1)).enumerate() {
            let start = (stamp.corner.y as usize + row) * self.size.x as usize + stamp.corner.x as usize;
            for (cell, &value) in self.crowding[start..][..values.len()].iter_mut().zip(values) {
                *cell = combine(*cell, value);
            }
        }
    }
}

impl Stamp {
    fn draw(&mut self, problem: &Problem, item: Option<&Item>, raster_size: IVec2) {
        self.item = item.copied();
        self.crowding.clear();
        let Some(item) = item else { return };
        let kind = &problem.kinds[item.kind];
        let (field, cell, reach) = (&kind.shape.field, problem.raster_cell, kind.halo + problem.half_gap);
        let corners = kind
            .shape
            .hull_probes
            .iter()
            .map(|probe| item.rotation().rotate(probe.centre.as_dvec2()) + item.position());
        let is_speck = kind.feature.is_some() && kind.shape.thickness < SPECK * cell;
        let (reach, weight) = if is_speck { (reach + SPECK_SPILL * cell, SPECK_WEIGHT) } else { (reach, 1) };
        let bounds = Bounds::of(corners).grown(reach);
        let [low, high] = [Raster::cell_at(problem, bounds.min), Raster::cell_at(problem, bounds.max) + 1]
            .map(|corner| corner.clamp(IVec2::ZERO, raster_size));
        (self.corner, self.columns) = (low, (high.x - low.x).max(0) as usize);

        let back = item.rotation() * DVec2::new(1.0, -1.0);
        let start =
            (back.rotate(Raster::centre_of(problem, low) - item.position()).as_vec2() - field.origin) / field.cell;
        let along: Vec2 = (back * cell).as_vec2() / field.cell;
        let (reach, scale) = ((reach / cell) as f32, field.cell / cell as f32);
        for row in 0..high.y - low.y {
            let first = start + along.perp() * row as f32;
            let depth = |column: usize| reach - field.nearest(first + along * column as f32) * scale;
            self.crowding.extend((0..self.columns).map(|column| weight * crowding(depth(column))));
        }
    }
}
