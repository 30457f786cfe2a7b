//! Where the copies are.
//!
//! A [`Layout`] is a list of [`Plate`]s, and a plate is a list of [`Placement`]s. Copies that were asked for and are on
//! no plate are [`LeftOff`], each for a [`Reason`].
//!
//! Nothing here says that a layout keeps the rules. An edit may well leave parts overlapping, and only the check tells.

mod arrival;
mod layout;
mod left_off;
mod placement;
mod plate;

pub use arrival::{Arrival, Lock};
pub use layout::Layout;
pub use left_off::{LeftOff, Reason};
pub use placement::{CopyId, ModelKey, Placement, copies_by_model};
pub use plate::{Plate, PlateNumber};
