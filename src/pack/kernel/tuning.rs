//! The kernel's tuning values. Lengths are in units: one unit is about a millimetre for parts the size of a
//! walnut, and scales with the job's parts (see [`UNITS_PER_PART`]).

/// The side of a square with the mean area of the parts' hulls.
pub const UNITS_PER_PART: f64 = 45.0;

/// The spacing of a distance field's nodes; finer for small parts.
pub const FIELD_CELL: f64 = 0.5;
/// How far the simplified outline may stray from the true one.
pub const OUTLINE_TOLERANCE: f64 = 0.05;
/// The greatest distance between probes along an edge.
pub const PROBE_SPACING: f64 = 3.5;
/// The side of a cell of the raster on which whole plates are scanned.
pub const RASTER_CELL: f64 = 2.3;
/// The angles that a freely turning part is scanned at; settling reaches those between.
pub const FREE_ANGLES: usize = 72;

/// An overlap this shallow is left to the exact last step.
pub const SNUG: f64 = 0.03;
/// The farthest that a part moves in one step of settling.
pub const LONGEST_STEP: f64 = 4.0;

/// What differs between filling plates and shortening a strip. A plate can shed a part that does not fit, so soft
/// contacts cost it little. A strip cannot, and a misfit must be dear from the start.
#[derive(Clone, Copy, Debug)]
pub struct Temper {
    /// The price of a unit of strain, in units² of area, when hot and when frozen.
    pub stiffness: [f64; 2],
    /// The root of an overlap's energy at which its price turns from quadratic to linear.
    pub knee: f64,
    /// In units² of area: where cooling ends.
    pub frozen_temperature: f64,
    /// In units² of area. A move that changes the cost by less is made, but a transition goes on to another. On a
    /// strip up to half of all moves only shift a loose part, and a temperature set by those is far too low.
    pub idle_change: f64,
    /// Transitions that each thread makes before the patches are gathered. Competing more often is greedier.
    pub round: usize,
    /// A plate with at least twice this many parts is annealed in regions of this many.
    pub patch_parts: usize,
    /// By how much the deepest contact's weight grows in a round.
    pub weight_growth: f64,
    /// For each part, the least number of transitions between harvests, when hot and when frozen.
    pub harvest_interval: [f64; 2],
}

pub const PLATES: Temper = Temper {
    stiffness: [12.0, 60.0],
    knee: 3.0,
    frozen_temperature: 25.0,
    idle_change: 0.0,
    round: 100,
    patch_parts: 28,
    weight_growth: 0.2,
    harvest_interval: [12.0, 4.0],
};

pub const STRIP: Temper = Temper {
    stiffness: [70.0, 150.0],
    knee: 0.7,
    frozen_temperature: 40.0,
    idle_change: 40.0,
    round: 50,
    patch_parts: 50,
    weight_growth: 0.5,
    harvest_interval: [12.0, 3.0],
};

/// A contact's weight grows while it is this deep…
pub const SORE_DEPTH: f64 = 0.1;
/// …up to this…
pub const GREATEST_WEIGHT: f64 = 2000.0;
/// …and otherwise is multiplied by this each round.
pub const WEIGHT_FADING: f64 = 0.96;

/// After a move, so many of the nearest parts are settled for so many steps; then, if there is still hope, so many.
pub const SETTLING: [(usize, usize); 2] = [(6, 10), (14, 20)];
/// Settling after a move ends when a step gains less than this.
pub const LEAST_GAIN: f64 = 0.15;

/// Angles scanned in a search near one spot.
pub const NEAR_ANGLES: usize = 16;
/// Angles scanned in a search of a whole patch.
pub const FAR_ANGLES: usize = 12;
/// Steps of settling for a candidate pose, with its neighbours held still.
pub const CANDIDATE_STEPS: usize = 5;
/// Settling is given up if this many more steps at the present rate would not do.
pub const HOPE_STEPS: f64 = 8.0;
/// A part is redrawn on the raster once it has moved this many cells.
pub const STALE_STAMP: f64 = 0.4;
/// The radius, in field cells, of probes on thin material where there is next to no gap.
pub const NEEDLE_RADIUS: f32 = 0.35;

/// Where what is left goes on another plate, a part's worth grows with this power of its bulk.
pub const BULK_EXPONENT: f64 = 1.15;
/// Where the goal is hours, the tallest parts whose bulk makes up this share of a plate are sure of their place on it.
pub const SURE_LOAD: f64 = 0.6;
