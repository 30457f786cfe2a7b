//! The inspector's rows for the selected parts' kit, and for what they ask of a sheet.

use crate::job::{FLAWLESS, Needs};

use crate::ui::widgets::{choice, name_row, number, optional, row};
use crate::ui::workbench::Workbench;
use crate::words::count;
use egui::Ui;

/// Shows the `needs` of the first selected part, and changes those of all.
pub fn needs_rows(ui: &mut Ui, bench: &mut Workbench, needs: &Needs) {
    let mut kit = needs.kit.clone();
    let tooltip = "Parts with the same kit are placed only in complete sets, in the ratio of their quantities";
    if name_row(ui, "Kit", tooltip, "none", &mut kit) {
        bench.change_selected_parts(|part| part.needs.kit.clone_from(&kit));
    }

    if !bench.job().stock().sheets().is_empty() {
        quality_rows(ui, bench, needs);
        pull_rows(ui, bench, needs);
        colour_row(ui, bench, needs);
    }
}

fn quality_rows(ui: &mut Ui, bench: &mut Workbench, needs: &Needs) {
    let mut quality = needs.quality;
    let best_first: Vec<u8> = (0..=FLAWLESS).rev().collect();
    let field = |ui: &mut Ui| choice(ui, &mut quality, &best_first, quality_name);
    if row(ui, "Quality", "The worst material that it may lie on", field) {
        bench.change_selected_parts(|part| part.needs.quality = quality);
    }

    if !needs.regions.is_empty() {
        let remove = ui.small_button(format!("Remove its {}", count(needs.regions.len(), "quality region")));
        if remove.clicked() {
            bench.change_selected_parts(|part| part.needs.regions.clear());
        }
    }
}

fn quality_name(least_quality: u8) -> String {
    match least_quality {
        FLAWLESS => "Flawless".into(),
        0 => "Any, flaws too".into(),
        _ => format!("{least_quality} or better"),
    }
}

fn pull_rows(ui: &mut Ui, bench: &mut Workbench, needs: &Needs) {
    let mut tolerance = needs.pull_tolerance;
    let angle = |ui: &mut Ui, degrees: &mut f64| ui.add(number(degrees, 0.0..=90.0, 0.3, "°"));
    let field = |ui: &mut Ui| optional(ui, &mut tolerance, Needs::USUAL_TOLERANCE, "any", angle);
    if row(ui, "Off the pull", "How far its grain may stray from the pull of the region that it lies on", field) {
        bench.change_selected_parts(|part| part.needs.pull_tolerance = tolerance);
    }

    // The grain matters only to a part that minds the pull.
    if tolerance.is_none() {
        return;
    }
    let mut grain = needs.grain;
    let field = number(&mut grain, 0.0..=180.0, 0.5, "°");
    if row(ui, "Grain", "The direction of its grain line, from the x axis of its file", |ui| ui.add(field)) {
        bench.change_selected_parts(|part| part.needs.grain = grain);
    }
}

fn colour_row(ui: &mut Ui, bench: &mut Workbench, needs: &Needs) {
    let mut matching = needs.matching.clone();
    if name_row(ui, "Colour match", "Parts with the same name here all lie on one colour", "none", &mut matching) {
        bench.change_selected_parts(|part| part.needs.matching.clone_from(&matching));
    }
}
