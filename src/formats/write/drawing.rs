//! What a drawing of a plate shows, whatever its format. All of it is in the plate's coordinates, in mm.

use crate::geometry::{Bounds, Outline};
use crate::job::{Barrier, Feature, Job, Placement, Plate};
use glam::DVec2;

/// Scaffolds are drawn under the parts in this grey, as 0xRRGGBB.
pub const SCAFFOLD_COLOUR: u32 = 0xc4c9d0;

/// A part that passes the platform's edge by no more than this many mm does not enlarge the drawing.
const IGNORED_OVERHANG: f64 = 0.01;

/// Gives the box round the platform and whatever the operator has locked beyond it.
pub fn extent_of(job: &Job, plate: &Plate) -> Bounds {
    let platform = Bounds { min: DVec2::ZERO, max: job.platform_of(plate).size };
    let near_the_platform = platform.grown(IGNORED_OVERHANG);

    let hull_of = |placed: &Placement| job.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
    let corners = plate.placements.iter().flat_map(hull_of);
    let beyond = corners.filter(|&corner| !near_the_platform.contains(corner));

    Bounds::of(beyond).union(platform)
}

/// Lists the keep-outs of the plate's surface, and then the job's.
pub fn keep_outs_of(job: &Job, plate: &Plate) -> Vec<Outline> {
    let keep_outs = job.surface_of(plate).keep_outs().iter().chain(&job.keep_outs);
    keep_outs.map(|keep_out| keep_out.outline()).collect()
}

/// Lists the zones of a plate's sheet. Its holes are left out, and so is the area that has no colour of its own.
pub fn zones_of<'a>(job: &'a Job, plate: &Plate) -> impl Iterator<Item = &'a Barrier> {
    let barriers = job.surface_of(plate).barriers();
    barriers.iter().filter(|barrier| !matches!(barrier.feature, Feature::Void | Feature::Colour(0)))
}

/// Gives the footprint of the part alone.
pub fn footprint_of(job: &Job, placed: &Placement) -> Outline {
    job.model_of(placed).bare().footprint().mapped(placed.pose.mapping())
}

/// Lists the room that each copy with a scaffold takes: the footprint of part, supports, raft and label together.
pub fn scaffold_footprints_of(job: &Job, plate: &Plate) -> Vec<Outline> {
    let scaffolded = plate.placements.iter().filter(|placed| job.model_of(placed).scaffold().is_some());
    scaffolded.map(|placed| job.model_of(placed).footprint().mapped(placed.pose.mapping())).collect()
}

/// Lists the open lines that are marked on a copy.
pub fn marks_of(job: &Job, placed: &Placement) -> impl Iterator<Item = Vec<DVec2>> {
    let model = job.model_of(placed);
    job.part(placed.copy.part).marks.iter().map(|line| model.placed_line(line, placed.pose))
}

/// Rounds to five decimals, which for a length is a hundredth of a micrometre, so that the number prints short.
pub fn rounded(value: f64) -> f64 {
    const STEPS_PER_UNIT: f64 = 1e5;

    // Adding zero turns -0 into 0.
    (value * STEPS_PER_UNIT).round() / STEPS_PER_UNIT + 0.0
}
