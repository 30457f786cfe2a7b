//! `vatnest pack`.

use super::pack_options::PackOptions;
use super::terminal::{say, tell, with_progress};
use super::{Failure, Status};
use crate::estimate::{Estimate, describe_saving};
use crate::formats::{self, Exported, FileError, LoadProgress, Project};
use crate::job::{Arrival, Edit, Job, Platform, copies_by_model};
use crate::orient::{self, Effort, Watch};
use crate::pack::{self, Handle, Settings, Start};
use crate::words::{count, percent};
use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Writing may be allowed this share of the time limit at most.
const MOST_TIME_FOR_WRITING: f64 = 0.4;
/// And orienting this share of what is left after loading.
const MOST_TIME_FOR_ORIENTING: f64 = 0.5;
/// So many parts that hold resin are named.
const MOST_CAUTIONS: usize = 5;

pub fn run(options: &PackOptions) -> Result<Status, Failure> {
    let (began, handle, watch) = (Instant::now(), Arc::new(Handle::default()), Arc::new(Watch::default()));
    stop_on_interrupt(handle.clone(), watch.clone());
    // A project may be saved over itself: it holds all that it held.
    let sources = || options.inputs.iter().map(PathBuf::as_path).filter(|path| !Project::is_named_like_one(path));
    let (outputs, machine_file) = (options.outputs(), options.machine.as_deref().map(Path::new));
    outputs.iter().try_for_each(|output| formats::check_destination(&output.path, sources().chain(machine_file)))?;
    let machine = options.machine.as_deref().map(super::machines::resolve).transpose()?;
    if let Some(threads) = options.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    let (Project { mut job, mut settings }, implied_strip) = load(options)?;
    machine.into_iter().for_each(|machine| job.set_machine(machine));
    options.apply_to_job(&mut job);
    options.apply_to_settings(&mut settings);
    let writing = formats::export_seconds(&job, &outputs);
    let seconds = settings.time_limit().map(|limit| limit - writing.min(MOST_TIME_FOR_WRITING * limit));
    let strip = options.strip_depth(implied_strip);
    if options.orient.is_some() {
        strip.into_iter().for_each(|depth| job.make_strip(depth));
        orient(&mut job, seconds.map(|limit| limit - began.elapsed().as_secs_f64()), &watch)?;
    }
    strip.into_iter().for_each(|depth| job.make_strip(depth));

    let status = || {
        let progress = handle.progress();
        let best = progress.best.map(|layout| {
            let coverage = layout.plates.first().map_or(0.0, |plate| job.coverage(plate));
            format!(" · {}, the first {} covered", count(layout.plates.len(), "plate"), percent(coverage))
        });
        (progress.fraction, format!("chain {}{}", progress.annealing.chains, best.unwrap_or_default()))
    };
    let outcome =
        with_progress(status, || pack::pack(&job, &Settings { seconds, ..settings }, Start::Afresh, began, &handle))?;
    job.layout = outcome.layout;
    let project = Project { job, settings };
    let exported = formats::export(&project, outcome.annealing, &outputs)?;
    Ok(report(&project.job, &exported, options, began))
}

fn orient(job: &mut Job, seconds_left: Option<f64>, watch: &Watch) -> Result<(), Failure> {
    let (parts, allowed) =
        (orient::free_to_turn(job, job.parts()), seconds_left.map(|left| MOST_TIME_FOR_ORIENTING * left.max(0.0)));
    let effort =
        allowed.map_or(Effort::Full, |seconds| Effort::Until(Instant::now() + Duration::from_secs_f64(seconds)));
    let status = || {
        (
            watch.done() as f64 / parts.len().max(1) as f64,
            format!("orienting {} of {}", watch.done(), count(parts.len(), "part")),
        )
    };
    let oriented = with_progress(status, || orient::orient_parts(job, &parts, effort, watch));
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
    let progress = LoadProgress::default();
    let status = || {
        let (done, total) = progress.counts();
        (done as f64 / total.max(1) as f64, format!("loading {done} of {}", count(total, "file")))
    };
    let mut loaded = with_progress(status, || formats::load(&inputs, options.reading(), &progress));
    if !loaded.errors.is_empty() {
        return Err(Failure(loaded.errors.iter().map(ToString::to_string).collect()));
    }
    if options.sample {
        loaded.parts.extend(formats::sample_parts().into_iter().map(Arrival::from));
    }
    loaded.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    loaded.doubts.iter().for_each(|doubt| tell(&format!("warning: {}: {}", doubt.path.display(), doubt.advice())));
    let job = &mut project.job;
    if let Some(size) = loaded.platform.filter(|_| projects.is_empty() && options.machine.is_none()) {
        job.machine = job.machine.with_plain_platform(Platform::rectangle(size.x, size.y), None);
    }
    if loaded.strip.is_some() {
        // Benchmarks have no unit, and their parts may touch.
        (job.rules.gap, job.rules.margin) = (0.0, 0.0);
    }
    job.add_parts_with_locks(loaded.parts)?;
    Ok((project, loaded.strip))
}

