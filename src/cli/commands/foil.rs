//! `vatnest foil`.

use crate::cli::mending::MendingOptions;
use crate::cli::one_part::{self, OnePart};
use crate::cli::sizing::SizingOptions;
use crate::cli::status::{Failure, Status};
use crate::cli::terminal::{Bar, say, with_progress};
use crate::cli::{interrupt, report, values};
use crate::foil::Plan;
use crate::formats::{self, FOIL_FORMATS, Output, typed};
use crate::job::{FoilOrigin, FoilSearch, FoilSettings, Job};
use crate::monitor::Monitor;
use crate::words::{amount, count, percent};
use clap::Args;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  vatnest foil bracket.stl
  vatnest foil bracket.stl --band-width 25.4 --clamp 12 --layer 0.1 -o cuts.csv -o layer.dxf
  vatnest foil bracket.stl --orient --json";

/// With more files than this, only the first and the last are named.
const MOST_FILES_NAMED: usize = 4;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct FoilOptions {
    /// An STL, OBJ, PLY, 3MF or STEP file; all its objects are one part
    file: PathBuf,

    /// Give the plan as JSON
    #[arg(long)]
    json: bool,

    /// Write the plan as .json, a cutting list as .csv, or each layer as .svg or .dxf; may be repeated
    #[arg(short, long = "output", value_name = "FILE", value_parser = foil_output)]
    outputs: Vec<Output>,

    /// The width of the foil [default: 23.9]
    #[arg(long, value_name = "MM", value_parser = typed::size)]
    band_width: Option<f64>,

    /// Added to each band at both ends [default: 10]
    #[arg(long, value_name = "MM", value_parser = typed::distance)]
    clamp: Option<f64>,

    /// The thickness of the foil [default: 0.15]
    #[arg(long, value_name = "MM", value_parser = typed::layer)]
    layer: Option<f64>,

    /// The least angle between neighbouring layers [default: 10]
    #[arg(long, value_name = "DEG", value_parser = typed::acute_angle)]
    min_angle: Option<f64>,

    /// The least shift between their bands, as a share of the width [default: 10%]
    #[arg(long, value_name = "X", value_parser = |text: &str| typed::share(text, 0.5))]
    min_offset: Option<f64>,

    /// The point that angles and offsets are taken about
    #[arg(long, value_parser = values::variant::<FoilOrigin>(), default_value = "centroid")]
    origin: FoilOrigin,

    /// The best chain on a fine table, or one of the thesis's two searches
    #[arg(long, value_parser = values::variant::<FoilSearch>(), default_value = "chain")]
    search: FoilSearch,

    /// Choose the build direction too, for the least foil
    #[arg(long)]
    orient: bool,

    /// With this weight on the balanced orientation objectives, such as 30%
    #[arg(long, value_name = "X", value_parser = |text: &str| typed::share(text, 1.0), requires = "orient")]
    orient_weight: Option<f64>,

    #[command(flatten)]
    sizing: SizingOptions,

    #[command(flatten)]
    mending: MendingOptions,
}

fn foil_output(text: &str) -> Result<Output, &'static str> {
    match values::output(text) {
        Ok(output) if FOIL_FORMATS.contains(&output.format) => Ok(output),
        _ => Err("the extension picks the format, and must be one of .json, .csv, .svg, .dxf"),
    }
}

impl FoilOptions {
    fn settings(&self) -> FoilSettings {
        let usual = FoilSettings::default();
        FoilSettings {
            band_width: self.band_width.unwrap_or(usual.band_width),
            clamp: self.clamp.unwrap_or(usual.clamp),
            layer: self.layer.unwrap_or(usual.layer),
            least_crossing: self.min_angle.unwrap_or(usual.least_crossing),
            least_stagger: self.min_offset.unwrap_or(usual.least_stagger),
            origin: self.origin,
            search: self.search,
            direction: self.orient.then(|| self.orient_weight.unwrap_or(0.0)),
        }
    }
}

pub fn run(options: &FoilOptions) -> Result<Status, Failure> {
    interrupt::end_at_once();

    let file = options.file.as_path();
    for output in &options.outputs {
        formats::check_foil_output(output, &[file])?;
    }

    let OnePart { part, warnings } = one_part::load(file, options.sizing.sizing(), options.mending)?;
    let mut job = Job::default();
    job.foil = options.settings();

    let monitor = Monitor::new();
    let bar = || Bar { fraction: monitor.fraction(), words: "planning".into() };
    let plan = with_progress(bar, || Plan::search(&job, &part, &monitor));
    let plan = plan.map_err(|error| one_part::failure(file, error))?;
    let exported = formats::export_foil(&plan, &options.outputs, &[file])?;

    if options.json {
        say(formats::foil_json(&plan));
    } else {
        describe(&plan);
        name_files(&exported.files);
    }

    report::warn_of_leftovers(&exported);
    one_part::warn_about(file, &warnings);
    one_part::warn_about(file, plan.warnings());
    Ok(Status::Done)
}

fn describe(plan: &Plan) {
    let FoilSettings { layer, band_width, .. } = plan.settings();
    let layers = count(plan.layers.len(), "layer");
    say(format!("{layers} of {layer} mm, in bands {band_width} mm wide, built along {:.3}", plan.kept.up));

    say(format!("{:10}{:>12}{:>12}{:>10}{:>8}", "", "Waste, cm²", "Foil, cm²", "Foil, m", "Bands"));
    for (name, totals) in
        [("Plan", plan.planned_totals(&plan.layers)), ("Baseline", plan.baseline_totals(&plan.layers))]
    {
        let waste = amount(totals.waste_mm2 / 100.0);
        let foil = amount(totals.foil_mm2 / 100.0);
        let length = amount(totals.length_mm / 1000.0);
        say(format!("{name:10}{waste:>12}{foil:>12}{length:>10}{:>8}", totals.bands));
    }

    let saving = plan.saving();
    if saving > 0.0 {
        say(format!("It saves {} of the baseline's waste.", percent(saving)));
    } else {
        say("It saves nothing: the baseline lays every layer alike, which the constraints forbid.");
    }
}

fn name_files(written: &[PathBuf]) {
    match written {
        [first, .., last] if written.len() > MOST_FILES_NAMED => {
            say(format!("Wrote {} files, from {} to {}", written.len(), first.display(), last.display()));
        }
        few => {
            for file in few {
                say(format!("Wrote {}", file.display()));
            }
        }
    }
}
