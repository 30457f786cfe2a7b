//! The platform from above, to scale.
//!
//! `view` holds the state and reacts to the pointer, and `pick` finds the copies that the pointer means. `canvas`
//! paints the plate. Over it go the `grips`, which rotate and unlock copies, the `keep_out_grips`, which move and
//! resize a keep-out, and the `guides` of a method that places by rectangles.

mod canvas;
mod grips;
mod guides;
mod keep_out_grips;
mod labels;
mod pick;
mod view;

pub use pick::copy_among;
pub use view::FlatView;
