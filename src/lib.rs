//! Packs parts onto stereolithography build platforms by simulated annealing.
//!
//! The crate is the `vatnest` program: a window, and commands for scripts. See the README for both.

mod anneal;
mod cli;
mod formats;
mod geometry;
mod job;
mod pack;
#[cfg(test)]
mod testing;
mod words;

/// Runs the `vatnest` program on the process's arguments, and returns its exit status.
pub fn run_program() -> std::process::ExitCode {
    cli::run()
}
