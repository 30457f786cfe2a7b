//! What the operator asks of a job as a whole.
//!
//! - [`Rules`] are what every layout must respect, and what the check enforces.
//! - The [`Goal`] says which of the layouts that do so is wanted.
//! - [`Orienting`] says what a good build direction is, in terms of [`Metric`]s.
//! - [`FoilSettings`] say how foil is laid.

mod foil;
mod goal;
mod metric;
mod orienting;
mod rules;
mod supporting;

pub use foil::{FoilOrigin, FoilSearch, FoilSettings};
pub use goal::{Aim, Goal, SpareRoom};
pub use metric::{Metric, Metrics};
pub use orienting::Orienting;
pub use rules::{Rotation, Rules};
pub use supporting::Supporting;
