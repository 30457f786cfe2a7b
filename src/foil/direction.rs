//! Chooses the build direction that takes the least foil, alone or weighed against the orientation objectives.
//!
//! Each of a few dozen directions is cut into a few thick layers. Every layer counts with the least foil that it could
//! take, whatever its neighbours do, and area times thickness estimates the volume of foil. With a weight w on the
//! orientation objectives,
//!
//! ```text
//! score = (1 − w) · volume of foil / its mean over the directions  +  w · orientation score
//! ```
//!
//! Both parts are about 1 for an average direction, so the weight means what it says.

use super::error::FoilError;
use super::stack::Stack;
use super::table::Table;
use super::tuning::{COARSE_GRID, ORIENTATION_CANDIDATES, SLICES_PER_DIRECTION, WORTH_CHANGING_SHARE};
use crate::job::{FoilSettings, Job, Model, Part, plain_orientation};
use crate::monitor::Monitor;
use crate::orient::{Fit, Study, promising_directions};
use glam::{DMat3, DVec3};
use rayon::prelude::*;

/// Directions whose components differ by no more than this are the same.
const SAME_DIRECTION: f64 = 1e-9;

/// The orientation score of an average direction, which stands in where there is none.
const AVERAGE_SCORE: f64 = 1.0;

struct Estimate {
    up: DVec3,
    foil_volume: f64,
}

/// Returns the best direction, in the file's coordinates. `orientation_weight` is from 0 to 1.
pub fn best_direction(job: &Job, part: &Part, orientation_weight: f64, monitor: &Monitor) -> Result<DVec3, FoilError> {
    let present = part.model.up();
    let study = if orientation_weight > 0.0 {
        Some(Study::search(job, part, Fit::Ignored, monitor).ok_or(FoilError::Stopped)?)
    } else {
        None
    };

    let mut directions = vec![present];
    if let Some(study) = &study {
        directions.extend(study.candidates(ORIENTATION_CANDIDATES).iter().map(|candidate| candidate.up));
    }
    directions.extend(promising_directions(part.model.mesh()));

    let estimates: Vec<Estimate> =
        directions.par_iter().filter_map(|&up| estimate(&part.model, up, &job.foil, monitor)).collect();
    let mean_volume = estimates.iter().map(|estimate| estimate.foil_volume).sum::<f64>() / estimates.len() as f64;

    let score_of = |&Estimate { up, foil_volume }: &Estimate| {
        let orientation_score = study.as_ref().and_then(|study| study.rough_score(up)).unwrap_or(AVERAGE_SCORE);
        let score = (1.0 - orientation_weight) * foil_volume / mean_volume + orientation_weight * orientation_score;
        if up == present { score * (1.0 - WORTH_CHANGING_SHARE) } else { score }
    };
    let scores: Vec<f64> = estimates.par_iter().map(score_of).collect();

    let best = (0..scores.len()).min_by(|&a, &b| scores[a].total_cmp(&scores[b]));
    Ok(best.map_or(present, |index| estimates[index].up))
}

/// The map from the file's coordinates to those of a plan that builds the model along `up`, at the model's own scale.
pub fn orientation_for(model: &Model, up: DVec3) -> DMat3 {
    if up.abs_diff_eq(model.up(), SAME_DIRECTION) {
        model.orientation()
    } else {
        plain_orientation(up, model.scale(), model.is_mirrored())
    }
}

/// Returns `None` if the model cannot be cut in this direction, or the monitor is stopped.
fn estimate(model: &Model, up: DVec3, settings: &FoilSettings, monitor: &Monitor) -> Option<Estimate> {
    let orientation = orientation_for(model, up);
    let (low, high) = model.mesh().extent(orientation);
    let thickness = ((high.z - low.z) / SLICES_PER_DIRECTION).max(settings.layer);
    let stack = Stack::cut(model.mesh(), orientation, FoilSettings { layer: thickness, ..*settings }, monitor).ok()?;

    let least_area_by_slice: Vec<f64> =
        stack.slices.iter().map(|slice| Table::of(slice, settings, COARSE_GRID).least_area()).collect();
    let foil_area: f64 = stack.levels.iter().map(|level| least_area_by_slice[level.slice]).sum();

    Some(Estimate { up, foil_volume: thickness * foil_area })
}
