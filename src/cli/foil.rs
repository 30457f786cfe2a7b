//! `vatnest foil`.

use super::one_part::load_one;
use super::pack_options::output;
use super::sizing::SizingOptions;
use super::terminal::{say, tell, with_progress};
use super::{Failure, Status};
use crate::foil::Plan;
use crate::formats::{self, FOIL_FORMATS, FileError, Output, typed};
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

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct FoilOptions {
    /// An STL, OBJ or 3MF file; all its objects are one part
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
    #[arg(long, value_parser = ["centroid", "midpoint"], default_value = "centroid")]
    origin: String,
    /// The best chain on a fine table, or one of the thesis's two searches
    #[arg(long, value_parser = ["chain", "simplex", "nsga"], default_value = "chain")]
    search: String,
    /// Choose the build direction too, for the least foil
    #[arg(long)]
    orient: bool,
    /// With this weight on the balanced orientation objectives, such as 30%
    #[arg(long, value_name = "X", value_parser = |text: &str| typed::share(text, 1.0), requires = "orient")]
    orient_weight: Option<f64>,
    #[command(flatten)]
    sizing: SizingOptions,
}

fn foil_output(text: &str) -> Result<Output, String> {
    let found = output(text).ok().filter(|found| FOIL_FORMATS.contains(&found.format));
    found.ok_or_else(|| "the extension picks the format, and must be one of .json, .csv, .svg, .dxf".into())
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
            origin: if self.origin == "midpoint" { FoilOrigin::Midpoint } else { FoilOrigin::Centroid },
            search: match self.search.as_str() {
                "simplex" => FoilSearch::Simplex,
                "nsga" => FoilSearch::Nsga,
                _ => FoilSearch::Chain,
            },
            direction: self.orient.then(|| self.orient_weight.unwrap_or(0.0)),
        }
    }
}

pub fn run(options: &FoilOptions) -> Result<Status, Failure> {
    let inputs = [options.file.as_path()];
    options.outputs.iter().try_for_each(|output| formats::check_destination(&output.path, inputs))?;
    let ((part, warnings), mut job, monitor) =
        (load_one(&options.file, options.sizing)?, Job::default(), Monitor::new());
    job.foil = options.settings();
    let status = || (monitor.done() as f64 / Plan::steps(&job, &part).max(1) as f64, "planning".into());
    let plan = with_progress(status, || Plan::search(&job, &part, &monitor))
        .map_err(|error| FileError::new(&options.file, error.to_string()))?;
    let files = formats::export_foil(&plan, &options.outputs, &inputs)?;
    if options.json {
        say(&formats::foil_json(&plan));
    } else {
        describe(&plan);
        match &files[..] {
            [first, _, _, _, .., last] => {
                say(&format!("Wrote {} files, from {} to {}", files.len(), first.display(), last.display()))
            }
            few => few.iter().for_each(|file| say(&format!("Wrote {}", file.display()))),
        }
    }
    warnings
        .iter()
        .chain(&plan.warnings)
        .for_each(|warning| tell(&format!("warning: {}: {warning}", options.file.display())));
    Ok(Status::Done)
}

fn describe(plan: &Plan) {
    let (FoilSettings { layer, band_width, .. }, up) = (plan.settings(), plan.kept.up);
    say(&format!(
        "{} of {layer} mm, in bands {band_width} mm wide, built along {up:.3}",
        count(plan.layers.len(), "layer")
    ));
    say(&format!("{:10}{:>12}{:>12}{:>10}{:>8}", "", "Waste, cm²", "Foil, cm²", "Foil, m", "Bands"));
    for (name, totals) in ["Plan", "Baseline"].into_iter().zip(plan.totals(&plan.layers)) {
        let [waste, foil, length] =
            [totals.waste_mm2 / 100.0, totals.foil_mm2 / 100.0, totals.length_mm / 1000.0].map(amount);
        say(&format!("{name:10}{waste:>12}{foil:>12}{length:>10}{:>8}", totals.bands));
    }
    say(&match plan.saving() {
        saving if saving > 0.0 => format!("It saves {} of the baseline's waste.", percent(saving)),
        _ => "It saves nothing: the baseline lays every layer alike, which the constraints forbid.".into(),
    });
}
