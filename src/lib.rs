//! Packs parts onto stereolithography build platforms by simulated annealing.
//!
//! The crate is the `vatnest` program: a window, and commands for scripts. See the README for both.

// Editing, undo and drawing live in the core, and only the window calls them.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod anneal;
#[cfg(feature = "benchmarks")]
mod benchmark;
mod cli;
mod config;
mod estimate;
mod foil;
mod formats;
mod geometry;
mod job;
mod orient;
mod pack;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui")]
mod ui;
mod words;

#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub use benchmark::{measure_kernel, measure_orientation};
#[cfg(all(feature = "benchmarks", feature = "gui"))]
#[doc(hidden)]
pub use ui::benchmark::measure_window;

#[cfg(fuzzing)]
pub use formats::fuzz;

/// Runs the `vatnest` program on the process's arguments, and returns its exit status.
pub fn run_program() -> std::process::ExitCode {
    cli::run()
}
