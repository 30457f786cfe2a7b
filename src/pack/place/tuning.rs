//! The tuning values of `place`. Lengths are in units, which scale with the job's parts (see `problem::tuning`), or
//! in cells of the raster.

// The raster.

/// A cell's crowding rises by this much for each cell of depth at which it lies inside something.
pub const CROWDING_PER_CELL: f32 = 8.0;
/// An item adds at most this much to a cell's crowding, before a speck's weight, so that the scan's sums fit 16 bits.
pub const MOST_CROWDING: f32 = 32.0;
/// Crowding begins this many cells short of the depth that a mask's spill accounts for.
pub const CROWDING_LEAD: f32 = 0.6;
/// An item is redrawn once it has moved this many cells. Less keeps the picture truer, and costs more drawing.
pub const STALE_STAMP: f64 = 0.4;
/// The whole raster is redrawn once the plate's size has changed by this many cells, as a strip's does.
pub const STALE_EDGE: f64 = 0.25;
/// The stamp of an item whose index has changed is sought among this many of the last. To search them all would take
/// longer than drawing afresh on a plate of thousands.
pub const STAMPS_SEARCHED: usize = 256;
/// An obstacle thinner than this many cells is a speck. It would hardly show, though no part may cover it.
pub const SPECK_THICKNESS: f64 = 2.0;
/// A speck is drawn this many cells wider than it is.
pub const SPECK_SPILL: f64 = 0.35;
/// A speck is drawn this many times as crowded as anything else.
pub const SPECK_WEIGHT: u16 = 8;

// The scan.

/// After this many spans, a tile of positions is given up if none of them can still win. Looking more often gives
/// up sooner, but each look takes time.
pub const SPANS_BETWEEN_LOOKS: usize = 6;

// Placing one part.

/// A pose is like a shunned one if its angle is within this many degrees of it, and its position is near.
pub const SHUNNED_DEGREES: f64 = 25.0;
/// A position is near a shunned one within the mask's size divided by this.
pub const SHUNNED_DIVISOR: i32 = 5;
/// However small the mask, positions within this many cells of a shunned one are near it.
pub const LEAST_SHUNNED_CELLS: i32 = 2;
/// A candidate pose is settled for this many steps, with its neighbours held still.
pub const CANDIDATE_STEPS: usize = 5;
/// Settling a candidate pose ends when a step gains less strain than this, in units².
pub const CANDIDATE_LEAST_GAIN: f64 = 0.01;
/// An item counts as nearer to a spot by this share of its radius of gyration, since a large one reaches further.
pub const NEARNESS_BY_SIZE: f64 = 0.7;

// Repair.

/// A plate is settled for this many steps before it is decided which parts must come off.
pub const SHEDDING_STEPS: usize = 150;
/// Jams that are this many typical parts apart are separate, and each needs a part taken off.
pub const SEPARATE_JAMS: f64 = 5.0;
/// This many of its nearest neighbours may make way for a part that is being inserted.
pub const INSERTION_NEIGHBOURS: usize = 12;
/// An inserted part is settled for this many steps alone, and for as many again with its neighbours.
pub const INSERTION_STEPS: usize = 40;
/// An insertion is given up if it is going to add more strain than this, in units².
pub const INSERTION_STRAIN: f64 = 0.5;
/// Settling in a repair ends when a step gains less strain than this, in units².
pub const REPAIR_LEAST_GAIN: f64 = 1e-5;

// Grids.

/// A grid offers this many poses for each copy that is wanted, since obstacles may spoil some.
pub const GRID_POSES_PER_COPY: usize = 4;
/// However few copies are wanted, a grid offers this many poses if it has them.
pub const LEAST_GRID_POSES: usize = 1000;

// Rows.

/// For the fewest hours, parts share rows if their heights are within about this ratio.
pub const ALIKE_IN_HEIGHT: f64 = 1.25;
/// A row gets past an obstacle in steps of this share of a part's depth.
pub const DODGING_STEP: f64 = 0.5;
/// Rows are given up once so many parts have found no place even on an empty plate, since each costs a pass over it.
pub const MOST_ROW_REFUSALS: usize = 16;

// Lattices.

/// A part's diameter is cut into this many bands. More bands give a closer fit, and take longer.
pub const LATTICE_BANDS: f64 = 240.0;
/// The outline of a lattice's part may be simplified by this share of a band.
pub const LATTICE_TOLERANCE: f64 = 1.0 / 8.0;
/// This many sideways shifts are tried between the two copies of a pair, and between rows.
pub const LATTICE_SHIFTS: i32 = 32;
/// The shifts between the two copies of a pair range over this many fifths of the part's height.
pub const PAIR_RANGE_IN_FIFTHS: i32 = 9;
/// A row may reach past the next into those beyond it, up to this many.
pub const ROWS_IN_REACH: i32 = 4;
/// The densest lattice need not put most on a bounded plate, so the copies are counted for this many of the densest.
pub const LATTICE_FINALISTS: usize = 160;
/// Each of those is counted from this many starts along its first row.
pub const LATTICE_STARTS: u32 = 6;
