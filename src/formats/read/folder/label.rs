//! What a file's path says: which model it holds, and whether with supports.
//!
//! Shops mark their files in many ways, in the file's name or in a folder's: `SUP_knight`, `Knight (pre-supported)`,
//! `KnightHollowSup`, `Unsupported STLs/knight`. Each name is split into words, and the words that mark a version are
//! taken out. What remains names the model.

use std::path::Path;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Support {
    Bare,
    Supported,
}

/// These say by themselves that a model has supports.
const SUPPORTED: [&str; 7] = ["supported", "suported", "sup", "sups", "supp", "supt", "ps"];

/// These say so only of a folder, or after a word such as "with": `shelf_support.stl` is a part of a shelf.
const SUPPORTS: [&str; 2] = ["support", "supports"];

/// The words that may stand before any of those, apart or joined to it.
const PREFIXES: [(&str, Support); 11] = [
    ("without", Support::Bare),
    ("wo", Support::Bare),
    ("un", Support::Bare),
    ("non", Support::Bare),
    ("not", Support::Bare),
    ("no", Support::Bare),
    ("pre", Support::Supported),
    ("with", Support::Supported),
    ("w", Support::Supported),
    ("auto", Support::Supported),
    ("re", Support::Supported),
];

const BARE: [&str; 3] = ["bare", "raw", "uns"];

/// These tell one version of a model from another, and say nothing of supports.
const OF_VERSIONS: [&str; 5] = ["hollow", "hollowed", "solid", "stl", "version"];

