//! What every method builds on: plates as the searches hold them, overlap and its removal, and quick layouts.

pub mod bed;
#[cfg(feature = "benchmarks")]
mod benchmark;
mod block;
pub mod clock;
pub mod demand;
pub mod exact;
pub mod greedy;
mod grid;
pub mod harden;
pub mod kind;
pub mod kits;
mod lattice;
mod lbfgs;
mod neighbours;
mod obstacles;
pub mod overlap;
pub mod placer;
mod probe;
#[cfg(target_arch = "x86_64")]
mod probe_avx2;
pub mod problem;
mod raster;
mod scan;
pub mod settle;
mod shape;
pub mod terms;
pub mod tuning;

#[cfg(feature = "benchmarks")]
pub use benchmark::measure_kernel;
