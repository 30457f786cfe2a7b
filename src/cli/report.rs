//! What `pack` prints about a finished layout.

use super::terminal::{say, warn};
use crate::estimate::Estimate;
use crate::formats::{Exported, Output};
use crate::job::{Caution, Job, Model, ModelKey, Plate, Reason, copies_by_model};
use crate::words::{MM3_PER_ML, amount, count, percent};
use std::cmp::Reverse;

/// At most this many cavities and cups are named.
const MOST_CAUTIONS: usize = 5;
/// At most this many files of an earlier export are named.
const MOST_LEFTOVERS: usize = 50;

/// The plates, their estimates, and what was left off.
pub fn describe_layout(job: &Job) {
    for plate in &job.layout.plates {
        say(describe_plate(job, plate));
    }

    if !job.is_flat() && job.layout.plates.len() > 1 {
        say(format!("  estimated in all: {}", Estimate::of_job(job).describe(&job.machine)));
    }

    for left_off in job.left_off() {
        say(format!("  left off: {}", left_off.describe(job)));
    }
}

fn describe_plate(job: &Job, plate: &Plate) -> String {
    let mut line = format!("  plate {}", plate.number);
    if let Some(sheet) = job.sheet_of(plate) {
        line += &format!(" ({})", sheet.name);
    }

    line += &format!(": {}", count(plate.placements.len(), "part"));
    if let Some(size) = job.used_size(plate) {
        line += &format!(", {:.2} mm long", size.x);
    }

    line += &format!(", {} covered", percent(job.coverage(plate)));
    if !job.is_flat() {
        let estimate = Estimate::of_plate(job, plate).describe(job.machine_of(plate));
        line += &format!(", {:.1} mm tall · {estimate}", job.height_of(plate));
    }

    let support_ml = job.support_volume_of(plate) / MM3_PER_ML;
    if support_ml > 0.0 {
        line += &format!(" · {} ml of the resin in supports", amount(support_ml));
    }
    line
}

/// All that the operator should know before building the layout.
pub fn warn_about_layout(job: &Job, exported: &Exported) {
    warn_of_leftovers(exported);
    warn_of_losses(exported);
    warn_of_trapped_resin(job);
    warn_of_conflicts(exported);

    let left_off: usize = job.left_off().iter().map(|left_off| left_off.count as usize).sum();
    if left_off > 0 {
        warn(format!("{} left off", count(left_off, "part")));
    }
    if job.goal().fills() && job.left_off().iter().any(|left_off| is_for_want_of_room(left_off.reason)) {
        warn("--fill adds no copies while some that were asked for have no room");
    }

    let plates = job.layout.plates.len();
    if job.goal().max_plates.is_some_and(|most| plates > most) {
        warn(format!("locked parts keep {} in use, which is more than were allowed", count(plates, "plate")));
    }
}

/// Names every part that is not fully held, and those that go to a slicer with neither supports nor room for them.
pub fn warn_about_supports(job: &Job, outputs: &[Output]) {
    for notice in job.support_notices() {
        warn(notice);
    }

    if outputs.iter().any(|output| output.format.goes_to_a_slicer())
        && let Some(lack) = job.lack_of_supports()
    {
        warn(format!("{lack}: give --supports or --support-allowance"));
    }
}

fn is_for_want_of_room(reason: Reason) -> bool {
    matches!(reason, Reason::NoRoom { .. } | Reason::OutOfStock)
}

pub fn warn_of_losses(exported: &Exported) {
    for loss in &exported.losses {
        warn(loss);
    }
}

pub fn warn_of_leftovers(exported: &Exported) {
    for leftover in exported.leftovers.iter().take(MOST_LEFTOVERS) {
        warn(leftover);
    }

    if let Some(unnamed @ [.., last]) = exported.leftovers.get(MOST_LEFTOVERS..) {
        warn(format!("the same goes for {}, up to {}", count(unnamed.len(), "more file"), last.path.display()));
    }
}

pub fn warn_of_conflicts(exported: &Exported) {
    for conflict in &exported.conflicts {
        warn(format!("locked parts conflict: {conflict}"));
    }
}

/// Whether every copy has a place, and no locked parts conflict.
pub fn is_complete(job: &Job, exported: &Exported) -> bool {
    job.left_off().is_empty() && exported.conflicts.is_empty()
}

fn warn_of_trapped_resin(job: &Job) {
    let model_of = |key: &ModelKey| job.part(key.part).model_in(key.orientation);
    let mut in_use: Vec<ModelKey> = copies_by_model(job.layout.placements()).into_keys().collect();
    in_use.sort_by_key(|key| Reverse(urgency_of_pools(model_of(key))));

    let mut cautions = Vec::new();
    for key in &in_use {
        for caution in Caution::all_about(model_of(key)) {
            cautions.push(format!("{}: {caution}", job.part(key.part).name));
        }
    }

    for caution in cautions.iter().take(MOST_CAUTIONS) {
        warn(caution);
    }
    if cautions.len() > MOST_CAUTIONS {
        warn(format!(
            "{} more of that kind; the window shows them all, and `vatnest orient` those of one file",
            cautions.len() - MOST_CAUTIONS
        ));
    }
}

/// Sealed cavities come first, since no build direction mends them, and then larger pools before smaller ones.
fn urgency_of_pools(model: &Model) -> impl Ord + use<> {
    model.solid().large_pools().map(|pool| (pool.is_sealed, pool.volume as u64)).max()
}
