//! Chooses the direction in which a part is built.
//!
//! A build direction is a unit vector, `up`, in the part's own coordinates. Height, overhang, staircase error and the
//! other [metrics](crate::job::Metric) all depend on it, and the search looks over the sphere for the direction in
//! which their weighted mean is least. Three things outrank that mean: fitting the machine, a base that the part is made
//! to stand on, and the sides that are to be kept free of supports. docs/orientation.md describes all this for the
//! operator.
//!
//! [`orient_parts`] stands many parts in their best directions. A [`Study`] searches for one part, and can then be
//! asked about any direction. Beneath those two:
//!
//! | Step | Modules |
//! |---|---|
//! | Prepare the part | `subject`, with its own `frame`, a coarse mesh and its `facets` |
//! | Ask what its shape calls for | `stance` for a `base` that it is made to stand on, `free_sides` for what supports must not touch |
//! | Judge one direction | `scorer`, which also asks whether the part fits the `room` |
//! | Propose directions | `seeds` for the axes and the flat faces, `resting` for the convex hull |
//! | Improve a direction | `pattern_search`, and `sqp` for the staircase error |
//! | Put these together | `search`, which ranks each `candidate`; `alternatives` picks others for packing |
//! | Say why | `merit` |
//!
//! The values that trade time against quality are in `tuning`.

mod alternatives;
mod base;
#[cfg(feature = "benchmarks")]
mod benchmark;
mod candidate;
mod facets;
mod frame;
mod free_sides;
mod merit;
mod parts;
mod pattern_search;
mod resting;
mod room;
mod scorer;
mod search;
mod seeds;
mod sqp;
mod stance;
mod study;
mod subject;
#[cfg(test)]
mod tests;
mod tuning;

#[cfg(feature = "benchmarks")]
pub use benchmark::measure_search;
pub use candidate::Candidate;
pub use merit::Merit;
pub use parts::{Effort, free_to_orient, orient_parts};
pub use room::Fit;
pub use seeds::promising_directions;
pub use study::{Study, usual_starts};
