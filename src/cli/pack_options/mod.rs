//! The options that `pack` and `compare` share, a file for each heading of the help.

mod files;
mod goal;
mod orientation;
mod platform;
mod rules;
mod search;
mod supports;

use super::values;
use crate::formats::Output;
use clap::Args;
use std::path::PathBuf;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct PackOptions {
    /// Meshes (STL, OBJ, PLY, 3MF), STEP files (meshed to 0.02 mm by gmsh), outlines (SVG, DXF), folders and ZIP
    /// archives of them, parts lists (CSV, TSV, xlsx), a benchmark instance (JSON), or one saved project
    #[arg(value_name = "INPUT", required_unless_present_any = ["sample", "test_plate"])]
    pub inputs: Vec<PathBuf>,

    /// Pack the built-in sample
    #[arg(long)]
    pub sample: bool,

    /// Pack the built-in test of supports and labels in all three weights, for a first print
    #[arg(long, conflicts_with_all = ["inputs", "sample", "orient"])]
    pub test_plate: bool,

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
    pub supports: supports::SupportOptions,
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
}
