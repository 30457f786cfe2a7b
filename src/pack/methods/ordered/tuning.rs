//! The tuning values of the methods that search over orders.

/// Boxes may overlap by this much, in mm: well within the exact check's tolerance, and enough for rounding.
pub const SLACK: f64 = crate::job::TOLERANCE / 5.0;

/// A plate is offered the parts that come first up to this many times its area…
pub const POOL: f64 = 3.0;
/// …and so many of the smallest besides, for its gaps.
pub const SMALL_EXTRAS: usize = 30;
/// A copy counts this many times over if it outranks those that compete for the last places…
pub const HIGHER_RANK: f64 = 16.0;
/// …and this many if they outrank it.
pub const LOWER_RANK: f64 = 0.25;
/// Competition begins when the copies so far would cover this share of the plate.
pub const CONTESTED_FROM: f64 = 0.7;

/// An obstacle that is no box is covered by boxes in so many bands.
pub const BANDS: usize = 12;

/// Cooling ends at a temperature worth this share of a part of mean area.
pub const FROZEN: f64 = 0.02;
/// See [`super::load::Load::gravity`].
pub const GRAVITY: f64 = 0.1;
