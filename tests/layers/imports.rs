//! Finds which source file imports which, by following each path to the file that defines what it names.
//!
//! A `pub use` is no import of its own: it only leads further. Tests and comments are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The names of a module and of those above it, from the crate down; or any other path, split at each `::`.
type Segments = Vec<String>;

pub struct Sources {
    modules: BTreeMap<Segments, Module>,
}

struct Module {
    /// Its path below `src`, with forward slashes.
    file: String,
    code: String,
    /// The paths of its `use` declarations, and those written out in its code.
    paths: Vec<Segments>,
    /// The paths of its `pub use` declarations.
    re_exports: Vec<Segments>,
}

impl Sources {
    pub fn read() -> Self {
        let mut sources = Self { modules: BTreeMap::new() };
        sources.read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "");
        sources
    }

    fn read_folder(&mut self, folder: &Path, prefix: &str) {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let file = format!("{prefix}{}", path.file_name().unwrap().display());

            if path.file_stem().unwrap() == "tests" {
                continue;
            } else if path.is_dir() {
                self.read_folder(&path, &format!("{file}/"));
            } else if let Some(stem) = file.strip_suffix(".rs") {
                let name = stem.split('/').filter(|step| !["mod", "lib"].contains(step)).map(str::to_owned).collect();
                self.modules.insert(name, Module::parse(file, &std::fs::read_to_string(path).unwrap()));
            }
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.modules.values().map(|module| module.file.as_str())
    }

    pub fn code_of(&self, file: &str) -> &str {
        &self.modules.values().find(|module| module.file == file).unwrap().code
    }

    /// Each pair of a file and another that it imports.
    pub fn imports(&self) -> BTreeSet<(&str, &str)> {
        let mut imports = BTreeSet::new();
        for (name, module) in &self.modules {
            for path in &module.paths {
                if let Some(defining) = self.follow(name, path).map(|found| &self.modules[&found])
                    && defining.file != module.file
                {
                    imports.insert((module.file.as_str(), defining.file.as_str()));
                }
            }
        }
        imports
    }

    /// The module that defines what `path` names, as it is written within the module `from`. None if the path starts
    /// with anything but `crate`, `super` or a module within `from`.
    fn follow(&self, from: &[String], path: &[String]) -> Option<Segments> {
        let mut module = from.to_vec();

        for (index, segment) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(segment)].concat();
            if segment == "crate" {
                module.clear();
            } else if segment == "super" {
                module.pop();
            } else if self.modules.contains_key(&child) {
                module = child;
            } else if index == 0 {
                return None;
            } else {
                return Some(self.defining(module, segment));
            }
        }
        Some(module)
    }

    /// The module that defines an item which `module` defines or passes on.
    fn defining(&self, module: Segments, item: &str) -> Segments {
        let Module { paths, re_exports, .. } = &self.modules[&module];
        let source = re_exports.iter().chain(paths).find(|path| path.last().is_some_and(|last| last == item));
        source.and_then(|path| self.follow(&module, path)).unwrap_or(module)
    }
}

impl Module {
    fn parse(file: String, text: &str) -> Self {
        let before_tests = text.split("mod tests {").next().unwrap();
        let lines: Vec<&str> = before_tests.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let mut module = Self { file, code: lines.join("\n"), paths: Vec::new(), re_exports: Vec::new() };

        let mut lines = lines.into_iter().map(str::trim);
        while let Some(line) = lines.next() {
            let Some((visibility, tree)) = use_declaration(line) else {
                module.paths.extend(paths_within(line));
                continue;
            };

            let mut tree = tree.to_owned();
            while !tree.contains(';') {
                tree += lines.next().unwrap();
            }
            let list = if visibility.is_empty() { &mut module.paths } else { &mut module.re_exports };
            list.extend(paths_of_tree(tree.split(';').next().unwrap()));
        }
        module
    }
}

/// What comes before and after `use`, if the line starts such a declaration.
fn use_declaration(line: &str) -> Option<(&str, &str)> {
    let (visibility, tree) = line.split_once("use ")?;
    ["", "pub ", "pub(crate) ", "pub(super) "].contains(&visibility).then_some((visibility, tree))
}

fn segments(path: &str) -> Segments {
    path.split("::").filter(|segment| !["", "self"].contains(segment)).map(str::to_owned).collect()
}

/// The paths of more than one segment that are written out in a line of code.
fn paths_within(line: &str) -> impl Iterator<Item = Segments> {
    let words = line.split(|letter: char| !letter.is_alphanumeric() && letter != '_' && letter != ':');
    words.map(segments).filter(|path| path.len() > 1)
}

/// Opens out the groups of a `use` declaration: `a::{b, c::{d}}` gives `a::b` and `a::c::d`.
fn paths_of_tree(tree: &str) -> Vec<Segments> {
    let mut paths = Vec::new();
    let mut open_groups: Vec<&str> = Vec::new();

    for piece in tree.split_inclusive(['{', ',', '}']) {
        let name = piece.trim_end_matches(['{', ',', '}']).split(" as ").next().unwrap().trim();

        if piece.ends_with('{') {
            open_groups.push(name);
        } else if !name.is_empty() {
            paths.push(segments(&(open_groups.concat() + name)));
        }
        if piece.ends_with('}') {
            open_groups.pop();
        }
    }
    paths
}
