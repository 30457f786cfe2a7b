//! The limits on a drawing of either format. A few bytes of curves or repeated blocks can stand for endless points.

use crate::formats::disk::MEGABYTE;
use glam::DVec2;

pub const MAX_BYTES: u64 = 256 * MEGABYTE;

/// A drawing may have this many points once its curves are flattened and its blocks are expanded.
pub const MAX_POINTS: usize = 4_000_000;

const MAX_COORDINATE_MM: f64 = 1e9;

#[derive(Debug, thiserror::Error)]
pub enum PointError {
    #[error("its lines have more than the limit of {} million points", MAX_POINTS / 1_000_000)]
    TooMany,
    #[error("a coordinate is not a finite number, or is past 10⁹ mm")]
    OutOfRange,
}

/// Counts the points of a drawing against the limit.
#[derive(Default)]
pub struct PointBudget {
    spent: usize,
}

impl PointBudget {
    /// Counts points, and checks their range. An empty list counts as one point, so that no work is free.
    pub fn spend(&mut self, points: &[DVec2]) -> Result<(), PointError> {
        self.spent += points.len().max(1);
        if self.spent > MAX_POINTS {
            return Err(PointError::TooMany);
        }

        let is_in_range = |point: &DVec2| point.abs().cmple(DVec2::splat(MAX_COORDINATE_MM)).all();
        if !points.iter().all(is_in_range) {
            return Err(PointError::OutOfRange);
        }
        Ok(())
    }

    /// Counts a step that makes no points.
    pub fn spend_one(&mut self) -> Result<(), PointError> {
        self.spend(&[])
    }
}
