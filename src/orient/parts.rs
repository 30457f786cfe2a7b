//! Orients many parts of a job at once, within a deadline if there is one.
//!
//! Each part is studied on its own, in parallel with the others. Under a deadline, a part that is about to be begun
//! gets an equal share of the time that is left:
//!
//! ```text
//! effort = seconds left · threads / (parts left · seconds that a full search takes)
//! ```

use super::room::Fit;
use super::search::FULL_EFFORT;
use super::study::Study;
use super::tuning::{Budget, GRACE, LEAST_EFFORT, MOST_OVERRUN};
use crate::job::{Job, Model, Part, PartId, Rotation, misfit};
use crate::monitor::Monitor;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

/// How thoroughly parts are searched.
#[derive(Clone, Copy, Debug)]
pub enum Effort {
    Full,
    /// The search is less thorough if that is needed to be done by this deadline. Parts that have not been begun after
    /// half as long again are left out.
    Until(Instant),
}

/// Those of `parts` that may be oriented: they have no locked copy, bring no supports of their own, and are solids
/// and not just outlines.
pub fn free_to_orient<'a>(job: &Job, parts: impl IntoIterator<Item = &'a Part>) -> Vec<Part> {
    let mut locked: BTreeSet<PartId> = BTreeSet::new();
    for plate in &job.layout.plates {
        let held_fast = plate.placements.iter().filter(|placed| plate.holds_fast(placed));
        locked.extend(held_fast.map(|placed| placed.copy.part));
    }

    let is_free = |part: &&Part| !locked.contains(&part.id) && !part.origin.is_outline && !part.has_own_supports();
    parts.into_iter().filter(is_free).cloned().collect()
}

/// Returns the parts, each standing in its best direction, and with alternatives if the job has a tolerance for them.
///
/// The monitor counts the parts. Those that a stop or the deadline leaves unfinished are not returned.
pub fn orient_parts(job: &Job, parts: &[Part], effort: Effort, monitor: &Monitor) -> Vec<Part> {
    let began = Instant::now();
    monitor.begin(parts.len());

    let orient = |part: &Part| {
        if monitor.is_stopped() {
            return None;
        }
        let share_of_budget = match effort {
            Effort::Full => FULL_EFFORT,
            Effort::Until(deadline) => affordable_effort(job, began, deadline, monitor)?,
        };

        let study = Study::search_with_effort(job, part, Fit::Required, share_of_budget, monitor)?;
        let oriented = oriented_by(&study, job, part);
        monitor.advance();
        oriented
    };

    // Parts differ widely in their cost, so each is a task of its own.
    parts.par_iter().with_max_len(1).filter_map(orient).collect()
}

/// The share of the full budget that the next part may have. Returns `None` if it is too late to begin one.
fn affordable_effort(job: &Job, began: Instant, deadline: Instant, monitor: &Monitor) -> Option<f64> {
    let time_allowed = deadline.saturating_duration_since(began);
    if began.elapsed() > time_allowed.mul_f64(MOST_OVERRUN).max(GRACE) {
        return None;
    }

    let seconds_left = deadline.saturating_duration_since(Instant::now()).as_secs_f64();
    let core_seconds_left = seconds_left * rayon::current_num_threads() as f64;

    let parts_left = monitor.total().saturating_sub(monitor.done()).max(1);
    let core_seconds_wanted = Budget::for_objective(job.orienting.objective).core_seconds * parts_left as f64;

    Some((core_seconds_left / core_seconds_wanted).clamp(LEAST_EFFORT, FULL_EFFORT))
}

fn oriented_by(study: &Study, job: &Job, part: &Part) -> Option<Part> {
    let other_directions = job.orienting.tolerance.map(|tolerance| study.alternatives(tolerance)).unwrap_or_default();
    let alternatives = other_directions.into_iter().filter_map(|up| part.model.built_along(up).ok()).collect();

    Some(Part { model: best_allowed_model(study, job, part)?, alternatives, ..part.clone() })
}

/// The part standing in the best direction that the job's rules allow, or in the best of all if they allow none.
fn best_allowed_model(study: &Study, job: &Job, part: &Part) -> Option<Arc<Model>> {
    // A study minds the size of the platform and the height limit, but knows nothing of these two rules.
    let has_other_limits = job.rules.max_section.is_some() || job.rotation_of(part) != Rotation::Free;
    if has_other_limits && !part.has_own_supports() {
        let directions = study.ranked_ups().chain([part.model.up()]);
        let mut models = directions.filter_map(|up| part.model.built_along(up).ok());
        if let Some(allowed) = models.find(|model| misfit(job, part, model).is_none()) {
            return Some(allowed);
        }
    }

    part.model.built_along(study.best_up()).ok()
}
