//! What one item adds to the raster.
//!
//! The crowding comes from the item's distance field, and takes in its halo and half a gap more. That half is the halo
//! of the part that is looking for a place, which its mask leaves out.

use super::cells::{cell_at, centre_of, crowding_at};
use super::tuning::{SPECK_SPILL, SPECK_THICKNESS, SPECK_WEIGHT, STALE_STAMP};
use crate::geometry::Bounds;
use crate::pack::problem::{Item, Shapes};
use glam::IVec2;

#[derive(Debug, Default)]
pub struct Stamp {
    /// The item as it was when it was drawn. A blank stamp has none.
    item: Option<Item>,
    /// The cell of the raster on which the first value lies.
    corner: IVec2,
    columns: usize,
    /// What the item adds to each cell, row by row.
    crowding: Vec<u16>,
}

impl Stamp {
    /// Whether this stamp will do for the item, or is blank if there is no item.
    #[inline]
    pub fn shows(&self, shapes: &Shapes, item: Option<&Item>) -> bool {
        match (&self.item, item) {
            (None, None) => true,
            (Some(drawn), Some(item)) if drawn.shape == item.shape => {
                let shift = drawn.position().distance(item.position());
                let swing = drawn.rotation().distance(item.rotation()) * shapes[item.shape].collider.probing().gyration;
                shift + swing < STALE_STAMP * shapes.raster_cell
            }
            _ => false,
        }
    }

    pub fn clear(&mut self) {
        self.item = None;
        self.crowding.clear();
    }

    /// Draws as much of the item as lies on a raster of this size, in place of whatever the stamp held.
    pub fn draw(&mut self, shapes: &Shapes, item: &Item, raster_size: IVec2) {
        let shape = &shapes[item.shape];
        let collider = shapes.scanned_collider(item.shape);
        let cell_size = shapes.raster_cell;
        let mut reach = shape.halo + shapes.half_gap;
        let mut weight = 1;
        if shape.is_obstacle() && collider.thickness < SPECK_THICKNESS * cell_size {
            reach += SPECK_SPILL * cell_size;
            weight = SPECK_WEIGHT;
        }

        let hull = collider.hull_probes.iter().map(|probe| probe.centre.as_dvec2());
        let bounds = Bounds::of(hull.map(|corner| item.rotation().rotate(corner) + item.position())).grown(reach);
        let low = cell_at(bounds.min, cell_size).clamp(IVec2::ZERO, raster_size);
        let end = (cell_at(bounds.max, cell_size) + 1).clamp(IVec2::ZERO, raster_size);

        self.item = Some(*item);
        self.corner = low;
        self.columns = (end.x - low.x).max(0) as usize;
        self.crowding.clear();

        // The raster's cells are walked in the coordinates of the field's grid.
        let field = &collider.probing().field;
        let to_shape = item.inverse_rotation();
        let first_centre = to_shape.rotate(centre_of(low, cell_size) - item.position());
        let start = (first_centre.as_vec2() - field.origin) / field.cell;
        let along_row = (to_shape * cell_size).as_vec2() / field.cell;

        let reach_in_cells = (reach / cell_size) as f32;
        let cells_per_field_cell = field.cell / cell_size as f32;
        for row in 0..end.y - low.y {
            let row_start = start + along_row.perp() * row as f32;
            self.crowding.extend((0..self.columns).map(|column| {
                let distance = field.nearest(row_start + along_row * column as f32) * cells_per_field_cell;
                weight * crowding_at(reach_in_cells - distance)
            }));
        }
    }

    /// Adds the stamp to the cells of a raster that is `width` cells wide.
    pub fn add_to(&self, cells: &mut [u16], width: usize) {
        self.combine_with(cells, width, u16::wrapping_add);
    }

    /// Undoes [`Self::add_to`]. Both wrap, so this is exact however many stamps overlap.
    pub fn subtract_from(&self, cells: &mut [u16], width: usize) {
        self.combine_with(cells, width, u16::wrapping_sub);
    }

    fn combine_with(&self, cells: &mut [u16], width: usize, combine: impl Fn(u16, u16) -> u16) {
        for (row, values) in self.crowding.chunks(self.columns.max(1)).enumerate() {
            let start = (self.corner.y as usize + row) * width + self.corner.x as usize;
            for (cell, &value) in cells[start..][..values.len()].iter_mut().zip(values) {
                *cell = combine(*cell, value);
            }
        }
    }
}
