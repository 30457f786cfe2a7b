//! Simulated annealing, generic over the state.

mod annealer;
mod schedule;

pub use annealer::{Annealer, ChainRecord, State, Transition};
pub use schedule::Schedule;

/// The generator behind every random choice; its sequence is the same on every platform.
pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;
