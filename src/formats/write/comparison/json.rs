//! A comparison of methods as JSON, for scripts. Fields may be added, but none may change.

use crate::formats::write::machine_json::MachineEntry;
use crate::job::Job;
use crate::pack::{Entry, winner};
use serde_json::{Value, json};

/// `taken` is the entry whose layout was exported.
pub fn comparison_json(job: &Job, entries: &[Entry], taken: &Entry) -> String {
    let document = json!({
        "machine": MachineEntry::of(&job.machine),
        "methods": entries.iter().map(method_entry).collect::<Value>(),
        "best": winner(entries).map(|index| entries[index].settings.method.name()),
        "taken": taken.settings.method.name(),
    });
    format!("{document:#}")
}

fn method_entry(entry: &Entry) -> Value {
    let layout = &entry.outcome.layout;

    json!({
        "method": entry.settings.method.name(),
        "coverage": entry.coverage,
        "seconds": entry.seconds,
        "plates": layout.plates.len(),
        "placed": layout.placements().count(),
        "curve": entry.curve(),
    })
}
