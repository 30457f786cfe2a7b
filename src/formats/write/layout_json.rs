//! The layout as JSON, for scripts. Fields may be added; none may change.

use crate::estimate::{Estimate, seconds_one_by_one};
use crate::job::{Job, Placement, Plate};
use crate::pack::Annealing;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Document<'a> {
    format: &'static str,
    version: u32,
    annealing: AnnealingEntry,
    platform: [f64; 2],
    #[serde(flatten)]
    estimate: EstimateEntry,
    one_by_one_seconds: f64,
    plates: Vec<PlateEntry<'a>>,
    unplaced: Vec<Unplaced<'a>>,
    conflicts: &'a [String],
}

#[derive(Serialize)]
struct AnnealingEntry {
    method: &'static str,
    chains: usize,
    chain_length: usize,
    delta: Option<f64>,
    first_temperature: Option<f64>,
    transitions: u64,
}

impl From<Annealing> for AnnealingEntry {
    fn from(annealing: Annealing) -> Self {
        let Annealing { method, chains, chain_length, delta, first_temperature, transitions } = annealing;
        Self { method: method.name(), chains, chain_length, delta, first_temperature, transitions }
    }
}

#[derive(Serialize)]
struct PlateEntry<'a> {
    /// A hide's id, or a sheet's name.
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<serde_json::Value>,
    coverage: f64,
    #[serde(flatten)]
    estimate: EstimateEntry,
    height: f64,
    peak_section_mm2: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<f64>,
    parts: Vec<PartEntry<'a>>,
}

#[derive(Serialize)]
struct EstimateEntry {
    build_seconds: f64,
    resin_ml: f64,
    cost: f64,
}

impl From<Estimate> for EstimateEntry {
    fn from(Estimate { seconds, resin_ml, cost }: Estimate) -> Self {
        Self { build_seconds: seconds, resin_ml, cost }
    }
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
    let part_entry = |placement: &Placement, plate: &Plate| {
        let part = job.part(placement.copy.part);
        let (origin, locked) =
            (job.sheet_of(plate).map(|sheet| sheet.origin).unwrap_or_default(), plate.holds_fast(placement));
        let pose = crate::geometry::Pose { position: placement.pose.position + origin, ..placement.pose };
        let matrix = glam::DMat4::from(job.model_of(placement).platform_from_source(pose));
        PartEntry { name: &part.name, locked, transform: [0, 1, 2, 3].map(|row| (matrix.row(row) + 0.0).to_array()) }
    };
    let plates = job.layout.plates.iter().map(|plate| PlateEntry {
        sheet: job.sheet_of(plate).map(|sheet| sheet.id.map_or(sheet.name.as_str().into(), Into::into)),
        coverage: job.coverage(plate),
        estimate: Estimate::of_plate(job, plate).into(),
        height: job.height_of(plate),
        peak_section_mm2: job.peak_cured_area(&plate.placements),
        length: job.used_size(plate).map(|size| size.x),
        parts: plate.placements.iter().map(|placement| part_entry(placement, plate)).collect(),
    });
    let unplaced = job.left_off().into_iter().map(|left| Unplaced {
        name: &job.part(left.part).name,
        count: left.count,
        reason: left.reason.to_string(),
    });
    let document = Document {
        format: "vatnest-layout",
        version: 1,
        annealing: annealing.into(),
        platform: job.platform().size.to_array(),
        estimate: Estimate::of_job(job).into(),
        one_by_one_seconds: seconds_one_by_one(job),
        plates: plates.collect(),
        unplaced: unplaced.collect(),
        conflicts,
    };
    serde_json::to_writer_pretty(&mut *sink, &document)?;
    writeln!(sink)
}
