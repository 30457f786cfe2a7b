//! Which machine a name means.
//!
//! To take the wrong machine is far worse than to refuse a name, so nothing is guessed. `choice` has the rules, `names`
//! says how well a name fits one machine, and `words` makes names comparable however they are spaced and capitalised.

mod choice;
mod names;
#[cfg(test)]
mod tests;
mod words;

pub use choice::{NameError, choose, has_the_words, near};
pub use names::Names;
pub use words::Words;
