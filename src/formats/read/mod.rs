//! Reading parts and sheets from other programs' files, one module a format.

mod drawing;
mod esicup;
#[cfg(fuzzing)]
pub mod fuzz;
mod hides;
mod inspect;
pub(super) mod list;
mod load;
pub(super) mod mesh;
mod reload;
mod request;
mod sample;
mod sheets;
mod source;

pub use drawing::Sizing;
pub use inspect::{Inspection, inspect};
pub use load::{Loaded, extensions, load};
pub use reload::{Reloaded, changed_on_disk, reload};
pub use request::{Grouping, Reading};
pub use sample::sample_parts;
pub use sheets::read_sheets;
pub use source::Doubt;
