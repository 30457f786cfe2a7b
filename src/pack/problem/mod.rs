//! A job as the search holds it.
//!
//! Three things are counted, each with an index type of its own:
//!
//! ```text
//!   part  ──one for each orientation──▶  shape  ──one for each copy on a plate──▶  item
//!                     a keep-out or a zone ──▶ a shape too, with a fixed item
//! ```
//!
//! - A [`Shape`] is a part in one orientation, or an obstacle. [`Shapes`] is the catalogue of them all, with the
//!   lengths that they are made for. It is all that settling and scanning need to know of a job.
//! - An [`Item`] is a shape at a pose. A [`WorkingPlate`] holds items that may overlap, and their [`Contact`]s.
//! - [`Problem`] joins the catalogue to the job. It knows which shapes belong to which part, counts copies
//!   ([`Counts`]), and converts between the job's plates and working plates.

mod angles;
mod audit;
mod contact;
mod conversion;
mod counts;
mod curing;
mod definition;
mod indices;
mod item;
mod obstacles;
mod part_shapes;
mod plate;
mod scale;
mod shape;
mod shapes;
#[cfg(test)]
pub mod tests;
mod tuning;

pub use audit::AuditSchedule;
pub use contact::{Contact, Pair, Side};
pub use counts::{Counts, members_of};
pub use curing::{Cured, can_cure};
pub use definition::Problem;
pub use indices::{ItemIndex, PartIndex, ShapeIndex};
pub use item::Item;
pub use plate::WorkingPlate;
pub use shape::Shape;
pub use shapes::Shapes;
