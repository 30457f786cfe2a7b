//! `vatnest inspect`.

use crate::cli::idle;
use crate::cli::interrupt;
use crate::cli::mending::MendingOptions;
use crate::cli::one_part::warn_about;
use crate::cli::sizing::SizingOptions;
use crate::cli::status::{Failure, Status};
use crate::cli::terminal::say;
use crate::formats::{self, Inspection, ReadOptions};
use crate::words::{self, MM3_PER_ML, count};
use clap::Args;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  vatnest inspect bracket.stl
  vatnest inspect gasket.svg --dpi 72 --json";

#[derive(Debug, Args)]
pub struct InspectOptions {
    /// An STL, OBJ, PLY, 3MF, STEP, SVG or DXF file, or a folder or a ZIP archive of them
    file: PathBuf,

    /// Give the figures as JSON, in millimetres
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    sizing: SizingOptions,

    #[command(flatten)]
    mending: MendingOptions,
}

pub fn run(options: &InspectOptions) -> Result<Status, Failure> {
    interrupt::end_at_once();
    let sizing = options.sizing.sizing();
    idle::warn_of_sizing(sizing, &[&options.file]);

    let reading = ReadOptions { sizing, closes_holes: options.mending.close_holes, ..ReadOptions::default() };
    let inspection = formats::inspect(&options.file, reading)?;

    if options.json {
        say(serde_json::to_string_pretty(&inspection)?);
    } else {
        describe(&inspection);
    }

    warn_about(&options.file, &inspection.warnings);
    Ok(Status::Done)
}

fn describe(inspection: &Inspection) {
    say(format!("{}, {} in all", count(inspection.objects.len(), "object"), words::size(inspection.size)));

    for object in &inspection.objects {
        let size = words::size(object.size);
        let triangles = count(object.triangles, "triangle");
        let volume =
            if object.closed { format!("closed, {:.3} ml", object.volume / MM3_PER_ML) } else { "open".into() };
        let footprint = format!("footprint {:.1} mm² with {}", object.footprint_area, count(object.holes, "hole"));
        say(format!("  {}: {size}, {triangles}, {volume}, {footprint}", object.name));
    }
}
