//! Reading and writing files. The types of a file format stay within this layer.
//!
//! - `read` takes in other programs' files.
//! - `write` makes files for other programs.
//! - `stored` reads and writes vatnest's own files.
//! - `typed` parses values as people type them, whether in a file or not.
//!
//! The first three share the modules beside them: `disk`, `atomic` and `replacement` to read and write bytes,
//! `package` for ZIP archives, `text` for encodings, and `error` to say what is wrong with a file.

mod atomic;
mod disk;
mod error;
mod package;
mod prusa;
mod read;
mod replacement;
pub mod stored;
mod text;
pub mod typed;
mod write;

pub use atomic::{abandon_writing, write_atomically};
pub use disk::{DiskError, read_bytes};
pub use error::{FileError, FileWarning};
#[cfg(fuzzing)]
pub use read::fuzz;
pub use read::{
    Closed, Doubt, Grouping, Inspection, Intake, Loaded, ReadOptions, Reloaded, Sizing, Variants, abandon_meshing,
    changed_on_disk, extensions, flat_part, inspect, load, mesh_part, read_sheets, reload, sample_parts,
    test_plate_parts, with_holes_closed,
};

pub use stored::Project;
#[cfg(test)]
pub use write::write_stl;
pub use write::{
    Exported, FOIL_FORMATS, Format, Output, check_destination, check_foil_output, comparison_json, export, export_foil,
    export_seconds, foil_files, foil_json, orientation_json, transform_rows, write_comparison,
};
