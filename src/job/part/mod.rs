//! What is packed.
//!
//! A [`Part`] is one row of the parts list. Its geometry is a [`Model`]: a mesh standing in one orientation, with the
//! footprint that packing works on, and with the `solid` measures that estimates and [`Caution`]s come from.
//!
//! The rest is what a part carries with it: its [`Origin`] in a file, its [`Needs`] of the material under it, the
//! [`Kit`] that it belongs to, and any [`KeptPlan`] for its foil.

mod caution;
mod foil_plan;
mod kit;
mod model;
mod needs;
mod origin;
mod part;
mod solid;
mod unit;

pub use caution::Caution;
pub use foil_plan::{KeptPlan, Lay};
pub use kit::{Kit, Member};
pub use model::{Model, ModelError, plain_orientation};
pub use needs::{Needs, Region};
pub use origin::{Origin, Stamp};
pub use part::{OrientationIndex, Part, PartId, series_colour};
pub use solid::{LEAST_POOL, SECTION_LEVELS, support_lines};
pub use unit::Unit;
