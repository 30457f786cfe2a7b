//! The exact check, which decides whether a layout can be built.
//!
//! Every result passes it before it is shown, and again before it is written. The searches work on approximations:
//! simplified outlines, rasters and distance fields. The check borrows none of them. It measures the true footprints
//! edge against edge, so that a mistake in a search can cost density, but cannot make two parts collide.
//!
//! It works from the whole down to the edges:
//!
//! - [`check`] gives every [`Fault`] of a layout.
//! - `counts` finds the faults that only several plates together show: too many sheets, and incomplete kits.
//! - `plate` holds each copy on one plate to each rule in turn. It is the place to start reading.
//! - `curing` adds up the area that a plate cures at each height, for the job's limit on it.
//! - `box_tree` finds the copies that are near enough to be worth measuring.
//! - `region` answers the one geometric question: are these two outlines nearer than a given clearance?
//!
//! Beside these, `fit` asks whether a part could pass even alone on an empty platform.

mod box_tree;
mod counts;
mod curing;
mod fault;
mod fit;
mod plate;
mod region;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_scaffolds;

pub use counts::{check_counts, is_beyond_the_stock};
pub use curing::CuringStep;
pub use fault::Fault;
pub use fit::{fitting_angles, misfit};
pub use plate::check_plate;
pub use region::TOLERANCE;

use super::job::Job;
use rayon::prelude::*;

/// Every fault in the job's layout. A layout without any can be built.
pub fn check(job: &Job) -> Vec<Fault> {
    let plates = &job.layout.plates;

    let mut faults: Vec<Fault> = plates.par_iter().flat_map_iter(|plate| check_plate(job, plate, |_| true)).collect();
    faults.extend(check_counts(job, plates));
    faults
}
