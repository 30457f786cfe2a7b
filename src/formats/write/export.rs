//! Exporting a layout: the exact check, and then every file of every output.

use super::batch::{Batch, Written};
use super::context::Context;
use super::format::Writer;
use super::output::Output;
use super::workload::Workload;
use crate::formats::stored::Project;
use crate::formats::{FileError, FileWarning};
use crate::job::{Job, check};
use crate::pack::Annealing;
use std::path::PathBuf;

/// The exact check takes roughly this long for each copy.
const CHECK_SECONDS_PER_COPY: f64 = 1e-4;

/// What an export did.
#[derive(Debug, Default)]
pub struct Exported {
    pub files: Vec<PathBuf>,
    /// The rules that locked parts break, in words.
    pub conflicts: Vec<String>,
    /// The files of an earlier export that could be taken for some of this one.
    pub leftovers: Vec<FileWarning>,
    /// What the files do not hand back to PrusaSlicer.
    pub losses: Vec<FileWarning>,
}

#[derive(Debug, thiserror::Error)]
#[error("not written, because {fault}")]
struct FaultyLayoutError {
    /// The first broken rule, with its parts named.
    fault: String,
}

/// Checks the layout exactly, and then writes it. No file is replaced until all have been written in full.
pub fn export(project: &Project, annealing: Annealing, outputs: &[Output]) -> Result<Exported, FileError> {
    let job = &project.job;

    // The operator may break rules by locking parts, and is told so. Any other fault stops the export.
    let faults = check(job);
    if let Some(fault) = faults.iter().find(|fault| !fault.by_locks)
        && let Some(output) = outputs.first()
    {
        return Err(FileError::new(&output.path, FaultyLayoutError { fault: fault.describe(job) }));
    }
    let conflicts: Vec<String> = faults.iter().map(|fault| fault.describe(job)).collect();

    let context = Context::new(project, annealing, &conflicts);
    let mut batch = Batch::sparing(job.files());
    for output in outputs {
        add_files(output, &context, &mut batch)?;
    }

    let Written { files, leftovers } = batch.commit(outputs.iter().flat_map(Output::namesakes))?;
    let losses = outputs.iter().flat_map(|output| losses_in(output, job)).collect();
    Ok(Exported { files, conflicts, leftovers, losses })
}

/// A warning names its plate's file, where the plate has one.
fn losses_in(output: &Output, job: &Job) -> Vec<FileWarning> {
    let plates = &job.layout.plates;
    let paths = match output.format.spec().writer {
        Writer::EachPlate(_) => output.files(job),
        Writer::Job(_) | Writer::EachCopy(_) => vec![output.path.clone(); plates.len()],
    };

    let mut warnings = Vec::new();
    for (plate, path) in plates.iter().zip(paths) {
        warnings.extend(output.format.losses(job, plate).into_iter().map(|loss| FileWarning::new(&path, loss)));
    }
    warnings
}

/// Estimates roughly how long an export will take, so that a time limit can allow for it.
pub fn export_seconds(job: &Job, outputs: &[Output]) -> f64 {
    let work = Workload::of(job);

    let checking = CHECK_SECONDS_PER_COPY * work.copies;
    let writing: f64 = outputs.iter().map(|output| (output.format.spec().seconds)(&work)).sum();
    checking + writing
}

fn add_files(output: &Output, context: &Context, batch: &mut Batch) -> Result<(), FileError> {
    let job = context.job();
    let files = output.files(job);

    match output.format.spec().writer {
        Writer::Job(write) => batch.add(output.path.clone(), |sink| write(context, &output.path, sink))?,
        Writer::EachPlate(write) => {
            for (plate, path) in job.layout.plates.iter().zip(files) {
                batch.add(path, |sink| write(context, plate, sink))?;
            }
        }
        Writer::EachCopy(write) => {
            for (placed, path) in job.layout.placements().zip(files) {
                batch.add(path, |sink| write(context, placed, sink))?;
            }
        }
    }
    Ok(())
}
