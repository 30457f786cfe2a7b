//! `relax`, the default engine: anneals over which parts are on the plates and where, letting them overlap at a
//! price that rises as it cools. docs/architecture.md gives the method.

mod bed;
#[cfg(feature = "benchmarks")]
mod benchmark;
mod block;
mod clock;
mod cooling;
mod demand;
mod exact;
mod greedy;
mod grid;
mod harden;
mod harvest;
mod hours;
mod kind;
mod lattice;
mod lbfgs;
mod moves;
mod neighbours;
mod overlap;
mod patch;
mod placer;
mod probe;
#[cfg(target_arch = "x86_64")]
mod probe_avx2;
mod problem;
mod raster;
mod release;
mod run;
mod scan;
mod settle;
mod shape;
mod stage;
mod terms;
mod tuning;
mod walker;

#[cfg(feature = "benchmarks")]
pub use benchmark::measure_kernel;
pub use run::run;
