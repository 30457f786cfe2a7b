//! A job as the search holds it.

mod contact;
mod counts;
mod curing;
mod definition;
mod indices;
mod obstacles;
mod plate;
mod shape;
mod shapes;
mod tuning;

pub use contact::{Contact, Pair, Side};
pub use counts::{Counts, members_of};
pub use curing::{Cured, can_cure};
pub use definition::Problem;
pub use indices::{ItemIndex, PartIndex, ShapeIndex};
pub use plate::{Item, WorkingPlate};
pub use shape::Shape;
pub use shapes::Shapes;