/// The first Ctrl-C ends the search, which still writes its best layout. A second ends the program.
fn stop_on_interrupt(handle: Arc<Handle>, watch: Arc<Watch>) {
    const INTERRUPTED: i32 = 130;
    let installed = ctrlc::set_handler(move || {
        if handle.is_stopped() {
            std::process::exit(INTERRUPTED);
        }
        handle.stop();
        watch.cancel();
    });
    if let Err(error) = installed {
        tell(&format!("warning: Ctrl-C will end the run without writing: {error}"));
    }
}

fn report(job: &Job, exported: &Exported, options: &PackOptions, began: Instant) -> Status {
    let (plates, left_off) = (&job.layout.plates, job.left_off());
    say(&format!(
        "Packed {} on {} in {:.1} s",
        job.describe_placed(),
        count(plates.len(), "plate"),
        began.elapsed().as_secs_f64()
    ));
    for (index, plate) in plates.iter().enumerate() {
        let length = job.used_size(plate).map(|size| format!(", {:.2} mm long", size.x)).unwrap_or_default();
        say(&format!(
            "  plate {}: {}{length}, {} covered, {:.1} mm tall · {}",
            index + 1,
            count(plate.placements.len(), "part"),
            percent(job.coverage(plate)),
            job.height_of(plate),
            Estimate::of_plate(job, plate)
        ));
    }
    if let Some(saving) = describe_saving(job) {
        say(&format!("  estimated in all: {} · {saving}", Estimate::of_job(job)));
    }
    for left in &left_off {
        say(&format!("  left off: {}", left.describe(job)));
    }
    exported.files.iter().for_each(|path| say(&format!("Wrote {}", path.display())));
    warn_of_pools(job);
    exported.conflicts.iter().for_each(|conflict| tell(&format!("warning: locked parts conflict: {conflict}")));
    if !left_off.is_empty() {
        tell(&format!("warning: {} left off", count(left_off.iter().map(|left| left.count as usize).sum(), "part")));
    }
    if options.outputs().is_empty() {
        tell("Nothing was written: name a file, such as -o plate.3mf");
    } else if plates.is_empty() {
        tell("warning: no part was placed, so there is no plate to write");
    }
    if left_off.is_empty() && exported.conflicts.is_empty() { Status::Done } else { Status::Incomplete }
}

/// Cavities come first, since no direction mends them.
fn warn_of_pools(job: &Job) {
    let used = copies_by_model(job.layout.placements()).into_keys();
    let mut models: Vec<_> =
        used.map(|(part, stance)| (&job.part(part).name, job.part(part).model_in(stance))).collect();
    models.sort_by_key(|(_, model)| {
        Reverse(model.solid().large_pools().map(|pool| (pool.is_sealed, pool.volume as u64)).max())
    });
    let cautions: Vec<String> = models
        .iter()
        .flat_map(|(name, model)| model.cautions().into_iter().map(move |caution| format!("{name}: {caution}")))
        .collect();
    cautions.iter().take(MOST_CAUTIONS).for_each(|caution| tell(&format!("warning: {caution}")));
    if cautions.len() > MOST_CAUTIONS {
        tell(&format!("warning: {} more of that kind; the window shows them all", cautions.len() - MOST_CAUTIONS));
    }
}
