//! The foil that one slice takes at every lay of a grid.
//!
//! The slice is cut only once for each angle, into narrow lanes that are one step of the offset wide. With n offsets,
//! any n neighbouring narrow lanes make up one band's lane at one of the offsets, and its span is the union of theirs:
//!
//! ```text
//! narrow lanes   │0│1│2│3│4│5│6│7│8│        n = 4
//! offset 0       ├───────┼───────┤
//! offset 1         ├───────┼───────┤
//! ```

use super::grid::Grid;
use super::slice::{Lanes, Slice};
use super::span::Span;
use super::windows::combine_windows;
use crate::job::FoilSettings;
use std::iter::repeat_n;

#[derive(Debug)]
pub struct Table {
    pub grid: Grid,
    /// The area of foil for each cell of the grid, in mm².
    pub foil_areas: Vec<f64>,
}

impl Table {
    pub(super) fn of(slice: &Slice, settings: &FoilSettings, grid: Grid) -> Self {
        let narrow_width = settings.band_width / grid.offsets as f64;

        let mut foil_areas = vec![0.0; grid.cell_count()];
        for (angle_step, row) in foil_areas.chunks_mut(grid.offsets).enumerate() {
            let without_offset = grid.lay_at(grid.cell(angle_step, 0), settings.band_width);
            add_bands(row, slice.lanes(without_offset, narrow_width), settings);
        }
        Self { grid, foil_areas }
    }

    pub fn least_area(&self) -> f64 {
        self.foil_areas.iter().copied().fold(f64::MAX, f64::min)
    }

    pub fn greatest_area(&self) -> f64 {
        self.foil_areas.iter().copied().fold(0.0, f64::max)
    }
}

/// Adds the area of every band that can be made of the narrow lanes to the entry of `row` for that band's offset.
fn add_bands(row: &mut [f64], narrow: Lanes, settings: &FoilSettings) {
    let offsets = row.len();

    // The outermost bands reach beyond the slice, by up to a whole width.
    let padding = || repeat_n(Span::EMPTY, offsets);
    let padded: Vec<Span> = padding().chain(narrow.spans).chain(padding()).collect();

    // The padding is one whole width, so the first window has the same offset as the first narrow lane.
    let first_offset_step = narrow.first.rem_euclid(offsets as i64) as usize;
    let offset_steps = (0..offsets).cycle().skip(first_offset_step);
    for (span, offset_step) in combine_windows(&padded, offsets, Span::joined).zip(offset_steps) {
        row[offset_step] += span.band_area(settings);
    }
}
