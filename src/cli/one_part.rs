//! Loading for the commands that work on one part, which is all the objects of a file as one.

use super::idle;
use super::mending::MendingOptions;
use super::status::Failure;
use super::terminal::warn;
use crate::formats::{self, Grouping, ReadOptions, Sizing};
use crate::job::Part;
use crate::monitor::Monitor;
use std::fmt::Display;
use std::path::Path;

pub struct OnePart {
    pub part: Part,
    /// What was odd about the file.
    pub warnings: Vec<String>,
}

pub fn load(file: &Path, sizing: Sizing, mending: MendingOptions) -> Result<OnePart, Failure> {
    idle::warn_of_sizing(sizing, &[file]);

    let options =
        ReadOptions { sizing, grouping: Grouping::File, closes_holes: mending.close_holes, ..ReadOptions::default() };
    let loaded = formats::load(&[file.to_owned()], options, &Monitor::new());

    if let Some(error) = loaded.errors.first() {
        return Err(Failure::new(error));
    }
    let [only] = &loaded.parts[..] else {
        return Err(failure(file, "it holds several parts: name one mesh file"));
    };

    let warnings = loaded.warnings.iter().map(|warning| warning.cause().to_string());
    let doubts = loaded.doubts.iter().map(|doubt| doubt.advice().to_string());
    Ok(OnePart { part: only.part.clone(), warnings: warnings.chain(doubts).collect() })
}

pub fn failure(file: &Path, cause: impl Display) -> Failure {
    Failure::new(format!("{}: {cause}", file.display()))
}

pub fn warn_about(file: &Path, warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        warn(format!("{}: {warning}", file.display()));
    }
}
