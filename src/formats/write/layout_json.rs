//! The layout as JSON, for scripts.
//!
//! The structs here are the format, which `docs/formats.md` describes. Fields may be added, but none may change.

use super::context::Context;
use super::labels::carried_label;
use super::machine_json::MachineEntry;
use crate::estimate::{Estimate, seconds_one_by_one};
use crate::formats::atomic::Sink;
use crate::geometry::Pose;
use crate::job::{Job, LeftOff, Placement, Plate, Scaffold, Sheet};
use crate::pack::Annealing;
use crate::words::MM3_PER_ML;
use glam::DMat4;
use serde::Serialize;
use std::io::{self, Write};
use std::path::Path;

pub fn write(context: &Context, _path: &Path, sink: &mut Sink) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *sink, &Document::of(context))?;
    writeln!(sink)
}

#[derive(Serialize)]
struct Document<'a> {
    format: &'static str,
    version: u32,
    annealing: AnnealingEntry,
    machine: MachineEntry<'a>,
    platform: [f64; 2],
    #[serde(flatten)]
    estimate: EstimateEntry,
    one_by_one_seconds: f64,
    plates: Vec<PlateEntry<'a>>,
    unplaced: Vec<UnplacedEntry<'a>>,
    conflicts: &'a [String],
}

impl<'a> Document<'a> {
    fn of(context: &Context<'a>) -> Self {
        let job = context.job();

        Self {
            format: "vatnest-layout",
            version: 1,
            annealing: context.annealing.into(),
            machine: MachineEntry::of(&job.machine),
            platform: job.platform().size.to_array(),
            estimate: Estimate::of_job(job).into(),
            one_by_one_seconds: seconds_one_by_one(job),
            plates: job.layout.plates.iter().map(|plate| PlateEntry::of(job, plate)).collect(),
            unplaced: job.left_off().iter().map(|left_off| UnplacedEntry::of(job, left_off)).collect(),
            conflicts: context.conflicts,
        }
    }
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
        Self {
            method: annealing.method.name(),
            chains: annealing.chains,
            chain_length: annealing.chain_length,
            delta: annealing.delta,
            first_temperature: annealing.first_temperature,
            transitions: annealing.transitions,
        }
    }
}

#[derive(Serialize)]
struct EstimateEntry {
    build_seconds: f64,
    resin_ml: f64,
    cost: f64,
}

impl From<Estimate> for EstimateEntry {
    fn from(estimate: Estimate) -> Self {
        Self { build_seconds: estimate.seconds, resin_ml: estimate.resin_ml, cost: estimate.cost }
    }
}

#[derive(Serialize)]
struct PlateEntry<'a> {
    number: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<SheetEntry<'a>>,
    coverage: f64,
    #[serde(flatten)]
    estimate: EstimateEntry,
    /// The resin in the supports, rafts and labels that vatnest has built.
    support_ml: f64,
    height: f64,
    peak_section_mm2: f64,
    /// The length that the parts take is given where the goal is the shortest one.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<f64>,
    parts: Vec<PartEntry<'a>>,
}

impl<'a> PlateEntry<'a> {
    fn of(job: &'a Job, plate: &Plate) -> Self {
        Self {
            number: plate.number.0,
            name: plate.name.clone(),
            sheet: job.sheet_of(plate).map(SheetEntry::of),
            coverage: job.coverage(plate),
            estimate: Estimate::of_plate(job, plate).into(),
            support_ml: job.support_volume_of(plate) / MM3_PER_ML,
            height: job.height_of(plate),
            peak_section_mm2: job.peak_cured_area(&plate.placements),
            length: job.used_size(plate).map(|size| size.x),
            parts: plate.placements.iter().map(|placed| PartEntry::of(job, plate, placed)).collect(),
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum SheetEntry<'a> {
    HideId(u64),
    Name(&'a str),
}

impl<'a> SheetEntry<'a> {
    fn of(sheet: &'a Sheet) -> Self {
        match sheet.id {
            Some(id) => Self::HideId(id),
            None => Self::Name(&sheet.name),
        }
    }
}

#[derive(Serialize)]
struct PartEntry<'a> {
    name: &'a str,
    number: u32,
    mirrored: bool,
    locked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supports: Option<SupportsEntry>,
    /// These are the rows of the matrix from the part's source file to the platform.
    transform: [[f64; 4]; 4],
}

impl<'a> PartEntry<'a> {
    fn of(job: &'a Job, plate: &Plate, placed: &Placement) -> Self {
        let part = job.part(placed.copy.part);
        let model = job.model_of(placed);

        Self {
            name: &part.name,
            number: part.number,
            mirrored: part.model.is_mirrored(),
            locked: plate.holds_fast(placed),
            label: carried_label(model),
            supports: model.scaffold().and_then(SupportsEntry::of),
            transform: transform_rows(job, plate, placed),
        }
    }
}

#[derive(Serialize)]
struct SupportsEntry {
    lift: f64,
    points: usize,
    /// The number of places that the supports do not hold.
    flaws: usize,
}

impl SupportsEntry {
    /// A scaffold that is only a label has no entry.
    fn of(scaffold: &Scaffold) -> Option<Self> {
        let entry = Self { lift: scaffold.lift, points: scaffold.contacts.len(), flaws: scaffold.flaws.len() };
        scaffold.has_supports().then_some(entry)
    }
}

/// The rows of the matrix that takes a point of a part's file to the copy's place. On a sheet, that place is given in
/// the coordinates of the sheet's own file.
pub fn transform_rows(job: &Job, plate: &Plate, placed: &Placement) -> [[f64; 4]; 4] {
    let origin = job.sheet_of(plate).map(|sheet| sheet.origin).unwrap_or_default();
    let pose = Pose { position: placed.pose.position + origin, ..placed.pose };
    let matrix = DMat4::from(job.model_of(placed).platform_from_source(pose));

    // Adding zero turns -0 into 0.
    std::array::from_fn(|row| (matrix.row(row) + 0.0).to_array())
}

#[derive(Serialize)]
struct UnplacedEntry<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    mirrored: bool,
    count: u32,
    reason: String,
}

impl<'a> UnplacedEntry<'a> {
    fn of(job: &'a Job, left_off: &LeftOff) -> Self {
        let part = job.part(left_off.part);
        Self {
            name: &part.name,
            mirrored: part.model.is_mirrored(),
            count: left_off.count,
            reason: left_off.reason.to_string(),
        }
    }
}
