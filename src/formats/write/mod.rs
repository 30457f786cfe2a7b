//! Writing a job's layout, in whichever formats the file names ask for.

mod build_sheet;
mod comparison;
mod dxf;
mod dxf_document;
mod file_names;
mod foil;
mod layout_json;
mod markup;
mod orientation_json;
mod placements;
mod plan;
mod stl;
mod svg;
#[cfg(test)]
mod tests;
mod threemf;
mod thumbnail;

pub use comparison::{comparison_json, write_comparison};
pub use foil::{FOIL_FORMATS, export_foil, foil_json};
pub use orientation_json::orientation_json;
#[cfg(test)]
pub use stl::write as write_stl;

use super::atomic::{Sink, Staged, folder_of};
use super::stored::project;
use super::{FileError, Project};
use crate::job::{Job, check};
use crate::pack::Annealing;
use plan::Plan;
use rustc_hash::FxHashSet;
use std::cell::LazyCell;
use std::path::{Path, PathBuf};
use zip::CompressionMethod::Deflated;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    ThreeMf,
    /// The plate as one object of components, which no slicer rearranges.
    ThreeMfAsOne,
    Stl,
    /// A file for each copy, in place.
    StlPerPart,
    Json,
    Csv,
    Svg,
    Dxf,
    BuildSheet,
    Project,
}

impl Format {
    /// Those that an extension picks.
    const USUAL: [Self; 8] =
        [Self::ThreeMf, Self::Stl, Self::Json, Self::Csv, Self::Svg, Self::Dxf, Self::BuildSheet, Self::Project];

    pub fn extension(self) -> &'static str {
        match self {
            Self::ThreeMf | Self::ThreeMfAsOne => "3mf",
            Self::Stl | Self::StlPerPart => "stl",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Svg => "svg",
            Self::Dxf => "dxf",
            Self::BuildSheet => "html",
            Self::Project => Project::EXTENSION,
        }
    }

    fn suits(self, path: &Path) -> bool {
        super::disk::has_extension(path, &[self.extension()])
    }

    /// Adds the extension to a name that lacks it.
    pub fn with_extension(self, path: PathBuf) -> PathBuf {
        if self.suits(&path) { path } else { path.with_added_extension(self.extension()) }
    }

    pub fn of(path: &Path) -> Result<Self, FileError> {
        Self::USUAL.into_iter().find(|format| format.suits(path)).ok_or_else(|| {
            let known = Self::USUAL.map(|format| format!(".{}", format.extension())).join(", ");
            FileError::new(path, format!("the extension picks the format, and must be one of {known}"))
        })
    }
}

/// A file that is asked for. Several plates, or parts, make several of it.
#[derive(Clone, Debug)]
pub struct Output {
    pub path: PathBuf,
    pub format: Format,
}

impl Output {
    /// The file of each plate, if the format has one for each.
    pub fn plate_files(&self, plates: usize) -> Vec<PathBuf> {
        let is_by_plate =
            matches!(self.format, Format::ThreeMf | Format::ThreeMfAsOne | Format::Stl | Format::Svg | Format::Dxf);
        (0..plates).filter(|_| is_by_plate).map(|index| file_names::of_plate(&self.path, index, plates)).collect()
    }

    /// What an export of another number of plates has left under this name, and could be taken for one of these.
    fn leftovers(&self, plates: usize) -> impl Iterator<Item = FileError> {
        let (written, others) = (self.plate_files(plates), [1, plates + 2].map(|plates| self.plate_files(plates)));
        let left = others.into_iter().flatten().filter(move |file| !written.contains(file) && file.exists());
        left.map(|file| FileError::new(&file, "it was there before, and is no plate of this layout"))
    }
}

/// What an export did.
#[derive(Debug, Default)]
pub struct Exported {
    pub files: Vec<PathBuf>,
    /// The rules that locked parts break, in words.
    pub conflicts: Vec<String>,
    pub leftovers: Vec<FileError>,
}

