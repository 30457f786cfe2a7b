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

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Through this a search tells how many parts or layers it has done, and hears that it is to stop.
#[derive(Debug, Default)]
pub struct Watch {
    done: AtomicUsize,
    cancelled: AtomicBool,
}

impl Watch {
    pub fn done(&self) -> usize {
        self.done.load(Relaxed)
    }

    pub fn count(&self) {
        self.done.fetch_add(1, Relaxed);
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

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
