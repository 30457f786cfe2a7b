//! Version 2 of projects, machines and settings, which vatnest writes.
//!
//! Only the types that differ from version 1 are here, each with its migration. The others are version 1's own.

mod entries;
mod layout;
mod machine;
mod orienting;
mod part;
#[cfg(feature = "gui")]
mod preferences;
mod process;
mod project;
mod reason;
mod recipe;
mod scaffold;
mod slicing;
mod support_style;
mod support_wishes;

pub use entries::{Entries, Unpacked, Wanted};
pub use machine::Machine;
pub use part::Part;
#[cfg(feature = "gui")]
pub use preferences::{Colouring, Preferences};
pub use project::Project;
pub use scaffold::Scaffold;

use super::schema::Schema;

pub const PROJECT: Schema = Schema { format: "vatnest-project", version: 2 };
pub const MACHINE: Schema = Schema { format: "vatnest-machine", version: 2 };
#[cfg(feature = "gui")]
pub const SETTINGS: Schema = Schema { format: "vatnest-settings", version: 2 };
