//! Tests of vatnest from outside: the real program on real files, and the public library.
//!
//! They are one test program, so that they are linked once. Each module is a subject, and `support` holds what they
//! share. A test that needs data or another program is ignored, and its reason says what it needs.
#![allow(clippy::unwrap_used)]

mod support;

// The commands.
mod compare;
mod foil;
mod inspect;
mod orient;
mod pack;
mod usage;

// What `pack` is given, and what it has to honour.
mod combinations;
mod downloads;
mod idle;
mod input_files;
mod locks;
mod machines;
mod sheets;
mod strips;
mod supports;

// Where results go, and what becomes of them when a run is cut short.
mod outputs;
#[cfg(unix)]
mod signals;

// What is promised for good.
mod interface;
mod library;

// Against the world outside.
mod other_programs;
mod real_files;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod real_window;
