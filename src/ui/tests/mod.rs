//! The window, worked by label and by pointer as an operator would, with no display.
//!
//! `window` has the means of working it. The other files have the tests.

mod access;
mod adding;
mod closing;
mod cooling;
mod dragging;
mod editing;
mod keep_outs;
mod machines;
mod monkey;
mod packing;
mod plates;
mod plots;
mod points;
mod real_files;
mod saving;
mod sheets;
mod supports;
mod viewpoints;
mod window;
mod workspaces;
