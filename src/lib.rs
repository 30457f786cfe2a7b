//! Packs parts onto stereolithography build platforms by simulated annealing.
//!
//! Load parts into a [`Job`], pack them, and export the layout:
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let (list, plate) = (folder.path().join("parts.csv"), folder.path().join("plate.3mf"));
//! std::fs::write(&list, "name,width,height,quantity\nlid,60,40,4\nclip,25,10,6")?;
//!
//! let mut job = vatnest::Job::new();
//! job.set_machine("Form 4")?;
//! job.add(&list)?; // or an STL, OBJ, 3MF, SVG or DXF file, or a folder of them
//! let summary = job.pack(std::time::Duration::from_secs(5))?;
//! assert!(summary.left_off.is_empty() && summary.plates[0].parts == 10);
//! assert_eq!(job.export(&plate)?, [plate]);
//! # Ok(())
//! # }
//! ```
//!
//! The default feature `gui` is the window of the `vatnest` program. A library needs none of it: depend on this crate
//! with `default-features = false`.

#![cfg_attr(not(test), warn(unused_crate_dependencies))]
// Editing, undo and drawing live in the core, and only the window calls them.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

use {maud as _, strum as _, typed_index_collections as _}; // SHIM

mod anneal;
mod api;
#[cfg(feature = "benchmarks")]
mod benchmark;
mod cli;
mod config;
mod estimate;
mod foil;
mod formats;
mod geometry;
mod job;
mod monitor;
mod orient;
mod pack;
#[allow(dead_code, unused_imports)] // SHIM
mod session;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui")]
mod ui;
mod words;

pub use api::{Error, Job, PlateSummary, Summary};
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub use benchmark::{measure_kernel, measure_orientation};
pub use monitor::Monitor;
#[cfg(all(feature = "benchmarks", feature = "gui"))]
#[doc(hidden)]
pub use ui::benchmark::measure_window;

#[cfg(fuzzing)]
pub use formats::fuzz;

/// The `vatnest` program itself. No part of the public interface.
#[doc(hidden)]
pub fn run_program() -> std::process::ExitCode {
    cli::run()
}
