//! The tuning values of `shape`. Lengths are in units, which scale with the parts: see `problem::tuning`.

/// The spacing of a distance field's nodes; finer for small parts.
pub const FIELD_CELL: f64 = 0.5;
/// How far the simplified outline may stray from the true one.
pub const OUTLINE_TOLERANCE: f64 = 0.05;
/// The greatest distance between probes along an edge.
pub const PROBE_SPACING: f64 = 3.5;
/// The radius, in field cells, of probes on thin material where there is next to no gap.
pub const NEEDLE_RADIUS: f32 = 0.35;
