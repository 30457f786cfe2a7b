//! Reading and writing files, one module a format. File types stay here.

mod atomic;
mod disk;
mod drawing;
mod error;
mod esicup;
mod export;
#[cfg(fuzzing)]
pub mod fuzz;
mod hides;
mod inspect;
mod list;
mod load;
mod mesh;
mod orientation_json;
mod package;
mod project;
mod reload;
mod request;
mod sample;
mod sheets;
mod source;
mod text;
pub mod typed;
mod versioned;

pub use atomic::Staged;
pub use disk::read_bytes;
pub use drawing::Sizing;
pub use error::FileError;
#[cfg(test)]
pub use export::write_stl;
pub use export::{
    Exported, FOIL_FORMATS, Format, Output, check_destination, comparison_json, export, export_foil, export_seconds,
    foil_json, write_comparison,
};
pub use inspect::{Inspection, inspect};
pub use load::{LoadProgress, Loaded, extensions, load};
pub use orientation_json::orientation_json;
pub use project::Project;
pub use reload::{Reloaded, changed_on_disk, reload};
pub use request::{Grouping, Reading};
pub use sample::sample_parts;
pub use sheets::read_sheets;
pub use source::Doubt;
pub use versioned::{Schema, SchemaError};
