//! ZIP archives of files, as shops and customers send them.
//!
//! Nothing is unpacked to disk. A member is read into memory when it is wanted, so an archive may be far larger than
//! the memory.
//!
//! - `backing` gives the bytes of an archive, which lies on disk or within another archive.
//! - `names` decodes the members' names, and makes paths of them that cannot lead out of the archive.
//! - `members` lists and unpacks the members.

mod backing;
mod error;
mod members;
mod names;

pub use error::{ArchiveError, refuse_other_archive};
pub use members::{Archive, Member};

/// The extension by which archives are picked from a folder or a file dialog.
pub const EXTENSION: &str = "zip";
