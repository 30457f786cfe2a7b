//! Reading and writing files. The types of a file format stay within this layer.
//!
//! - `read` takes in other programs' files.
//! - `write` makes files for other programs.
//! - `stored` reads and writes vatnest's own files.
//! - `typed` parses values as people type them, whether in a file or not.
//!
//! The first three share the modules beside them: `disk` and `atomic` to read and write bytes, `package` for ZIP
//! archives, `text` for encodings, and `error` to say what is wrong with a file.

mod atomic;
mod disk;
mod error;
mod package;
mod read;
pub mod stored;
mod text;
pub mod typed;
mod write;

pub use atomic::write_atomically;
pub use disk::{DiskError, read_bytes};
pub use error::{FileError, FileWarning};
#[cfg(fuzzing)]
pub use read::fuzz;
pub use read::{
    Doubt, Grouping, Inspection, Loaded, ReadOptions, Reloaded, Sizing, changed_on_disk, extensions, flat_part,
    inspect, load, mesh_part, read_sheets, reload, sample_parts,
};

pub use stored::Project;
#[cfg(test)]
pub use write::write_stl;
pub use write::{
    Exported, FOIL_FORMATS, Format, Output, check_destination, comparison_json, export, export_foil, export_seconds,
    foil_json, orientation_json, transform_rows, write_comparison,
};
