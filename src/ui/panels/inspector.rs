//! The selected parts' own settings. With several selected it shows the first, and changes them all.

use crate::geometry::Pose;
use crate::job::{Edit, MAX_LENGTH, Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::widgets::{heading, number, optional, rotation_rows, row, whole};
use crate::ui::workbench::Workbench;
use crate::words::count;
use egui::{Button, Role, TextEdit, Ui, WidgetInfo, vec2};

#[derive(Default)]
pub struct Inspector {
    pub wants_name_focus: bool,
    /// The name being typed, and whose it is.
    draft: Option<(PartId, String)>,
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let selected = controls.bench.selected_parts();
        let (parts, Some(part)) = (selected.len(), selected.first().map(|&part| part.clone())) else { return };
        if parts == 1 {
            self.name_field(ui, controls, &part);
        } else {
            heading(ui, &format!("{} selected", count(parts, "part")));
        }
        let bench = &mut *controls.bench;
        if let Some(reason) = bench.job().layout.reasons.get(&part.id).filter(|_| parts == 1) {
            ui.label(egui::RichText::new(format!("Left off: {reason}")).small().color(theme::palette(ui).caution));
        }
        // Fields belong to the selection, or a value typed for one part would land on the next that is clicked.
        let owners = bench.selection.parts();
        ui.push_id(&owners, |ui| rule_rows(ui, bench, part.clone()));
        let title = if bench.job().stock().sheets().is_empty() { "Kit" } else { "Kit and material" };
        egui::CollapsingHeader::new(title).id_salt("needs").show_unindented(ui, |ui| {
            ui.push_id(&owners, |ui| super::needs::needs_rows(ui, bench, part.needs.clone()))
        });
        pose_fields(ui, controls);
        ui.horizontal(|ui| {
            controls.button(ui, Command::ToggleLock, Button::new(controls.wording(Command::ToggleLock)));
            controls.button(ui, Command::Mirror, Button::new("Mirror").selected(part.model.is_mirrored()));
            controls.button(ui, Command::Delete, Button::new("Delete"));
        });
    }

    fn name_field(&mut self, ui: &mut Ui, controls: &mut Controls, part: &Part) {
        let mut name =
            self.draft.take().filter(|draft| draft.0 == part.id).map_or_else(|| part.name.clone(), |draft| draft.1);
        let field = ui.add(TextEdit::singleline(&mut name).desired_width(f32::INFINITY));
        field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Name of the part"));
        if std::mem::take(&mut self.wants_name_focus) {
            crate::ui::widgets::focus_and_select(ui, field.id, &name);
        }
        if field.lost_focus() && !ui.input(|input| input.key_pressed(egui::Key::Escape)) {
            controls.bench.edit(Edit::ChangeParts(vec![Part { name, ..part.clone() }]));
        } else if field.has_focus() {
            self.draft = Some((part.id, name));
        }
    }
}

fn rule_rows(ui: &mut Ui, bench: &mut Workbench, mut part: Part) {
    if row(ui, "Priority", "Higher goes first, where not everything fits", |ui| {
        ui.add(whole(&mut part.priority, -99..=99))
    }) {
        bench.change_selected_parts(|other| other.priority = part.priority);
    }
    if rotation_rows(ui, &mut part.rotation, true) {
        bench.change_selected_parts(|other| other.rotation = part.rotation);
    }
    let (usual, field) =
        (bench.job().rules.allowance, |ui: &mut Ui, mm: &mut f64| ui.add(number(mm, 0.0..=1000.0, 0.05, " mm")));
    if row(ui, "Allowance", "Room round this part for its supports", |ui| {
        optional(ui, &mut part.allowance, usual, "job's", field)
    }) {
        bench.change_selected_parts(|other| other.allowance = part.allowance);
    }
    let mut scale = 100.0 * part.model.scale();
    if row(ui, "Scale", "Against the size in its file", |ui| ui.add(number(&mut scale, 0.1..=100_000.0, 0.2, " %"))) {
        bench.rescale(Some(scale / 100.0), false);
    }
    if ui.checkbox(&mut part.open_holes, "Others may go in its holes").changed() {
        bench.change_selected_parts(|other| other.open_holes = part.open_holes);
    }
}

/// For a single copy: where its centre is, and its angle.
fn pose_fields(ui: &mut Ui, controls: &mut Controls) {
    let [placed] = controls.bench.selected_placements()[..] else { return };
    let Pose { mut position, mut degrees } = placed.pose;
    let fields = [("x", &mut position.x, " mm"), ("y", &mut position.y, " mm"), ("Angle", &mut degrees, "°")];
    let mut changed = false;
    let line = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 4.0;
        for (name, value, unit) in fields {
            let label = (unit != "°").then(|| ui.weak(name));
            let field =
                number(value, -MAX_LENGTH..=MAX_LENGTH, 0.2, unit).custom_formatter(|value, _| format!("{value:.1}"));
            let field = ui.add(field.min_size(vec2(52.0, 0.0)));
            let field = label.map_or(field.clone(), |label| field.labelled_by(label.id));
            changed |= field
                .on_hover_text(format!("{name} of this copy, about its centre; changing it locks the copy"))
                .changed();
        }
    };
    ui.push_id(placed.copy, |ui| ui.horizontal(line));
    if changed {
        controls.bench.edit_merging(Edit::Place(vec![(placed.copy, Pose::new(position, degrees))]));
    }
}
