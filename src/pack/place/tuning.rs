//! The tuning values of `place`. Lengths are in units, which scale with the parts: see `problem::tuning`.

/// Steps of settling for a candidate pose, with its neighbours held still.
pub const CANDIDATE_STEPS: usize = 5;
/// A part is redrawn on the raster once it has moved this many cells.
pub const STALE_STAMP: f64 = 0.4;
