//! Choosing build directions. docs/orientation.md gives the measures and the search.

#[cfg(feature = "benchmarks")]
mod benchmark;
mod coarse;
mod facets;
mod parts;
mod refine;
mod seeds;
mod study;
mod subject;
#[cfg(test)]
mod tests;

#[cfg(feature = "benchmarks")]
pub use benchmark::measure_search;
pub use parts::{Effort, free_to_turn, orient_parts};
pub use study::{Candidate, Study, usual_starts};

/// The axes, the largest flats, and an even spread: for a search that has a measure of its own.
pub fn promising_directions(mesh: &crate::geometry::Mesh) -> Vec<glam::DVec3> {
    use rayon::prelude::*;
    let mut ups: Vec<_> = glam::DVec3::AXES
        .into_iter()
        .flat_map(|axis| [axis, -axis])
        .chain(seeds::of_flats(mesh).into_iter().take(12))
        .collect();
    ups.par_extend(seeds::spread(48));
    ups
}