/// Fails now, before any work is done, if `path` could never be written or is one of `inputs`.
pub fn check_destination<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), FileError> {
    if !folder_of(path).is_dir() {
        return Err(FileError::new(path, "cannot be written: its folder does not exist"));
    }
    let Ok(existing) = path.canonicalize() else { return Ok(()) };
    if inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing)) {
        return Err(FileError::new(path, "it is one of the job's own inputs: choose another name"));
    }
    Ok(())
}

/// Checks the layout exactly, then writes it. No file is replaced until all have been written in full.
pub fn export(project: &Project, annealing: Annealing, outputs: &[Output]) -> Result<Exported, FileError> {
    let job = &project.job;
    let faults = check(job);
    if let (Some(fault), Some(output)) = (faults.iter().find(|fault| !fault.by_locks), outputs.first()) {
        return Err(FileError::new(&output.path, format!("not written, because {}", fault.describe(job))));
    }
    let conflicts: Vec<String> = faults.iter().map(|fault| fault.describe(job)).collect();
    let inputs: FxHashSet<&Path> = job.files().collect();
    let (plan, plates) = (LazyCell::new(|| Plan::of(job)), &job.layout.plates);
    let (mut staged, mut files) = (Vec::new(), Vec::new());
    let mut stage = |path: PathBuf, write: &dyn Fn(&mut Sink) -> std::io::Result<()>| {
        check_destination(&path, inputs.iter().copied())?;
        staged.push(Staged::new(&path, write)?);
        files.push(path);
        Ok::<(), FileError>(())
    };
    for &Output { ref path, format } in outputs {
        let whole: Option<&dyn Fn(&mut Sink) -> _> = match format {
            Format::Json => Some(&|sink| layout_json::write(job, annealing, &conflicts, sink)),
            Format::Csv => Some(&|sink| placements::write(job, folder_of(path), sink)),
            Format::BuildSheet => Some(&|sink| build_sheet::write(&plan, &project.settings, &conflicts, path, sink)),
            Format::Project => Some(&|sink| project::write(project, Deflated, sink)),
            _ => None,
        };
        if let Some(write) = whole {
            stage(path.clone(), write)?;
            continue;
        }
        for (index, plate) in plates.iter().enumerate() {
            let path = file_names::of_plate(path, index, plates.len());
            let in_place = |placed| stl::in_place(job, placed);
            match format {
                Format::StlPerPart => file_names::of_copies(&path, job, plate)
                    .try_for_each(|(path, placed)| stage(path, &|sink| stl::write([in_place(placed)], sink))),
                Format::Stl => stage(path, &|sink| stl::write(plate.placements.iter().map(in_place), sink)),
                Format::Svg => stage(path, &|sink| svg::write(&plan, plate, sink)),
                Format::Dxf => stage(path, &|sink| dxf::write(&plan, plate, sink)),
                _ => stage(path, &|sink| threemf::write(job, plate, format == Format::ThreeMfAsOne, sink)),
            }?;
        }
    }
    staged.into_iter().try_for_each(Staged::commit)?;
    let leftovers = outputs.iter().flat_map(|output| output.leftovers(plates.len())).collect();
    Ok(Exported { files, conflicts, leftovers })
}

/// Roughly how long writing will take, so that a time limit can allow for it.
pub fn export_seconds(job: &Job, outputs: &[Output]) -> f64 {
    const CHECK_SECONDS_PER_COPY: f64 = 1e-4;
    let triangles = |copies: fn(u32) -> u32| -> f64 {
        job.parts().iter().map(|part| part.model.mesh().triangles.len() as f64 * f64::from(copies(part.quantity))).sum()
    };
    let copies = job.copies_wanted() as f64;
    let writing = |output: &Output| match output.format {
        Format::ThreeMf | Format::ThreeMfAsOne => 3.5e-7 * triangles(|quantity| quantity.min(2)),
        Format::Stl => 1e-7 * triangles(|quantity| quantity),
        Format::StlPerPart => 1e-7 * triangles(|quantity| quantity) + 2e-3 * copies,
        Format::Project => 2e-7 * triangles(|_| 1),
        Format::Svg | Format::Dxf | Format::BuildSheet => 5e-4 * copies,
        Format::Json | Format::Csv => 0.0,
    };
    CHECK_SECONDS_PER_COPY * copies + outputs.iter().map(writing).sum::<f64>()
}
