//! The tuning values of `flock`.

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
