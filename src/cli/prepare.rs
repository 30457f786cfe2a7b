//! From the options that `pack` and `compare` share to a session that is ready to pack.
//!
//! The files come first and the options on top, so that an option outranks whatever a file asks for.

use super::pack_options::PackOptions;
use super::status::Failure;
use super::terminal::{Bar, warn, with_progress};
use super::{idle, one_part, values};
use crate::formats::{self, Intake, Loaded, Project};
use crate::job::{Arrival, Edit, KeepFree, Machine, Part, Platform, Rules, Sheet, Stock};
use crate::monitor::Monitor;
use crate::orient::Effort;
use crate::session::{PlatformChoice, Session, warnings_of};
use crate::words::count;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Orienting may take this share of the time that is left after loading.
const MOST_TIME_FOR_ORIENTING: f64 = 0.5;

pub struct Prepared {
    pub session: Session,
    /// The time limit for packing, counted from the start of the command. It leaves enough for writing.
    pub seconds: Option<f64>,
    /// How long it took to grow scaffolds, if any were grown. The time limit does not count that.
    pub growing: Option<Duration>,
}

/// The command `began` at that moment.
pub fn prepare(options: &PackOptions, began: Instant, monitor: &Monitor) -> Result<Prepared, Failure> {
    let outputs = options.outputs();
    for output in &outputs {
        formats::check_destination(&output.path, named_inputs(options))?;
    }
    let machine = options.platform.machine.as_deref().map(values::machine).transpose()?;
    if let Some(threads) = options.search.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }

    let (projects, others): (Vec<PathBuf>, Vec<PathBuf>) =
        options.inputs.iter().cloned().partition(|path| Project::has_project_extension(path));
    let mut session = open(&projects)?;
    let choice = if projects.is_empty() { PlatformChoice::Open } else { PlatformChoice::InUse };
    let project_as_opened = session.job().clone();
    let parts_of_project = project_as_opened.parts().len();
    import_with_sheets(&mut session, load(&others, options, monitor)?, load_sheets(options)?, choice)?;
    if options.test_plate {
        session.add_test_plate()?;
    }
    idle::warn_of_files(options, &session.job().parts()[parts_of_project..], session.job());

    let rules_without_the_machine = options.rules.applied_to(session.job());
    choose_platform(&mut session, machine, options)?;

    let strip_depth = match session.job().stock() {
        Stock::Strip(strip) => options.platform.strip.or(Some(strip.depth)),
        Stock::Platform | Stock::Sheets(_) => options.platform.strip,
    };
    apply_options(&mut session, options, strip_depth)?;
    idle::warn_of_job(options, session.job());
    if let Some(moved) = project_as_opened.locked_plates_moved_in(session.job()) {
        warn(moved);
    }

    // Only here is it known which files the job came from, and about how many plates it needs.
    session.check_outputs(&outputs)?;

    if !projects.is_empty() {
        warn_of_new_spacing(rules_without_the_machine, session.job().rules);
    }

    if options.orientation.orient.is_some() {
        let seconds_left = session.seconds_before_writing(&outputs).map(|limit| limit - began.elapsed().as_secs_f64());
        orient(&mut session, seconds_left, monitor)?;
    }
    let growing = renew_scaffolds(&mut session, monitor)?;

    idle::warn_of_scaffolds(options, session.job());

    // Parts that stand otherwise, or in other scaffolds, need another length of strip.
    if let Some(depth) = strip_depth {
        session.use_strip(depth)?;
    }

    for part in session.job().parts() {
        if let Some(exposed) = part.keep_free.exposure_of(&part.model) {
            warn(format!("{}: {exposed}", part.name));
        }
    }

    let seconds = session.seconds_before_writing(&outputs);
    Ok(Prepared { session, seconds, growing })
}

/// The files that the options name and that no output may replace. A project may be saved over itself, since the new
/// one holds all that the old one held.
fn named_inputs(options: &PackOptions) -> impl Iterator<Item = &Path> {
    let files = options.inputs.iter().chain(&options.platform.sheets).map(PathBuf::as_path);
    let machine_file = options.platform.machine.as_deref().map(Path::new);
    files.filter(|path| !Project::has_project_extension(path)).chain(machine_file)
}

fn open(projects: &[PathBuf]) -> Result<Session, Failure> {
    match projects {
        [] => Ok(Session::default()),
        [only] => Ok(Session::open(only)?),
        [_, second, ..] => Err(one_part::failure(second, "only one project can be packed at a time")),
    }
}

fn load(paths: &[PathBuf], options: &PackOptions, interrupt: &Monitor) -> Result<Loaded, Failure> {
    let intake = Intake::of(paths, &Monitor::new());

    // A run that Ctrl-C cuts short still writes a layout, which needs every part. Only gmsh is too slow to wait for.
    let monitor = if intake.needs_gmsh() { interrupt.clone() } else { Monitor::new() };
    let bar = || Bar {
        fraction: monitor.fraction(),
        words: format!("loading {} of {}", monitor.done(), count(monitor.total(), "file")),
    };
    let mut loaded = with_progress(bar, || intake.load(options.files.read_options(), &monitor));
    if !loaded.errors.is_empty() {
        return Err(Failure::of_all(&loaded.errors));
    }

    if options.sample {
        loaded.parts.extend(formats::sample_parts().into_iter().map(Arrival::from));
    }
    Ok(loaded)
}

