//! The section of the side panel that says what counts as a good direction, with the buttons that orient many parts.

use crate::job::{Edit, Metric, Orienting, Technology};
use crate::orient::usual_starts;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::widgets::{choice, heading, number, optional, primary_button, row, whole};
use egui::{Button, RichText, Sides, Ui, vec2};

/// The tolerance, as a share of the best score, that switching it on gives.
const USUAL_TOLERANCE: f64 = 0.1;

const PERCENT_PER_POINT_DRAGGED: f64 = 0.2;
const WEIGHT_PER_POINT_DRAGGED: f64 = 0.02;

const WEIGHT_COLUMNS: usize = 2;

// Lengths on the screen are in points.
const SPACE_ROUND_BUTTONS: f32 = 4.0;
const SPACE_BETWEEN_COLUMNS: f32 = 14.0;
const WEIGHT_FIELD_WIDTH: f32 = 44.0;

pub fn show(ui: &mut Ui, controls: &mut Controls) {
    let technology = controls.bench.job().machine.technology;
    let before = controls.bench.job().orienting;
    let mut orienting = before;

    heading(ui, "Orient for");
    objective_row(ui, &mut orienting.objective);
    starts_row(ui, &mut orienting);
    if orienting.objective.is_none() {
        base_rows(ui, &mut orienting, technology);
    }
    tolerance_rows(ui, &mut orienting.tolerance);

    ui.add_space(SPACE_ROUND_BUTTONS);
    ui.horizontal(|ui| {
        controls.button(ui, Command::OrientAll, primary_button(ui, Command::OrientAll.label()));
        controls.button(ui, Command::OrientSelection, Button::new(Command::OrientSelection.label()));
    });
    ui.add_space(SPACE_ROUND_BUTTONS);

    // Only the balance has weights.
    if orienting.objective.is_none() {
        ui.separator();
        weights_heading(ui, &mut orienting);
        weight_rows(ui, &mut orienting, technology);
    }

    if orienting != before {
        controls.bench.edit_merging(Edit::SetOrienting(orienting));
    }
}

fn objective_row(ui: &mut Ui, objective: &mut Option<Metric>) {
    let objectives: Vec<Option<Metric>> = [None].into_iter().chain(Metric::ALL.map(Some)).collect();
    let name_of = |objective: Option<Metric>| objective.map_or("Balanced", Metric::title).to_owned();

    let tooltip = "What to make least; the balance weighs them all";
    row(ui, "Objective", tooltip, |ui| choice(ui, objective, &objectives, name_of));
}

fn starts_row(ui: &mut Ui, orienting: &mut Orienting) {
    let usual = usual_starts(orienting.objective);
    let field = |ui: &mut Ui, starts: &mut usize| ui.add(whole(starts, 1..=Orienting::MOST_STARTS));

    let tooltip = "How many local searches are made for each part; more is more thorough";
    row(ui, "Starts", tooltip, |ui| optional(ui, &mut orienting.starts, usual, "auto", field));
}

fn base_rows(ui: &mut Ui, orienting: &mut Orienting, technology: Technology) {
    let tooltip = "A part with a flat base, a raft or a sprue, and next to no need of supports, stands on it";
    let mut keeps_bases = !orienting.ignores_bases;
    ui.checkbox(&mut keeps_bases, "Keep parts on their bases").on_hover_text(tooltip);
    orienting.ignores_bases = !keeps_bases;

    if keeps_bases && technology.is_bottom_up() {
        let mut percent = 100.0 * orienting.peel_share.unwrap_or(Orienting::USUAL_PEEL_SHARE);
        let field = number(&mut percent, 0.0..=100.0, PERCENT_PER_POINT_DRAGGED, " %");

        let tooltip = "A part is tilted off its base if one of its layers would cure more of the platform than this";
        if row(ui, "Peel at most", tooltip, |ui| ui.add(field)) {
            orienting.peel_share = Some(percent / 100.0);
        }
    }
}

fn tolerance_rows(ui: &mut Ui, tolerance: &mut Option<f64>) {
    let tooltip = "Parts that you orient from now on also offer a few directions that score nearly as well, and \
                   packing picks among them";
    let mut is_on = tolerance.is_some();
    if ui.checkbox(&mut is_on, "Let packing choose as well").on_hover_text(tooltip).changed() {
        *tolerance = is_on.then_some(USUAL_TOLERANCE);
    }

    let Some(share) = tolerance else { return };
    let mut percent = 100.0 * *share;
    let field = number(&mut percent, 0.0..=100.0 * Orienting::MOST_TOLERANCE, PERCENT_PER_POINT_DRAGGED, " %");
    if row(ui, "Within", "How much worse than the best a direction may score", |ui| ui.add(field)) {
        *share = percent / 100.0;
    }
}

/// The heading has a button beside it that goes back to the machine's own weights.
fn weights_heading(ui: &mut Ui, orienting: &mut Orienting) {
    let reset = Button::new(RichText::new("machine's").small()).selected(orienting.weights.is_none());
    let show_reset = |ui: &mut Ui| ui.add(reset).on_hover_text("The weights that suit this kind of machine");

    let ((), reset) = Sides::new().show(ui, |ui| heading(ui, "Weights"), show_reset);
    if reset.clicked() {
        orienting.weights = None;
    }
}

fn weight_rows(ui: &mut Ui, orienting: &mut Orienting, technology: Technology) {
    let mut weights = orienting.balance(technology);
    let rows_per_column = Metric::ALL.len().div_ceil(WEIGHT_COLUMNS);

    // Columns are set apart by the spacing of items, so that is widened here and put back within each column.
    let usual_spacing = ui.spacing().item_spacing.x;
    ui.spacing_mut().item_spacing.x = SPACE_BETWEEN_COLUMNS;

    ui.columns(WEIGHT_COLUMNS, |columns| {
        for (ui, metrics) in columns.iter_mut().zip(Metric::ALL.chunks(rows_per_column)) {
            ui.spacing_mut().item_spacing.x = usual_spacing;
            for &metric in metrics {
                if weight_row(ui, metric, &mut weights[metric]) {
                    orienting.weights = Some(weights);
                }
            }
        }
    });
}

/// Returns whether the weight has changed.
fn weight_row(ui: &mut Ui, metric: Metric, weight: &mut f64) -> bool {
    let field = number(weight, 0.0..=Orienting::MOST_WEIGHT, WEIGHT_PER_POINT_DRAGGED, "")
        .min_size(vec2(WEIGHT_FIELD_WIDTH, 0.0));
    row(ui, metric.title(), &format!("How much {} counts", metric.name()), |ui| ui.add(field))
}
