//! What can be done to a job, in one way each, whichever front end asks.
//!
//! A [`Session`] holds a job and the settings of its search. Each file here adds one family of operations to it:
//!
//! | File | Operations |
//! |---|---|
//! | `state` | Editing, undoing, and taking in a layout |
//! | `import` | Adding what was read from files, and deciding whether their platform is taken |
//! | `platform` | Choosing a machine, a plain platform, sheets or a strip |
//! | `sources` | Reading parts again, in other units or after their files have changed |
//! | `sending` | Finding room for copies that are sent to another plate |
//! | `scaffolding` | Growing the supports and labels that edits have called for |
//! | `run` | Orienting and packing |
//! | `prospect` | Finding out whether orienting would save plates |
//! | `idle` | Finding the settings that can have no effect on the job |
//! | `export` | Opening, saving and exporting |
//!
//! Nothing here starts a thread. A front end that must not wait gives a [`Session::snapshot`] to a worker, and takes
//! the result in when it arrives.

mod error;
mod export;
mod history;
mod idle;
mod import;
mod platform;
mod prospect;
mod run;
mod scaffolding;
mod sending;
mod sources;
mod state;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_locks;

pub use error::{EditError, PackError};
pub use history::{History, StepNumber};
pub use import::{PlatformChoice, warnings_of};
pub use platform::{MachineError, find_machine};
pub use prospect::{OrientingProspect, Stance};
pub use scaffolding::scaffolded_parts;
pub use sending::{SendError, Sending};
pub use state::{Session, Version};