/// These do so in the name of a folder.
const OF_FOLDERS: [&str; 15] = [
    "stls", "obj", "ply", "3mf", "step", "stp", "cad", "zip", "file", "files", "model", "models", "versions", "lychee",
    "chitubox",
];

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModelName {
    pub folders: Vec<String>,
    pub stem: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label {
    pub model: ModelName,
    /// A file that says nothing of supports counts as bare.
    pub support: Support,
}

#[derive(Clone, Copy, PartialEq)]
enum NameOf {
    Folder,
    File,
}

impl Label {
    /// Reads the path from `root` on. What all files have in common cannot tell them apart.
    pub fn of(file: &Path, root: &Path) -> Self {
        let within = file.strip_prefix(root).unwrap_or(file);
        let mut support = None;

        let mut folders = Vec::new();
        for folder in within.parent().into_iter().flatten() {
            let (name, said) = read_name(&folder.to_string_lossy(), NameOf::Folder);
            support = said.or(support);
            folders.push(name);
        }

        // The model's name is often repeated, as in `Knight/Knight_Supported`.
        folders.retain(|name| !name.is_empty());
        folders.dedup();

        let (stem, said) = read_name(&within.file_stem().unwrap_or_default().to_string_lossy(), NameOf::File);
        Self { model: ModelName { folders, stem }, support: said.or(support).unwrap_or(Support::Bare) }
    }
}

/// Returns the name without its marks, and what they say of supports. Marks that disagree say nothing.
fn read_name(name: &str, of: NameOf) -> (String, Option<Support>) {
    let words = words_of(name);
    let mut kept: Vec<&str> = Vec::new();
    let mut said = Vec::new();

    let mut rest = &words[..];
    while let [word, after @ ..] = rest {
        let with_next = after.first().map(|next| format!("{word}{next}")).unwrap_or_default();
        rest = after;

        if let Some(support) = prefixed_mark(&with_next) {
            said.push(support);
            rest = &after[1..];
        } else if is_of_versions(&with_next, of) {
            rest = &after[1..];
        } else if let Some(support) = mark(word, of) {
            said.push(support);
        } else if let Some((model, support)) = joined_mark(word) {
            said.push(support);
            kept.push(model);
        } else if !is_of_versions(word, of) {
            kept.push(word);
        }
    }

    said.dedup();
    (kept.join(" "), if let [only] = said[..] { Some(only) } else { None })
}

fn mark(word: &str, of: NameOf) -> Option<Support> {
    if SUPPORTED.contains(&word) || (of == NameOf::Folder && SUPPORTS.contains(&word)) {
        Some(Support::Supported)
    } else if BARE.contains(&word) {
        Some(Support::Bare)
    } else {
        prefixed_mark(word)
    }
}

/// Reads a word such as "presupported" or "nosupports".
fn prefixed_mark(word: &str) -> Option<Support> {
    let is_about_supports =
        |rest: &str| rest.starts_with("sup") && (SUPPORTED.contains(&rest) || SUPPORTS.contains(&rest));
    let fits = |(prefix, _): &(&str, Support)| word.strip_prefix(prefix).is_some_and(is_about_supports);
    PREFIXES.into_iter().find(fits).map(|(_, support)| support)
}

/// Reads a word such as "knightsupported".
fn joined_mark(word: &str) -> Option<(&str, Support)> {
    let endings =
        [("unsupported", Support::Bare), ("presupported", Support::Supported), ("supported", Support::Supported)];
    endings.into_iter().find_map(|(ending, support)| Some((word.strip_suffix(ending)?, support)))
}

fn is_of_versions(word: &str, of: NameOf) -> bool {
    OF_VERSIONS.contains(&word) || (of == NameOf::Folder && OF_FOLDERS.contains(&word))
}

/// Splits a name into words in lower case: `SUPKnight_02b` has "sup", "knight", "02" and "b".
fn words_of(name: &str) -> Vec<String> {
    let characters: Vec<char> = name.nfc().collect();
    let mut spaced = String::new();

    for (index, &this) in characters.iter().enumerate() {
        let before = if index > 0 { characters[index - 1] } else { ' ' };
        let after = &characters[index + 1..];

        // In "STLs" the last capital starts no word.
        let opens_a_word = after.len() > 1 && after[..2].iter().all(|letter| letter.is_lowercase());
        let is_a_new_capital = this.is_uppercase() && (before.is_lowercase() || opens_a_word);
        if is_a_new_capital || this.is_numeric() != before.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(if this.is_alphanumeric() { this } else { ' ' });
    }
    spaced.to_lowercase().split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn label(path: &str) -> Label {
        Label::of(Path::new(path), Path::new(""))
    }

    #[test]
    fn the_ways_in_which_shops_mark_supports_are_understood() {
        let supported = [
            "SUP_knight.stl",
            "SUPKnight.stl",
            "knight_sup.STL",
            "Knight (Pre-Supported).stl",
            "KnightPreSupported.stl",
            "knightsupported.stl",
            "knight with supports.3mf",
            "STL_Knight_Hollow_Supported.stl",
            "Presupported STLs/knight.stl",
            "Supports/3MF/knight.3mf",
            "supported.zip/knight.stl",
            "Unsupported/knight_PS.stl",
        ];
        let bare = [
            "knight_unsupported.stl",
            "Knight - Un-Supported.stl",
            "knight_NoSupports.stl",
            "knight_solid.stl",
            "Non supported files/knight.stl",
            "Supported/without supports/knight.stl",
        ];

        let knight = label("knight.stl").model;
        for path in supported {
            assert_eq!(label(path), Label { model: knight.clone(), support: Support::Supported }, "{path}");
        }
        for path in bare {
            assert_eq!(label(path), Label { model: knight.clone(), support: Support::Bare }, "{path}");
        }
    }

    #[test]
    fn a_name_that_only_looks_like_a_mark_is_none() {
        for path in
            ["shelf_support.stl", "superman.stl", "soup.stl", "supply_crate.stl", "Supported & Unsupported/a.stl"]
        {
            assert_eq!(label(path).support, Support::Bare, "{path}");
        }
        assert_ne!(label("stair_step.stl"), label("stair.stl"));
        assert_ne!(label("knight_1_12.stl"), label("knight_11_2.stl"));
    }
}
