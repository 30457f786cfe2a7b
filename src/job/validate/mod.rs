//! Whether values that came from a file, an option or a dialog make sense.
//!
//! The searches and the check take for granted that lengths are finite and within the limits, and that every id in a
//! layout names something. Whatever comes from outside is therefore validated first. That is a different matter from
//! the check: a valid job may well have a layout in which parts overlap.

mod invalid;
mod ranges;
mod scaffold;

pub use invalid::Invalid;
