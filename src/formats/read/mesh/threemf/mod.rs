//! Reads 3MF, by the core specification 1.4 and the production extension.
//!
//! A 3MF is a ZIP archive with one or more XML files, its *model parts*. A model part defines *objects*, each a mesh or
//! a group of *components* that refer to other objects. The root model part also has the *build*, whose *items* place
//! objects on the platform. Each item becomes one mesh here, where the build puts it.
//!
//! - `root` finds the root model part.
//! - `model` parses a model part, by way of `xml`.
//! - `slicer` reads what slicers keep beside the model.
//! - `assembly` follows the references from items to meshes, and makes a `node` of each object.
//! - `items` puts the meshes in their places.

mod assembly;
mod error;
#[cfg(test)]
pub mod fixtures;
mod items;
mod model;
mod node;
mod root;
mod slicer;
#[cfg(test)]
mod tests;
mod xml;

pub use error::ThreeMfError;
pub use model::CORE;
pub use root::ROOT_RELATIONSHIP;

use super::file::MeshFile;
use crate::formats::disk::MAX_FILE_BYTES;
use crate::formats::package::Package;
use assembly::Assembly;

pub fn read(bytes: &[u8]) -> Result<MeshFile, ThreeMfError> {
    let mut package = Package::open(bytes, MAX_FILE_BYTES)?;
    let root_path = root::find(&mut package)?;
    Assembly::open(package, root_path)?.build()
}
