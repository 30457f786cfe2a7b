//! The greatest and least values that a job may hold. The searches rely on them, and validation enforces them.

use glam::DVec2;

/// The most copies that one job may hold.
pub const MAX_COPIES: u32 = 100_000;
/// The most different parts that one job may hold. Each takes some kilobytes in a search, however few its copies.
pub const MAX_PARTS: usize = 20_000;
/// The most keep-outs that a job and its machine may have together.
const MAX_KEEP_OUTS: usize = 5_000;
/// The most corners that their polygons and lines may have together.
const MAX_KEEP_OUT_CORNERS: usize = 50_000;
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

/// There is more of something than a job may hold. Each variant has the number that there would be.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum TooMany {
    #[error("there would be {0} different parts, and the limit is {MAX_PARTS}")]
    Parts(usize),
    #[error("there would be {0} keep-outs, and the limit is {MAX_KEEP_OUTS}")]
    KeepOuts(usize),
    #[error("the keep-outs would have {0} corners, and the limit is {MAX_KEEP_OUT_CORNERS}")]
    KeepOutCorners(usize),
}

/// A reader asks this as soon as it can count its parts, so that it spends nothing on those that would be refused.
pub fn allow_parts(total: usize) -> Result<(), TooMany> {
    if total > MAX_PARTS { Err(TooMany::Parts(total)) } else { Ok(()) }
}

pub fn allow_keep_outs(total: usize, corners: usize) -> Result<(), TooMany> {
    if total > MAX_KEEP_OUTS {
        Err(TooMany::KeepOuts(total))
    } else if corners > MAX_KEEP_OUT_CORNERS {
        Err(TooMany::KeepOutCorners(corners))
    } else {
        Ok(())
    }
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
