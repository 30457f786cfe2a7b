//! The tuning values of the cooling schedule. Those that steer a run are pure numbers, so they suit any unit of cost.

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

// Forecasts. The typical figures were measured on packing jobs under the default schedule.

/// The logarithm of the first temperature over the last.
pub const TYPICAL_FALL: f64 = 2.8;
/// That grows by this much with the logarithm of the odds of initial acceptance.
pub const FALL_BY_ODDS: f64 = 1.1;
/// The last temperature, as a share of a plate.
pub const TYPICAL_FROZEN_TEMPERATURE: f64 = 5e-4;

/// σ / T.
pub const TYPICAL_SPREAD: f64 = 0.55;
/// A longer chain wanders further, so σ grows with this power of its length.
pub const SPREAD_BY_LENGTH: f64 = 0.25;

/// The time before the first trial run, in which a first layout is made.
pub const TYPICAL_LEAD_SECONDS: f64 = 0.2;
/// The time that one thread takes for a transition, with its share of the repairs.
pub const TYPICAL_TRANSITION_SECONDS: f64 = 3e-4;
/// Beginning and ending a chain takes as long as so many transitions.
pub const CHAIN_OVERHEAD: f64 = 15.0;
