//! A part's best build directions as JSON, for scripts. Fields may be added, but none may change.

use super::machine_json::MachineEntry;
use crate::job::{Job, Metric};
use crate::orient::{Candidate, Merit, Study};
use serde_json::{Value, json};

/// `candidates` has at least one, and the best comes first.
pub fn orientation_json(
    job: &Job,
    study: &Study,
    candidates: &[Candidate],
    as_loaded: &Candidate,
    warnings: &[String],
) -> String {
    let verdict = study.verdict(&candidates[0], as_loaded);
    let mut entries = vec![candidate_entry(&candidates[0], Some(verdict))];
    entries.extend(candidates[1..].iter().map(|other| candidate_entry(other, study.merit(other, as_loaded))));

    // The fields of the best candidate stand at the top level, as well as in the list.
    let mut document = entries[0].clone();
    document["objective"] = job.orienting.objective_key().into();
    document["machine"] = json!(MachineEntry::of(&job.machine));
    document["layer"] = job.machine.layer.into();
    document["as_loaded"] = metrics_entry(as_loaded);
    document["candidates"] = entries.into();
    document["warnings"] = warnings.into();

    format!("{document:#}")
}

fn candidate_entry(candidate: &Candidate, merit: Option<Merit>) -> Value {
    json!({
        // Adding zero turns -0 into 0.
        "up": candidate.up + 0.0,
        "first_layer": candidate.first_layer,
        "metrics": metrics_entry(candidate),
        "score": candidate.score,
        "fits": candidate.fits,
        "reason": merit.map(Merit::key),
        "why": merit.map(|merit| merit.to_string()),
    })
}

fn metrics_entry(candidate: &Candidate) -> Value {
    Metric::ALL.into_iter().map(|metric| (field_of(metric), candidate.metrics[metric] + 0.0)).collect()
}

fn field_of(metric: Metric) -> &'static str {
    match metric {
        Metric::Staircase => "staircase_mm3",
        Metric::Overhang => "overhang_mm2",
        Metric::Support => "support_mm3",
        Metric::Height => "height_mm",
        Metric::Footprint => "footprint_mm2",
        Metric::Section => "peak_section_mm2",
        Metric::Time => "build_seconds",
        Metric::Cups => "cups_mm3",
    }
}
