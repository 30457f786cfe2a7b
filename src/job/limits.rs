//! The greatest and least values that a job may hold. The searches rely on them, and validation enforces them.

use glam::DVec2;

/// The most copies that one job may hold.
pub const MAX_COPIES: u32 = 100_000;
/// The most different sheets that a stock may hold.
pub const MAX_SHEETS: usize = 500;
/// The greatest length, in mm, of a platform or a part.
pub const MAX_LENGTH: f64 = 100_000.0;
/// The least side, in mm, of a platform or a keep-out.
pub const LEAST_SIZE: f64 = 0.01;
/// How far from the origin, in mm, a point in a platform's coordinates may be. It need not be on the platform.
const MAX_COORDINATE: f64 = 10.0 * MAX_LENGTH;

/// A change was refused because the job would then have held this many copies.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the quantities add up to {0} copies, and the limit is {MAX_COPIES}")]
pub struct TooManyCopies(usize);

pub fn allow_copies(total: usize) -> Result<(), TooManyCopies> {
    if total > MAX_COPIES as usize { Err(TooManyCopies(total)) } else { Ok(()) }
}

/// Whether a length can be a clearance, which may be 0.
pub fn is_distance(length: f64) -> bool {
    (0.0..=MAX_LENGTH).contains(&length)
}

/// Whether a length can be the side of something, which may not be 0.
pub fn is_size(length: f64) -> bool {
    (LEAST_SIZE..=MAX_LENGTH).contains(&length)
}

/// Whether a point is finite, and near enough to the platform.
pub fn is_point(point: DVec2) -> bool {
    point.abs().cmple(DVec2::splat(MAX_COORDINATE)).all()
}

/// Whether an angle is at most a full circle, either way round.
pub fn is_angle(degrees: f64) -> bool {
    degrees.abs() <= 360.0
}
