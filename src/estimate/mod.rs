//! Build time, resin and cost. docs/hours.md gives the models, and says which figures are assumptions.
//!
//! An estimate is made in three steps:
//!
//! 1. `load` adds up the copies on a plate into a [`Load`]: a height, volumes and areas. The machine's layer thickness
//!    makes that into work: so many layers, so much border to trace and so much area to cure.
//! 2. `time` makes the work into seconds, by the machine's process.
//! 3. `totals` adds the resin and the prices, for the [`Estimate`] of a plate or a whole job.
//!
//! `calibration` corrects the second step, from the real times of finished builds.

mod calibration;
mod load;
#[cfg(test)]
mod tests;
mod time;
mod totals;

pub use calibration::calibrate;
pub use load::{Load, seconds_for_height};
pub use time::build_seconds;
pub use totals::{Estimate, seconds_one_by_one};
