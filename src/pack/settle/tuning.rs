//! The tuning values of `settle`. Lengths are in units, which scale with the parts: see `problem::tuning`.

/// An overlap this shallow is left to the exact last step.
pub const SNUG: f64 = 0.03;
/// The farthest that a part moves in one step of settling.
pub const LONGEST_STEP: f64 = 4.0;
/// A contact's weight grows while it is this deep…
pub const DEEP_CONTACT: f64 = 0.1;
/// …up to this…
pub const GREATEST_WEIGHT: f64 = 2000.0;
/// …and otherwise is multiplied by this each round.
pub const WEIGHT_FADING: f64 = 0.96;
/// Settling is given up if this many more steps at the present rate would not do.
pub const HOPE_STEPS: f64 = 8.0;
