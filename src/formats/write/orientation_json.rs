//! A part's best build directions as JSON, for scripts. Fields may be added; none may change.

use crate::job::{Job, Metric};
use crate::orient::Candidate;
use serde_json::{Map, Value, json};

/// In the order of [`Metric::ALL`].
const FIELDS: [&str; Metric::ALL.len()] = [
    "staircase_mm3",
    "overhang_mm2",
    "support_mm3",
    "height_mm",
    "footprint_mm2",
    "peak_section_mm2",
    "build_seconds",
    "cups_mm3",
];

/// `candidates` has the best first.
pub fn orientation_json(job: &Job, candidates: &[Candidate], as_loaded: &Candidate, warnings: &[String]) -> String {
    let metrics = |found: &Candidate| -> Map<String, Value> {
        FIELDS.into_iter().zip(found.metrics.0).map(|(field, value)| (field.into(), (value + 0.0).into())).collect()
    };
    let entry = |found: &Candidate| json!({ "up": found.up + 0.0, "first_layer": found.first_layer, "metrics": metrics(found), "score": found.score, "fits": found.fits });
    let mut document = entry(&candidates[0]);
    document["objective"] = job.orienting.objective_key().into();
    document["layer"] = job.machine.layer.into();
    document["as_loaded"] = metrics(as_loaded).into();
    document["candidates"] = candidates.iter().map(entry).collect();
    document["warnings"] = warnings.into();
    format!("{document:#}")
}
