//! The machines that vatnest knows by name.
//!
//! They are data: `machines.txt` has their names and sizes, and `timings.txt` how they spend their time. `table` reads
//! those files, and `preset` makes machines of their rows.

mod preset;
mod table;

pub use preset::Preset;
