//! The options of `vatnest pack`, and what they do to a job and its settings.

use super::objective::{Objective, SearchOptions, objective};
use super::sizing::SizingOptions;
use crate::formats::{Format, Grouping, Output, Project, Reading, typed};
use crate::job::{Job, KeepOut, Platform, Rotation};
use crate::pack::{Detail, Method, Settings};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  vatnest pack --sample -o plate.3mf
  vatnest pack parts/ --platform 335x200 --gap 1.5 -o plate.3mf -o plate.json
  vatnest pack clip.stl --fill --time 30 -o clips.stl
  vatnest pack orders.csv --goal hours --orient balanced -o day.3mf -o day.html

Exit status: 0 done; 1 an input or output failed; 2 wrong usage;
3 written, but parts were left off or locked parts conflict.";

const MOST_COUNT: usize = 1_000_000_000;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct PackOptions {
    /// Meshes (STL, OBJ, 3MF), outlines (SVG, DXF), folders of them, parts lists (CSV, TSV, xlsx), a benchmark instance (JSON), or one saved project
    #[arg(value_name = "INPUT", required_unless_present = "sample")]
    pub inputs: Vec<PathBuf>,
    /// Pack the built-in sample
    #[arg(long)]
    pub sample: bool,
    /// Write the layout as .3mf, .stl, .json, .csv, .svg, .dxf, .html or .vatnest; may be repeated. Several plates become FILE-1, FILE-2, …
    #[arg(short, long = "output", value_name = "FILE", value_parser = output)]
    outputs: Vec<Output>,

    #[command(flatten)]
    pub sizing: SizingOptions,
    /// Make one rigid part of all the objects in a file
    #[arg(long, help_heading = "Files")]
    group: bool,
    /// Make a part of each separate shell of a mesh
    #[arg(long, conflicts_with = "group", help_heading = "Files")]
    split: bool,
    /// Lock the parts of each 3MF where it has them, on a plate for each file, and pack the other inputs round them
    #[arg(long, help_heading = "Files")]
    keep_layout: bool,
    /// Write each 3MF as one object of components, for slicers that rearrange on import
    #[arg(long, help_heading = "Files")]
    one_object: bool,
    /// Write an STL for each part, in place, and not one for each plate
    #[arg(long, help_heading = "Files")]
    stl_per_part: bool,

    /// A preset, one of your own machines, or a machine file [default: a laser machine of 250x250x250]
    #[arg(long, value_name = "NAME|FILE", help_heading = "Platform")]
    pub machine: Option<String>,
    /// A rectangle that no part may enter; may be repeated
    #[arg(long, value_name = "X,Y,W,D", value_parser = typed::keep_out, allow_hyphen_values = true, help_heading = "Platform")]
    keep_out: Vec<KeepOut>,
    /// A plain rectangular platform, in mm; without H there is no height limit
    #[arg(long, value_name = "WxD[xH]", value_parser = typed::dimensions, help_heading = "Platform")]
    platform: Option<(f64, f64, Option<f64>)>,

    /// An irregular platform or sheet, from an SVG or DXF outline; its holes stay clear. Repeat it for a stock of sheets
    #[arg(long = "sheet", value_name = "FILE", conflicts_with_all = ["platform", "strip"], help_heading = "Platform")]
    pub sheets: Vec<PathBuf>,
    /// How many of each sheet there are [default: any number of a lone sheet, and one each of several]
    #[arg(long, value_name = "N", value_parser = typed::copies, requires = "sheets", help_heading = "Platform")]
    pub stock: Option<u32>,
    /// Place everything, from x = 0, in the least length of a strip this deep
    #[arg(long, value_name = "DEPTH", value_parser = typed::size, conflicts_with_all = ["platform", "plates", "fill"], help_heading = "Platform")]
    strip: Option<f64>,

    /// Least distance between parts [default: the machine's]
    #[arg(long, value_name = "MM", value_parser = typed::distance, help_heading = "Rules")]
    pub gap: Option<f64>,
    /// Least distance to the platform's edge and to keep-outs [default: the machine's]
    #[arg(long, value_name = "MM", value_parser = typed::distance, help_heading = "Rules")]
    pub margin: Option<f64>,
    /// Grow each footprint, to leave room for supports and rafts [default: 0]
    #[arg(long, value_name = "MM", value_parser = typed::distance, help_heading = "Rules")]
    support_allowance: Option<f64>,
    /// Turning about z [default: free]
    #[arg(long, value_name = "free|none|STEP", value_parser = typed::rotation, help_heading = "Rules")]
    rotation: Option<Rotation>,
    /// Put no part inside another's hole
    #[arg(long, help_heading = "Rules")]
    no_holes: bool,
    /// The most that a plate's parts may cure in one layer: in mm², or as a share of the platform, such as 30%
    #[arg(long, value_name = "AREA", value_parser = |text: &str| typed::area(text, 1.0).map(|_| text.to_owned()), help_heading = "Rules")]
    max_section: Option<String>,

    /// Use at most N plates, as full as can be [default: as few as hold everything]
    #[arg(long, value_name = "N", value_parser = from_one_to(MOST_COUNT), help_heading = "Goal")]
    plates: Option<usize>,
    /// After the quantities asked for, add as many more copies as fit on the plates in use
    #[arg(long, help_heading = "Goal")]
    pub fill: bool,
    /// Over several plates: the fewest plates, or the least build time [default: plates]
    #[arg(long, value_parser = ["plates", "hours"], ignore_case = true, conflicts_with = "strip", help_heading = "Goal")]
    goal: Option<String>,

    /// Orient the parts before packing, for this objective [default: keep the files' z axis]
    #[arg(long, value_name = "OBJECTIVE", value_parser = objective(), ignore_case = true, help_heading = "Orientation")]
    pub orient: Option<Objective>,
    /// Let packing choose among directions that score within this share of the best, such as 10%
    #[arg(long, value_name = "X", value_parser = typed::tolerance, requires = "orient", help_heading = "Orientation")]
    orient_tolerance: Option<f64>,
    #[command(flatten)]
    orient_search: SearchOptions,

    /// The packing method [default: auto]
    #[arg(long, value_name = "NAME", value_parser = method(), ignore_case = true, help_heading = "Search")]
    pub method: Option<Method>,
    /// The method exactly as its paper has it
    #[arg(long, help_heading = "Search")]
    published: bool,
    /// How closely raycast and nfp follow an outline [default: fine]
    #[arg(long, value_name = "LEVEL", value_parser = detail(), ignore_case = true, help_heading = "Search")]
    detail: Option<Detail>,
    /// How many of its nearest neighbours each part of a flock minds [default: 4]
    #[arg(long, value_name = "N", value_parser = from_one_to(Settings::MAX_NEIGHBOURS), help_heading = "Search")]
    neighbours: Option<usize>,
    /// Draw the parts of a given layout together, and do not pack afresh. If all are locked, all move
    #[arg(long, conflicts_with_all = ["method", "fill"], help_heading = "Search")]
    pub tighten: bool,
    /// Seconds for the whole command [default: 10, or with --delta until cooling ends]
    #[arg(long, value_name = "S", value_parser = typed::seconds, help_heading = "Search")]
    time: Option<f64>,
    /// Transitions that each thread makes at one temperature
    #[arg(long, value_name = "N", value_parser = from_one_to(MOST_COUNT), help_heading = "Search")]
    chain_length: Option<usize>,
    /// The distance parameter δ; smaller cools more slowly [default: chosen to fill the time]
    #[arg(long, value_name = "D", value_parser = typed::positive, help_heading = "Search")]
    pub delta: Option<f64>,
    /// The share of transitions accepted at the first temperature, such as 0.9
    #[arg(long, value_name = "X", value_parser = typed::fraction, help_heading = "Search")]
    acceptance: Option<f64>,
    /// Transitions in the trial run that sets the first temperature
    #[arg(long, value_name = "N", value_parser = from_one_to(MOST_COUNT), help_heading = "Search")]
    trial_length: Option<usize>,
    /// The first temperature itself, as a share of the platform's area
    #[arg(long, value_name = "T", value_parser = typed::positive, help_heading = "Search")]
    temperature: Option<f64>,
    /// With --delta and no --time, the same seed and thread count give the same layout [default: 1]
    #[arg(long, value_name = "N", help_heading = "Search")]
    seed: Option<u64>,
    /// Worker threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = from_one_to(Settings::MAX_THREADS), help_heading = "Search")]
    pub threads: Option<usize>,
}

