//! `vatnest compare`.

use crate::cli::pack_options::PackOptions;
use crate::cli::prepare::prepare;
use crate::cli::status::{Failure, Status};
use crate::cli::terminal::{Bar, misuse, say, warn, with_progress};
use crate::cli::{idle, interrupt, report, values};
use crate::formats::{self, Format, Output};
use crate::job::Job;
use crate::monitor::Monitor;
use crate::pack::{Entry, Handle, Method, winner};
use crate::session::Session;
use crate::words::percent;
use clap::Args;
use std::time::Instant;
use strum::VariantArray;

pub const EXAMPLES: &str = "\
Examples:
  vatnest compare --sample --plates 1 -o methods.html
  vatnest compare parts/ --methods relax,nfp --time 30 -o best.3mf
  vatnest compare boxes.csv --published --take rectangles -o rows.3mf --json

Each method gets the whole --time. An .html output is the page of pictures and curves; any other gets the layout that is taken.";

#[derive(Debug, Args)]
#[command(mut_arg("time", |arg| arg.help("Seconds for each method [default: 10]")))]
#[command(mut_arg("method", |arg| arg.hide(true)))]
#[command(mut_arg("tighten", |arg| arg.hide(true)))]
#[command(mut_arg("delta", |arg| arg.hide(true)))]
pub struct CompareOptions {
    /// The methods to run [default: all but auto]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', value_parser = values::method())]
    #[arg(ignore_case = true, hide_possible_values = true)]
    methods: Vec<Method>,

    /// The method whose layout is written [default: the best]
    #[arg(long, value_name = "NAME", value_parser = values::method(), ignore_case = true)]
    take: Option<Method>,

    /// Give the results as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    pack: PackOptions,
}

impl CompareOptions {
    /// The methods that are named, or else all but `auto`, and then the one to take. Each comes once.
    fn methods(&self) -> Vec<Method> {
        let mut named = self.methods.clone();
        if named.is_empty() {
            named.extend(Method::VARIANTS.iter().filter(|&&method| method != Method::Auto));
        }
        named.extend(self.take);

        let mut methods = Vec::new();
        for method in named {
            if !methods.contains(&method) {
                methods.push(method);
            }
        }
        methods
    }
}

pub fn run(options: &CompareOptions) -> Result<Status, Failure> {
    let search = &options.pack.search;
    if search.method.is_some() || search.tighten || search.delta.is_some() {
        misuse("--method, --tighten and --delta are for pack: compare takes --methods and --time");
    }

    let monitor = interrupt::monitor();
    let mut session = prepare(&options.pack, Instant::now(), &monitor)?.session;
    let methods = options.methods();
    idle::warn_of_search(&options.pack, &session, &methods);
    let entries = run_each(&methods, &session, &monitor)?;

    let best = winner(&entries).ok_or_else(|| Failure::new("none of these methods can pack this job"))?;
    let taken = match options.take {
        Some(method) => entry_of(method, &entries)?,
        None => &entries[best],
    };
    session.settings = taken.settings;
    session.take_outcome(&taken.outcome);

    let (pages, layouts): (Vec<Output>, Vec<Output>) =
        options.pack.outputs().into_iter().partition(|output| output.format == Format::BuildSheet);
    let exported = session.export(&layouts)?;
    for page in &pages {
        formats::write_comparison(session.job(), &entries, &page.path)?;
    }

    if options.json {
        say(formats::comparison_json(session.job(), &entries, taken));
    } else {
        print_table(session.job(), &entries, best);
        for page in &pages {
            say(format!("Wrote {}", page.path.display()));
        }
        for path in &exported.files {
            say(format!("Wrote {}, by {}", path.display(), taken.settings.method.name()));
        }
    }
    if monitor.is_stopped() {
        warn("the comparison was interrupted: not every method has had its time");
    }
    if options.take.is_some() && layouts.is_empty() && !options.json {
        warn("--take changes nothing: no layout is written");
    }
    report::warn_of_leftovers(&exported);
    report::warn_of_losses(&exported);
    report::warn_of_conflicts(&exported);
    report::warn_about_supports(session.job(), &layouts);

    let is_complete = layouts.is_empty() || report::is_complete(session.job(), &exported);
    Ok(if is_complete { Status::Done } else { Status::Incomplete })
}

/// Runs the methods that can honour the job, one after another. After Ctrl-C none begins, unless none has run yet.
fn run_each(methods: &[Method], session: &Session, monitor: &Monitor) -> Result<Vec<Entry>, Failure> {
    let mut entries = Vec::new();

    for (finished, &method) in methods.iter().enumerate() {
        if let Err(refusal) = method.check(session.job()) {
            warn(format!("left out: {refusal}"));
        } else if entries.is_empty() || !monitor.is_stopped() {
            monitor.set_fraction(0.0);
            let handle = Handle::new(monitor.clone());
            let bar = || Bar {
                fraction: (finished as f64 + monitor.fraction()) / methods.len() as f64,
                words: method.name().to_owned(),
            };
            entries.push(with_progress(bar, || Entry::run(session.job(), session.settings, method, &handle))?);
        }
    }
    Ok(entries)
}

fn entry_of(method: Method, entries: &[Entry]) -> Result<&Entry, Failure> {
    let entry = entries.iter().find(|entry| entry.settings.method == method);
    entry.ok_or_else(|| Failure::new(format!("{} has not run, so there is no layout to take", method.name())))
}

fn print_table(job: &Job, entries: &[Entry], best: usize) {
    say(format!("Machine: {}", job.describe_machine()));
    say(format!("{:36}{:>9}{:>9}  Result", "Method", "Plate 1", "Time"));

    for (index, entry) in entries.iter().enumerate() {
        let method = entry.settings.describe_method();
        let coverage = percent(entry.coverage);
        let mark = if index == best { " · best" } else { "" };
        say(format!("{method:36}{coverage:>9}{:>7.1} s  {}{mark}", entry.seconds, entry.describe(job)));
    }
}
