//! Choosing, reading and writing files, all off the window's thread.
//!
//! Each request to [`Files`] starts a task. The window polls them in every frame, and gets a [`Finished`] for each that
//! has ended. `chooser` opens the system's file dialog.

mod chooser;
mod finished;
mod requests;
mod writing;

pub use chooser::Purpose;
pub use finished::{FileWorkError, Finished, Undecided};
pub use requests::Files;
pub use writing::Writing;
