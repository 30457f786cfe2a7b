//! The tuning values of the cooling schedule. All are pure numbers, so they suit any unit of cost.

/// The first temperature is at least this many times the last, so that even a cold start has some cooling to do.
pub const LEAST_COOLING_RATIO: f64 = 2.0;

/// A change of cost is idle if it is less than this share of the last temperature. Nine in ten such rises are accepted
/// even then.
pub const IDLE_CHANGE: f64 = 0.1;

/// The spread σ of a chain's costs counts as at least this share of the temperature. On a plateau σ is 0, and
/// equation 7 would freeze the search at once.
pub const LEAST_SPREAD: f64 = 0.25;

/// The trial run is cut into this many equal stages. The first feeds equation 4, and the others correct its result.
pub const TRIAL_STAGES: usize = 4;

/// Step n of the correction moves ln T by up to `CORRECTION_GAIN / (n + CORRECTION_DELAY)`. A larger gain recovers
/// from a worse estimate, and leaves more noise in the result.
pub const CORRECTION_GAIN: f64 = 8.0;

/// The correction starts as if it had already made this many steps, which keeps its first ones short.
pub const CORRECTION_DELAY: f64 = 25.0;

/// A δ that is chosen to fit the time is at least this, so that the temperature always falls.
pub const LEAST_DELTA: f64 = 1e-9;

/// A δ that is chosen to fit the time is at most this, so that it stays finite.
pub const GREATEST_DELTA: f64 = 1e9;
