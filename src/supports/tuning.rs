//! The values that decide where the points go, and what the proof accepts. Lengths are in mm.
//!
//! The spacings are given as shares of the style's, and so follow the operator's choice. No printer has tried them.

// Sampling.

/// The thickness of the layers in which a part is examined, whatever the machine will build it in.
pub const LAYER: f64 = 0.1;
/// The distance between the columns of a raster, unless the part is too large for that.
pub const FINEST_PITCH: f64 = 0.1;
/// A raster is made coarser if it would have more columns or spans than this, which bounds time and memory.
pub const MOST_COLUMNS: f64 = 8e6;
pub const MOST_SPANS: f64 = 4e6;
/// Overhangs and loads are followed on cells of about this width, a sixteenth as many as the finest columns.
pub const CELL: f64 = 0.4;
/// The cells of a large part are wider, so that they have about this many spans at most.
pub const MOST_CELL_SPANS: f64 = 2.5e5;

// Points.

/// An island gets a point once it has this area, in mm². A smaller one that joins the part is only the roughness of a
/// scan, or of the raster along a sharp edge.
pub const LEAST_ISLAND_TO_HOLD: f64 = 0.12;

/// A ceiling carries itself for this share of the spacing. Points that leave nothing further out lie about one spacing
/// apart.
pub const REACH_PER_SPACING: f64 = 0.65;
/// The reach shrinks steadily with the thickness of what the ceiling carries, to this share at this thickness.
pub const REACH_SHARE_UNDER_LOAD: f64 = 0.8;
pub const THICKNESS_OF_A_LOAD: f64 = 40.0;
/// It is longer by this factor in a hollow, which is to have as few points as it can.
pub const REACH_FACTOR_IN_A_HOLLOW: f64 = 1.3;
/// A part on supports may step out this far for each mm that it rises, 37° from upright, and use up none of its reach.
pub const FREE_RUN_ON_SUPPORTS: f64 = 0.75;
/// A part on its own base is stiffer, and its chamfers of 45° were drawn so as to need no support.
pub const FREE_RUN_ON_A_BASE: f64 = 1.1;

/// Heights above a point, and the radius that it holds at each. They are PrusaSlicer's, for a spacing of 6 mm.
pub const RADIUS_BY_HEIGHT: [[f64; 2]; 4] = [[0.0, 3.2], [3.9, 4.0], [15.0, 5.0], [40.0, 6.0]];
pub const SPACING_OF_THOSE_RADII: f64 = 6.0;
/// A steep face carries itself and only has to be kept from swinging, so a point steadies so many times that radius.
pub const STEADIED_RADII: f64 = 1.6;
/// A face takes a point against swinging or tearing if its unit normal points down by this much, 12° past upright.
pub const LEAST_DOWNWARD_NORMAL: f64 = 0.2;

/// One point bears the peel of a section of this many squares of the spacing.
pub const SECTION_PER_POINT: f64 = 1.2;
/// It bears the weight of this many cubes of the spacing, which for 6 mm is about 1.2 g.
pub const VOLUME_PER_POINT: f64 = 5.0;
/// A body has a point for each so many spacings of its height, which is the lever of whatever pushes at its top.
pub const HEIGHT_PER_POINT: f64 = 1.5;
/// A body of more than this volume, in mm³, gets three points at least, since it could swing about one or two.
pub const LEAST_VOLUME_FOR_A_TRIPOD: f64 = 30.0;
/// Points for a load stand at least so many tip widths apart, so that cutters get between them.
pub const LEAST_GAP_IN_TIPS: f64 = 3.0;

/// A point moves in from an edge towards the middle of the face within this radius, so that its tip is wholly on the
/// part, and its pillar in the part's shadow.
pub const INSET_RADIUS: f64 = 0.8;
/// No point is found this near to one that the operator has added or removed.
pub const EDIT_RADIUS: f64 = 1.2;
/// A part that needs this many points gets none. A ceiling of a square metre needs fewer at a spacing of 6 mm.
pub const MOST_POINTS: usize = 50_000;

// Trying again.

/// The supports of one part are built at most so many times.
pub const MOST_ROUNDS: usize = 6;
/// Supports without a flaw are built again only if more than this share of their points could not be reached.
pub const MOST_UNREACHED_SHARE: f64 = 0.1;
/// A round that leaves more than so many flaws is the last, unless it has mended some. The mesh is then beyond help.
pub const MOST_STUBBORN_FLAWS: usize = 8;
/// A part keeps its base if its overhangs take no more than this share of the points that the base itself would.
pub const MOST_POINTS_BESIDE_A_BASE: f64 = 0.5;

// The proof. Each limit is a little stricter than that of benches/printable.py, whose pixels lie differently.

/// A region with nothing under it is a flaw once it has this area, in mm².
pub const LEAST_ISLAND: f64 = 0.3;
/// All that is cured lies within `MOST_REACH` of something that is held so many layers lower.
pub const LOOK_DOWN_LAYERS: u32 = 20;
pub const MOST_REACH: f64 = 5.9;
/// A support may be inside the part for so many layers.
pub const MOST_EMBEDDED_LAYERS: u32 = 14;
/// Overhangs, or piercings, that lie in one cube of this side are one flaw.
pub const FLAW_SIZE: f64 = 3.0;
/// No more flaws of a kind are listed.
pub const MOST_FLAWS: usize = 1000;
