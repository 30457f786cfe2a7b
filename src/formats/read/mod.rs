//! Reading parts and sheets from other programs' files.
//!
//! Each row below builds only on those above it.
//!
//! | Where | What it does |
//! |---|---|
//! | `start`, `sizing`, `diagnostics` | What all readers share: the start of a file, the operator's word on its scale, and pieces of messages. |
//! | `mesh` | Reads STL, OBJ, PLY and 3MF. A new mesh format goes here, and its tour says how. |
//! | `slicer_file` | Recognises sliced files and slicers' own projects, which are refused by name. |
//! | `drawing` | Reads SVG and DXF, and finds the outlines among their lines. |
//! | `list` | Reads parts lists, as delimited text or as workbooks. |
//! | `object`, `source` | Make a mesh file or a drawing ready for use: in mm, mended, with a name for each object. |
//! | `doubt` | Judges whether its size can be believed. |
//! | `parts` | Makes parts of its objects, or of an outline or a mesh in memory. |
//! | `instance` | Reads benchmark instances, which bring their own strip or hides. |
//! | `options`, `request` | Serve what one file, or one row of a list, asks for. |
//! | `load`, `sheets`, `reload`, `inspect`, `sample` | The operations that other layers call. The first two return what `loaded` defines. |
//!
//! No file is trusted. Every reader has limits on what it will hold, and `fuzz` opens them to fuzzing.

mod diagnostics;
mod doubt;
mod drawing;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod inspect;
mod instance;
pub(super) mod list;
mod load;
mod loaded;
pub(super) mod mesh;
mod object;
mod opener;
mod options;
mod parts;
mod reload;
mod request;
mod sample;
mod sheets;
mod sizing;
mod slicer_file;
mod source;
mod start;

pub use doubt::Doubt;
pub use inspect::{Inspection, inspect};
pub use load::{extensions, load};
pub use loaded::Loaded;
pub use options::{Grouping, ReadOptions};
pub use parts::{flat_part, mesh_part};
pub use reload::{Reloaded, changed_on_disk, reload};
pub use sample::sample_parts;
pub use sheets::read_sheets;
pub use sizing::Sizing;
