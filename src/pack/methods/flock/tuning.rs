//! The tuning values of `flock`.

use glam::{DVec2, dvec2};

/// A gathering has at most so many steps where the controller has parts to add afterwards.
pub const STEPS_BEFORE_ADDING: usize = 25;
/// It has at most so many where there are none.
pub const STEPS_TO_REST: usize = 400;
/// Where there is nothing to add, the parts gather so many times, each time with their steps renewed.
pub const GATHERINGS: usize = 6;
/// With no time limit, the run ends after so many rounds in a row that add nothing.
pub const IDLE_ROUNDS: usize = 12;

/// In each round the controller tries so many times to lift some neighbours and fill their room better.
pub const LIFTS: usize = 12;
/// It lifts so many each time.
pub const PARTS_LIFTED: usize = 3;

/// The pull towards the front while tightening. `Habits::homing` gives its unit.
pub const HOMING: f64 = 0.5;
/// A straggler is moved only if that brings it this many part sizes nearer the front.
pub const LEAST_ADVANCE: f64 = 0.25;
/// What a mm along each axis adds to a part's remoteness. Parts are drawn to the front, and a little to the left.
pub const REMOTENESS_PER_MM: DVec2 = dvec2(0.3, 1.0);

// The length of a step

/// A part's first step is so many of the shapes' units long.
pub const FIRST_STEP: f64 = 8.0;
/// A part is at rest once its step is shorter than so many of those units.
pub const LEAST_STEP: f64 = 0.02;
/// No step grows beyond this share of the plate's longer side.
pub const LONGEST_STEP: f64 = 0.25;
/// A part's step is multiplied by this when the part moves.
pub const STEP_GROWTH: f64 = 1.6;
/// It is multiplied by this when the part does not.
pub const STEP_SHRINKAGE: f64 = 0.6;

// The poses that a part tries. More of them find more gains, and make each step slower.

/// A part tries so many random directions, besides those towards its neighbours and up the gradient.
pub const RANDOM_DIRECTIONS: usize = 8;
/// A part that may jump to another angle tries so many jumps.
pub const JUMPS: usize = 8;
/// The gradient is measured over this share of a step.
pub const GRADIENT_PROBE: f64 = 0.125;
/// A pose must raise a part's objective by more than this to count as a gain.
pub const LEAST_GAIN: f64 = 1e-5;

// Neighbours

/// A flaw counts as a neighbour if its hull has less than this share of the plate's area.
pub const LARGEST_FLAW: f64 = 0.1;
/// A hull is simplified to within its radius divided by this. More makes the objective truer, and slower to work out.
pub const HULL_TOLERANCES_IN_A_RADIUS: f64 = 200.0;
