//! The session as the window works on it: with a selection, a plate on view, and a search on a worker thread.
//!
//! The job's layout is always either checked, or about to be replaced by a search that is under way. Every change to
//! the job therefore reaches a search:
//!
//! ```text
//!                  ┌─ during a run ──▶ the run goes on with the revised job ─────────┐
//! edit ─▶ session ─┤                                                                 ├─▶ poll ─▶ checked layout
//!                  └─ otherwise ─────▶ a quick search moves whatever must make way ──┘
//! ```
//!
//! A *run* is a search that anneals, and the operator starts it. The workbench starts the quick ones by itself.
//!
//! | File | Job |
//! |---|---|
//! | `state` | The [`Workbench`], and what can be read from it |
//! | `on_view` | The plate as it is to be drawn |
//! | `editing` | Edits, undoing, and handing the changed job to a search |
//! | `running` | Starting and stopping runs, and taking in what a search finds |
//! | `renewing` | Keeping the parts' scaffolds up to date |
//! | `supporting` | Putting supports on parts, and taking them off |
//! | `verdict` | Saying what a run gained, and what is worth trying next |
//! | `traces` | The runs that are plotted |
//! | `actions` | What commands do to the selection |
//! | `keep_outs` | Adding, changing and deleting keep-outs |
//! | `sending` | Sending the selection to another plate |
//!
//! The other files hold the types that these work with. Nothing here knows the toolkit.

mod actions;
mod advice;
mod editing;
mod keep_outs;
mod on_view;
mod outlay;
mod placements;
mod record;
mod renewal;
mod renewing;
mod running;
mod search;
mod selection;
mod sending;
mod state;
mod stepping;
mod supporting;
#[cfg(test)]
mod tests;
mod totals;
mod traces;
mod verdict;

pub use actions::{Edge, Sense};
pub use advice::Advice;
pub use placements::{bounds_of, pivot_of, rotated};
pub use record::{Milestone, RunRecord};
pub use state::Workbench;
pub use stepping::Step;
pub use traces::Trace;
