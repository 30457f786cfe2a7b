//! Reading and writing files, one module a format. File types stay here.

mod atomic;
mod error;
mod export;
mod layout_json;
mod load;
mod parts_list;
mod sample;
mod stl;
mod text;
mod threemf;
pub mod typed;

pub use error::FileError;
pub use export::{Exported, Format, check_destination, export, export_seconds};
pub use load::{LoadProgress, Loaded, load};
pub use sample::sample_parts;
