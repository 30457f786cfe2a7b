//! All that other programs may rely on. Nothing here exposes a type of the modules below, which are free to change.

use crate::config::{self, MachineLibrary};
use crate::estimate::Estimate;
use crate::formats::{self, Format, Output, Project, Reading};
use crate::job::{self, Arrival, Platform};
use crate::monitor::Monitor;
use crate::pack::{self, Annealing, Handle, Settings, Start};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// What went wrong, in words for the operator. It names the file, where one is the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

fn error(cause: impl ToString) -> Error {
    Error(cause.to_string())
}

/// Parts, a machine, rules and a layout. Lengths are millimetres. A call that fails leaves the job as it was.
///
/// Whatever has no method here can be set in a parts list, a machine file or a project.
#[derive(Clone, Debug, Default)]
pub struct Job {
    project: Project,
    annealing: Annealing,
    has_chosen_platform: bool,
}

/// The result of [`Job::pack`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// In the order in which they are exported.
    pub plates: Vec<PlateSummary>,
    /// A line for each part of which copies were left off, with the reason.
    pub left_off: Vec<String>,
    /// A line for each rule that locked parts break. No other part breaks one.
    pub conflicts: Vec<String>,
}

/// One plate of a [`Summary`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlateSummary {
    /// The copies on it.
    pub parts: usize,
    /// The area of their true footprints over the platform's, from 0 to 1.
    pub coverage: f64,
    /// An estimate.
    pub build_seconds: f64,
}

impl Job {
    /// With no parts, on a laser machine of 250 × 250 × 250 with a gap and a margin of 2.
    pub fn new() -> Self {
        Self::default()
    }

    /// Opens a `.vatnest` project.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { project: Project::open(path.as_ref()).map_err(error)?, has_chosen_platform: true, ..Self::new() })
    }

    /// Adds a mesh, an outline, a folder of them, a parts list or a benchmark instance, and returns any warnings.
    /// A platform, strip or hides that the file asks for are taken, unless a platform has been set.
    pub fn add(&mut self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let mut loaded = formats::load(&[path.as_ref().to_owned()], Reading::default(), &Monitor::new());
        if !loaded.errors.is_empty() {
            return Err(error(loaded.errors.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")));
        }
        if self.has_chosen_platform {
            (loaded.platform, loaded.strip, loaded.sheets) = (None, None, Vec::new());
        }
        let (cautions, strip) = (loaded.cautions().collect(), loaded.strip);
        self.change(|job| {
            loaded.add_to(job).map_err(error)?;
            strip.into_iter().for_each(|depth| job.set_stock(crate::job::Stock::Strip(job.strip_of_depth(depth))));
            Ok(())
        })?;
        Ok(cautions)
    }

    /// Adds the parts of the built-in sample.
    pub fn add_sample(&mut self) -> Result<(), Error> {
        let parts = formats::sample_parts().into_iter().map(Arrival::from).collect();
        self.change(|job| job.add_parts_with_locks(parts).map(drop).map_err(error))
    }

    /// Takes a preset or one of the user's own machines by name, or a machine file, with its gap and margin.
    /// Its platform takes the place of any sheets.
    pub fn set_machine(&mut self, name_or_file: &str) -> Result<(), Error> {
        let machine = match config::is_machine_file(name_or_file) {
            true => config::read_machine(name_or_file.as_ref()).map_err(error)?,
            false => MachineLibrary::open(config::folder().as_deref()).0.find(name_or_file).map_err(error)?,
        };
        self.choose(machine)
    }

    /// Gives the machine a plain rectangular platform, with no limit on height.
    pub fn set_platform(&mut self, width: f64, depth: f64) -> Result<(), Error> {
        let machine = &self.project.job.machine;
        let job::Rules { gap, margin, .. } = self.project.job.rules;
        self.choose(job::Machine {
            gap,
            margin,
            ..machine.with_plain_platform(Platform::rectangle(width, depth), None)
        })
    }

    /// Sets the least distance between parts, and that to the edge and to keep-outs.
    pub fn set_spacing(&mut self, gap: f64, margin: f64) -> Result<(), Error> {
        self.change(|job| {
            (job.rules.gap, job.rules.margin) = (gap, margin);
            Ok(())
        })
    }

    /// Uses at most so many plates, as full as can be. With `None`: as few as hold everything.
    pub fn set_plate_limit(&mut self, most: Option<usize>) -> Result<(), Error> {
        self.change(|job| {
            job.set_goal(crate::job::Goal { max_plates: most, ..job.goal() });
            Ok(())
        })
    }

    /// Packs all that is not locked, on every core. It returns after about `time`, or sooner if nothing can improve.
    pub fn pack(&mut self, time: Duration) -> Result<Summary, Error> {
        let Project { job, settings } = &mut self.project;
        let settings = Settings { seconds: Some(time.as_secs_f64().max(f64::MIN_POSITIVE)), ..*settings };
        settings.method.refusal(job).map_or(Ok(()), Err).map_err(error)?;
        let outcome = pack::pack(job, &settings, Start::Afresh, Instant::now(), &Handle::default()).map_err(error)?;
        (job.layout, self.annealing) = (outcome.layout, outcome.annealing);
        let summary = |plate: &job::Plate| PlateSummary {
            parts: plate.placements.len(),
            coverage: job.coverage(plate),
            build_seconds: Estimate::of_plate(job, plate).seconds,
        };
        Ok(Summary {
            plates: job.layout.plates.iter().map(summary).collect(),
            left_off: job.left_off().iter().map(|left| left.describe(job)).collect(),
            conflicts: outcome.conflicts.iter().map(|fault| fault.describe(job)).collect(),
        })
    }

    /// Checks the layout exactly, and writes it as `.3mf`, `.stl`, `.json`, `.csv`, `.svg`, `.dxf`, `.html` or
    /// `.vatnest`. Returns the files: where a format holds one plate, `out.3mf` becomes `out-1.3mf`, `out-2.3mf`, …
    pub fn export(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let output = Output { path: path.as_ref().to_owned(), format: Format::of(path.as_ref()).map_err(error)? };
        Ok(formats::export(&self.project, self.annealing, &[output]).map_err(error)?.files)
    }

    fn choose(&mut self, machine: job::Machine) -> Result<(), Error> {
        self.change(|job| {
            job.set_stock(crate::job::Stock::Platform);
            job.set_machine(machine);
            Ok(())
        })?;
        self.has_chosen_platform = true;
        Ok(())
    }

    fn change(&mut self, change: impl FnOnce(&mut job::Job) -> Result<(), Error>) -> Result<(), Error> {
        let mut job = self.project.job.clone();
        change(&mut job)?;
        job.validate().map_err(error)?;
        self.project.job = job;
        Ok(())
    }
}
