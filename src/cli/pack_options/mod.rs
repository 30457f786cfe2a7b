//! The options that `pack` and `compare` share, a file for each heading of the help.

mod files;
mod goal;
mod orientation;
mod platform;
mod rules;
mod search;

use super::values;
use crate::formats::{Format, Output, Project};
use crate::job::Job;
use clap::Args;
use std::path::PathBuf;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct PackOptions {
    /// Meshes (STL, OBJ, 3MF), outlines (SVG, DXF), folders of them, parts lists (CSV, TSV, xlsx), a benchmark instance
    /// (JSON), or one saved project
    #[arg(value_name = "INPUT", required_unless_present = "sample")]
    pub inputs: Vec<PathBuf>,

    /// Pack the built-in sample
    #[arg(long)]
    pub sample: bool,

    /// Write the layout as .3mf, .stl, .json, .csv, .svg, .dxf, .html or .vatnest; may be repeated. Several plates
    /// become FILE-1, FILE-2, …
    #[arg(short, long = "output", value_name = "FILE", value_parser = values::output)]
    outputs: Vec<Output>,

    #[command(flatten)]
    pub files: files::FileOptions,
    #[command(flatten)]
    pub platform: platform::PlatformOptions,
    #[command(flatten)]
    pub rules: rules::RuleOptions,
    #[command(flatten)]
    pub goal: goal::GoalOptions,
    #[command(flatten)]
    pub orientation: orientation::OrientationOptions,
    #[command(flatten)]
    pub search: search::SearchOptions,
}

impl PackOptions {
    pub fn outputs(&self) -> Vec<Output> {
        let as_asked =
            |output: &Output| Output { path: output.path.clone(), format: self.files.variant(output.format) };
        self.outputs.iter().map(as_asked).collect()
    }

    /// A line for each option that was given and does nothing to this job.
    pub fn idle_options(&self, job: &Job) -> Vec<&'static str> {
        let writes = |format| self.outputs.iter().any(|output| output.format == format);
        let reads_only_a_project =
            self.platform.sheets.is_empty() && self.inputs.iter().all(|path| Project::has_project_extension(path));
        let mut lines = Vec::new();

        if self.files.one_object && !writes(Format::ThreeMf) {
            lines.push("--one-object changes nothing: no 3MF is written");
        }
        if self.files.stl_per_part && !writes(Format::Stl) {
            lines.push("--stl-per-part changes nothing: no STL is written");
        }
        if self.files.keep_layout && !job.layout.placements().any(|placed| placed.locked) {
            lines.push("--keep-layout changes nothing: no input is a 3MF");
        }
        if self.orientation.orient.is_none() && self.orientation.direction_search.is_given() {
            lines.push("--weights and --starts change nothing without --orient");
        }
        if reads_only_a_project && self.files.sizing.sizing() != Default::default() {
            lines.push("--units and --dpi change nothing in a project");
        }
        if self.platform.has_keep_out_beyond(job.platform()) {
            lines.push("a --keep-out lies wholly off the platform");
        }
        if self.rules.rotation.is_some() && job.parts().iter().all(|part| part.rotation.is_some()) {
            lines.push("--rotation changes nothing: every part has a rule of its own");
        }
        lines
    }
}
