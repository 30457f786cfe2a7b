//! The engine's tuning values. Lengths are in units: one unit is about a millimetre for parts the size of a
//! walnut, and scales with the job's parts (see [`UNITS_PER_PART`]).

pub fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}
#[macro_export]
macro_rules! k {
    ($n:literal, $d:expr) => {{
        static V: std::sync::LazyLock<f64> =
            std::sync::LazyLock::new(|| $crate::pack::relax::tuning::knob($n, $d as f64));
        *V
    }};
}

/// The side of a square with the mean area of the parts' hulls.
pub const UNITS_PER_PART: f64 = 45.0;

/// The spacing of a distance field's nodes; finer for small parts.
pub const FIELD_CELL: f64 = 0.5;
/// How far the simplified outline may stray from the true one.
pub const OUTLINE_TOLERANCE: f64 = 0.05;
/// The greatest distance between probes along an edge.
pub const PROBE_SPACING: f64 = 3.5;
/// The side of a cell of the raster on which whole plates are scanned.
pub const RASTER_CELL: f64 = 2.0;
/// The angles that a freely turning part is scanned at; settling reaches those between.
pub const FREE_ANGLES: usize = 72;

/// An overlap this shallow is left to the exact last step.
pub const SNUG: f64 = 0.03;
/// The farthest that a part moves in one step of settling.
pub const LONGEST_STEP: f64 = 4.0;

/// A plate with at least twice this many parts is annealed in regions of this many.
pub const PATCH_PARTS: usize = 28;
