//! The tuning values of the methods that search over orders.

use crate::job::TOLERANCE;
use glam::{DVec2, dvec2};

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

// Boxes

/// An obstacle with at most so many corners is also cut into bands at its own level edges.
pub const FEW_CORNERS: usize = 4 * BANDS;
/// Another angle replaces a part's best so far only if its box has less than this share of the area.
pub const SMALLER_BOX: f64 = 0.999;
/// A rule reads the clock once in so many placements. Fewer would stop an overdue run sooner, and slow every order.
pub const PLACEMENTS_BETWEEN_CLOCK_READINGS: usize = 32;

// Coarse outlines. A closer outline wastes less room, and has more corners to slide.

/// A fine outline is simplified by this share of its size, which is the root of its box's area.
pub const FINE_TOLERANCE: f64 = 0.005;
/// A medium outline is simplified by this share of its size.
pub const MEDIUM_TOLERANCE: f64 = 0.015;
/// A coarse outline is simplified by this share of its size.
pub const COARSE_TOLERANCE: f64 = 0.04;
/// Offsetting thousands of corners is slow, so this share of the tolerance is spent on thinning them first.
pub const THINNING_SHARE: f64 = 0.1;

// Sliding. More moves may bring a part further, and make every order slower to lay.

/// The unit vector in which a rolling part falls: mostly to the front, and a little to the left.
pub const DOWNHILL: DVec2 = dvec2(-0.28, -0.96);
/// A move counts as none if it is less than this share of the part's width and depth together.
pub const STANDSTILL: f64 = 1e-3;
/// As published, a part slides to the front and then to the left so many times at most.
pub const PUBLISHED_ROUNDS: usize = 8;

/// The unit vectors along which `raycast` tries to roll a part, from first to last. All of them lead downhill.
pub const RAY_DIRECTIONS: [DVec2; 6] = [
    DVec2::NEG_Y,
    DVec2::NEG_X,
    dvec2(-0.6, -0.8),
    dvec2(0.6, -0.8),
    dvec2(-0.936, -0.352),
    dvec2(0.88, -0.474_973_683_481_516_7),
];
/// A roll of `raycast` has at most so many moves.
pub const MOVES_OF_A_ROLL_BY_RAYS: usize = 8;

/// A roll of `nfp` has at most so many moves.
pub const MOVES_OF_A_ROLL_ALONG_EDGES: usize = 16;
/// It ends sooner, after so many moves in a row that count as none.
pub const IDLE_MOVES_OF_A_ROLL: usize = 3;
/// If a job has more no-fit polygons than this, each is made whenever a ray needs it. That costs time and saves memory.
pub const MOST_POLYGONS_KEPT: usize = 250_000;
/// So many edges of a no-fit polygon share a bounding circle. With more, a ray tests fewer circles and more edges.
pub const EDGES_IN_A_CIRCLE: usize = 8;
