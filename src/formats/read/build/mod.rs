//! Which of a 3MF's build items make one part.
//!
//! An item is not always a part. A figure and its supports may be two items, and six copies of a lid are six.
//!
//! - `joining` gathers the items that must stay together into *clusters*.
//! - `copies` gathers the clusters that are copies of each other into [`Lot`]s, each of which becomes one part.
//! - `notes` says what the operator should know of the build.

mod copies;
mod joining;
mod notes;

pub use copies::{Lot, lots_of};
pub use joining::{Cluster, clusters_of, each_alone};
pub use notes::{BuildWarning, sunk_warning};
