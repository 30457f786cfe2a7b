//! `vatnest pack`.

use crate::cli::pack_options::PackOptions;
use crate::cli::prepare::{Prepared, prepare};
use crate::cli::status::{Failure, Status};
use crate::cli::terminal::{Bar, say, tell, warn, with_progress};
use crate::cli::{idle, interrupt, report};
use crate::job::Job;
use crate::pack::{Handle, Start};
use crate::session::Session;
use crate::words::{count, percent};
use std::time::Instant;

pub const EXAMPLES: &str = "\
Examples:
  vatnest pack --sample -o plate.3mf
  vatnest pack parts/ --platform 335x200 --gap 1.5 -o plate.3mf -o plate.json
  vatnest pack clip.stl --fill --time 30 -o clips.stl
  vatnest pack parts/ --machine \"Form 4\" --supports medium --labels -o plate.3mf
  vatnest pack orders.csv --goal hours --orient balanced -o day.3mf -o day.html

Exit status: 0 done; 1 an input or output failed; 2 wrong usage;
3 written, but parts were left off or locked parts conflict.";

pub fn run(options: &PackOptions) -> Result<Status, Failure> {
    let began = Instant::now();
    let monitor = interrupt::monitor();
    let Prepared { mut session, seconds, growing } = prepare(options, began, &monitor)?;
    idle::warn_of_search(options, &session, &[session.settings.method]);

    let start = if options.search.tighten { Start::Tighten } else { Start::Afresh };
    let method = describe_method(&session, &start);
    let handle = Handle::new(monitor.clone());
    let job_before = session.job().clone();
    let bar = || Bar { fraction: monitor.fraction(), words: describe_search(&handle, &job_before) };
    let clock_began = began + growing.unwrap_or_default();
    let outcome = with_progress(bar, || session.pack(start, seconds, clock_began, &handle))?;

    let outputs = options.outputs();
    let exported = session.export(&outputs)?;

    let job = session.job();
    let plates = count(job.layout.plates.len(), "plate");
    say(format!("Packed {} on {plates} in {:.1} s", job.describe_placed(), began.elapsed().as_secs_f64()));
    say(format!("  machine: {}", job.describe_machine()));
    say(format!("  method: {method}"));
    if let Some(growing) = growing {
        say(format!("  supports and labels: made in {:.1} s, which --time does not count", growing.as_secs_f64()));
    }
    report::describe_layout(job);
    for path in &exported.files {
        say(format!("Wrote {}", path.display()));
    }

    if monitor.is_stopped() {
        warn("the search was interrupted: this is the best layout so far");
    } else if outcome.was_cut_short {
        warn("the time ran out before even a first layout was done: a longer --time will pack more densely");
    }
    report::warn_about_layout(job, &exported);
    report::warn_about_supports(job, &outputs);
    if outputs.is_empty() {
        tell("Nothing was written: name a file, such as -o plate.3mf");
    } else if job.layout.plates.is_empty() {
        warn("no part was placed, so there is no plate to write");
    }

    Ok(if report::is_complete(job, &exported) { Status::Done } else { Status::Incomplete })
}

fn describe_method(session: &Session, start: &Start) -> String {
    if *start == Start::Tighten {
        return "tightened by flock".into();
    }

    let choice = session.settings.method.choose(session.job());
    match choice.reason {
        Some(reason) => format!("{}, which auto chose because {reason}", choice.method.name()),
        None => session.settings.describe_method(),
    }
}

/// The words beside the progress bar.
fn describe_search(handle: &Handle, job: &Job) -> String {
    let progress = handle.progress();
    let mut words = format!("chain {}", progress.annealing.chains);

    if let Some(best) = progress.best {
        let coverage = best.plates.first().map_or(0.0, |plate| job.coverage(plate));
        words += &format!(" · {}, the first {} covered", count(best.plates.len(), "plate"), percent(coverage));
    }
    words
}
