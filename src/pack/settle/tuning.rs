//! The tuning values of settling and of the exact last step. Lengths are in units, which scale with the job's parts
//! (see `problem::tuning`), and strains are in units².

// Overlap.

/// The edge has no probes of its own, and meets only the corners of a hull. They count this many times over.
pub const EDGE_WEIGHT: f32 = 3.0;
/// An overlap this shallow, in units, is left to the exact last step.
pub const SNUG: f64 = 0.03;

// Penalty weights.

/// A contact's weight grows while it is deeper than this, in units.
pub const DEEP_CONTACT: f64 = 0.1;
/// No weight grows beyond this.
pub const GREATEST_WEIGHT: f64 = 2000.0;
/// Each round multiplies the weights of the other contacts by this. Nearer 1, the search remembers a jam for longer.
pub const WEIGHT_FADING: f64 = 0.96;

// Neighbours.

/// With fewer items or fewer questions than this, trying every item is quicker than sorting them into cells.
pub const WORTH_SORTING: usize = 48;
/// An item that reaches more than this many times as far as the mean is put in no cell, and is near everything.
pub const OUTSIZE: f64 = 2.5;
/// Settling leaves out the pairs that are further apart than this, in units, until something has moved half as far.
pub const NEIGHBOURHOOD: f64 = 24.0;

// Settling.

/// The furthest that a part moves along an axis in one step, in units.
pub const LONGEST_STEP: f64 = 4.0;
/// Settling ends once the strain is no more than this.
pub const NEGLIGIBLE_STRAIN: f64 = 1e-6;
/// The rate of gain is a running mean, in which the latest step has this weight.
pub const LATEST_GAIN_WEIGHT: f64 = 0.4;
/// Settling is never given up as hopeless before it has made this many steps.
pub const STEPS_BEFORE_JUDGING: usize = 3;
/// After that it is given up if this many more steps at the present rate would not do. Fewer steps save time on moves
/// that will be refused, and lose some that would have been accepted.
pub const HOPE_STEPS: f64 = 8.0;
/// The pressure on a strip's end is charged for the length beyond this share of the starting one. The share is well
/// under 1, since the minimiser expects a positive energy.
pub const FREE_LENGTH_SHARE: f64 = 0.9;

// L-BFGS.

/// The number of steps from which the curvature is estimated. Each costs four passes over the variables in every step.
pub const LBFGS_MEMORY: usize = 6;
/// A line search tries at most this many lengths.
pub const BACKTRACKS: usize = 5;
/// A length is taken if it gains this share of what the slope promises (Armijo's condition).
pub const SUFFICIENT_GAIN: f64 = 1e-4;
/// The next length that is tried is at least this share of the last.
pub const LEAST_BACKTRACK: f64 = 0.1;
/// The next length that is tried is at most this share of the last.
pub const MOST_BACKTRACK: f64 = 0.5;

// The exact last step.

/// Corners within this many units of touching are watched, and a round should move no item further.
pub const WATCHED: f64 = 0.15;
/// Polishing is given up if a corner is too near by more than this, in units.
pub const BEYOND_POLISHING: f64 = 4.0 * WATCHED;
/// The room to spare, in units, that the rounds of polishing aim for. Some room lets the first rounds end sooner. The
/// later ones ask for none, so that an exact fit can be reached.
pub const SPARE_BY_ROUND: [f64; 7] = [0.003, 0.001, 0.0, 0.0, 0.0, 0.0, 0.0];
/// A round of polishing makes at most this many steps.
pub const STEPS_PER_ROUND: usize = 400;
/// An exact fit is nearly always a square one, so on a second try a part within this many degrees is held square.
pub const NEARLY_SQUARE: f64 = 0.5;
/// The extra clearances, in units, with which pairs that are still at fault are pried apart, one after the other.
pub const PRYING_CLEARANCES: [f64; 2] = [0.15, 0.4];
/// Prying settles the plate for at most this many steps.
pub const PRYING_STEPS: usize = 200;
/// Prying ends when a step gains less strain than this.
pub const PRYING_LEAST_GAIN: f64 = 1e-7;
