//! The formats that a layout can be exported in, and the one table that describes them.

use super::context::Context;
use super::threemf::losses::{self, LossWarning};
use super::workload::Workload;
use super::{build_sheet, dxf, layout_json, placements, stl, svg, threemf};
use crate::formats::FileError;
use crate::formats::atomic::Sink;
use crate::formats::disk::has_extension;
use crate::formats::stored::{Project, project};
use crate::job::{Job, Placement, Plate};
use std::io;
use std::path::{Path, PathBuf};
use strum::{EnumIter, IntoEnumIterator};
use zip::CompressionMethod;

/// Where formats share an extension, a file's name picks the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumIter)]
pub enum Format {
    ThreeMf,
    /// The plate is one object of components, which no slicer rearranges.
    ThreeMfAsOne,
    Stl,
    /// Each copy has a file of its own, in which it lies in its place.
    StlPerPart,
    Json,
    Csv,
    Svg,
    Dxf,
    BuildSheet,
    Project,
}

/// All that exporting needs to know of a format.
pub(super) struct Spec {
    pub extension: &'static str,
    pub writer: Writer,
    /// Estimates how many seconds the writing takes.
    pub seconds: fn(&Workload) -> f64,
}

/// The function that writes one file, and what there is one file for.
pub(super) enum Writer {
    /// The whole job makes one file. The function is told the file's path.
    Job(fn(&Context, &Path, &mut Sink) -> io::Result<()>),
    EachPlate(fn(&Context, &Plate, &mut Sink) -> io::Result<()>),
    EachCopy(fn(&Context, &Placement, &mut Sink) -> io::Result<()>),
}

#[derive(Debug, thiserror::Error)]
#[error("the extension picks the format, and must be one of .{}", known.join(", ."))]
struct UnknownExtensionError {
    known: Vec<&'static str>,
}

impl Format {
    pub(super) fn spec(self) -> Spec {
        match self {
            Self::ThreeMf => Spec {
                extension: "3mf",
                writer: Writer::EachPlate(threemf::write_as_items),
                seconds: |work| 3.5e-7 * work.triangles_of_two_copies,
            },
            Self::ThreeMfAsOne => Spec {
                extension: "3mf",
                writer: Writer::EachPlate(threemf::write_as_one_object),
                seconds: |work| 3.5e-7 * work.triangles_of_two_copies,
            },
            Self::Stl => Spec {
                extension: "stl",
                writer: Writer::EachPlate(stl::write_plate),
                seconds: |work| 1e-7 * work.triangles_of_all_copies,
            },
            Self::StlPerPart => Spec {
                extension: "stl",
                writer: Writer::EachCopy(stl::write_copy),
                seconds: |work| 1e-7 * work.triangles_of_all_copies + 2e-3 * work.copies,
            },
            Self::Json => Spec { extension: "json", writer: Writer::Job(layout_json::write), seconds: |_| 0.0 },
            Self::Csv => Spec { extension: "csv", writer: Writer::Job(placements::write), seconds: |_| 0.0 },
            Self::Svg => {
                Spec { extension: "svg", writer: Writer::EachPlate(svg::write), seconds: |work| 5e-4 * work.copies }
            }
            Self::Dxf => {
                Spec { extension: "dxf", writer: Writer::EachPlate(dxf::write), seconds: |work| 5e-4 * work.copies }
            }
            Self::BuildSheet => {
                Spec { extension: "html", writer: Writer::Job(build_sheet::write), seconds: |work| 5e-4 * work.copies }
            }
            Self::Project => Spec {
                extension: Project::EXTENSION,
                writer: Writer::Job(write_project),
                seconds: |work| 2e-7 * work.triangles_of_one_copy,
            },
        }
    }

    /// What a plate loses in this format, of all that PrusaSlicer's projects brought in.
    pub(super) fn losses(self, job: &Job, plate: &Plate) -> Vec<LossWarning> {
        match self {
            Self::ThreeMf => losses::in_items(job, plate),
            Self::ThreeMfAsOne => losses::in_one_object(job, plate),
            Self::Stl | Self::StlPerPart => losses::in_stl(job, plate),
            // These go to no slicer.
            Self::Json | Self::Csv | Self::Svg | Self::Dxf | Self::BuildSheet | Self::Project => Vec::new(),
        }
    }

    /// Whether the file holds the meshes that are built.
    pub fn goes_to_a_slicer(self) -> bool {
        matches!(self, Self::ThreeMf | Self::ThreeMfAsOne | Self::Stl | Self::StlPerPart)
    }

    /// Picks the format by the file's extension.
    pub fn of(path: &Path) -> Result<Self, FileError> {
        if let Some(format) = Self::iter().find(|format| format.suits(path)) {
            return Ok(format);
        }

        let mut known: Vec<&str> = Self::iter().map(Self::extension).collect();
        known.dedup();
        Err(FileError::new(path, UnknownExtensionError { known }))
    }

    pub fn extension(self) -> &'static str {
        self.spec().extension
    }

    /// Adds the extension to a name that lacks it.
    pub fn with_extension(self, path: PathBuf) -> PathBuf {
        if self.suits(&path) { path } else { path.with_added_extension(self.extension()) }
    }

    fn suits(self, path: &Path) -> bool {
        has_extension(path, &[self.extension()])
    }
}

fn write_project(context: &Context, _path: &Path, sink: &mut Sink) -> io::Result<()> {
    project::write(context.project, CompressionMethod::Deflated, sink)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extension_picks_the_first_format_that_has_it() {
        assert_eq!(Format::of(Path::new("plate.3MF")).unwrap(), Format::ThreeMf);
        assert_eq!(Format::of(Path::new("plate.stl")).unwrap(), Format::Stl);
    }

    #[test]
    fn an_unknown_extension_is_answered_with_each_known_one_once() {
        let message = Format::of(Path::new("plate.pdf")).unwrap_err().to_string();

        assert!(message.contains("must be one of .3mf, .stl, .json,"), "{message}");
        for format in Format::iter() {
            assert_eq!(message.matches(&format!(" .{}", format.extension())).count(), 1, "{message}");
        }
    }
}
