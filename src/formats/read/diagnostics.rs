//! The pieces from which several readers build their errors and warnings.

use std::collections::BTreeMap;
use std::fmt::Display;

/// An error in a text file, with the number of its line. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct AtLine<E> {
    pub line: usize,
    pub cause: E,
}

/// Holds each warning once, however often it arises, in the alphabetical order of their words.
#[derive(Debug)]
pub struct WarningSet<W> {
    by_words: BTreeMap<String, W>,
}

impl<W: Display> WarningSet<W> {
    pub fn new() -> Self {
        Self { by_words: BTreeMap::new() }
    }

    pub fn insert(&mut self, warning: W) {
        self.by_words.insert(warning.to_string(), warning);
    }

    pub fn into_vec(self) -> Vec<W> {
        self.by_words.into_values().collect()
    }
}

/// Words warnings as clauses that follow an error, since they may explain why a file came out empty.
pub fn as_clauses(warnings: &[impl Display]) -> String {
    warnings.iter().map(|warning| format!("; {warning}")).collect()
}

/// Opens a message about one thing among several, as in `piece collar: `. Without a name it is empty.
pub fn naming(noun: &str, name: Option<&str>) -> String {
    match name {
        Some(name) => format!("{noun} {name}: "),
        None => String::new(),
    }
}