fn from_one_to(most: usize) -> impl Fn(&str) -> Result<usize, String> + Clone {
    move |text| {
        let count = usize::try_from(typed::integer(text)?).ok().filter(|count| (1..=most).contains(count));
        count.ok_or_else(|| format!("it should be from 1 to {most}"))
    }
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    let names = PossibleValuesParser::new(Method::ALL.map(|it| PossibleValue::new(it.name()).help(it.summary())));
    names.map(|name| Method::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(&name)).unwrap_or_default())
}

fn detail() -> impl TypedValueParser<Value = Detail> {
    let names = PossibleValuesParser::new(Detail::ALL.map(Detail::name));
    names.map(|name| Detail::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(&name)).unwrap_or_default())
}

pub fn output(text: &str) -> Result<Output, String> {
    Ok(Output { path: text.into(), format: Format::of(text.as_ref()).map_err(|error| error.cause)? })
}

impl PackOptions {
    pub fn outputs(&self) -> Vec<Output> {
        let variant = |format| match format {
            Format::ThreeMf if self.one_object => Format::ThreeMfAsOne,
            Format::Stl if self.stl_per_part => Format::StlPerPart,
            usual => usual,
        };
        self.outputs.iter().map(|output| Output { path: output.path.clone(), format: variant(output.format) }).collect()
    }

    pub fn reading(&self) -> Reading {
        let grouping = match (self.group, self.split) {
            (true, _) => Grouping::File,
            (_, true) => Grouping::Shell,
            _ => Grouping::Object,
        };
        let crate::formats::Sizing { unit, dpi } = self.sizing.sizing();
        Reading { unit, dpi, grouping, keeps_layout: self.keep_layout }
    }

