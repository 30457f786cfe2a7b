//! Simulated annealing, generic over the state.
//!
//! A search implements [`State`], and keeps one state, a *walker*, for each thread. A walker makes *transitions*:
//! it tries a random neighbour, and moves there with probability exp(−ΔC / T), where ΔC is the rise in cost and T
//! is the temperature. The transitions made at one temperature form a Markov *chain*.
//!
//! ```text
//!   T │ trial run
//!     │ ∿∿∿──┐
//!     │      └───┐ chain
//!     │          └───┐
//!     │              └───┐___  frozen
//!     └────────────────────────────── transitions
//! ```
//!
//! - `state` is what a search must provide.
//! - `schedule` holds the operator's settings, and the equations for the first temperature and for each decrement.
//! - `acceptance` says which transitions count towards the rate of acceptance.
//! - `annealer` runs the trial and the chains.
//! - `forecast` says beforehand what a schedule will do, by the `experience` of an earlier run.
//! - `thoroughness` has the ready-made schedules.
//! - `tuning` gathers the values that the equations leave open.

mod acceptance;
mod annealer;
mod experience;
mod forecast;
mod schedule;
mod state;
mod thoroughness;
mod tuning;

pub use annealer::{Annealer, ChainRecord};
pub use experience::Experience;
pub use forecast::{Budget, Corner, Finish, Forecast};
pub use schedule::Schedule;
pub use state::{Rng, State, Transition};
pub use thoroughness::Thoroughness;
