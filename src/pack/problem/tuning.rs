//! The tuning values that set a job's scale and its catalogue of shapes.
//!
//! Lengths throughout `pack` are given in units. One unit is about a millimetre for parts the size of a walnut, and
//! scales with the job's parts, so that one set of values serves for jewellery and for hides.

/// A typical part is this many units wide. Its width is the side of a square with the mean area of the parts' hulls.
pub const UNITS_PER_PART: f64 = 45.0;
/// However small the parts, at most this many typical ones span the side of a square with the platform's area.
pub const MOST_PARTS_ACROSS: f64 = 2000.0;
/// A hole is filled if it has less than this share of the area that the smallest piece needs. The share is a little
/// under 1, so that rounding cannot fill a hole that is an exact fit.
pub const FILLED_HOLE_SHARE: f64 = 0.999;

/// The side of a cell of the raster on which plates are scanned, in units. A finer one finds narrower places, and takes
/// longer to scan.
pub const RASTER_CELL: f64 = 2.3;
/// Cells grow so that a raster has at most about the square of this many.
pub const MOST_CELLS_ACROSS: f64 = 1000.0;
/// Cells grow so that a raster's longer side has at most about this many.
pub const MOST_CELLS_ALONG: f64 = 20_000.0;

/// A part that may rotate freely is scanned at this many angles. Settling reaches those between.
pub const FREE_ANGLES: usize = 72;

/// Cells grow so that the fields of all parts and keep-outs together have about this many nodes at most. A node takes
/// 4 bytes, and some 1,000 typical parts reach this number.
pub const MOST_FIELD_NODES: f64 = 16e6;
/// Where cells have had to grow by this factor, the masks for all those angles would take too much memory as well.
pub const FEW_ANGLES_FROM: f64 = 1.5;
/// A part is then scanned at this many.
pub const FEW_ANGLES: usize = 16;
/// A job with up to this many shapes has all their fields made at the start, when all threads can share the work.
pub const MOST_PREPARED_AT_ONCE: usize = 200;

/// Parts whose bulk is less than this share of one plate need save no room, and keep their best orientations.
pub const ROOMY: f64 = 0.6;

/// The job's height is cut into this many bands for the limit on cured area. Each part counts with its largest section
/// in a band, so more bands waste less of the limit.
pub const CURING_BANDS: usize = 128;

/// The root of an overlap's energy, in units, at which its strain changes from quadratic to linear. A plate can shed a
/// part that does not fit, so soft contacts cost it little.
pub const PLATE_KNEE: f64 = 3.0;
/// The same for a strip, which cannot shed a part.
pub const STRIP_KNEE: f64 = 0.7;
