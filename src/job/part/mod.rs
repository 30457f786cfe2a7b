//! What is packed.
//!
//! A [`Part`] is one row of the parts list. Its geometry is a [`Model`]: a mesh standing in one orientation, with the
//! footprint that packing works on, and with the `solid` measures that estimates and [`Caution`]s come from. Among
//! those are its [`Supports`], which say whether it stands alone or is lifted.
//!
//! Where vatnest builds the supports or a label, the model also has a [`Scaffold`]. That is made by a [`Recipe`], which
//! follows from the job and from the part's [`SupportWishes`]. A [`Raft`], whether the scaffold's or the file's own, may
//! be allowed to run into others.
//!
//! The rest is what a part carries with it: its [`Origin`] in a file, its [`Needs`] of the material under it, the
//! surface that it has to [`KeepFree`] of supports, the [`Kit`] that it belongs to, and any [`KeptPlan`] for its foil. A 3MF may also give it [`PartNumbers`], and the
//! [`Slicing`] that it had in PrusaSlicer.

mod caution;
mod foil_plan;
mod free_surface;
mod keep_free;
mod kit;
mod label_flaw;
mod model;
mod needs;
mod origin;
mod part;
mod part_numbers;
mod point_edits;
mod raft;
mod recipe;
mod scaffold;
mod sections;
mod slicing;
mod solid;
mod support_wishes;
mod supports;
mod unit;

pub use caution::{Caution, Trap};
pub use foil_plan::{KeptPlan, Lay};
pub use keep_free::{KeepFree, Rim};
pub use kit::{Kit, Member};
pub use label_flaw::LabelFlaw;
pub use model::{Model, ModelError, plain_orientation, platform_from_scaffold};
pub use needs::{Needs, Region};
pub use origin::{Origin, Stamp};
pub use part::{OrientationIndex, Part, PartId, series_colour};
pub use part_numbers::PartNumbers;
pub use raft::{Raft, RaftLevels};
pub use recipe::{LabelRecipe, Lift, Recipe, SupportRecipe};
pub use scaffold::{Contact, Flaw, FlawKind, Scaffold};
pub use slicing::{Body, DrainHole, Setting, Slicing, SupportPoint, Volume};
pub use solid::{LEAST_POOL, SECTION_LEVELS, support_lines};
pub use support_wishes::{PointEdits, SupportChoice, SupportWishes, SurfacePoint};
pub use supports::{Supports, is_on_a_raft, lift, needs_few_supports, stands_alone};
pub use unit::Unit;
