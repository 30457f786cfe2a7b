//! The tests that reach across the files of this folder. Parts keep a gap of 2 mm, and no margin.

mod exact;
mod gradients;
mod settling;
