//! Writing files for other programs and for people.
//!
//! [`export`] checks a layout and writes it in the formats that are asked for. The table in `format` says all that it
//! needs to know of each.
//!
//! # Adding an export
//!
//! 1. Add a file here with a `write` function, which takes the `Context` and writes to a sink.
//! 2. Add a variant to [`Format`]. The compiler then asks for its arm in `Format::spec`, and its wording in the window.
//! 3. Give it a place in the window's menu, `Command::EXPORTS`, and name its extension in the help of `--output`.

// From a request to the files on disk.
mod batch;
mod context;
mod export;
mod file_names;
mod format;
mod output;
mod workload;

// The writers of a layout, one for each format.
mod build_sheet;
mod dxf;
mod layout_json;
mod placements;
mod stl;
mod svg;
mod threemf;

// The writers of results other than a layout.
mod comparison;
mod foil;
mod orientation_json;

// What the writers share.
mod drawing;
mod dxf_document;
mod labels;
mod machine_json;
mod markup;
mod svg_canvas;
mod thumbnail;

#[cfg(test)]
mod tests;

pub use batch::check_destination;
pub use comparison::{comparison_json, write_comparison};
pub use export::{Exported, export, export_seconds};
pub use foil::{FOIL_FORMATS, check_foil_output, export_foil, foil_files, foil_json};
pub use format::Format;
pub use layout_json::transform_rows;
pub use orientation_json::orientation_json;
pub use output::Output;
#[cfg(test)]
pub use stl::write_meshes as write_stl;
