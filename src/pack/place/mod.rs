//! Finding places for parts.

mod block;
mod deadline;
pub mod greedy;
mod grid;
pub mod kits;
mod lattice;
mod placer;
mod raster;
pub mod repair;
mod scan;
mod tuning;

pub use deadline::Deadline;
pub use placer::{Placer, Search};
