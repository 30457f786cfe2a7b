//! Outlines as the search sees them. This folder knows only geometry, and nothing of jobs or plates.
//!
//! The search asks two questions of an outline, millions of times, and each has a form of its own:
//!
//! - *How deeply do two outlines overlap, and which way is out?* A [`Collider`] holds a signed distance field and a
//!   ring of probes. [`press`] reads one collider's field at the other's probes.
//! - *Where on a plate is there room?* A [`Mask`] holds the cells of a coarse raster that an outline covers at one
//!   angle, for the scan to slide across the plate.

mod collider;
mod discs;
mod mask;
mod press;
#[cfg(target_arch = "x86_64")]
mod press_avx2;
mod press_plain;
mod pressure;
mod probes;
pub mod tuning;

pub use collider::{Collider, Scale};
pub use mask::Mask;
#[cfg(test)]
pub use mask::Span;
pub use press::press;
pub use pressure::Frame;
