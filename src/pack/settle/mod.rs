//! Overlap, and its removal.

mod exact;
mod lbfgs;
mod neighbours;
pub mod overlap;
mod penalties;
mod settler;
pub mod tuning;

pub use exact::{certify, make_exact, offenders};
pub use penalties::Penalties;
pub use settler::{Effort, Press, Settler};
