//! From the options that `pack` and `compare` share to a job that is ready to pack.

use super::Failure;
use super::pack_options::PackOptions;
use super::terminal::{misuse, tell, with_progress};
use crate::formats::{self, FileError, Loaded, Project};
use crate::job::{Arrival, Edit, Job};
use crate::monitor::Monitor;
use crate::orient::{self, Effort};
use crate::words::count;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Writing may be allowed this share of the time limit at most.
const MOST_TIME_FOR_WRITING: f64 = 0.4;
/// And orienting this share of what is left after loading.
const MOST_TIME_FOR_ORIENTING: f64 = 0.5;

/// Also returns the time limit, from `began`, that leaves enough for writing. The first Ctrl-C calls `stop`.
pub fn prepare(
    options: &PackOptions,
    began: Instant,
    stop: impl Fn() + Send + 'static,
) -> Result<(Project, Option<f64>), Failure> {
    let monitor = Monitor::new();
    stop_on_interrupt(stop, monitor.clone());
    // A project may be saved over itself: it holds all that it held.
    let sources = || {
        options
            .inputs
            .iter()
            .chain(&options.sheets)
            .map(PathBuf::as_path)
            .filter(|path| !Project::is_named_like_one(path))
    };
    let (outputs, machine_file) = (options.outputs(), options.machine.as_deref().map(Path::new));
    outputs.iter().try_for_each(|output| formats::check_destination(&output.path, sources().chain(machine_file)))?;
    let machine = options.machine.as_deref().map(super::machines::resolve).transpose()?;
    if let Some(threads) = options.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    let (Project { mut job, mut settings }, implied_strip) = load(options)?;
    // Folders and lists have now been opened out.
    outputs.iter().try_for_each(|output| formats::check_destination(&output.path, job.files()))?;
    let saved = (options.gap.unwrap_or(job.rules.gap), options.margin.unwrap_or(job.rules.margin));
    machine.into_iter().for_each(|machine| job.set_machine(machine));
    options.apply_to_job(&mut job);
    let (gap, margin) = (job.rules.gap, job.rules.margin);
    if saved != (gap, margin) && options.inputs.iter().any(|path| Project::is_named_like_one(path)) {
        tell(&format!(
            "warning: the machine brings a gap of {gap} and a margin of {margin}: give --gap {} --margin {} to keep the project's",
            saved.0, saved.1
        ));
    }
    if options.fill && job.goal().shortens() {
        misuse("--fill cannot fill this project's strip: give --platform or --machine");
    }
    options.apply_to_settings(&mut settings);
    let writing = formats::export_seconds(&job, &outputs);
    let seconds = settings.time_limit().map(|limit| limit - writing.min(MOST_TIME_FOR_WRITING * limit));
    let strip = options.strip_depth(implied_strip);
    if options.orient.is_some() {
        strip.into_iter().for_each(|depth| job.set_stock(crate::job::Stock::Strip(job.strip_of_depth(depth))));
        orient(&mut job, seconds.map(|limit| limit - began.elapsed().as_secs_f64()), &monitor)?;
    }
    strip.into_iter().for_each(|depth| job.set_stock(crate::job::Stock::Strip(job.strip_of_depth(depth))));

    options.idle(&job).for_each(|line| tell(&format!("warning: {line}")));
    Ok((Project { job, settings }, seconds))
}

fn orient(job: &mut Job, seconds_left: Option<f64>, monitor: &Monitor) -> Result<(), Failure> {
    let (parts, allowed) =
        (orient::free_to_turn(job, job.parts()), seconds_left.map(|left| MOST_TIME_FOR_ORIENTING * left.max(0.0)));
    let effort =
        allowed.map_or(Effort::Full, |seconds| Effort::Until(Instant::now() + Duration::from_secs_f64(seconds)));
    let status = || {
        (
            monitor.done() as f64 / parts.len().max(1) as f64,
            format!("orienting {} of {}", monitor.done(), count(parts.len(), "part")),
        )
    };
    let oriented = with_progress(status, || orient::orient_parts(job, &parts, effort, monitor));
    if oriented.len() < parts.len() {
        tell(&format!(
            "warning: {} stand as in their files: orienting was cut short",
            count(parts.len() - oriented.len(), "part")
        ));
    }
    Ok(job.apply(Edit::Orient(oriented))?)
}

/// Also returns the depth of the strip that a benchmark instance asks for.
fn load(options: &PackOptions) -> Result<(Project, Option<f64>), Failure> {
    let (projects, inputs): (Vec<PathBuf>, Vec<PathBuf>) =
        options.inputs.iter().cloned().partition(|path| Project::is_named_like_one(path));
    let mut project = match &projects[..] {
        [] => Project::default(),
        [path] => Project::open(path)?,
        [_, second, ..] => return Err(FileError::new(second, "only one project can be packed at a time").into()),
    };
    let progress = Monitor::new();
    let status = || {
        let (done, total) = (progress.done(), progress.total());
        (done as f64 / total.max(1) as f64, format!("loading {done} of {}", count(total, "file")))
    };
    let mut loaded = with_progress(status, || formats::load(&inputs, options.reading(), &progress));
    if !loaded.errors.is_empty() {
        return Err(Failure(loaded.errors.iter().map(ToString::to_string).collect()));
    }
    if options.sample {
        loaded.parts.extend(formats::sample_parts().into_iter().map(Arrival::from));
    }
    let warn = |loaded: &Loaded| loaded.cautions().for_each(|caution| tell(&format!("warning: {caution}")));
    warn(&loaded);
    loaded.platform.take_if(|_| !projects.is_empty() || options.machine.is_some());
    let mut sheets = Vec::new();
    for path in &options.sheets {
        sheets.extend(formats::read_sheets(path, options.sizing.sizing()).inspect(warn)?.sheets);
    }
    let usual_stock = (sheets.len() > 1).then_some(1);
    sheets.iter_mut().for_each(|sheet| sheet.stock = options.stock.or(sheet.stock).or(usual_stock));
    let (job, strip) = (&mut project.job, loaded.strip);
    loaded.add_to(job)?;
    if !sheets.is_empty() {
        job.set_stock(crate::job::Stock::of_sheets(sheets.into_iter().map(Arc::new).collect()));
    }
    job.validate().map_err(|cause| Failure(vec![cause]))?;
    let strip = strip.filter(|_| job.stock().sheets().is_empty());
    Ok((project, strip))
}

/// The first Ctrl-C ends the search, which still writes its best layout. A second ends the program.
fn stop_on_interrupt(stop: impl Fn() + Send + 'static, monitor: Monitor) {
    const INTERRUPTED: i32 = 130;
    let was_stopped = AtomicBool::new(false);
    let installed = ctrlc::set_handler(move || {
        if was_stopped.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED);
        }
        stop();
        monitor.stop();
    });
    if let Err(error) = installed {
        tell(&format!("warning: Ctrl-C will end the run without writing: {error}"));
    }
}
