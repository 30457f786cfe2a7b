//! A foil plan as JSON, for scripts. Fields may be added, but none may change.

use crate::foil::{Layer, Plan};
use crate::formats::atomic::Sink;
use glam::DVec3;
use serde_json::{Value, json};
use std::io::{self, Write};

pub fn write(plan: &Plan, sink: &mut Sink) -> io::Result<()> {
    writeln!(sink, "{}", foil_json(plan))
}

pub fn foil_json(plan: &Plan) -> String {
    let planned = plan.planned_totals(&plan.layers);
    let baseline = plan.baseline_totals(&plan.layers);
    let warnings: Vec<String> = plan.warnings().iter().map(ToString::to_string).collect();
    let settings = plan.settings();

    // Adding zero turns -0 into 0.
    let transform_rows: [DVec3; 3] = std::array::from_fn(|row| plan.orientation.row(row) + 0.0);

    let document = json!({
        "format": "vatnest-foil",
        "version": 1,
        "waste_mm2": planned.waste_mm2,
        "baseline_waste_mm2": baseline.waste_mm2,
        "foil_mm2": planned.foil_mm2,
        "foil_length_mm": planned.length_mm,
        "band_count": planned.bands,
        "baseline_band_count": baseline.bands,
        "band_width": settings.band_width,
        "clamp": settings.clamp,
        "layer": settings.layer,
        "origin": plan.origin,
        "up": plan.kept.up,
        "transform": transform_rows,
        "warnings": warnings,
        "layers": plan.layers.iter().map(|layer| layer_entry(plan, layer)).collect::<Value>(),
    });
    format!("{document:#}")
}

fn layer_entry(plan: &Plan, layer: &Layer) -> Value {
    let planned = plan.planned_totals(std::slice::from_ref(layer));
    let bands: Value = layer.bands.iter().map(|band| json!({ "from": band.from, "to": band.to })).collect();

    json!({
        "z": layer.z,
        "angle": layer.lay.angle,
        "offset": layer.lay.offset,
        "waste_mm2": planned.waste_mm2,
        "bands": bands,
    })
}