    /// All but the strip, whose length depends on how the parts stand.
    pub fn apply_to_job(&self, job: &mut Job) {
        if let Some((width, depth, height)) = self.platform {
            job.set_stock(crate::job::Stock::Platform);
            job.machine = job.machine.with_plain_platform(Platform::rectangle(width, depth), height);
        }
        job.keep_outs.extend(self.keep_out.iter().cloned());
        let max_section = self.max_section.as_ref().and_then(|text| typed::area(text, job.platform().area()).ok());
        let mut goal = job.goal();
        let rules = &mut job.rules;
        rules.gap = self.gap.unwrap_or(rules.gap);
        rules.margin = self.margin.unwrap_or(rules.margin);
        rules.allowance = self.support_allowance.unwrap_or(rules.allowance);
        rules.rotation = self.rotation.unwrap_or(rules.rotation);
        rules.open_holes &= !self.no_holes;
        goal.max_plates = self.plates.or(goal.max_plates);
        rules.max_section = max_section.or(rules.max_section);
        if self.fill && !(goal.shortens() && goal.max_plates == Some(1)) {
            goal.spare_room = crate::job::SpareRoom::Fill;
        }
        if let Some(aim) = &self.goal {
            goal.aim = if aim.eq_ignore_ascii_case("hours") {
                crate::job::Aim::FewestHours
            } else {
                crate::job::Aim::FewestPlates
            };
        }
        job.set_goal(goal);
        job.orienting.tolerance = self.orient_tolerance.or(job.orienting.tolerance);
        self.orient_search.apply(self.orient, job);
    }

    /// A line for each option that was given and does nothing here.
    pub fn idle(&self, job: &Job) -> impl Iterator<Item = &'static str> {
        let writes = |format| self.outputs.iter().any(|output| output.format == format);
        let has_only_a_project =
            self.sheets.is_empty() && self.inputs.iter().all(|path| Project::is_named_like_one(path));
        let is_beyond = |keep_out: &KeepOut| {
            let bounds = keep_out.outline().bounds();
            bounds.min.cmpge(job.platform().size).any() || bounds.max.min_element() <= 0.0
        };
        let has_locks = job.layout.placements().any(|placed| placed.locked);
        let cases = [
            (self.one_object && !writes(Format::ThreeMf), "--one-object changes nothing: no 3MF is written"),
            (self.stl_per_part && !writes(Format::Stl), "--stl-per-part changes nothing: no STL is written"),
            (self.keep_layout && !has_locks, "--keep-layout changes nothing: no input is a 3MF"),
            (
                self.orient.is_none() && self.orient_search.is_given(),
                "--weights and --starts change nothing without --orient",
            ),
            (
                has_only_a_project && self.sizing.sizing() != Default::default(),
                "--units and --dpi change nothing in a project",
            ),
            (self.keep_out.iter().any(is_beyond), "a --keep-out lies wholly off the platform"),
            (
                self.rotation.is_some() && job.parts().iter().all(|part| part.rotation.is_some()),
                "--rotation changes nothing: every part has a rule of its own",
            ),
        ];
        cases.into_iter().filter(|case| case.0).map(|case| case.1)
    }

    /// The options that were given and belong to other methods.
    pub fn idle_for(&self, method: Method) -> impl Iterator<Item = &'static str> {
        let cases = [
            (self.published && !method.has_published_form(), "--published"),
            (self.detail.is_some() && !method.has_detail(), "--detail"),
            (self.neighbours.is_some() && method != Method::Flock && !self.tighten, "--neighbours"),
        ];
        cases.into_iter().filter(|case| case.0).map(|case| case.1)
    }

    /// `implied_strip` is the depth that a benchmark instance gives.
    pub fn strip_depth(&self, implied_strip: Option<f64>) -> Option<f64> {
        let implied_strip = implied_strip.filter(|_| self.platform.is_none() && self.machine.is_none());
        self.strip.or(implied_strip)
    }

    pub fn apply_to_settings(&self, settings: &mut Settings) {
        if self.delta.is_some() {
            settings.seconds = None;
        }
        settings.published = self.published || (settings.published && self.method.is_none());
        settings.method = self.method.unwrap_or(settings.method);
        settings.detail = self.detail.unwrap_or(settings.detail);
        settings.seconds = self.time.or(settings.seconds);
        settings.neighbours = self.neighbours.unwrap_or(settings.neighbours);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.threads = self.threads.or(settings.threads);
        let schedule = &mut settings.schedule;
        schedule.chain_length = self.chain_length.unwrap_or(schedule.chain_length);
        schedule.delta = self.delta.or(schedule.delta);
        schedule.acceptance = self.acceptance.unwrap_or(schedule.acceptance);
        schedule.trial_length = self.trial_length.unwrap_or(schedule.trial_length);
        schedule.first_temperature = self.temperature.or(schedule.first_temperature);
    }
}
