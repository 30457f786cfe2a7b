//! Whether, and at which angles, a part fits an empty platform.

use super::{Job, Model, Part, Reason, Rotation, TOLERANCE};
use crate::geometry::{Bounds, Pose, ring_edges};
use glam::DVec2;

/// Why `part`, standing as `model`, can go on no plate of this job, if that shows without a search.
pub fn misfit(job: &Job, part: &Part, model: &Model) -> Option<Reason> {
    let height = model.size().z;
    if let Some(limit) = job.height_limit().filter(|limit| height > limit + TOLERANCE) {
        return Some(Reason::TooTall { height, limit });
    }
    let area = model.solid().peak_section();
    if let Some(limit) = job.rules.max_section.filter(|_| !job.allows_curing(area)) {
        return Some(Reason::CuresTooMuch { area, limit });
    }
    let fits =
        |rule| 2.0 * model.radius() <= room(job, part).min_element() || !best_fits(job, part, model, rule).is_empty();
    (!fits(job.rotation_of(part))).then(|| Reason::TooLong { fits_if_turned: fits(Rotation::Free) })
}

/// Those of `angles` at which the part's bounding box fits inside the margin. A part that
/// fits at none of them gets the angles at which it has most room, if it fits there.
pub fn fitting_angles(job: &Job, part: &Part, model: &Model, mut angles: Vec<f64>) -> Vec<f64> {
    let room = room(job, part);
    if 2.0 * model.radius() > room.min_element() {
        angles.retain(|&degrees| excess(model.hull(), degrees, room) <= TOLERANCE);
    }
    if angles.is_empty() { best_fits(job, part, model, job.rotation_of(part)) } else { angles }
}

fn room(job: &Job, part: &Part) -> DVec2 {
    job.platform().size - 2.0 * (job.rules.margin + job.allowance_of(part))
}

fn excess(hull: &[DVec2], degrees: f64, room: DVec2) -> f64 {
    let turn = Pose::new(DVec2::ZERO, degrees).rotation();
    (Bounds::of(hull.iter().map(|&corner| turn.rotate(corner))).size() - room).max_element()
}

/// The allowed angles that fit and at which the excess over the platform has a local minimum.
fn best_fits(job: &Job, part: &Part, model: &Model, rule: Rotation) -> Vec<f64> {
    const STEP: f64 = 0.5;
    let excess = |degrees| excess(model.hull(), degrees, room(job, part));
    let coarse: Vec<f64> = (0..720).map(|k| excess(f64::from(k) * STEP)).collect();
    let dips = (0..720).filter(|&k| coarse[k] <= coarse[(k + 719) % 720] && coarse[k] <= coarse[(k + 1) % 720]);
    let refined = dips.map(|k| {
        let (mut low, mut high) = ((k as f64 - 1.0) * STEP, (k as f64 + 1.0) * STEP);
        for _ in 0..50 {
            let third = (high - low) / 3.0;
            if excess(low + third) < excess(high - third) { high -= third } else { low += third }
        }
        low
    });
    // An exact fit has an edge flat against a side, which no iteration hits.
    let flat = ring_edges(model.hull()).map(|edge| -edge.direction().to_angle().to_degrees());
    let flat = flat.take(64).flat_map(|degrees| [degrees, degrees + 90.0]);
    let candidates = [0.0, 90.0, 180.0, 270.0].into_iter().chain(flat).chain(refined);
    let mut angles: Vec<f64> = candidates.map(|a| rule.snap(a)).filter(|&a| excess(a) <= TOLERANCE).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    angles
}
