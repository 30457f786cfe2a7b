//! Where a part came from, so that it can be read again, and so that no export replaces its files.

use glam::DVec2;
use std::path::{Path, PathBuf};

/// What one unit of a file's coordinates is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Unit {
    Micrometre,
    #[default]
    Millimetre,
    Centimetre,
    Inch,
    Foot,
    Metre,
}

impl Unit {
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Micrometre => 0.001,
            Self::Millimetre => 1.0,
            Self::Centimetre => 10.0,
            Self::Inch => 25.4,
            Self::Foot => 304.8,
            Self::Metre => 1000.0,
        }
    }

    /// As `--units` takes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Micrometre => "um",
            Self::Millimetre => "mm",
            Self::Centimetre => "cm",
            Self::Inch => "inch",
            Self::Foot => "ft",
            Self::Metre => "m",
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Micrometre => "micrometres",
            Self::Millimetre => "millimetres",
            Self::Centimetre => "centimetres",
            Self::Inch => "inches",
            Self::Foot => "feet",
            Self::Metre => "metres",
        }
    }
}

/// A checksum of a file's content. Times of change do not survive copying, and miss a quick second save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub bytes: u64,
    pub crc32: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Origin {
    /// The mesh file that gives this very part.
    pub source: Option<PathBuf>,
    /// Which of its objects. None for all of it.
    pub object: Option<String>,
    /// The operator's word, in place of the file's own.
    pub unit: Option<Unit>,
    /// The same for the pixels of an SVG.
    pub dpi: Option<f64>,
    /// That file, as it was read.
    pub stamp: Option<Stamp>,
    /// The width and depth that a parts list gave in place of a file.
    pub rectangle: Option<DVec2>,
    /// It was given as a flat shape, so its height means nothing.
    pub is_outline: bool,
    /// The list that named it, and the files of the parts that it was grouped or split from.
    pub other_files: Vec<PathBuf>,
}

impl Origin {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.source.iter().chain(&self.other_files).map(PathBuf::as_path)
    }

    /// For a part that was made from others, and that no file holds.
    pub fn made_from<'a>(origins: impl IntoIterator<Item = &'a Self>) -> Self {
        let origins: Vec<&Self> = origins.into_iter().collect();
        let files: std::collections::BTreeSet<&Path> = origins.iter().flat_map(|origin| origin.files()).collect();
        let is_outline = origins.iter().all(|origin| origin.is_outline);
        Self { other_files: files.into_iter().map(Path::to_owned).collect(), is_outline, ..Self::default() }
    }
}
