//! What vatnest keeps in the user's configuration folder.
//!
//! ```text
//! machines/*.json       the operator's own machines      `machine_library`, `machine_file`, `machine_names`
//! settings.json         what the window remembers        `preferences`, `preferences_file`
//! recovery/*.vatnest    unsaved work                     `recovery`
//! ```
//!
//! The types of these files are in `formats::stored`.

mod folders;
mod machine_file;
mod machine_library;
mod machine_names;
#[cfg(feature = "gui")]
mod preferences;
#[cfg(feature = "gui")]
mod preferences_file;
#[cfg(feature = "gui")]
mod recovery;

pub use folders::folder;
pub use machine_file::{is_machine_file, read_machine};
pub use machine_library::{FindMachineError, Listing, MachineLibrary};
#[cfg(feature = "gui")]
pub use preferences::{Colouring, Magnification, Preferences, ThemeChoice, Views};
#[cfg(feature = "gui")]
pub use preferences_file::PreferencesFile;
#[cfg(feature = "gui")]
pub use recovery::Autosave;
