//! Version 1 of projects, machines and settings. It is released, so no name, type or default here may change.
//!
//! A point is stored as an array of its coordinates. `docs/formats.md` describes the files.

mod foil;
mod layout;
mod machine;

mod part;
#[cfg(feature = "gui")]
mod preferences;
mod process;
mod project;
mod rules;
mod search;
mod sheet;

pub use foil::FoilSettings;
pub use layout::{Layout, Placement, Reason};
pub use machine::{KeepOut, Machine, Platform, Technology};
pub use part::Part;
#[cfg(feature = "gui")]
pub use preferences::{Preferences, Theme, Views};
pub use process::{Exposure, Laser, Mask, Process, TimedBuild};
pub use project::Project;
pub use rules::{Goal, Orienting, Rules};
pub use search::Settings;
pub use sheet::Sheet;
