//! The build direction that takes the least foil, alone or weighed with the orientation objectives.

use super::stack::Stack;
use super::table::Table;
use super::{FoilError, orientation_for};
use crate::job::{FoilSettings, Job, Part};
use crate::monitor::Monitor;
use crate::orient::{Study, promising_directions};
use glam::DVec3;
use rayon::prelude::*;

/// A direction is judged by so many slices, each at its best on this grid.
const SLICES: f64 = 24.0;
const GRID: [usize; 2] = [18, 10];
/// Another direction must be better than the present one by this share.
const WORTH_TURNING: f64 = 0.01;

/// `weight` is that of the orientation objectives, from 0 to 1.
pub fn best(job: &Job, part: &Part, weight: f64, monitor: &Monitor) -> Result<DVec3, FoilError> {
    let study =
        if weight > 0.0 { Some(Study::of(job, part, false, 1.0, monitor).ok_or(FoilError::Stopped)?) } else { None };
    let favoured = study.iter().flat_map(|study| study.candidates(5)).map(|candidate| candidate.up);
    let ups: Vec<DVec3> =
        [part.model.up()].into_iter().chain(favoured).chain(promising_directions(part.model.mesh())).collect();
    let measured = |&up: &DVec3| {
        let orientation = orientation_for(part, up);
        let (low, high) = part.model.mesh().extent(orientation);
        let layer = ((high - low).z / SLICES).max(job.foil.layer);
        let stack = Stack::of(part.model.mesh(), orientation, FoilSettings { layer, ..job.foil }, monitor).ok()?;
        let least = |slice| Table::of(slice, &job.foil, GRID).foil.into_iter().fold(f64::MAX, f64::min);
        let least: Vec<f64> = stack.slices.iter().map(least).collect();
        Some((up, layer * stack.levels.iter().map(|level| least[level.1]).sum::<f64>()))
    };
    let found: Vec<(DVec3, f64)> = ups.par_iter().filter_map(measured).collect();
    // Both are in units of an average direction.
    let usual = found.iter().map(|it| it.1).sum::<f64>() / found.len() as f64;
    let score = |&(up, foil): &(DVec3, f64)| {
        let others = study.as_ref().and_then(|study| study.rough_score(up)).unwrap_or(1.0);
        ((1.0 - weight) * foil / usual + weight * others)
            * if up == part.model.up() { 1.0 - WORTH_TURNING } else { 1.0 }
    };
    let scores: Vec<(f64, DVec3)> = found.par_iter().map(|it| (score(it), it.0)).collect();
    Ok(scores.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(part.model.up(), |best| best.1))
}
