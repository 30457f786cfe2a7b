//! The tuning values of `problem`. Lengths are in units, which scale with the parts: see `problem::tuning`.

/// The side of a square with the mean area of the parts' hulls.
pub const UNITS_PER_PART: f64 = 45.0;
/// The side of a cell of the raster on which whole plates are scanned.
pub const RASTER_CELL: f64 = 2.3;
/// The angles that a freely turning part is scanned at; settling reaches those between.
pub const FREE_ANGLES: usize = 72;
/// The root of an overlap's energy at which its price turns from quadratic to linear.
pub const PLATE_KNEE: f64 = 3.0;
pub const STRIP_KNEE: f64 = 0.7;
