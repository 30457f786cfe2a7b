//! Benchmark instances, in the JSON forms that the sparrow and jagua-rs projects give them.
//!
//! An instance lists flat pieces and what they are cut from. `esicup` reads those for a strip, and `hides` those for
//! leather. Both return what `content` defines, and `json` has the fields that their forms share.

mod content;
mod error;
pub mod esicup;
pub mod hides;
mod json;

pub use content::{Instance, Material};
pub use error::InstanceError;

use crate::formats::disk::MEGABYTE;
use crate::job::allow_parts;

pub const MAX_BYTES: u64 = 32 * MEGABYTE;

/// Reads an instance of either form.
pub fn read(bytes: &[u8]) -> Result<Instance, InstanceError> {
    let instance = if hides::is_an_instance(bytes) { hides::read(bytes)? } else { esicup::read(bytes)? };
    allow_parts(instance.pieces.len())?;
    Ok(instance)
}
