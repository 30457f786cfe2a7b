//! Tests of whole runs: cases in which arrangers have failed their users, and properties of every layout.
//!
//! Every run is seeded and has no time limit, and every result is held to the exact check.

mod course;
mod fits;
mod flock;
mod goals;
mod kits;
mod locks;
mod making_way;
mod methods;
mod precedence;
mod properties;
mod quality;
mod rafts;
mod random_jobs;
mod schedule;
mod sheets;
mod size;
mod steering;
mod strips;
mod support;
