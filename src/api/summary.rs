//! A checked layout, as the library gives it out.

use crate::estimate::Estimate;
use crate::formats::transform_rows;
use crate::job::{self, Fault, Job, Plate};

/// A layout that has passed the exact check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The machine's name and size, such as "Formlabs Form 4, 200 × 125 × 210 mm".
    pub machine: String,
    /// The plates, in the order in which they are exported.
    pub plates: Vec<PlateSummary>,
    /// A line for each part of which copies were left off, with the reason.
    pub left_off: Vec<String>,
    /// A line for each rule that locked parts break. No other part breaks one.
    pub conflicts: Vec<String>,
    /// A line for each thing to know about the supports, such as a part that they do not hold everywhere.
    pub support_warnings: Vec<String>,
}

/// One plate of a [`Summary`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlateSummary {
    /// The plate's number in file names and on the build sheet, from 1. A plate with locks keeps its number, so there
    /// may be gaps.
    pub number: u32,
    /// The number of copies on the plate.
    pub parts: usize,
    /// The area of their true footprints over the platform's, from 0 to 1.
    pub coverage: f64,
    /// An estimate of the time that the plate takes to build.
    pub build_seconds: f64,
    /// On a strip, the length that the layout takes.
    pub length: Option<f64>,
    /// Where each copy lies.
    pub placements: Vec<Placement>,
}

/// Where one copy of a part lies. The platform's origin is its front left corner, and z is up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The part's name, which no other part of the job has.
    pub name: String,
    /// Names this copy in [`Job::lock`](super::Job::lock) and [`Job::place`](super::Job::place).
    pub copy: CopyId,
    /// The x and y of the part's centre, which is that of its bounding box before it was turned.
    pub position: [f64; 2],
    /// How far the part is turned anticlockwise about its centre, from 0 up to 360.
    pub degrees: f64,
    /// The rows of the matrix that takes a point of the part's mesh or outline to its place, as in the layout's JSON. On
    /// a sheet it leads to the coordinates of the sheet's own file.
    pub transform: [[f64; 4]; 4],
    /// Whether packing leaves the copy where it is.
    pub locked: bool,
}

/// Names one copy of a part within its job. It stays the same for as long as the copy is locked. An unlocked copy is
/// like any other of its part, and the next packing may give its id to one of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CopyId(pub(super) job::CopyId);

impl Summary {
    /// The job's layout has passed the check, but for these `conflicts` of locked parts.
    pub(super) fn of(job: &Job, conflicts: &[Fault]) -> Self {
        Self {
            machine: job.describe_machine(),
            plates: job.layout.plates.iter().map(|plate| PlateSummary::of(job, plate)).collect(),
            left_off: job.left_off().iter().map(|left_off| left_off.describe(job)).collect(),
            conflicts: conflicts.iter().map(|fault| fault.describe(job)).collect(),
            support_warnings: job.support_notices().iter().map(ToString::to_string).collect(),
        }
    }
}

impl PlateSummary {
    fn of(job: &Job, plate: &Plate) -> Self {
        let placement = |placed: &job::Placement| Placement {
            name: job.part(placed.copy.part).name.clone(),
            copy: CopyId(placed.copy),
            position: placed.pose.position.to_array(),
            degrees: placed.pose.degrees,
            transform: transform_rows(job, plate, placed),
            locked: plate.holds_fast(placed),
        };

        Self {
            number: plate.number.0,
            parts: plate.placements.len(),
            coverage: job.coverage(plate),
            build_seconds: Estimate::of_plate(job, plate).seconds,
            length: job.used_size(plate).map(|size| size.x),
            placements: plate.placements.iter().map(placement).collect(),
        }
    }
}
