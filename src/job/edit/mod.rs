//! Changing a job.
//!
//! Every change that the operator can make is an [`Edit`]: a value, which has a label for undoing it, and which can be
//! prepared on one thread and applied on another.
//!
//! - `edit` lists the edits, and `apply` carries each of them out.
//! - `parts` adds, changes and removes parts, and keeps their names distinct and their copies within the limit.
//! - `kits` has the copies of a kit come and go in whole sets.
//! - `keep_outs` names single keep-outs, and makes edits of changes to them.
//! - `supporting` makes the edits that put supports on parts and take them off.
//! - `setters` changes the machine, the stock and the goal, so that they always agree.
//! - `tidy` ends every change, so that the layout refers to nothing that is gone.
//! - `frozen` tells whether a change has touched a locked plate, and so must be refused.
//! - `regroup` and `slide` work out what an edit is to be: the parts after a split or a grouping, and the place to
//!   which a drag leads, as measured by `room`. `fence` stops a drag at the platform's edge.
//!
//! An edit keeps a job valid, but its layout may break rules afterwards. Mending that is for `pack`.

mod apply;
mod edit;
mod fence;
mod frozen;
mod keep_outs;
mod kits;
mod parts;
mod regroup;
mod regrouped_wishes;
mod room;
mod setters;
mod slide;
mod supporting;
#[cfg(test)]
mod tests;
mod tidy;

pub use edit::{Destination, Edit};
pub use fence::Fence;
pub use frozen::Frozen;
pub use keep_outs::{KeepOutId, KeepOutLists, KeepOutOwner};
pub use regroup::RegroupError;
pub use slide::Slide;
