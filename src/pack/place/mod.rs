//! Finding places for parts.
//!
//! **One part** is placed in two steps. A `raster` shows how crowded each cell of the plate is, and the `scan` slides
//! the part's mask over it at several angles to find the least crowded poses. The [`Placer`] then settles the best few,
//! to see which strains the plate least. A [`Search`] says where and how hard to look.
//!
//! **A plate without overlap** is kept so by [`repair`], which sheds parts until the rest fit, and inserts a part only
//! if it fits.
//!
//! **Whole layouts** are made quickly by [`greedy`], which inserts parts one after another, in complete sets for
//! [`kits`]. Many copies of one part are also tried as a `grid` and as a `lattice`. What there is no time to
//! insert is laid in [`rows`].

mod block;
mod cells;
pub mod greedy;
mod grid;
pub mod kits;
mod lattice;
mod placer;
mod raster;
pub mod repair;
pub mod rows;
mod scan;
mod stamp;
mod tuning;

pub use placer::{Placer, Search};
