//! The files that were passed over. However many there are, each reason gets one line.

use crate::formats::read::step::StepError;
use crate::words::listed;
use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

/// Why a file or a folder was skipped. The reasons that may cost the operator a part come first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Reason {
    #[error("{cause}")]
    Unreadable { cause: String },
    #[error("{}", StepError::NoGmsh)]
    NeedsGmsh,
    #[error("a model in a format that is not read; export an STL or a 3MF")]
    OtherModel,
    #[error("an archive that is no ZIP; unpack it first")]
    OtherArchive,
    #[error("more than the limit of {limit} folders deep")]
    TooDeep { limit: usize },
    #[error("a later file in the archive has the very same name")]
    RepeatedName,
    #[error("a parts list; add it by itself to use its quantities")]
    List,
    #[error("a project; open it by itself")]
    Project,
    #[error("written by vatnest, and likely to repeat the other parts; add it by itself if it is wanted")]
    EarlierExport,
    #[error("the same model is there as a mesh")]
    MeshedAlready,
    #[error("the same file is there unpacked")]
    UnpackedAlready,
    #[error("a link to a folder that is read already, or that holds this one")]
    Loop,
    #[error("a link, which is not followed in an archive")]
    LinkInArchive,
    #[error("hidden")]
    Hidden,
    #[error("{description}")]
    OfSlicer { description: String },
    #[error("not named as a mesh or a drawing")]
    NoModel,
}

#[derive(Default)]
pub struct Skipped {
    by_reason: BTreeMap<Reason, Vec<PathBuf>>,
}

#[derive(Debug, thiserror::Error)]
#[error("skipped {files}: {reason}")]
pub struct SkipWarning {
    files: Listing,
    reason: Reason,
}

impl Skipped {
    pub fn add(&mut self, path: PathBuf, reason: Reason) {
        self.by_reason.entry(reason).or_default().push(path);
    }

    /// Skips those of `files` for which the reason `holds`.
    pub fn take_from(&mut self, files: &mut Vec<PathBuf>, reason: Reason, holds: impl Fn(&Path) -> bool) {
        for file in files.extract_if(.., |file| holds(file)) {
            self.add(file, reason.clone());
        }
    }

    /// The files are named from `root`, the folder or archive that was asked for.
    pub fn into_warnings(self, root: &Path) -> Vec<SkipWarning> {
        let mut warnings = Vec::new();
        for (reason, mut paths) in self.by_reason {
            paths.sort();
            warnings.push(SkipWarning { files: Listing::of_paths(&paths, root), reason });
        }
        warnings
    }
}

/// Names in a sentence: "a, b and c". Of a long list it shows the first few, and counts the rest.
#[derive(Clone, Debug)]
pub struct Listing(Vec<String>);

impl Listing {
    /// Lists several lists, each in brackets.
    pub fn of_sets(sets: &[Self]) -> Self {
        Self(sets.iter().map(|set| format!("({set})")).collect())
    }

    /// Lists paths as they are seen from `folder`.
    pub fn of_paths(paths: &[PathBuf], folder: &Path) -> Self {
        let seen_from_folder = |path: &PathBuf| match path.strip_prefix(folder) {
            Ok(within) if within.file_name().is_some() => within.display().to_string(),
            _ => path.display().to_string(),
        };
        Self(paths.iter().map(seen_from_folder).collect())
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&listed(&self.0))
    }
}
