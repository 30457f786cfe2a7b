//! A grid of lays, evenly spaced in angle and in offset.

use super::rules::ANGLE_PERIOD;
use crate::job::Lay;

/// The cells are numbered row by row, with a row for each angle and a column for each offset.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub angles: usize,
    pub offsets: usize,
}

impl Grid {
    pub fn cell_count(self) -> usize {
        self.angles * self.offsets
    }

    pub fn cell(self, angle_step: usize, offset_step: usize) -> usize {
        angle_step * self.offsets + offset_step
    }

    pub fn lay_at(self, cell: usize, band_width: f64) -> Lay {
        let angle_step = cell / self.offsets;
        let offset_step = cell % self.offsets;
        Lay {
            angle: ANGLE_PERIOD * angle_step as f64 / self.angles as f64,
            offset: band_width * offset_step as f64 / self.offsets as f64,
        }
    }
}
