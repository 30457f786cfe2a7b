//! `vatnest inspect`.

use super::sizing::SizingOptions;
use super::terminal::{say, tell};
use super::{Failure, Status};
use crate::formats::{self, Inspection};
use crate::words::{self, count};
use clap::Args;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  vatnest inspect bracket.stl
  vatnest inspect gasket.svg --dpi 72 --json";

#[derive(Debug, Args)]
pub struct InspectOptions {
    /// An STL, OBJ, 3MF, SVG or DXF file
    file: PathBuf,
    /// Give the figures as JSON, in millimetres
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sizing: SizingOptions,
}

pub fn run(options: &InspectOptions) -> Result<Status, Failure> {
    let found = formats::inspect(&options.file, options.sizing.sizing())?;
    if options.json {
        say(&serde_json::to_string_pretty(&found)?);
    } else {
        describe(&found);
    }
    found.warnings.iter().for_each(|warning| tell(&format!("warning: {}: {warning}", options.file.display())));
    Ok(Status::Done)
}

fn describe(found: &Inspection) {
    say(&format!("{}, {} in all", count(found.objects.len(), "object"), words::size(found.size)));
    for object in &found.objects {
        let volume = if object.closed { format!("closed, {:.3} ml", object.volume / 1000.0) } else { "open".into() };
        let (size, triangles, holes) =
            (words::size(object.size), count(object.triangles, "triangle"), count(object.holes, "hole"));
        say(&format!(
            "  {}: {size}, {triangles}, {volume}, footprint {:.1} mm² with {holes}",
            object.name, object.footprint_area
        ));
    }
}
