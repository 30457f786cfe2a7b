//! `flock`, after Wetstein and Guez, *Optimization for part nesting and layout using a distributed SPMD architecture*.
//!
//! Each part moves by a local rule that draws it towards its nearest neighbours, and no part ever overlaps another. A
//! controller places the parts' boxes at first, and then adds more parts to the room that the gathering has won.
//!
//! - `controller` is the method as a whole.
//! - `tighten` is the gathering alone, towards the front, on a layout that any method may have made.
//! - `gathering` runs the parts of one plate until they come to rest, and `flight` is one step of that.

mod controller;
mod flight;
mod gathering;
mod tighten;
mod tuning;

pub use controller::{fill, search};
pub use tighten::tighten;
