//! A job: what is to be packed, onto what and by which rules, where it all lies, and whether that can be built.
//!
//! This layer is plain data with its rules. It knows no search, no file format and no front end. Each row below builds
//! only on those above it.
//!
//! | Where | What it holds |
//! |---|---|
//! | `limits`, `counter` | The greatest sizes and numbers, and the source of lasting identities. |
//! | `machine` | The printer: its platform, its keep-outs, how it spends its time, and the presets. |
//! | `stock` | What the parts lie on: that platform, sheets or a strip. |
//! | `settings` | What the operator asks for: rules, the goal, and the settings of orientation and foil. |
//! | `part` | What is packed: a mesh standing on the platform, its footprint, and what it needs. |
//! | `layout` | Where the copies are, plate by plate, and why some are left off. |
//! | `job` | [`Job`], which holds one of each. |
//! | `surfaces`, `colours`, `summary` | What follows from a job: what each plate lies on, and how the layout stands. |
//! | `scaffolds` | Which supports and label each part should have, and who builds them. |
//! | `rafts`, `slicer_room`, `notices` | Which rafts may merge; room for a slicer's supports; what the operator should know. |
//! | `validate` | Whether values that came from outside make sense. |
//! | `check` | The exact check, which every layout must pass. |
//! | `edit` | Every change that can be made to a job. |
//!
//! Other layers take all names from here, whichever folder they come from.

#![allow(clippy::module_inception, reason = "a folder's main type has a file of its own, named after it")]

mod check;
mod colours;
mod counter;
mod edit;
mod job;
mod layout;
mod limits;
mod machine;
mod notices;
mod part;
mod rafts;
mod scaffolds;
mod settings;
mod slicer_room;
mod stock;
mod summary;
mod surfaces;
mod validate;

pub use check::{
    CuringStep, Fault, TOLERANCE, check, check_counts, check_plate, fitting_angles, is_beyond_the_stock, misfit,
};
pub use edit::{Destination, Edit, Fence, Frozen, KeepOutId, KeepOutLists, KeepOutOwner, RegroupError, Slide};
pub use job::Job;
pub use layout::{
    Arrival, CopyId, Layout, LeftOff, Lock, ModelKey, Placement, Plate, PlateNumber, Reason, copies_by_model,
};
pub use limits::{LEAST_SIZE, MAX_COPIES, MAX_LENGTH, MAX_SHEETS, TooMany, TooManyCopies, allow_parts};
pub use machine::{
    Currency, Cycle, KeepOut, Laser, Machine, Mask, Platform, Preset, Process, Stage, Structure, SupportStyle,
    SupportStyles, Tangent, Technology, TimedBuild, Weight, Work,
};
pub use notices::SupportNotice;
pub use part::{
    Body, Caution, Contact, DrainHole, Flaw, FlawKind, KeepFree, KeptPlan, Kit, LEAST_POOL, LabelFlaw, LabelRecipe,
    Lay, Lift, Model, ModelError, Needs, OrientationIndex, Origin, Part, PartId, PartNumbers, PointEdits, RaftLevels,
    Recipe, Region, Rim, SECTION_LEVELS, Scaffold, Setting, Slicing, Stamp, SupportChoice, SupportPoint, SupportRecipe,
    SupportWishes, Supports, SurfacePoint, Unit, Volume, is_on_a_raft, lift, needs_few_supports, plain_orientation,
    platform_from_scaffold, series_colour, stands_alone, support_lines,
};
pub use settings::{
    Aim, FoilOrigin, FoilSearch, FoilSettings, Goal, Metric, Metrics, Orienting, Rotation, Rules, SpareRoom, Supporting,
};
pub use slicer_room::SLICER_ROOM;
pub use stock::{Barrier, FLAWLESS, Feature, MOST_COLOURS, Sheet, Stock, Strip, Surface, SurfaceIndex, Zone};
pub use validate::Invalid;
