//! `vatnest orient`.

use super::objective::{Objective, SearchOptions, objective};
use super::pack_options::output;
use super::sizing::SizingOptions;
use super::terminal::{say, tell};
use super::{Failure, Status};
use crate::formats::{self, FileError, Format, Output, Project, Staged, typed};
use crate::geometry::Pose;
use crate::job::{Arrival, Job, Metric};
use crate::monitor::Monitor;
use crate::orient::{Candidate, Study};
use clap::Args;
use std::io::Write;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  vatnest orient bracket.stl
  vatnest orient figurine.obj --machine \"Saturn 3\" -o standing.stl
  vatnest orient lens.3mf --objective staircase --layer 0.025 --starts 40 --json";

const CANDIDATES: usize = 5;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct OrientOptions {
    /// An STL, OBJ or 3MF file; all its objects turn as one
    file: PathBuf,
    /// Give the result as JSON
    #[arg(long)]
    json: bool,
    /// Write the part, standing in its best direction, as .stl, .3mf or .vatnest; or the result as .json
    #[arg(short, long = "output", value_name = "FILE", value_parser = output)]
    outputs: Vec<Output>,
    #[command(flatten)]
    sizing: SizingOptions,
    /// The machine, which the part must then fit [default: a laser machine with a recoater, of any size]
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<String>,
    /// The layer thickness [default: the machine's]
    #[arg(long, value_name = "MM", value_parser = typed::layer)]
    layer: Option<f64>,
    /// What to make least
    #[arg(long, value_name = "NAME", value_parser = objective(), ignore_case = true, default_value = "balanced", help_heading = "Orientation")]
    objective: Objective,
    #[command(flatten)]
    search: SearchOptions,
}

pub fn run(options: &OrientOptions) -> Result<Status, Failure> {
    let inputs = || [options.file.as_path()].into_iter().chain(options.machine.as_deref().map(Path::new));
    options.outputs.iter().try_for_each(|output| formats::check_destination(&output.path, inputs()))?;
    let mut job = Job::default();
    options
        .machine
        .as_deref()
        .map(super::machines::resolve)
        .transpose()?
        .into_iter()
        .for_each(|machine| job.set_machine(machine));
    job.machine.layer = options.layer.unwrap_or(job.machine.layer);
    options.search.apply(Some(options.objective), &mut job);
    let (part, mut warnings) = super::one_part::load_one(&options.file, options.sizing)?;

    let failure = |cause: &dyn ToString| FileError::new(&options.file, cause.to_string());
    if part.origin.is_outline {
        return Err(failure(&"it is a flat outline, which has no build direction").into());
    }
    let study = Study::of(&job, &part, options.machine.is_some(), 1.0, &Monitor::new())
        .ok_or_else(|| failure(&"the search was stopped"))?;
    let (candidates, as_loaded) = rayon::join(|| study.candidates(CANDIDATES), || study.figures(part.model.up()));
    let model = part.model.stood(candidates[0].up).map_err(|error| failure(&error))?;
    warnings.extend(
        (!candidates[0].fits).then(|| format!("no direction was found in which it fits the {}", job.machine.name)),
    );
    warnings.extend(model.cautions());

    let json = formats::orientation_json(&job, &candidates, &as_loaded, &warnings);
    let (reports, meshes): (Vec<Output>, _) =
        options.outputs.iter().cloned().partition(|output| output.format == Format::Json);
    let locks = vec![(0, Pose::new(job.machine.platform.size / 2.0, 0.0))];
    job.add_parts_with_locks(vec![Arrival { part: part.with_model(model), locks }])?;
    let project = Project { job, ..Project::default() };
    formats::export(&project, Default::default(), &meshes)?;
    reports.iter().try_for_each(|report| Staged::new(&report.path, |sink| writeln!(sink, "{json}"))?.commit())?;
    if options.json {
        say(&json);
    } else {
        describe(&project.job, &study, &candidates, &as_loaded);
        options.outputs.iter().for_each(|output| say(&format!("Wrote {}", output.path.display())));
    }
    warnings.iter().for_each(|warning| tell(&format!("warning: {}: {warning}", options.file.display())));
    Ok(Status::Done)
}

fn describe(job: &Job, study: &Study, candidates: &[Candidate], as_loaded: &Candidate) {
    let line = |name: &str, up: &str, cell: &dyn Fn(Metric) -> String| {
        say(&format!("{name:10}{up:22}{}", Metric::ALL.map(|metric| format!("{:>10}", cell(metric))).concat()));
    };
    let row = |name: &str, found: &Candidate| {
        let up = found.up.to_array().map(|part| format!("{:6.3}", (part * 1e3).round() / 1e3 + 0.0)).join(" ");
        line(name, &up, &|metric| metric.figure(found.metrics[metric]));
    };
    line("", " Up, in the file", &|metric| metric.title().into());
    line("", "     x      y      z", &|metric| metric.unit().into());
    row("as loaded", as_loaded);
    candidates.iter().zip(1..).for_each(|(found, rank): (_, usize)| row(&rank.to_string(), found));
    let (best, objective) = (&candidates[0], job.orienting.objective_key());
    say(&match study.reason(best, as_loaded) {
        _ if best.up == as_loaded.up => format!("For {objective}, it is best left as it is."),
        Some(metric) => format!("For {objective}, direction 1 is best: it gains most in {}.", metric.name()),
        None => format!("For {objective}, direction 1 is best."),
    });
    if best.first_layer < job.machine.layer - 1e-4 {
        say(&format!("Its staircase error is for a first layer of {:.4} mm.", best.first_layer));
    }
}
