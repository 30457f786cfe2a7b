//! The tuning values of colliders and masks. Lengths are in units (see [`Scale::unit`](super::Scale::unit)), in cells
//! of a distance field, or in spacings of probes.

// The distance field.

/// A small outline gets a unit of its own, so that it measures at least this many units across.
pub const LEAST_UNITS_ACROSS: f64 = 20.0;
/// The spacing of a field's nodes, in units. A finer field is truer, and takes more memory and time to build.
pub const FIELD_CELL: f64 = 0.5;
/// A field reaches this many units further from its outline than the greatest clearance.
pub const FIELD_MARGIN: f64 = 2.0;
/// Cells grow so that the padding round an outline is at most this many cells wide, however wide the gap.
pub const MOST_PADDING_CELLS: f64 = 24.0;
/// Cells grow so that a field is at most about this many cells wide, which bounds its memory.
pub const MOST_FIELD_CELLS: f64 = 700.0;

// Probes.

/// How far the simplified outline may stray from the true one, in units. More gives fewer probes, and wastes room.
pub const OUTLINE_TOLERANCE: f64 = 0.05;
/// The greatest distance between probes along an edge, in units. Measuring an overlap costs time for each probe.
pub const PROBE_SPACING: f64 = 3.5;
/// Probes need be no closer than this many cells of the field.
pub const LEAST_SPACING_CELLS: f64 = 2.0;

// Guards, for jobs that keep next to no gap.

/// Thin places and tips are guarded if the gap is less than this share of the spacing.
pub const GUARDED_GAP: f64 = 0.25;
/// The material's thickness is sounded this share of the spacing behind an edge.
pub const SOUNDING_DEPTH: f32 = 0.4;
/// The material is thin if the sounding lies less deep in it than this share of the distance between the probes.
pub const THIN_DEPTH: f32 = 0.15;
/// Probes on thin material are at most this many cells apart.
pub const NEEDLE_SPACING: f32 = 2.0;
/// The radius of probes on thin material, in cells.
pub const NEEDLE_RADIUS: f32 = 0.35;
/// A corner is a tip if the cosine of its angle is above this, which is up to about 100°.
pub const SHARP_COSINE: f32 = -0.17;
/// A tip gets a disc at each of these distances behind it, as shares of the spacing.
pub const TIP_DISCS: [f32; 2] = [0.15, 0.45];
/// Those discs stay this many cells short of the boundary, since the field is not exact.
pub const TIP_DISC_INSET: f32 = 0.1;
/// Each cluster gets a probe inside the material if the gap is less than this many cells.
pub const CORED_GAP_CELLS: f64 = 2.0;
/// That probe is the deepest of this many points that are tried.
pub const CORE_TRIES: u8 = 48;

// Masks.

/// A mask takes in the cells whose centres lie up to this many raster cells outside the outline, so that thin walls
/// are not missed.
pub const MASK_SPILL: f64 = 0.35;
