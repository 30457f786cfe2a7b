//! All that other programs may rely on. It is promised for good, so it is kept small.
//!
//! No type of the layers below shows here, which leaves them free to change. Each call converts its arguments and
//! passes them to a [`Session`](crate::session::Session).

mod error;
mod job;
mod part;
mod settings;
mod summary;

pub use error::Error;
pub use job::Job;
pub use part::Part;
pub use settings::{Annealing, Goal, Rotation, Supports};
pub use summary::{CopyId, Placement, PlateSummary, Summary};