/// The `sheets` of the options, if there are any, become the whole stock.
fn import_with_sheets(
    session: &mut Session,
    loaded: Loaded,
    sheets: Vec<Sheet>,
    choice: PlatformChoice,
) -> Result<(), Failure> {
    if sheets.is_empty() {
        return import(session, loaded, choice);
    }

    // A lock names the sheet that it lies on, so that has to be in the stock before the lock arrives.
    if loaded.parts.iter().any(|arrival| !arrival.locks.is_empty()) {
        session.use_sheets(sheets.clone())?;
    }
    import(session, loaded, choice)?;
    Ok(session.use_sheets(sheets)?)
}

fn import(session: &mut Session, loaded: Loaded, choice: PlatformChoice) -> Result<(), Failure> {
    for warning in warnings_of(&loaded) {
        warn(warning);
    }

    for declined in session.import(loaded, choice)? {
        if !declined.was_only_a_default() {
            warn(declined);
        }
    }
    Ok(())
}

fn load_sheets(options: &PackOptions) -> Result<Vec<Sheet>, Failure> {
    let mut sheets = Vec::new();
    for path in &options.platform.sheets {
        let loaded = formats::read_sheets(path, options.files.sizing.sizing())?;
        for warning in warnings_of(&loaded) {
            warn(warning);
        }
        sheets.extend(loaded.sheets);
    }

    for sheet in &mut sheets {
        sheet.in_stock = options.platform.stock.or(sheet.in_stock);
    }
    Ok(sheets)
}

fn choose_platform(session: &mut Session, machine: Option<Machine>, options: &PackOptions) -> Result<(), Failure> {
    if let Some(machine) = machine {
        session.edit(Edit::SetMachine(Box::new(machine)))?;
    }
    if let Some(size) = options.platform.platform {
        session.use_plain_platform(Platform::rectangle(size.width, size.depth), size.height)?;
    }

    let job = session.job();
    let of_job = [&job.keep_outs[..], &options.platform.keep_out].concat();
    Ok(session.edit(Edit::SetKeepOuts { of_job, of_machine: job.machine.keep_outs.clone() })?)
}

fn warn_of_new_spacing(before: Rules, after: Rules) {
    if before.gap != after.gap || before.margin != after.margin {
        warn(format!(
            "the machine brings a gap of {} and a margin of {}: give --gap {} --margin {} to keep the project's",
            after.gap, after.margin, before.gap, before.margin
        ));
    }
}

/// A strip is sized anew, to suit the rules. It brings its own goal, which outranks the options of the goal.
fn apply_options(session: &mut Session, options: &PackOptions, strip_depth: Option<f64>) -> Result<(), Failure> {
    session.settings = options.search.applied_to(session.settings);
    let mut rules = options.rules.applied_to(session.job());
    rules.merge_rafts |= options.supports.merge_rafts;
    session.edit(Edit::SetRules(rules))?;
    session.edit(Edit::SetSupporting(options.supports.applied_to(session.job())))?;

    let orienting = options.orientation.applied_to(session.job());
    if orienting != session.job().orienting {
        session.edit(Edit::SetOrienting(orienting))?;
    }
    if let Some(keep_free) = &options.orientation.direction_search.keep_free {
        mark_parts(session, keep_free)?;
    }

    match strip_depth {
        Some(depth) => session.use_strip(depth)?,
        None => session.edit(Edit::SetGoal(options.goal.applied_to(session.job())))?,
    }
    Ok(())
}

/// A part's own marks outrank the option, as its own rule for rotation does.
fn mark_parts(session: &mut Session, keep_free: &KeepFree) -> Result<(), Failure> {
    let parts = session.job().parts();
    let unmarked = parts.iter().filter(|part| part.keep_free == KeepFree::Hollow && !part.origin.is_outline);
    let marked: Vec<Part> = unmarked.map(|part| Part { keep_free: keep_free.clone(), ..part.clone() }).collect();

    if marked.is_empty() {
        warn("--keep-free changes nothing: every part is a flat outline or has marks of its own");
    }
    Ok(session.edit(Edit::ChangeParts(marked))?)
}

fn orient(session: &mut Session, seconds_left: Option<f64>, monitor: &Monitor) -> Result<(), Failure> {
    let effort = match seconds_left {
        Some(left) => Effort::Until(Instant::now() + Duration::from_secs_f64(MOST_TIME_FOR_ORIENTING * left.max(0.0))),
        None => Effort::Full,
    };
    let bar = || Bar {
        fraction: monitor.fraction(),
        words: format!("orienting {} of {}", monitor.done(), count(monitor.total(), "part")),
    };

    let not_reached = with_progress(bar, || session.orient(effort, monitor))?;
    if not_reached > 0 {
        warn(format!("{} stand as in their files: orienting was cut short", count(not_reached, "part")));
    }
    Ok(())
}

/// Returns how long it took, if anything had to be grown.
fn renew_scaffolds(session: &mut Session, monitor: &Monitor) -> Result<Option<Duration>, Failure> {
    let job = session.job();
    let has_any_to_grow = job.parts_to_scaffold().iter().any(|part| job.recipe_for(part).is_some());

    let began = Instant::now();
    let bar = || Bar {
        fraction: monitor.fraction(),
        words: format!("supporting {} of {}", monitor.done(), count(monitor.total(), "model")),
    };
    with_progress(bar, || session.renew_scaffolds(monitor))?;

    Ok(has_any_to_grow.then(|| began.elapsed()))
}
