//! The types of the files that vatnest stores: projects, machines and settings.
//!
//! Each released version has a folder of its own types, and converts them to and from the working types of `job` and
//! `pack`. No working type knows serde, so no change to one can change a file.
//!
//! A released version is frozen. To store something new, add the next version's folder with the types that differ and
//! a migration from the version before, write that version from then on, and put a file of it in `tests/stored`.
//! A project's version is named in `project` alone, and those of machines and settings in their files in `config`.
//!
//! `schema` reads and writes the heading by which every JSON document names its format and version. `project` is the
//! archive that holds a project's document and meshes, and `mesh` is the binary form of a mesh within it. `keys` finds
//! what is misspelt in a document that was edited by hand.

mod keys;
mod mesh;
mod mirror;
pub(super) mod project;
mod schema;
#[cfg(test)]
mod tests;
pub mod v1;
pub mod v2;

#[cfg(feature = "gui")]
pub use keys::UnknownKey;
pub use project::Project;
pub use schema::{Schema, SchemaError};
