//! Imports run one way, as docs/architecture.md has them.
#![allow(clippy::unwrap_used)]

mod imports;

use imports::Sources;
use std::collections::{BTreeSet, VecDeque};

/// For the crate and for some of its folders, the modules within from the lowest up. Each may import only those before
/// it. Modules that share a string stand side by side, and may not import each other.
const LAYERS: &[(&str, &[&str])] = &[
    (
        "",
        &[
            "words monitor",
            "geometry anneal",
            "job",
            "estimate",
            "orient supports",
            "foil",
            "pack",
            "formats",
            "config",
            "session",
            "api ui",
            "cli benchmark",
        ],
    ),
    ("pack/", &["shape objective", "problem", "sharing settle", "place", "run", "methods"]),
    ("pack/methods/", &["relax ordered flock"]),
    ("ui/", &["workbench", "views", "panels dialogs", "app"]),
];

/// Where the module that holds `file` comes among the layers of `folder`, and its name. None if it is none of them.
fn layer_of<'a>(file: &'a str, folder: &str, layers: &[&str]) -> Option<(usize, &'a str)> {
    let module = file.strip_prefix(folder)?.split(['/', '.']).next()?;
    let rank = layers.iter().position(|names| names.split(' ').any(|name| name == module))?;
    Some((rank, module))
}

#[test]
fn a_layer_imports_only_those_below_it() {
    let sources = Sources::read();
    let mut wrong = Vec::new();

    for (file, imported) in sources.imports() {
        for (folder, layers) in LAYERS {
            if let Some((rank, module)) = layer_of(file, folder, layers)
                && let Some((other_rank, other_module)) = layer_of(imported, folder, layers)
                && module != other_module
                && rank <= other_rank
            {
                wrong.push(format!("{file} imports {imported}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_module_of_the_crate_is_a_layer_and_every_layer_exists() {
    let sources = Sources::read();

    for file in sources.files().filter(|file| !["lib.rs", "main.rs", "testing.rs"].contains(file)) {
        assert!(layer_of(file, "", LAYERS[0].1).is_some(), "{file} is in no layer");
    }
    for (folder, layers) in LAYERS {
        for name in layers.iter().flat_map(|names| names.split(' ')) {
            assert!(sources.files().any(|file| file.starts_with(&format!("{folder}{name}"))), "{folder}{name} is gone");
        }
    }
}

#[test]
fn no_file_imports_itself_by_way_of_others() {
    let sources = Sources::read();
    let imports = sources.imports();

    let cycles: Vec<String> = sources.files().filter_map(|file| shortest_cycle_through(file, &imports)).collect();
    assert!(cycles.is_empty(), "{cycles:#?}");
}

/// Searches breadth first along the imports of `start` for a way back to it.
fn shortest_cycle_through(start: &str, imports: &BTreeSet<(&str, &str)>) -> Option<String> {
    let mut reached = BTreeSet::new();
    let mut queue = VecDeque::from([(start, start.to_owned())]);

    while let Some((file, way)) = queue.pop_front() {
        for &(_, imported) in imports.range((file, "")..).take_while(|(importer, _)| *importer == file) {
            let way = format!("{way} → {imported}");
            if imported == start {
                return Some(way);
            }
            if reached.insert(imported) {
                queue.push_back((imported, way));
            }
        }
    }
    None
}

#[test]
fn imports_are_followed_through_groups_and_re_exports() {
    let sources = Sources::read();
    let imports = sources.imports();

    assert!(imports.contains(&("session/state.rs", "session/history.rs")));
    assert!(imports.contains(&("session/state.rs", "formats/stored/project.rs")));
    assert!(imports.contains(&("cli/mod.rs", "cli/terminal.rs")));
}

#[test]
fn the_workbench_knows_no_toolkit_and_no_working_type_knows_serde() {
    let sources = Sources::read();

    for file in sources.files() {
        let code = sources.code_of(file);
        assert!(!(file.starts_with("ui/workbench") && code.contains("egui")), "{file} uses egui");
        assert!(file.starts_with("formats") || !code.contains("serde::"), "{file} uses serde");
    }
}
