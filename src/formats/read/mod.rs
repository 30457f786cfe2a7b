//! Reading parts and sheets from other programs' files.
//!
//! Each row below builds only on those above it.
//!
//! | Where | What it does |
//! |---|---|
//! | `start`, `sizing`, `diagnostics` | What all readers share: the start of a file, the operator's word on its scale, and pieces of messages. |
//! | `mesh` | Reads STL, OBJ, PLY and 3MF. A new mesh format goes here, and its tour says how. |
//! | `slicer_file` | Recognises sliced files and slicers' own projects, which are refused by name. |
//! | `step` | Has gmsh make meshes of STEP files. |
//! | `drawing` | Reads SVG and DXF, and finds the outlines among their lines. |
//! | `list` | Reads parts lists, as delimited text or as workbooks. |
//! | `object`, `source` | Make a mesh file or a drawing ready for use: in mm, mended, with a name for each object. |
//! | `archive`, `shelf`, `opener` | Get from a path, which may lead into a ZIP archive, to its bytes and on to a source. |
//! | `folder` | Finds the files of parts in a folder or an archive, and accounts for the others. |
//! | `doubt` | Judges whether its size can be believed. |
//! | `parts` | Makes parts of its objects, or of an outline or a mesh in memory. |
//! | `closing` | Closes a part's holes, where the operator asks for that. |
//! | `instance` | Reads benchmark instances, which bring their own strip or hides. |
//! | `options`, `request` | Serve what one file, or one row of a list, asks for. |
//! | `intake` | Opens out folders, archives and lists into requests. |
//! | `load`, `sheets`, `reload`, `inspect`, `sample` | The operations that other layers call. The first two return what `loaded` defines. |
//!
//! No file is trusted. Every reader has limits on what it will hold, and `fuzz` opens them to fuzzing.

mod archive;
mod build;
#[cfg(test)]
mod build_tests;
mod closing;
mod diagnostics;
mod doubt;
mod drawing;
mod folder;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod inspect;
mod instance;
mod intake;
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
mod shelf;
mod sizing;
mod slicer_file;
mod source;
mod start;
mod step;

pub use closing::{Closed, with_holes_closed};
pub use doubt::Doubt;
pub use folder::Variants;
pub use inspect::{Inspection, inspect};
pub use intake::Intake;
pub use load::{extensions, load};
pub use loaded::Loaded;
pub use options::{Grouping, ReadOptions};
pub use parts::{flat_part, mesh_part};
pub use reload::{Reloaded, changed_on_disk, reload};
pub use sample::{sample_parts, test_plate_parts};
pub use sheets::read_sheets;
pub use sizing::Sizing;
pub use step::abandon_meshing;
