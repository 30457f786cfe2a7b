//! Writing a job's layout, in whichever formats the file names ask for.

use super::atomic::{Staged, folder_of};
use super::{FileError, Project, layout_json, project, stl, threemf};
use crate::job::{Fault, Job, check};
use crate::pack::Annealing;
use std::path::{Path, PathBuf};
use zip::CompressionMethod::Deflated;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    ThreeMf,
    Stl,
    Json,
    Project,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::ThreeMf, Self::Stl, Self::Json, Self::Project];

    pub fn extension(self) -> &'static str {
        match self {
            Self::ThreeMf => "3mf",
            Self::Stl => "stl",
            Self::Json => "json",
            Self::Project => Project::EXTENSION,
        }
    }

    /// Adds the extension to a name that lacks it.
    pub fn with_extension(self, path: PathBuf) -> PathBuf {
        if Self::of(&path) == Ok(self) { path } else { path.with_added_extension(self.extension()) }
    }

    pub fn of(path: &Path) -> Result<Self, FileError> {
        let extension = path.extension().unwrap_or_default();
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension())).ok_or_else(|| {
            let known = Self::ALL.map(|format| format!(".{}", format.extension())).join(", ");
            FileError::new(path, format!("the extension picks the format, and must be one of {known}"))
        })
    }
}

/// What an export did.
#[derive(Debug)]
pub struct Exported {
    pub files: Vec<PathBuf>,
    /// The rules that locked parts break, in words.
    pub conflicts: Vec<String>,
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
pub fn export(project: &Project, annealing: Annealing, paths: &[PathBuf]) -> Result<Exported, FileError> {
    let job = &project.job;
    let faults = check(job);
    if let (Some(fault), Some(path)) = (faults.iter().find(|fault| !fault.by_locks), paths.first()) {
        return Err(FileError::new(path, format!("not written, because {}", fault.describe(job))));
    }
    let conflicts: Vec<String> = faults.iter().map(|fault: &Fault| fault.describe(job)).collect();
    let plates = &job.layout.plates;
    let (mut staged, mut files) = (Vec::new(), Vec::new());
    let mut stage = |path: PathBuf, write: &dyn Fn(&mut super::atomic::Sink) -> std::io::Result<()>| {
        check_destination(&path, job.parts().iter().filter_map(|part| part.source.as_deref()))?;
        staged.push(Staged::new(&path, write)?);
        files.push(path);
        Ok::<(), FileError>(())
    };
    for path in paths {
        let mut each_plate =
            plates.iter().enumerate().map(|(index, plate)| (plate_path(path, index, plates.len()), plate));
        match Format::of(path)? {
            Format::Json => stage(path.clone(), &|sink| layout_json::write(job, annealing, &conflicts, sink))?,
            Format::Project => stage(path.clone(), &|sink| project::write(project, Deflated, sink))?,
            Format::ThreeMf => {
                each_plate.try_for_each(|(path, plate)| stage(path, &|sink| threemf::write_plate(job, plate, sink)))?
            }
            Format::Stl => {
                each_plate.try_for_each(|(path, plate)| stage(path, &|sink| stl::write_plate(job, plate, sink)))?
            }
        }
    }
    staged.into_iter().try_for_each(Staged::commit)?;
    Ok(Exported { files, conflicts })
}

/// `out.3mf` for a lone plate; `out-1.3mf`, `out-2.3mf`, … for several.
fn plate_path(path: &Path, index: usize, plates: usize) -> PathBuf {
    if plates == 1 {
        return path.to_owned();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{}.", index + 1));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// Roughly how long writing will take, so that a time limit can allow for it.
pub fn export_seconds(job: &Job, paths: &[PathBuf]) -> f64 {
    const CHECK_SECONDS_PER_COPY: f64 = 1e-4;
    let triangles = |copies: fn(u32) -> u32| -> f64 {
        job.parts().iter().map(|part| part.model.mesh().triangles.len() as f64 * f64::from(copies(part.quantity))).sum()
    };
    let writing = |format| match format {
        Format::ThreeMf => 3.5e-7 * triangles(|quantity| quantity.min(2)),
        Format::Stl => 1e-7 * triangles(|quantity| quantity),
        Format::Project => 2e-7 * triangles(|_| 1),
        Format::Json => 0.0,
    };
    CHECK_SECONDS_PER_COPY * job.copies_wanted() as f64
        + paths.iter().filter_map(|path| Format::of(path).ok()).map(writing).sum::<f64>()
}
