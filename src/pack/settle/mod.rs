//! Overlap, and its removal.
//!
//! The search lets parts overlap, and this folder pushes them apart again:
//!
//! 1. [`overlap`] measures how two items, or an item and the plate's edge, press into each other. It gives an energy
//!    and its gradient. `strain` turns the energy into a cost, and [`Penalties`] makes single contacts dearer.
//! 2. A [`Settler`] slides and rotates some items down the gradient of the strain, by L-BFGS. Its `scene` is the
//!    function that is minimised, and finds the pairs that matter through `neighbours`. A strip's end can move with the
//!    items.
//! 3. Settling works on approximate outlines, and leaves overlaps of a few hundredths of a millimetre. [`make_exact`]
//!    and [`certify`] remove those on the true outlines (`polish`), until the job's exact check passes.
//!
//! Only the last step sees the job. The others need no more than the catalogue of shapes.

mod audit;
mod effort;
mod exact;
mod lbfgs;
mod neighbours;
pub mod overlap;
mod penalties;
mod polish;
mod scene;
mod settler;
mod strain;
mod strip_end;
#[cfg(test)]
mod tests;
pub mod tuning;

pub use effort::Effort;
pub use exact::{certify, make_exact, offenders};
pub use neighbours::Neighbours;
pub use penalties::Penalties;
pub use settler::Settler;
pub use strip_end::Press;
