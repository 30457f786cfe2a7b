//! The tuning values of the choice of method, the objective and the demand. Each folder of `pack` has its own besides.

/// A footprint counts as a rectangle if it covers more than this share of its bounding box.
pub const FULL_BOX: f64 = 0.999;

/// With more copies than this on a plate, one order of rectangles takes too long to lay for annealing to help.
pub const MOST_RECTANGLES: f64 = 600.0;

/// Where the plates are to be filled, this share of the time goes into using fewer of them first.
pub const SHARE_OF_TIME_BEFORE_FILLING: f64 = 0.5;

/// A part counts as bulky if it has this many times the bulk of the largest part that is left over.
pub const BULKY: f64 = 2.0;

/// A copy that ranks below the contested priority has this share of its worth.
pub const LOWER_RANK_WEIGHT: f64 = 0.25;
