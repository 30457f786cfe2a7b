//! Where a part came from, so that it can be read again, and so that no export replaces its files.

use super::unit::Unit;
use glam::DVec2;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Origin {
    /// The file that gives this very part, if there is one.
    pub source: Option<PathBuf>,
    /// The object in that file that is the part. Without one, the whole file is.
    pub object: Option<String>,
    /// The unit that the operator gave, in place of the file's own.
    pub unit: Option<Unit>,
    /// The pixels to the inch that the operator gave for an SVG.
    pub dpi: Option<f64>,
    /// Whether the operator has asked for the holes of its mesh to be closed.
    pub closes_holes: bool,
    /// The stamp that the file had when it was read.
    pub stamp: Option<Stamp>,
    /// The width and depth that a parts list gave in place of a file.
    pub rectangle: Option<DVec2>,
    /// Whether the part was given as a flat outline, so that its height means nothing.
    pub is_outline: bool,
    /// The list that named the part, and the files of the parts that it was grouped or split from.
    pub other_files: Vec<PathBuf>,
}

/// Tells whether a file's content has changed. Times of change do not survive copying, and miss a quick second save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub bytes: u64,
    pub crc32: u32,
}

impl Origin {
    /// The origin of a part that was made from others, and that no file holds.
    pub fn made_from<'a>(origins: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut files = BTreeSet::new();
        let mut is_outline = true;
        for origin in origins {
            files.extend(origin.files());
            is_outline &= origin.is_outline;
        }

        Self { other_files: files.into_iter().map(Path::to_owned).collect(), is_outline, ..Self::default() }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.source.iter().chain(&self.other_files).map(PathBuf::as_path)
    }
}
