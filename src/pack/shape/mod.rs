//! Outlines as the search sees them: distance fields, probes and masks.

mod collider;
pub mod mask;
mod probe;
#[cfg(target_arch = "x86_64")]
mod probe_avx2;
mod tuning;

pub use collider::{Collider, Scale};
pub use mask::{MASK_SPILL, Mask};
pub use probe::{Frame, press};
