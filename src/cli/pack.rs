//! `vatnest pack`.

use super::pack_options::PackOptions;
use super::terminal::{say, tell, with_progress};
use super::{Failure, Status};
use crate::formats::{self, Exported, LoadProgress};
use crate::job::{Job, Platform};
use crate::pack::{self, Handle, Settings, Start};
use crate::words::{count, percent};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

/// Writing may be allowed this share of the time limit at most.
const MOST_TIME_FOR_WRITING: f64 = 0.4;

pub fn run(options: &PackOptions) -> Result<Status, Failure> {
    let began = Instant::now();
    for output in &options.outputs {
        formats::check_destination(output, options.inputs.iter().map(PathBuf::as_path))?;
    }
    if let Some(threads) = options.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    let (mut job, mut settings) = load(options)?;
    options.apply_to_job(&mut job);
    options.apply_to_settings(&mut settings);
    let writing = formats::export_seconds(&job, &options.outputs);
    settings.seconds = settings.time_limit().map(|limit| limit - writing.min(MOST_TIME_FOR_WRITING * limit));

    let handle = Arc::new(Handle::default());
    stop_on_interrupt(handle.clone());
    let status = || {
        let progress = handle.progress();
        let best = progress.best.map(|layout| {
            let coverage = layout.plates.first().map_or(0.0, |plate| job.coverage(plate));
            format!(" · {}, the first {} covered", count(layout.plates.len(), "plate"), percent(coverage))
        });
        (progress.fraction, format!("chain {}{}", progress.chains, best.unwrap_or_default()))
    };
    let outcome = with_progress(status, || pack::pack(&job, &settings, Start::Afresh, began, &handle))?;
    job.layout = outcome.layout;
    let exported = formats::export(&job, outcome.annealing, &options.outputs)?;
    Ok(report(&job, &exported, options, began))
}

fn load(options: &PackOptions) -> Result<(Job, Settings), Failure> {
    let progress = LoadProgress::default();
    let status = || {
        let (done, total) = progress.counts();
        (done as f64 / total.max(1) as f64, format!("loading {done} of {}", count(total, "file")))
    };
    let mut loaded = with_progress(status, || formats::load(&options.inputs, &progress));
    if !loaded.errors.is_empty() {
        return Err(Failure(loaded.errors.iter().map(ToString::to_string).collect()));
    }
    if options.sample {
        loaded.parts.extend(formats::sample_parts().into_iter().map(|part| (part, None)));
    }
    loaded.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    for (part, _) in &loaded.parts {
        let file = part.source.as_ref().map_or(part.name.clone(), |path| path.display().to_string());
        part.warnings.iter().for_each(|warning| tell(&format!("warning: {file}: {warning}")));
    }
    let mut job = Job::default();
    if let Some(size) = loaded.platform {
        job.machine = job.machine.with_plain_platform(Platform::rectangle(size.x, size.y), None);
    }
    job.add_parts_with_locks(loaded.parts)?;
    Ok((job, Settings::default()))
}

/// The first Ctrl-C ends the search, which still writes its best layout. A second ends the program.
fn stop_on_interrupt(handle: Arc<Handle>) {
    const INTERRUPTED: i32 = 130;
    let installed = ctrlc::set_handler(move || {
        if handle.is_stopped() {
            std::process::exit(INTERRUPTED);
        }
        handle.stop();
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
        say(&format!(
            "  plate {}: {}, {} covered",
            index + 1,
            count(plate.placements.len(), "part"),
            percent(job.coverage(plate))
        ));
    }
    for left in &left_off {
        say(&format!("  left off: {} × {}: {}", left.count, job.part(left.part).name, left.reason));
    }
    exported.files.iter().for_each(|path| say(&format!("Wrote {}", path.display())));
    exported.conflicts.iter().for_each(|conflict| tell(&format!("warning: locked parts conflict: {conflict}")));
    if !left_off.is_empty() {
        tell(&format!("warning: {} left off", count(left_off.iter().map(|left| left.count as usize).sum(), "part")));
    }
    if options.outputs.is_empty() {
        tell("Nothing was written: name a file, such as -o plate.3mf");
    } else if plates.is_empty() {
        tell("warning: no part was placed, so there is no plate to write");
    }
    if left_off.is_empty() && exported.conflicts.is_empty() { Status::Done } else { Status::Incomplete }
}
