//! A coarse picture of how crowded each cell of a plate is, and of the cells that a part would cover.

use super::tuning::STALE_STAMP;
use crate::geometry::Bounds;
use crate::job::Feature;
use crate::pack::problem::{Item, Shapes, WorkingPlate};
use crate::pack::shape::MASK_SPILL;
use glam::{DVec2, IVec2, Vec2};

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
/// What one item adds to the raster.
#[derive(Debug, Default)]
struct Stamp {
    item: Option<Item>,
    corner: IVec2,
    columns: usize,
    crowding: Vec<u16>,
}

/// The crowding of one plate. Cell (c, r) is centred on ((c − BORDER) × cell, (r − BORDER) × cell).
#[derive(Debug, Default)]
pub struct Raster {
    pub size: IVec2,
    pub crowding: Vec<u16>,
    plate_size: DVec2,
    stamps: Vec<Stamp>,
}

fn crowding(depth_in_cells: f32) -> u16 {
    (CROWDING_PER_CELL * (depth_in_cells - MASK_SPILL as f32 + 0.6)).clamp(0.0, MOST_CROWDING) as u16
}

impl Raster {
    pub fn cell_at(shapes: &Shapes, point: DVec2) -> IVec2 {
        (point / shapes.raster_cell).round().as_ivec2() + BORDER
    }

    pub fn centre_of(shapes: &Shapes, cell: IVec2) -> DVec2 {
        (cell - BORDER).as_dvec2() * shapes.raster_cell
    }

    /// Redraws the items that have come, gone or moved by more than a fraction of a cell. Of the obstacles, it
    /// shows those that are `in_the_way`.
    pub fn show(&mut self, shapes: &Shapes, plate: &WorkingPlate, in_the_way: impl Fn(Feature) -> bool) {
        if (self.plate_size - plate.size).abs().max_element() > 0.25 * shapes.raster_cell || self.crowding.is_empty() {
            self.draw_edge(shapes, plate);
        }
        if self.stamps.len() < plate.items.len() {
            self.stamps.resize_with(plate.items.len(), Stamp::default);
        }
        let looks_like = |drawn: Option<Item>, item: Option<&Item>| match (drawn, item) {
            (Some(drawn), Some(item)) if drawn.shape == item.shape => {
                let swing = drawn.rotation().distance(item.rotation()) * shapes[item.shape].collider.gyration;
                drawn.position().distance(item.position()) + swing < STALE_STAMP * shapes.raster_cell
            }
            (drawn, item) => drawn.is_none() && item.is_none(),
        };
        for index in 0..self.stamps.len() {
            let item = plate.items.raw.get(index).filter(|item| shapes[item.shape].feature.is_none_or(&in_the_way));
            if looks_like(self.stamps[index].item, item) {
                continue;
            }
            // A removal moves an item to another index; its stamp can follow.
            if let Some(other) = (index..self.stamps.len()).find(|&other| looks_like(self.stamps[other].item, item)) {
                self.stamps.swap(index, other);
                continue;
            }
            self.apply(index, u16::wrapping_sub);
            self.stamps[index].draw(shapes, item, self.size);
            self.apply(index, u16::wrapping_add);
        }
    }

    fn draw_edge(&mut self, shapes: &Shapes, plate: &WorkingPlate) {
        self.plate_size = plate.size;
        self.size = Self::cell_at(shapes, plate.size) + BORDER + 1;
        self.stamps.iter_mut().for_each(|stamp| stamp.draw(shapes, None, self.size));
        let (platform, size) = (shapes.platform(plate), self.size);
        let cells = (0..size.y).flat_map(|row| (0..size.x).map(move |column| IVec2::new(column, row)));
        let depth = |cell| shapes.edge_halo + shapes.half_gap - platform.room_at(Self::centre_of(shapes, cell));
        self.crowding.clear();
        self.crowding.extend(cells.map(|cell| crowding((depth(cell) / shapes.raster_cell) as f32)));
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
    fn draw(&mut self, shapes: &Shapes, item: Option<&Item>, raster_size: IVec2) {
        self.item = item.copied();
        self.crowding.clear();
        let Some(item) = item else { return };
        let shape = &shapes[item.shape];
        let (field, cell, reach) = (&shape.collider.field, shapes.raster_cell, shape.halo + shapes.half_gap);
        let corners = shape
            .collider
            .hull_probes
            .iter()
            .map(|probe| item.rotation().rotate(probe.centre.as_dvec2()) + item.position());
        let is_speck = shape.feature.is_some() && shape.collider.thickness < SPECK * cell;
        let (reach, weight) = if is_speck { (reach + SPECK_SPILL * cell, SPECK_WEIGHT) } else { (reach, 1) };
        let bounds = Bounds::of(corners).grown(reach);
        let [low, high] = [Raster::cell_at(shapes, bounds.min), Raster::cell_at(shapes, bounds.max) + 1]
            .map(|corner| corner.clamp(IVec2::ZERO, raster_size));
        (self.corner, self.columns) = (low, (high.x - low.x).max(0) as usize);

        let back = item.rotation() * DVec2::new(1.0, -1.0);
        let start =
            (back.rotate(Raster::centre_of(shapes, low) - item.position()).as_vec2() - field.origin) / field.cell;
        let along: Vec2 = (back * cell).as_vec2() / field.cell;
        let (reach, scale) = ((reach / cell) as f32, field.cell / cell as f32);
        for row in 0..high.y - low.y {
            let first = start + along.perp() * row as f32;
            let depth = |column: usize| reach - field.nearest(first + along * column as f32) * scale;
            self.crowding.extend((0..self.columns).map(|column| weight * crowding(depth(column))));
        }
    }
}
