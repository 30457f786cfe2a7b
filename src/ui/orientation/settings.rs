//! The panel beside the part: its direction, what counts as a good one, and orienting many parts.

use super::survey::Surveyor;
use super::turner::Turner;
use super::{map, part_on_view};
use crate::job::{Edit, Metric, Orienting, Part, Technology};
use crate::orient::usual_starts;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::widgets::{choice, heading, number, optional, primary_button, row, whole};
use crate::words::count;
use egui::{Button, Ui};
use glam::DVec3;

const USUAL_TOLERANCE: f64 = 0.1;

pub fn show(ui: &mut Ui, controls: &mut Controls, surveyor: &Surveyor, turner: &mut Turner) {
    egui::ScrollArea::vertical().show(ui, |ui| {
        if let Some(part) = part_on_view(controls.bench) {
            direction(ui, part, surveyor, turner);
            ui.separator();
        }
        let (before, technology) = (controls.bench.job().orienting, controls.bench.job().machine.technology);
        let mut orienting = before;
        heading(ui, "Orient for");
        objective_rows(ui, &mut orienting);
        tolerance_rows(ui, &mut orienting.tolerance);
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            controls.button(ui, Command::OrientAll, primary_button(ui, Command::OrientAll.label()));
            controls.button(ui, Command::OrientSelection, Button::new(Command::OrientSelection.label()));
        });
        ui.add_space(4.0);
        if orienting.objective.is_none() {
            ui.separator();
            weight_rows(ui, &mut orienting, technology);
        }
        if orienting != before {
            controls.bench.edit_merging(Edit::SetOrienting(orienting));
        }
    });
}

fn direction(ui: &mut Ui, part: &Part, surveyor: &Surveyor, turner: &mut Turner) {
    heading(ui, "Direction");
    let up = turner.wished_for(part).unwrap_or(part.model.up());
    let (mut wish, mut angles) = (map::show(ui, surveyor, up), map::angles_of(up));
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 4.0;
        let mut field = |name: &str, tooltip: &str, degrees: &mut f64, range| {
            let (label, field) = (
                ui.label(name),
                number(degrees, range, 0.5, "°").custom_formatter(|value, _| format!("{:.1}", value + 0.0)),
            );
            ui.add(field.min_size(egui::vec2(50.0, 0.0))).labelled_by(label.id).on_hover_text(tooltip).changed()
        };
        let tilts =
            field("Tilt", "The angle between the file's z axis and the build direction", &mut angles.y, 0.0..=180.0);
        if tilts
            | field(
                "to",
                "The side of the part that rises, as a bearing from the file's x axis",
                &mut angles.x,
                -180.0..=360.0,
            )
        {
            wish = Some(map::direction_at(angles));
        }
        if ui.add_enabled(up != DVec3::Z, Button::new("As in its file")).clicked() {
            wish = Some(DVec3::Z);
        }
    });
    wish.into_iter().for_each(|up| turner.stand(part, up));
    if !part.alternatives.is_empty() {
        ui.weak(format!("It offers packing {}.", count(part.alternatives.len(), "other direction")));
    }
}

fn objective_rows(ui: &mut Ui, orienting: &mut Orienting) {
    let objectives: Vec<Option<Metric>> = [None].into_iter().chain(Metric::ALL.map(Some)).collect();
    row(ui, "Objective", "What to make least; the balance weighs them all", |ui| {
        choice(ui, &mut orienting.objective, &objectives, |objective| {
            objective.map_or("Balanced", Metric::title).into()
        })
    });
    let usual = usual_starts(orienting.objective);
    row(ui, "Starts", "How many local searches are made for each part; more is more thorough", |ui| {
        optional(ui, &mut orienting.starts, usual, "auto", |ui, starts| {
            ui.add(whole(starts, 1..=Orienting::MOST_STARTS))
        })
    });
}

fn tolerance_rows(ui: &mut Ui, tolerance: &mut Option<f64>) {
    let tooltip = "Parts that you orient from now on also offer a few directions that score nearly as well, and packing picks among them";
    let mut is_on = tolerance.is_some();
    if ui.checkbox(&mut is_on, "Let packing choose as well").on_hover_text(tooltip).changed() {
        *tolerance = is_on.then_some(USUAL_TOLERANCE);
    }
    if let Some(share) = tolerance {
        let mut percent = 100.0 * *share;
        if row(ui, "Within", "How much worse than the best a direction may score", |ui| {
            ui.add(number(&mut percent, 0.0..=100.0 * Orienting::MOST_TOLERANCE, 0.2, " %"))
        }) {
            *share = percent / 100.0;
        }
    }
}

fn weight_rows(ui: &mut Ui, orienting: &mut Orienting, technology: Technology) {
    let reset = |ui: &mut Ui| {
        let button = Button::new(egui::RichText::new("machine's").small()).selected(orienting.weights.is_none());
        ui.add(button).on_hover_text("The weights that suit this kind of machine").clicked()
    };
    if egui::Sides::new().show(ui, |ui| heading(ui, "Weights"), reset).1 {
        orienting.weights = None;
    }
    let (mut weights, spacing) = (orienting.balance(technology), ui.spacing().item_spacing.x);
    ui.spacing_mut().item_spacing.x = 14.0;
    ui.columns(2, |columns| {
        for (index, metric) in Metric::ALL.into_iter().enumerate() {
            let (ui, tooltip) = (&mut columns[index / 4], format!("How much {} counts", metric.name()));
            ui.spacing_mut().item_spacing.x = spacing;
            let field =
                number(&mut weights[metric], 0.0..=Orienting::MOST_WEIGHT, 0.02, "").min_size(egui::vec2(44.0, 0.0));
            if row(ui, metric.title(), &tooltip, |ui| ui.add(field)) {
                orienting.weights = Some(weights);
            }
        }
    });
}
