//! Orienting many parts of a job.

use super::Study;
use crate::job::{Job, Model, Part, PartId, Rotation, misfit};
use crate::monitor::Monitor;
use glam::DVec3;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// About what a part takes on one core at full effort: with the balance of all metrics, and with one.
const SECONDS_A_PART: (f64, f64) = (0.12, 0.6);
const LEAST_EFFORT: f64 = 0.1;
/// However short the time, so long is allowed.
const GRACE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug)]
pub enum Effort {
    Full,
    /// Less, if that is needed to be done by then. Parts that are not begun after half as long again are left out.
    Until(Instant),
}

/// Those of `parts` that have no locked copy, and that are solids and not just outlines.
pub fn free_to_turn<'a>(job: &Job, parts: impl IntoIterator<Item = &'a Part>) -> Vec<Part> {
    let held =
        job.layout.plates.iter().flat_map(|plate| plate.placements.iter().filter(|placed| plate.holds_fast(placed)));
    let held: BTreeSet<PartId> = held.map(|placed| placed.copy.part).collect();
    parts.into_iter().filter(|part| !held.contains(&part.id) && !part.origin.is_outline).cloned().collect()
}

/// The parts, each standing in its best direction, and with others to offer if the job has a tolerance.
/// Those that a cancelled search did not finish are left out.
pub fn orient_parts(job: &Job, parts: &[Part], effort: Effort, monitor: &Monitor) -> Vec<Part> {
    let usual = if job.orienting.objective.is_none() { SECONDS_A_PART.0 } else { SECONDS_A_PART.1 };
    let began = Instant::now();
    monitor.begin(parts.len());
    let orient = |part: &Part| {
        let effort = match effort {
            Effort::Full => 1.0,
            Effort::Until(deadline)
                if began.elapsed() > deadline.saturating_duration_since(began).mul_f64(1.5).max(GRACE) =>
            {
                return None;
            }
            Effort::Until(deadline) => {
                let core_seconds = deadline.saturating_duration_since(Instant::now()).as_secs_f64()
                    * rayon::current_num_threads() as f64;
                (core_seconds / (usual * (parts.len() - monitor.done().min(parts.len() - 1)) as f64))
                    .clamp(LEAST_EFFORT, 1.0)
            }
        };
        let study = (!monitor.is_stopped()).then(|| Study::of(job, part, true, effort, monitor))??;
        let others = job.orienting.tolerance.map(|tolerance| study.near_best(tolerance)).unwrap_or_default();
        let stood = |up: DVec3| part.model.stood(up).ok();
        let alternatives: Vec<Arc<Model>> = others.into_iter().filter_map(stood).collect();
        // The study minds only the machine's room.
        let has_other_limits = job.rules.max_section.is_some() || job.rotation_of(part) != Rotation::Free;
        let ups = study.ranked_ups().chain([part.model.up()]).filter(|_| has_other_limits);
        let allowed = ups.filter_map(stood).find(|model| misfit(job, part, model).is_none());
        monitor.advance();
        Some(Part { model: allowed.or_else(|| stood(study.best_up()))?, alternatives, ..part.clone() })
    };
    parts.par_iter().with_max_len(1).filter_map(orient).collect()
}
