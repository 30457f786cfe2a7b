//! The commands, a file each, with their own options and the examples for their help.

pub mod compare;
pub mod foil;
pub mod inspect;
pub mod machines;
pub mod orient;
pub mod pack;
pub mod shell;
pub mod window;
