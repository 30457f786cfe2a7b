//! Reading and writing files, one module a format. File types stay here.

mod atomic;
mod error;
mod esicup;
mod export;
mod layout_json;
mod load;
mod parts_list;
mod project;
mod sample;
mod stl;
mod text;
mod threemf;
pub mod typed;
mod versioned;

pub use atomic::Staged;
pub use error::FileError;
pub use export::{Exported, Format, check_destination, export, export_seconds};
pub use load::{LoadProgress, Loaded, load, read_bytes};
pub use project::Project;
pub use sample::sample_parts;
pub use versioned::{Schema, SchemaError};
