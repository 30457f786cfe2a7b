//! What the whole plan comes to beside the baseline, and its warnings.

use crate::foil::{Plan, Totals};
use crate::job::FoilSettings;
use crate::words::{amount, percent};
use egui::{Grid, RichText, Ui};
use std::fmt::Display;

/// The least width of a column, in points.
const COLUMN_WIDTH: f32 = 74.0;

pub const MM2_PER_CM2: f64 = 100.0;
const MM_PER_M: f64 = 1000.0;

/// `current_settings` are the job's, which may have changed since the plan was made.
pub fn show(ui: &mut Ui, plan: &Plan, current_settings: &FoilSettings) {
    Grid::new("totals").min_col_width(COLUMN_WIDTH).show(ui, |ui| table_rows(ui, plan));

    let saving = plan.saving();
    if saving > 0.0 {
        ui.label(format!("{} less waste than the baseline.", percent(saving)));
    } else {
        ui.label("No saving: the baseline lays every layer alike, which the constraints forbid.");
    }

    if plan.settings().direction.is_some() {
        ui.weak(format!("Built along {:.2} in its file.", plan.kept.up));
    }

    for warning in plan.warnings() {
        show_warning(ui, warning);
    }
    if plan.settings() != *current_settings {
        show_warning(ui, "the settings have changed since this plan");
    }
}

/// An area in cm², with its unit.
pub fn area_in_words(area_mm2: f64) -> String {
    format!("{} cm²", amount(area_mm2 / MM2_PER_CM2))
}

fn table_rows(ui: &mut Ui, plan: &Plan) {
    ui.weak("");
    ui.label("Plan");
    ui.label("Baseline");
    ui.end_row();

    let planned = plan.planned_totals(&plan.layers);
    let baseline = plan.baseline_totals(&plan.layers);
    let mut row = |name: &str, figure_of: fn(Totals) -> String| {
        ui.weak(name);
        ui.label(figure_of(planned));
        ui.label(figure_of(baseline));
        ui.end_row();
    };
    row("Waste", |totals| area_in_words(totals.waste_mm2));
    row("Foil", |totals| area_in_words(totals.foil_mm2));
    row("Length", |totals| format!("{} m", amount(totals.length_mm / MM_PER_M)));
    row("Bands", |totals| totals.bands.to_string());
}

fn show_warning(ui: &mut Ui, warning: impl Display) {
    ui.label(RichText::new(format!("⚠ {warning}")).small().color(ui.visuals().warn_fg_color));
}
