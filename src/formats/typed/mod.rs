//! Values as people type them: in options, in the window and in parts lists.
//!
//! Each function parses one type of value, accepts its usual spellings and units, and checks its range. Text that
//! could mean two things, such as `1,234`, is refused.
//!
//! - `numbers` has bare numbers, counts and shares.
//! - `lengths` has lengths, areas and their units.
//! - `settings` has angles, times, and the choices that are typed as words.
//! - `sides` has the sides of a part.

mod error;
mod lengths;
mod numbers;
mod settings;
mod sides;
#[cfg(test)]
mod tests;

pub use error::ValueError;
pub use lengths::{Dimensions, area, coordinate, distance, keep_out, layer, platform_size, size, unit};
pub use numbers::{copies, dpi, factor, fraction, integer, number, plate, positive, quality, share, tolerance};
pub use settings::{acute_angle, degrees, rotation, seconds, support_choice, support_choice_text, weight, yes_or_no};
pub use sides::{keep_free, keep_free_text};
