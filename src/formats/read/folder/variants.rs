//! Finding the models that come in several versions, above all both bare and supported.

use super::label::{Label, ModelName, Support};
use super::names::common_folder;
use super::skipped::Listing;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use strum::{IntoStaticStr, VariantArray};

/// Which files are taken of a model that comes both bare and supported. A model that comes one way is always taken.
#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Variants {
    Supported,
    Bare,
    Both,
}

/// The files of one model, with at least one on either side.
#[derive(Default)]
struct Pair {
    bare: Vec<PathBuf>,
    supported: Vec<PathBuf>,
}

/// Files, sorted by the model that they hold.
#[derive(Default)]
pub struct Versions {
    /// The folder that holds all the files.
    pub root: PathBuf,
    pairs: Vec<Pair>,
    by_label: BTreeMap<Label, Vec<PathBuf>>,
}

impl Versions {
    pub fn of(files: &[PathBuf]) -> Self {
        let root = common_folder(files);

        let mut by_label: BTreeMap<Label, Vec<PathBuf>> = BTreeMap::new();
        let mut seen = FxHashSet::default();
        for file in files.iter().filter(|&file| seen.insert(file)) {
            by_label.entry(Label::of(file, &root)).or_default().push(file.clone());
        }

        Self { root, pairs: pairs_in(&by_label), by_label }
    }

    /// The files of each model that comes both bare and supported.
    pub fn pairs(&self) -> Vec<Listing> {
        let files_of = |pair: &Pair| Listing::of_paths(&[&pair.bare[..], &pair.supported].concat(), &self.root);
        self.pairs.iter().map(files_of).collect()
    }

    /// The files that a choice leaves out.
    pub fn unwanted(&self, choice: Variants) -> Vec<PathBuf> {
        let mut unwanted = Vec::new();
        for pair in &self.pairs {
            match choice {
                Variants::Supported => unwanted.extend(&pair.bare),
                Variants::Bare => unwanted.extend(&pair.supported),
                Variants::Both => {}
            }
        }
        unwanted.into_iter().cloned().collect()
    }

    /// The sets of files that seem to hold one model, and differ only in format or in being hollow.
    pub fn twins(&self, is_counted: impl Fn(&Path) -> bool) -> Vec<Listing> {
        let mut twins = Vec::new();
        for (label, files) in &self.by_label {
            let counted: Vec<PathBuf> = files.iter().filter(|file| is_counted(file)).cloned().collect();
            if counted.len() > 1 && !label.model.stem.is_empty() {
                twins.push(Listing::of_paths(&counted, &self.root));
            }
        }
        twins
    }
}

fn pairs_in(by_label: &BTreeMap<Label, Vec<PathBuf>>) -> Vec<Pair> {
    let mut by_stem: BTreeMap<&str, BTreeMap<&ModelName, Pair>> = BTreeMap::new();
    for (label, files) in by_label {
        let sides = by_stem.entry(&label.model.stem).or_default().entry(&label.model).or_default();
        match label.support {
            Support::Bare => sides.bare.clone_from(files),
            Support::Supported => sides.supported.clone_from(files),
        }
    }

    let mut pairs = Vec::new();
    for namesakes in by_stem.into_values() {
        let (whole, halves): (Vec<_>, Vec<_>) =
            namesakes.into_iter().partition(|(_, sides)| !sides.bare.is_empty() && !sides.supported.is_empty());
        pairs.extend(whole.into_iter().map(|(_, pair)| pair));

        // One side may be sorted into more folders than the other. That makes a pair if nothing else has its name.
        if let [(first_name, first), (second_name, second)] = &halves[..]
            && first.bare.is_empty() != second.bare.is_empty()
            && (lies_along(first_name, second_name) || lies_along(second_name, first_name))
        {
            let bare = [&first.bare[..], &second.bare].concat();
            let supported = [&first.supported[..], &second.supported].concat();
            pairs.push(Pair { bare, supported });
        }
    }
    pairs
}

/// Whether all the folders of one name are among those of the other.
fn lies_along(shorter: &ModelName, longer: &ModelName) -> bool {
    shorter.folders.iter().all(|folder| longer.folders.contains(folder))
}
