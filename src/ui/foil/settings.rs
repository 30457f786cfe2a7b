//! The foil's settings, the button that plans, and the totals.

use super::{Foil, part_on_view};
use crate::foil::Plan;
use crate::formats::Format;
use crate::job::{Edit, FoilOrigin, FoilSearch, FoilSettings};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::widgets::{choice, heading, menu_button, number, optional, primary_button, row};
use crate::words::{amount, percent};
use egui::{Grid, ProgressBar, Ui};

impl Foil {
    pub fn settings(&mut self, ui: &mut Ui, controls: &mut Controls) {
        egui::ScrollArea::vertical().show(ui, |ui| {
            let mut settings = controls.bench.job().foil;
            rows(ui, &mut settings);
            if settings != controls.bench.job().foil {
                controls.bench.edit_merging(Edit::SetFoil(settings));
            }
            ui.add_space(6.0);
            ui.horizontal(|ui| self.buttons(ui, controls));
            if let Some(plan) = &self.plan {
                ui.separator();
                totals(ui, plan, plan.settings() != settings);
            }
        });
    }

    fn buttons(&mut self, ui: &mut Ui, controls: &mut Controls) {
        if let Some(work) = &self.work {
            let fraction = work.monitor.done() as f32 / work.steps.max(1) as f32;
            self.work.take_if(|_| ui.button("Cancel").clicked());
            ui.add(ProgressBar::new(fraction).desired_height(8.0).fill(crate::ui::theme::palette(ui).accent));
            return;
        }
        let button = primary_button(ui, "Plan").min_size(egui::vec2(88.0, 24.0));
        if ui.add_enabled(part_on_view(controls.bench).is_some(), button).clicked() {
            self.search(controls.bench);
        }
        let exports = [Format::Csv, Format::Svg, Format::Dxf, Format::Json].map(Command::ExportFoil);
        ui.add_enabled_ui(self.plan.is_some(), |ui| {
            menu_button(ui, "Export the plan", |ui| controls.menu(ui, &[&exports]))
        });
    }
}

fn rows(ui: &mut Ui, settings: &mut FoilSettings) {
    let per_cent = |ui: &mut Ui, share: &mut f64, most: f64| {
        let mut value = 100.0 * *share;
        let field = ui.add(number(&mut value, 0.0..=most, 0.3, " %"));
        *share = if field.changed() { value / 100.0 } else { *share };
        field
    };
    heading(ui, "Foil");
    row(ui, "Band width", "The width of the foil on its roll", |ui| {
        ui.add(number(&mut settings.band_width, 0.1..=1000.0, 0.1, " mm"))
    });
    row(ui, "Thickness", "That of one layer", |ui| ui.add(number(&mut settings.layer, 0.001..=50.0, 0.002, " mm")));
    let tooltip = "Added to each band at both ends; the default is an assumption";
    row(ui, "Clamping allowance", tooltip, |ui| ui.add(number(&mut settings.clamp, 0.0..=1000.0, 0.1, " mm")));
    ui.separator();
    heading(ui, "Neighbouring layers");
    row(ui, "Cross by at least", "As the plies of plywood do", |ui| {
        ui.add(number(&mut settings.least_crossing, 0.0..=90.0, 0.3, "°"))
    });
    row(ui, "Stagger by at least", "A share of the width, as in brickwork", |ui| {
        per_cent(ui, &mut settings.least_stagger, 50.0)
    });
    ui.separator();
    heading(ui, "Search");
    let origins = [FoilOrigin::Centroid, FoilOrigin::Midpoint];
    row(ui, "Origin", "The point that angles and offsets are taken about", |ui| {
        choice(ui, &mut settings.origin, &origins, |it| format!("{it:?}"))
    });
    let (searches, names) =
        ([FoilSearch::Chain, FoilSearch::Simplex, FoilSearch::Nsga], ["Best chain", "Nelder–Mead", "NSGA-II"]);
    let tooltip = "The best chain never takes more foil than the other two, which are the thesis's";
    row(ui, "Method", tooltip, |ui| choice(ui, &mut settings.search, &searches, |it| names[it as usize].into()));
    let tooltip =
        "Keep the build direction, or choose one: 0 % minds the foil alone, and 100 % the orientation objectives alone";
    row(ui, "Direction", tooltip, |ui| {
        optional(ui, &mut settings.direction, 0.0, "keep", |ui, weight| per_cent(ui, weight, 100.0))
    });
}

fn totals(ui: &mut Ui, plan: &Plan, is_outdated: bool) {
    let both = plan.totals(&plan.layers);
    Grid::new("totals").min_col_width(74.0).show(ui, |ui| {
        let mut line = |name: &str, cells: [String; 2]| {
            ui.weak(name);
            cells.into_iter().for_each(|cell| drop(ui.label(cell)));
            ui.end_row();
        };
        line("", ["Plan".into(), "Baseline".into()]);
        line("Waste", both.map(|it| format!("{} cm²", amount(it.waste_mm2 / 100.0))));
        line("Foil", both.map(|it| format!("{} cm²", amount(it.foil_mm2 / 100.0))));
        line("Length", both.map(|it| format!("{} m", amount(it.length_mm / 1000.0))));
        line("Bands", both.map(|it| it.bands.to_string()));
    });
    ui.label(match plan.saving() {
        saving if saving > 0.0 => format!("{} less waste than the baseline.", percent(saving)),
        _ => "No saving: the baseline lays every layer alike, which the constraints forbid.".into(),
    });
    if plan.settings().direction.is_some() {
        ui.weak(format!("Built along {:.2} in its file.", plan.kept.up));
    }
    let outdated = is_outdated.then_some("the settings have changed since this plan".to_owned());
    for warning in plan.warnings.iter().chain(&outdated) {
        ui.label(egui::RichText::new(format!("⚠ {warning}")).small().color(ui.visuals().warn_fg_color));
    }
}
