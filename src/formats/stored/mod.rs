//! The types of the files that vatnest stores: projects, machines and settings.
//!
//! Each released version has a folder of its own types, and converts them to and from the working types of `job` and
//! `pack`. No working type knows serde, so no change to one can change a file.
//!
//! A released version is frozen. To store something new, add the next version's folder with the types that differ and
//! a migration from the version before, write that version from then on, and put a file of it in `tests/stored`.

pub(super) mod project;
mod schema;
pub mod v1;

pub use project::Project;
pub use schema::{Schema, SchemaError};
