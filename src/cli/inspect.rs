//! `vatnest inspect`.

use super::terminal::{say, tell};
use super::{Failure, Status};
use crate::formats::{self, Inspection, typed};
use crate::job::Unit;
use crate::words::{self, count};
use clap::Args;
use std::path::PathBuf;

#[derive(Debug, Args)]
pub struct InspectOptions {
    /// An STL, OBJ or 3MF file
    file: PathBuf,
    /// Give the figures as JSON, in millimetres
    #[arg(long)]
    json: bool,
    /// The file's unit, where it states none or the wrong one [default: its own, or mm]
    #[arg(long, value_name = "mm|cm|m|inch", value_parser = typed::unit)]
    units: Option<Unit>,
}

pub fn run(options: &InspectOptions) -> Result<Status, Failure> {
    let found = formats::inspect(&options.file, options.units)?;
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
