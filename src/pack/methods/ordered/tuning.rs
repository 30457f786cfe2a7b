//! The tuning values of the methods that search over orders.

use crate::job::TOLERANCE;

/// Boxes may overlap by this much, in mm: well within the exact check's tolerance, and enough for rounding.
pub const SLACK: f64 = TOLERANCE / 5.0;
/// An obstacle that is no box is covered by boxes in so many bands.
pub const BANDS: usize = 12;

// The pool

/// A plate is offered the copies that come first, up to this many times its area.
pub const POOL: f64 = 3.0;
/// It is offered so many of the smallest besides, for its gaps.
pub const SMALL_EXTRAS: usize = 30;
/// Copies begin to compete for places when those so far would cover this share of the plate.
pub const CONTESTED_FROM: f64 = 0.7;
/// A copy counts this many times its worth if it outranks those that compete.
pub const HIGHER_RANK: f64 = 16.0;
/// It counts this many times its worth if they outrank it.
pub const LOWER_RANK: f64 = 0.25;
/// Where leftovers go on another plate, a part of which a plate holds so many is worth exactly its bulk.
pub const TYPICAL_PARTS_ON_A_PLATE: f64 = 20.0;

// Annealing

/// The share of its worth that a copy loses by lying at the very back. It tells apart orders that place the same.
pub const GRAVITY: f64 = 0.1;
/// Cooling ends at a temperature worth this share of a part of mean area.
pub const FROZEN: f64 = 0.02;
/// The trial run may take this share of a plate's time.
pub const TRIAL_SHARE: f64 = 1.0 / 3.0;
/// Checking better orders and loading the plates behind them may take this share of the time.
pub const REPAIR_SHARE: f64 = 0.1;
/// With no time limit that is done once in so many chains, so that no result depends on the clock.
pub const CHAINS_BETWEEN_REPAIRS: usize = 8;

// Moves

/// A move that changes nothing is drawn again, so many times at most.
pub const MOVE_DRAWS: usize = 8;
/// The third move of the 2005 paper rotates this share of the copies.
pub const ROTATED_SHARE: f64 = 0.4;

// Breeding

/// The number of orders in a population.
pub const MEMBERS: usize = 20;
/// So many of a child's copies are rotated, on average.
pub const ROTATIONS_IN_A_CHILD: f64 = 1.0;
/// With this chance, two of its copies also change places.
pub const SWAP_CHANCE: f64 = 0.5;
