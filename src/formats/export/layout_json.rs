//! The layout as JSON, for scripts. Fields may be added; none may change.

use crate::job::{Job, Placement};
use crate::pack::Annealing;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Document<'a> {
    format: &'static str,
    version: u32,
    annealing: Annealing,
    platform: [f64; 2],
    plates: Vec<PlateEntry<'a>>,
    unplaced: Vec<Unplaced<'a>>,
    conflicts: &'a [String],
}

#[derive(Serialize)]
struct PlateEntry<'a> {
    coverage: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<f64>,
    parts: Vec<PartEntry<'a>>,
}

#[derive(Serialize)]
struct PartEntry<'a> {
    name: &'a str,
    locked: bool,
    /// Rows of the matrix from the source file to the platform.
    transform: [[f64; 4]; 4],
}

#[derive(Serialize)]
struct Unplaced<'a> {
    name: &'a str,
    count: u32,
    reason: String,
}

pub fn write(job: &Job, annealing: Annealing, conflicts: &[String], sink: &mut impl Write) -> io::Result<()> {
    let part_entry = |placement: &Placement, locked| {
        let part = job.part(placement.copy.part);
        let matrix = glam::DMat4::from(part.model.platform_from_source(placement.pose));
        PartEntry { name: &part.name, locked, transform: [0, 1, 2, 3].map(|row| (matrix.row(row) + 0.0).to_array()) }
    };
    let plates = job.layout.plates.iter().map(|plate| PlateEntry {
        coverage: job.coverage(plate),
        length: job.used_size(plate).map(|size| size.x),
        parts: plate.placements.iter().map(|placement| part_entry(placement, plate.holds_fast(placement))).collect(),
    });
    let unplaced = job.left_off().into_iter().map(|left| Unplaced {
        name: &job.part(left.part).name,
        count: left.count,
        reason: left.reason.to_string(),
    });
    let document = Document {
        format: "vatnest-layout",
        version: 1,
        annealing,
        platform: job.machine.platform.size.to_array(),
        plates: plates.collect(),
        unplaced: unplaced.collect(),
        conflicts,
    };
    serde_json::to_writer_pretty(&mut *sink, &document)?;
    writeln!(sink)
}
