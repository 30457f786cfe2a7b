//! The rows for supports and labels: those of the job, and those of the selected parts.

use super::support_sign::support_warnings;
use crate::job::{Edit, Part, SLICER_ROOM, SupportChoice, SupportWishes, Weight};
use crate::ui::command::Command;
use crate::ui::controls::{Controls, is_available};
use crate::ui::tone::Tone;
use crate::ui::widgets::{caution_text, choice, heading, name_row, number, optional, row, short};
use crate::ui::workbench::Workbench;
use egui::{Button, RichText, Ui};
use strum::VariantArray;

const MAX_LIFT_MM: f64 = 100.0;

/// This stands wherever supports can be turned on.
pub fn untried_notice(ui: &mut Ui) {
    ui.label(caution_text(ui, "No printer has tried these supports."));
}

pub fn job_support_rows(ui: &mut Ui, controls: &mut Controls) {
    heading(ui, "Built by vatnest");
    supporting_rows(ui, controls.bench);

    let mut rules = controls.bench.job().rules;
    let tooltip = "Rafts may run into each other. All that stands above them keeps the gap.";
    if ui.checkbox(&mut rules.merge_rafts, "Merge rafts").on_hover_text(tooltip).changed() {
        controls.bench.edit(Edit::SetRules(rules));
    }

    untried_notice(ui);
    ui.horizontal(|ui| {
        for command in [Command::AddTestPlate, Command::EditSupportStyles] {
            controls.button(ui, command, Button::new(command.label()));
        }
    });
    ui.separator();

    heading(ui, "Added by a slicer");
    slicer_row(ui, controls);
}

fn supporting_rows(ui: &mut Ui, bench: &mut Workbench) {
    let mut supporting = bench.job().supporting;

    let weights: Vec<Option<Weight>> =
        std::iter::once(None).chain(Weight::VARIANTS.iter().copied().map(Some)).collect();
    let field = |ui: &mut Ui| choice(ui, &mut supporting.weight, &weights, weight_name);
    if row(ui, "Weight", "The supports that vatnest builds, and packs with their parts", field) {
        bench.edit(Edit::SetSupporting(supporting));
    }

    let tooltip = "How far parts are raised. On auto, one that needs no support on its flat base stays down.";
    let usual = bench.job().machine.process.support_lift;
    if lift_row(ui, tooltip, &mut supporting.lift, usual, "auto") {
        bench.edit_merging(Edit::SetSupporting(supporting));
    }

    let tooltip = "Each copy carries its part's number or label in raised letters, on its raft or on a tab";
    if ui.checkbox(&mut supporting.has_labels, "Label each copy").on_hover_text(tooltip).changed() {
        bench.edit(Edit::SetSupporting(supporting));
    }
}

fn slicer_row(ui: &mut Ui, controls: &mut Controls) {
    let round_parts = short(SLICER_ROOM.round_parts);
    let at_edge = short(SLICER_ROOM.at_edge);
    let room = format!("{round_parts} mm round each part and {at_edge} mm at the edge");

    let command = Command::RoomForSlicer;
    if is_available(command, controls.bench) {
        ui.label(RichText::new(format!("A slicer's supports need {room}.")).small().weak());
        controls.button(ui, command, Button::new(command.label()));
    } else {
        let words = format!("The job's allowance and margin leave at least {room}.");
        ui.label(RichText::new(words).small().weak());
    }
}

/// Shows the wishes of the `first` selected part, and changes those of all.
pub fn part_support_rows(ui: &mut Ui, bench: &mut Workbench, first: &Part) {
    // The fields' ids come from the selection, so that what is typed for one part cannot land on the next.
    ui.push_id(("supports", bench.selection.parts()), |ui| {
        choice_row(ui, bench, first);

        if bench.job().support_weight_of(first).is_some() {
            part_lift_row(ui, bench, first);
        }
        if bench.job().recipe_for(first).is_some_and(|recipe| recipe.label.is_some()) {
            label_row(ui, bench, first);
        }

        for warning in support_warnings(bench, first) {
            ui.label(caution_text(ui, format!("⚠ {warning}")));
        }
        if matches!(first.supports.choice, SupportChoice::Weight(_)) {
            untried_notice(ui);
        }
    });
}

fn choice_row(ui: &mut Ui, bench: &mut Workbench, first: &Part) {
    let mut choices = vec![SupportChoice::Auto];
    choices.extend(Weight::VARIANTS.iter().copied().map(SupportChoice::Weight));
    choices.extend([SupportChoice::No, SupportChoice::Own]);

    let mut chosen = first.supports.choice;
    let field = |ui: &mut Ui| choice(ui, &mut chosen, &choices, choice_name);
    if row(ui, "Its supports", "A part that brings its own is never tilted, or supported again", field) {
        bench.change_selected_parts(|part| part.supports.choice = chosen);
    }
}

fn part_lift_row(ui: &mut Ui, bench: &mut Workbench, first: &Part) {
    let job = bench.job();
    let usual = first.model.scaffold().map_or(job.machine.process.support_lift, |scaffold| scaffold.lift);

    let mut lift = first.supports.lift;
    if lift_row(ui, "How far this part is raised off the platform", &mut lift, usual, "job's") {
        bench.change_selected_parts(|part| part.supports.lift = lift);
    }
}

fn label_row(ui: &mut Ui, bench: &mut Workbench, first: &Part) {
    let mut label = first.supports.label.clone();
    if !name_row(ui, "Label", "What its copies carry, if not its number", &first.number.to_string(), &mut label) {
        return;
    }

    let most = SupportWishes::MOST_LABEL_LETTERS;
    if label.as_ref().is_some_and(|text| text.chars().count() > most) {
        bench.tell(Tone::Refusal, format!("Nothing was changed: a label has at most {most} letters."));
    } else {
        bench.change_selected_parts(|part| part.supports.label.clone_from(&label));
    }
}

fn lift_row(ui: &mut Ui, tooltip: &str, lift: &mut Option<f64>, usual: f64, switch: &str) -> bool {
    let length = |ui: &mut Ui, mm: &mut f64| ui.add(number(mm, 0.0..=MAX_LIFT_MM, 0.05, " mm"));
    row(ui, "Lift", tooltip, |ui| optional(ui, lift, usual, switch, length))
}

fn weight_name(weight: Option<Weight>) -> String {
    let name = match weight {
        None => "No supports",
        Some(Weight::Light) => "Light",
        Some(Weight::Medium) => "Medium",
        Some(Weight::Heavy) => "Heavy",
    };
    name.into()
}

fn choice_name(choice: SupportChoice) -> String {
    match choice {
        SupportChoice::Auto => "As the job".into(),
        SupportChoice::Weight(weight) => weight_name(Some(weight)),
        SupportChoice::No => "None".into(),
        SupportChoice::Own => "Brings its own".into(),
    }
}
