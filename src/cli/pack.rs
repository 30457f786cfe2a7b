//! `vatnest pack`.

use super::pack_options::PackOptions;
use super::prepare::prepare;
use super::terminal::{say, tell, with_progress};
use super::{Failure, Status};
use crate::estimate::{Estimate, describe_saving};
use crate::formats::{self, Exported, Project};
use crate::job::{Job, copies_by_model};
use crate::pack::{self, Handle, Method, Settings, Start};
use crate::words::{count, percent};
use std::cmp::Reverse;
use std::sync::Arc;
use std::time::Instant;

/// So many parts that hold resin are named.
const MOST_CAUTIONS: usize = 5;

pub fn run(options: &PackOptions) -> Result<Status, Failure> {
    let (began, handle) = (Instant::now(), Arc::new(Handle::default()));
    let interrupted = handle.clone();
    let (Project { mut job, settings }, seconds) = prepare(options, began, move || interrupted.stop())?;
    for option in options.idle_for(settings.method) {
        tell(&format!("warning: {option} changes nothing with the method {}", settings.method.name()));
    }
    if settings.method.for_job(&job).0 != Method::Relax && job.parts().iter().any(|part| !part.alternatives.is_empty())
    {
        tell("warning: only relax searches among the build directions that parts offer");
    }
    if let Some(refusal) = settings.method.refusal(&job).filter(|_| !options.tighten) {
        return Err(Failure(vec![refusal]));
    }
    let start = if options.tighten { Start::Tighten } else { Start::Afresh };
    if options.tighten {
        job.unlock_if_all_locked();
    }
    let method = match settings.method.for_job(&job) {
        _ if options.tighten => "tightened by flock".into(),
        (chosen, Some(reason)) => format!("{}, which auto chose because {reason}", chosen.name()),
        _ => settings.describe_method(),
    };
    let status = || {
        let progress = handle.progress();
        let best = progress.best.map(|layout| {
            let coverage = layout.plates.first().map_or(0.0, |plate| job.coverage(plate));
            format!(" · {}, the first {} covered", count(layout.plates.len(), "plate"), percent(coverage))
        });
        (progress.fraction, format!("chain {}{}", progress.annealing.chains, best.unwrap_or_default()))
    };
    let outcome = with_progress(status, || pack::pack(&job, &Settings { seconds, ..settings }, start, began, &handle))?;
    job.layout = outcome.layout;
    let project = Project { job, settings };
    let exported = formats::export(&project, outcome.annealing, &options.outputs())?;
    Ok(report(&project.job, &method, &exported, options, began))
}

fn report(job: &Job, method: &str, exported: &Exported, options: &PackOptions, began: Instant) -> Status {
    let (plates, left_off) = (&job.layout.plates, job.left_off());
    say(&format!(
        "Packed {} on {} in {:.1} s",
        job.describe_placed(),
        count(plates.len(), "plate"),
        began.elapsed().as_secs_f64()
    ));
    say(&format!("  method: {method}"));
    for (index, plate) in plates.iter().enumerate() {
        let length = job.used_size(plate).map(|size| format!(", {:.2} mm long", size.x)).unwrap_or_default();
        let sheet = job.sheet_of(plate).map(|sheet| format!(" ({})", sheet.name)).unwrap_or_default();
        let build = format!(", {:.1} mm tall · {}", job.height_of(plate), Estimate::of_plate(job, plate));
        let (parts, build) = (count(plate.placements.len(), "part"), if job.is_flat() { "" } else { &build });
        say(&format!("  plate {}{sheet}: {parts}{length}, {} covered{build}", index + 1, percent(job.coverage(plate))));
    }
    if let Some(saving) = describe_saving(job).filter(|_| !job.is_flat()) {
        say(&format!("  estimated in all: {} · {saving}", Estimate::of_job(job)));
    }
    for left in &left_off {
        say(&format!("  left off: {}", left.describe(job)));
    }
    exported.files.iter().for_each(|path| say(&format!("Wrote {}", path.display())));
    exported.leftovers.iter().for_each(|leftover| tell(&format!("warning: {leftover}")));
    warn_of_pools(job);
    exported.conflicts.iter().for_each(|conflict| tell(&format!("warning: locked parts conflict: {conflict}")));
    if !left_off.is_empty() {
        tell(&format!("warning: {} left off", count(left_off.iter().map(|left| left.count as usize).sum(), "part")));
    }
    if job.goal().max_plates.is_some_and(|most| plates.len() > most) {
        tell(&format!(
            "warning: locked parts keep {} in use, which is more than were allowed",
            count(plates.len(), "plate")
        ));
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
    let mut models: Vec<_> = used
        .map(|crate::job::ModelKey { part, orientation }| (&job.part(part).name, job.part(part).model_in(orientation)))
        .collect();
    models.sort_by_key(|(_, model)| {
        Reverse(model.solid().large_pools().map(|pool| (pool.is_sealed, pool.volume as u64)).max())
    });
    let cautions: Vec<String> = models
        .iter()
        .flat_map(|(name, model)| model.cautions().into_iter().map(move |caution| format!("{name}: {caution}")))
        .collect();
    cautions.iter().take(MOST_CAUTIONS).for_each(|caution| tell(&format!("warning: {caution}")));
    if cautions.len() > MOST_CAUTIONS {
        tell(&format!(
            "warning: {} more of that kind; the window shows them all, and `vatnest orient` those of one file",
            cautions.len() - MOST_CAUTIONS
        ));
    }
}
