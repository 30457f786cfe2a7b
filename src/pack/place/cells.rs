//! The cells of the raster: where they lie on the plate, and what it means for one to be crowded.
//!
//! Cell (c, r) is centred on the point (c − `BORDER`, r − `BORDER`) × the cell's size.

use super::tuning::{CROWDING_LEAD, CROWDING_PER_CELL, MOST_CROWDING};
use crate::pack::shape::tuning::MASK_SPILL;
use glam::{DVec2, IVec2};

/// The raster has this many cells round the plate, into which a mask may reach.
pub const BORDER: i32 = 2;

pub fn cell_at(point: DVec2, cell_size: f64) -> IVec2 {
    (point / cell_size).round().as_ivec2() + BORDER
}

pub fn centre_of(cell: IVec2, cell_size: f64) -> DVec2 {
    (cell - BORDER).as_dvec2() * cell_size
}

/// The crowding of a cell whose centre lies `depth` cells inside the room that something claims. It grows with the
/// depth, so that the scan prefers a graze to a deep overlap. Masks spill over their outlines, and that is allowed for.
#[inline]
pub fn crowding_at(depth: f32) -> u16 {
    (CROWDING_PER_CELL * (depth - MASK_SPILL as f32 + CROWDING_LEAD)).clamp(0.0, MOST_CROWDING) as u16
}

/// A rectangle of cells that takes in both its corners.
#[derive(Clone, Copy, Debug, Default)]
pub struct Window {
    pub low: IVec2,
    pub high: IVec2,
}

impl Window {
    pub fn around(centre: IVec2, reach: IVec2) -> Self {
        Self { low: centre - reach, high: centre + reach }
    }

    /// The same cells, counted from `origin`.
    pub fn relative_to(self, origin: IVec2) -> Self {
        Self { low: self.low - origin, high: self.high - origin }
    }
}
