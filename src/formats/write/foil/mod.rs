//! A foil plan as files: `json` for scripts, a `cutting_list` for the machine, and `drawings` of each layer.
//!
//! `export` has the table of these formats, and writes whichever are asked for.

mod cutting_list;
mod drawings;
mod export;
mod json;

pub use export::{FOIL_FORMATS, check_foil_output, export_foil, foil_files};
pub use json::foil_json;
