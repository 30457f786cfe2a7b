//! `vatnest orient`.

use crate::cli::interrupt;
use crate::cli::mending::MendingOptions;
use crate::cli::one_part::{self, OnePart};
use crate::cli::orient_options::{DirectionSearchOptions, Objective, objective};
use crate::cli::sizing::SizingOptions;
use crate::cli::status::{Failure, Status};
use crate::cli::terminal::say;
use crate::cli::values;
use crate::formats::{self, Format, Output, typed};
use crate::geometry::Pose;
use crate::job::{Arrival, Caution, Edit, Job, Lock, Metric, Part, PlateNumber};
use crate::monitor::Monitor;
use crate::orient::{Candidate, Fit, Merit, Study};
use crate::session::Session;
use clap::Args;
use std::io::Write;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  vatnest orient bracket.stl
  vatnest orient figurine.obj --machine \"Saturn 3\" -o standing.stl
  vatnest orient medal.stl --machine \"Form 4\" --keep-free top
  vatnest orient lens.3mf --objective staircase --layer 0.025 --starts 40 --json";

/// This many of the best directions are shown.
const CANDIDATES: usize = 5;
/// The first layer is worth a line if it is thinner than the others by more than this, in mm.
const THINNER_FIRST_LAYER: f64 = 1e-4;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct OrientOptions {
    /// An STL, OBJ, PLY, 3MF or STEP file; all its objects turn as one
    file: PathBuf,

    /// Give the result as JSON
    #[arg(long)]
    json: bool,

    /// Write the part, standing in its best direction, as .stl, .3mf or .vatnest; or the result as .json
    #[arg(short, long = "output", value_name = "FILE", value_parser = values::output)]
    outputs: Vec<Output>,

    #[command(flatten)]
    sizing: SizingOptions,

    #[command(flatten)]
    mending: MendingOptions,

    /// The machine, which the part must then fit [default: a laser machine with a recoater, of any size]
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<String>,

    /// The layer thickness [default: the machine's]
    #[arg(long, value_name = "MM", value_parser = typed::layer)]
    layer: Option<f64>,

    /// What to make least
    #[arg(long, value_name = "NAME", value_parser = objective(), ignore_case = true)]
    #[arg(default_value = "balanced", help_heading = "Orientation")]
    objective: Objective,

    #[command(flatten)]
    search: DirectionSearchOptions,
}

pub fn run(options: &OrientOptions) -> Result<Status, Failure> {
    interrupt::end_at_once();

    let file = options.file.as_path();
    let machine_file = options.machine.as_deref().map(Path::new);
    for output in &options.outputs {
        formats::check_destination(&output.path, machine_file.into_iter().chain([file]))?;
    }

    let mut session = session_for(options)?;
    let OnePart { mut part, mut warnings } = one_part::load(file, options.sizing.sizing(), options.mending)?;
    if part.origin.is_outline {
        return Err(one_part::failure(file, "it is a flat outline, which has no build direction"));
    }
    if let Some(keep_free) = &options.search.keep_free {
        part.keep_free = keep_free.clone();
    }

    let fit = if options.machine.is_some() { Fit::Required } else { Fit::Ignored };
    let study = Study::search(session.job(), &part, fit, &Monitor::new());
    let study = study.ok_or_else(|| one_part::failure(file, "the search was stopped"))?;
    let (candidates, as_loaded) = rayon::join(|| study.candidates(CANDIDATES), || study.figures(part.model.up()));

    let best = &candidates[0];
    let standing = part.model.built_along(best.up).map_err(|error| one_part::failure(file, error))?;
    if !best.fits {
        warnings.push(format!("no direction was found in which it fits the {}", session.job().machine.name));
    }
    warnings.extend(part.keep_free.exposure_of(&standing).map(|exposed| exposed.to_string()));
    warnings.extend(Caution::all_about(&standing).iter().map(ToString::to_string));

    let json = formats::orientation_json(session.job(), &study, &candidates, &as_loaded, &warnings);
    write(&mut session, part.with_model(standing), &json, &options.outputs)?;

    if options.json {
        say(json);
    } else {
        print_machine(session.job(), fit);
        print_table(&study, &candidates, &as_loaded);
        print_verdict(session.job(), &study, best, &as_loaded);
        for output in &options.outputs {
            say(format!("Wrote {}", output.path.display()));
        }
    }

    one_part::warn_about(file, &warnings);
    Ok(Status::Done)
}

