//! Version 2 of projects, machines and settings, which vatnest writes.
//!
//! Only the types that differ from version 1 are here, each with its migration. The others are version 1's own.

mod layout;
mod part;
mod project;

pub use part::Part;
pub use project::Project;

use super::schema::Schema;

pub const PROJECT: Schema = Schema { format: "vatnest-project", version: 2 };
