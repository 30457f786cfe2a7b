//! Imports run one way, as docs/architecture.md has them.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

/// Each may import only those before it.
const LAYERS: [&str; 16] = [
    "words",
    "monitor",
    "geometry",
    "anneal",
    "job",
    "estimate",
    "orient",
    "foil",
    "pack",
    "formats",
    "config",
    "session",
    "api",
    "ui",
    "cli",
    "benchmark",
];

/// Within a layer: a folder, and words that its code may not hold.
const BARRED: &[(&str, &[&str])] = &[
    ("pack/shape", &["crate::job", "problem::", "settle::", "place::", "run::", "methods::"]),
    ("pack/problem", &["demand::", "measure::", "sharing::", "settle::", "place::", "run::", "methods::"]),
    ("pack/demand.rs", &["settle::", "place::", "run::", "methods::"]),
    ("pack/objective", &["problem::", "settle::", "place::", "run::", "methods::"]),
    ("pack/settle", &["demand::", "objective::", "place::", "run::", "methods::"]),
    ("pack/place", &["run::", "methods::"]),
    ("pack/run", &["methods::"]),
    ("pack/methods/relax", &["ordered::", "flock::"]),
    ("pack/methods/ordered", &["relax::", "flock::"]),
    ("pack/methods/flock", &["relax::", "ordered::"]),
    ("ui/workbench", &["egui", "app::", "views::", "panels::", "dialogs::"]),
    ("ui/views", &["app::", "panels::", "dialogs::"]),
];

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name)
}

/// Of the Rust files at or under `path`, without their tests.
fn code_in(path: &Path) -> Vec<(PathBuf, String)> {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        Vec::new()
    } else if path.is_dir() {
        std::fs::read_dir(path).unwrap().flat_map(|entry| code_in(&entry.unwrap().path())).collect()
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        vec![(path.to_owned(), std::fs::read_to_string(path).unwrap().split("mod tests {").next().unwrap().to_owned())]
    } else {
        Vec::new()
    }
}

#[test]
fn a_layer_imports_only_those_below_it() {
    for entry in std::fs::read_dir(source("")).unwrap() {
        let path = entry.unwrap().path();
        let layer = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "testing"].contains(&layer) {
            continue;
        }
        let rank = LAYERS.iter().position(|&known| known == layer).unwrap_or_else(|| panic!("{layer} is no layer"));
        for (file, code) in code_in(&path) {
            for after in code.split("crate::").skip(1) {
                let imported = after.split(|c: char| !c.is_ascii_lowercase()).next().unwrap();
                assert!(LAYERS[..=rank].contains(&imported), "{} imports crate::{imported}", file.display());
            }
        }
    }
}

#[test]
fn the_kernel_knows_no_method_and_the_workbench_no_toolkit() {
    for (folder, words) in BARRED {
        let files = code_in(&source(folder));
        assert!(!files.is_empty(), "{folder} is gone");
        for (file, code) in files {
            assert_eq!(words.iter().find(|word| code.contains(**word)), None, "in {}", file.display());
        }
    }
}
