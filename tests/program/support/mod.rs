//! What the tests share: a scratch folder to run the program in, files to give it, and ways to read its answers.

mod environment;
mod json;
mod outcome;
mod samples;
mod scratch;

pub use environment::{data_folder, in_repository, python};
pub use json::{list, number, placed, text, total};
pub use outcome::Outcome;
pub use samples::{TWO_TETRAHEDRA, wedge_corners};
pub use scratch::Scratch;

/// The options for a short, repeatable annealing.
pub const QUICK: &str = "--delta 1 --chain-length 20 --trial-length 20 --threads 2";
