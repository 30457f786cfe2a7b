//! `vatnest compare`.

use super::pack_options::{PackOptions, method};
use super::prepare::prepare;
use super::terminal::{misuse, say, tell, with_progress};
use super::{Failure, Status};
use crate::formats::{self, Format, Output, Project};
use crate::pack::{Entry, Handle, Method, winner};
use crate::words::percent;
use clap::Args;
use std::sync::Arc;
use std::time::Instant;

pub const EXAMPLES: &str = "\
Examples:
  vatnest compare --sample --plates 1 -o methods.html
  vatnest compare parts/ --methods relax,nfp --time 30 -o best.3mf
  vatnest compare boxes.csv --published --take rectangles -o rows.3mf --json

Each method gets the whole --time. An .html output is the page of pictures and curves; any other gets the layout that is taken.";

#[derive(Debug, Args)]
#[command(mut_arg("time", |arg| arg.help("Seconds for each method [default: 10]")), mut_arg("method", |arg| arg.hide(true)), mut_arg("tighten", |arg| arg.hide(true)), mut_arg("delta", |arg| arg.hide(true)))]
pub struct CompareOptions {
    /// The methods to run [default: all but auto]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', value_parser = method(), ignore_case = true, hide_possible_values = true)]
    methods: Vec<Method>,
    /// The method whose layout is written [default: the best]
    #[arg(long, value_name = "NAME", value_parser = method(), ignore_case = true)]
    take: Option<Method>,
    /// Give the results as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pack: PackOptions,
}

pub fn run(options: &CompareOptions) -> Result<Status, Failure> {
    if options.pack.method.is_some() || options.pack.tighten || options.pack.delta.is_some() {
        misuse("--method, --tighten and --delta are for pack: compare takes --methods and --time");
    }
    let named = if options.methods.is_empty() { &Method::ALL[1..] } else { &options.methods };
    let mut methods: Vec<Method> = Vec::new();
    for &method in named.iter().chain(&options.take) {
        methods.extend((!methods.contains(&method)).then_some(method));
    }
    let handles: Arc<Vec<Handle>> = Arc::new(methods.iter().map(|_| Handle::default()).collect());
    let interrupted = handles.clone();
    let (mut project, _) = prepare(&options.pack, Instant::now(), move || interrupted.iter().for_each(Handle::stop))?;

    let mut entries = Vec::new();
    for (index, (&method, handle)) in methods.iter().zip(handles.iter()).enumerate() {
        let status = || ((index as f64 + handle.progress().fraction) / methods.len() as f64, method.name().to_owned());
        if let Some(refusal) = method.refusal(&project.job) {
            tell(&format!("warning: left out: {refusal}"));
        } else if entries.is_empty() || !handle.is_stopped() {
            entries.push(with_progress(status, || Entry::run(&project.job, project.settings, method, handle))?);
        }
    }
    let best = winner(&entries).ok_or_else(|| Failure(vec!["none of these methods can pack this job".into()]))?;
    let taken = options.take.map_or(Ok(&entries[best]), |method| {
        let entry = entries.iter().find(|entry| entry.settings.method == method);
        entry.ok_or_else(|| Failure(vec![format!("{} has not run, so there is no layout to take", method.name())]))
    })?;
    project.job.layout = taken.outcome.layout.clone();
    let project = Project { settings: taken.settings, ..project };
    let (pages, layouts): (Vec<Output>, _) =
        options.pack.outputs().into_iter().partition(|output| output.format == Format::BuildSheet);
    let exported = formats::export(&project, taken.outcome.annealing, &layouts)?;
    pages.iter().try_for_each(|page| formats::write_comparison(&project.job, &entries, &page.path))?;

    if options.json {
        say(&formats::comparison_json(&entries, taken));
    } else {
        say(&format!("{:36}{:>9}{:>9}  Result", "Method", "Plate 1", "Time"));
        for (index, entry) in entries.iter().enumerate() {
            let (name, mark) = (entry.settings.describe_method(), if index == best { " · best" } else { "" });
            let (coverage, result) = (percent(entry.coverage), entry.describe(&project.job));
            say(&format!("{name:36}{coverage:>9}{:>7.1} s  {result}{mark}", entry.seconds));
        }
        pages.iter().for_each(|page| say(&format!("Wrote {}", page.path.display())));
        let method = taken.settings.method.name();
        exported.files.iter().for_each(|path| say(&format!("Wrote {}, by {method}", path.display())));
    }
    exported.conflicts.iter().for_each(|conflict| tell(&format!("warning: locked parts conflict: {conflict}")));
    let is_whole = project.job.left_off().is_empty() && exported.conflicts.is_empty();
    Ok(if is_whole || layouts.is_empty() { Status::Done } else { Status::Incomplete })
}
