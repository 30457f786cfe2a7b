//! Reading and writing files. The types of a file format stay within this layer.
//!
//! `read` takes in other programs' files, `write` makes files for them, and `stored` has vatnest's own. The modules
//! beside them are what the three share.

mod atomic;
mod disk;
mod error;
mod package;
mod read;
pub mod stored;
mod text;
pub mod typed;
mod write;

#[allow(unused_imports)] // SHIM
pub use atomic::{Staged, write_atomically};
pub use disk::read_bytes;
pub use error::{FileError, FileWarning};
pub use read::*;
pub use stored::Project;
pub use write::*;
