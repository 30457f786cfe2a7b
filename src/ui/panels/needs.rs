//! The selected parts' kit, and what they ask of a sheet.

use crate::job::{FLAWLESS, Needs};
use crate::ui::theme::FIELD_WIDTH;
use crate::ui::widgets::{choice, number, optional, row};
use crate::ui::workbench::Workbench;
use crate::words::count;
use egui::{TextEdit, Ui};

/// `needs` are those of the first selected part.
pub fn needs_rows(ui: &mut Ui, bench: &mut Workbench, mut needs: Needs) {
    if name_row(
        ui,
        "Kit",
        "Parts with the same kit are placed only in complete sets, in the ratio of their quantities",
        &mut needs.kit,
    ) {
        bench.change_selected_parts(|part| part.needs.kit.clone_from(&needs.kit));
    }
    if bench.job().stock().sheets().is_empty() {
        return;
    }
    let name = |quality: u8| match quality {
        FLAWLESS => "Flawless".into(),
        0 => "Any, flaws too".into(),
        _ => format!("{quality} or better"),
    };
    if row(ui, "Quality", "The worst material that it may lie on", |ui| {
        choice(ui, &mut needs.quality, &[FLAWLESS, 3, 2, 1, 0], name)
    }) {
        bench.change_selected_parts(|part| part.needs.quality = needs.quality);
    }
    if !needs.regions.is_empty()
        && ui.small_button(format!("Remove its {}", count(needs.regions.len(), "quality region"))).clicked()
    {
        bench.change_selected_parts(|part| part.needs.regions.clear());
    }
    let angle = |ui: &mut Ui, degrees: &mut f64| ui.add(number(degrees, 0.0..=90.0, 0.3, "°"));
    let tooltip = "How far its grain may stray from the pull of the region that it lies on";
    if row(ui, "Off the pull", tooltip, |ui| {
        optional(ui, &mut needs.pull_tolerance, Needs::USUAL_TOLERANCE, "any", angle)
    }) {
        bench.change_selected_parts(|part| part.needs.pull_tolerance = needs.pull_tolerance);
    }
    let grain = |ui: &mut Ui| ui.add(number(&mut needs.grain, 0.0..=180.0, 0.5, "°"));
    if needs.pull_tolerance.is_some()
        && row(ui, "Grain", "The direction of its grain line, from the x axis of its file", grain)
    {
        bench.change_selected_parts(|part| part.needs.grain = needs.grain);
    }
    if name_row(ui, "Colour match", "Parts with the same name here all lie on one colour", &mut needs.matching) {
        bench.change_selected_parts(|part| part.needs.matching.clone_from(&needs.matching));
    }
}

/// Returns whether a new name has been entered. Until then the draft is kept by the field's id.
fn name_row(ui: &mut Ui, label: &str, tooltip: &str, name: &mut Option<String>) -> bool {
    let (id, before) = (ui.scope_id().with(label), name.clone());
    let mut draft: String = ui.data_mut(|data| data.remove_temp(id)).or(name.clone()).unwrap_or_default();
    row(ui, label, tooltip, |ui| {
        let field = ui.add(TextEdit::singleline(&mut draft).hint_text("none").desired_width(FIELD_WIDTH - 8.0));
        if field.has_focus() {
            ui.data_mut(|data| data.insert_temp(id, draft));
        } else if field.lost_focus() {
            *name = Some(draft.trim().to_owned()).filter(|name| !name.is_empty());
        }
        field
    });
    *name != before
}