/// A session with the machine and the objective, and no part yet.
fn session_for(options: &OrientOptions) -> Result<Session, Failure> {
    let mut session = Session::default();

    let mut machine = match &options.machine {
        Some(name_or_file) => values::machine(name_or_file)?,
        None => session.job().machine.clone(),
    };
    machine.layer = options.layer.unwrap_or(machine.layer);
    session.use_platform_of(machine)?;

    session.edit(Edit::SetOrienting(options.search.applied_to(session.job(), Some(options.objective))))?;
    Ok(session)
}

/// A JSON output gets the report. Any other gets the part, locked in the middle of the platform.
fn write(session: &mut Session, part: Part, json: &str, outputs: &[Output]) -> Result<(), Failure> {
    let middle = Pose::new(session.job().platform().size / 2.0, 0.0);
    session.edit(Edit::AddParts(vec![Arrival { part, locks: vec![Lock::new(PlateNumber::FIRST, middle)] }]))?;

    let (reports, layouts): (Vec<Output>, Vec<Output>) =
        outputs.iter().cloned().partition(|output| output.format == Format::Json);
    session.export(&layouts)?;
    for report in reports {
        formats::write_atomically(&report.path, |sink| writeln!(sink, "{json}"))?;
    }
    Ok(())
}

fn print_machine(job: &Job, fit: Fit) {
    match fit {
        Fit::Required => say(format!("Machine: {}", job.describe_machine())),
        Fit::Ignored => say(format!("Machine: {}, of any size", job.machine.name)),
    }
}

fn print_table(study: &Study, candidates: &[Candidate], as_loaded: &Candidate) {
    print_row("", " Up, in the file", |metric| metric.title().into(), "Why");
    print_row("", "     x      y      z", |metric| metric.unit().into(), "");

    print_candidate("as loaded", as_loaded, as_loaded.flaw().unwrap_or_default());
    for (index, candidate) in candidates.iter().enumerate() {
        let merit = study.merit(candidate, as_loaded).map(Merit::note).unwrap_or_default();
        print_candidate(&(index + 1).to_string(), candidate, candidate.flaw().unwrap_or(&merit));
    }
}

fn print_candidate(name: &str, candidate: &Candidate, note: &str) {
    // Adding zero turns a negative zero into a plain one.
    let rounded = |coordinate: f64| format!("{:6.3}", (coordinate * 1e3).round() / 1e3 + 0.0);
    let up = candidate.up.to_array().map(rounded).join(" ");
    print_row(name, &up, |metric| metric.figure(candidate.metrics[metric]), note);
}

fn print_row(name: &str, up: &str, cell: impl Fn(Metric) -> String, note: &str) {
    let cells = Metric::ALL.map(|metric| format!("{:>10}", cell(metric)));
    say(format!("{name:10}{up:22}{}  {note}", cells.concat()).trim_end());
}

fn print_verdict(job: &Job, study: &Study, best: &Candidate, as_loaded: &Candidate) {
    let objective = job.orienting.objective_key();
    let choice = if best.up == as_loaded.up { "it is best left as it is" } else { "direction 1 is best" };
    say(format!("For {objective}, {choice}: {}.", study.verdict(best, as_loaded)));

    if best.first_layer < job.machine.layer - THINNER_FIRST_LAYER {
        say(format!("Its staircase error is for a first layer of {:.4} mm.", best.first_layer));
    }
}
