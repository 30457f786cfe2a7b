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
//! job.add(&list)?; // or a mesh, a STEP file or a drawing, or a folder or a ZIP archive of them
//! let summary = job.pack(std::time::Duration::from_secs(5))?;
//! assert!(summary.left_off.is_empty() && summary.plates[0].parts == 10);
//! assert_eq!(job.export(&plate)?, [plate]);
//! # Ok(())
//! # }
//! ```
//!
//! Parts can also come from meshes and outlines in memory, and the result says where each copy lies:
//!
//! ```
//! let corners = [[0.0, 0.0, 0.0], [30.0, 0.0, 0.0], [0.0, 20.0, 0.0], [0.0, 0.0, 10.0]];
//! let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
//!
//! let mut job = vatnest::Job::new();
//! job.add_parts([vatnest::Part::from_mesh("wedge", &corners, &faces)?.with_quantity(5)])?;
//! let summary = job.pack(std::time::Duration::from_secs(1))?;
//!
//! assert_eq!(summary.plates[0].placements.len(), 5);
//! for placement in &summary.plates[0].placements {
//!     // The transform takes the mesh's own coordinates to the platform, inside its margin of 2 mm.
//!     for [x, y, z] in corners {
//!         let [placed_x, placed_y, ..] = placement.transform.map(|row| row[0] * x + row[1] * y + row[2] * z + row[3]);
//!         assert!((1.999..248.001).contains(&placed_x) && (1.999..248.001).contains(&placed_y));
//!     }
//! }
//! # Ok::<(), vatnest::Error>(())
//! ```
//!
//! [`Job`] has examples of rules, supports, goals, locks and the annealing's settings. A [`Monitor`] follows a run from another
//! thread, and can stop it.
//!
//! The default feature `gui` is the window of the `vatnest` program. A library needs none of it: depend on this crate
//! with `default-features = false`.

#![cfg_attr(not(test), warn(unused_crate_dependencies))]
// Editing, undo and drawing live in the core, and only the window calls them.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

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
mod session;
mod supports;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui")]
mod ui;
mod words;

pub use api::{Annealing, CopyId, Error, Goal, Job, Part, Placement, PlateSummary, Rotation, Summary, Supports};
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub use benchmark::{measure_kernel, measure_orientation};
pub use monitor::Monitor;
#[cfg(all(feature = "benchmarks", feature = "gui"))]
#[doc(hidden)]
pub use ui::benchmark::{measure_heavy_parts, measure_window};

#[cfg(fuzzing)]
pub use formats::fuzz;

/// The `vatnest` program itself. No part of the public interface.
#[doc(hidden)]
pub fn run_program() -> std::process::ExitCode {
    cli::run()
}
