//! The selected parts' own settings. With several selected it shows those of the first, and changes them all.

use super::needs::needs_rows;
use super::rotation::part_rotation_rows;
use super::scale::scale_rows;
use super::support_rows::part_support_rows;
use crate::geometry::Pose;
use crate::job::{Edit, MAX_LENGTH, Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::widgets::{
    caution_text, focus_and_select, heading, is_pressed, name_number, number, optional, row, tenths, whole,
};
use crate::ui::workbench::Workbench;
use crate::words::count;
use egui::{Button, CollapsingHeader, Key, Response, Role, TextEdit, Ui, WidgetInfo, vec2};

/// The three fields of a pose share one line, so they are narrower and closer together than others.
const POSE_FIELD_WIDTH: f32 = 52.0;
const POSE_FIELD_SPACING: f32 = 4.0;

#[derive(Default)]
pub struct Inspector {
    /// The app sets this to give the name's field the keyboard.
    pub wants_name_focus: bool,
    draft: Option<DraftName>,
}

/// A name that is being typed.
struct DraftName {
    part: PartId,
    text: String,
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let selected = controls.bench.selected_parts();
        let Some(&first) = selected.first() else { return };
        let first = first.clone();

        if selected.len() == 1 {
            self.name_field(ui, controls.bench, &first);
            if let Some(reason) = controls.bench.job().layout.reasons.get(&first.id) {
                ui.label(caution_text(ui, format!("Left off: {reason}")));
            }
        } else {
            heading(ui, &format!("{} selected", count(selected.len(), "part")));
        }

        setting_rows(ui, controls.bench, &first);
        pose_fields(ui, controls.bench);

        ui.horizontal(|ui| {
            controls.button(ui, Command::ToggleLock, Button::new(controls.wording(Command::ToggleLock)));
            controls.button(ui, Command::Mirror, Button::new("Mirror").selected(first.model.is_mirrored()));
            controls.button(ui, Command::Delete, Button::new("Delete"));
        });

        if !first.origin.is_outline {
            ui.separator();
            part_support_rows(ui, controls.bench, &first);
            if controls.bench.job().recipe_for(&first).is_some() {
                controls.button(ui, Command::ShowPoints, Button::new(Command::ShowPoints.label()));
            }
        }
    }

    /// The part is renamed when the field loses the keyboard, unless that was by Escape.
    fn name_field(&mut self, ui: &mut Ui, bench: &mut Workbench, part: &Part) {
        let mut name = match self.draft.take() {
            Some(draft) if draft.part == part.id => draft.text,
            _ => part.name.clone(),
        };

        let field = ui.add(TextEdit::singleline(&mut name).desired_width(f32::INFINITY));
        field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Name of the part"));
        if self.wants_name_focus {
            self.wants_name_focus = false;
            focus_and_select(ui, field.id, &name);
        }

        if field.lost_focus() && !is_pressed(ui, Key::Escape) {
            bench.edit(Edit::ChangeParts(vec![Part { name, ..part.clone() }]));
        } else if field.has_focus() {
            self.draft = Some(DraftName { part: part.id, text: name });
        }
    }
}

fn setting_rows(ui: &mut Ui, bench: &mut Workbench, first: &Part) {
    // The fields' ids come from the selection. Otherwise a value typed for one part would land on the next that is
    // clicked.
    let owners = bench.selection.parts();

    ui.push_id(&owners, |ui| rule_rows(ui, bench, first));

    let title = if !bench.job().stock().sheets().is_empty() {
        "Kit and material"
    } else if first.needs.kit.is_some() {
        "Kit"
    } else {
        "More settings"
    };
    CollapsingHeader::new(title).id_salt("needs").show_unindented(ui, |ui| {
        ui.push_id(&owners, |ui| needs_rows(ui, bench, &first.needs));
    });
}

fn rule_rows(ui: &mut Ui, bench: &mut Workbench, first: &Part) {
    let mut priority = first.priority;
    let field = whole(&mut priority, -99..=99);
    if row(ui, "Priority", "Higher goes first, where not everything fits", |ui| ui.add(field)) {
        bench.change_selected_parts(|part| part.priority = priority);
    }

    let mut rotation = first.rotation;
    if part_rotation_rows(ui, &mut rotation) {
        bench.change_selected_parts(|part| part.rotation = rotation);
    }

    let mut allowance = first.allowance;
    let jobs_allowance = bench.job().rules.allowance;
    let length = |ui: &mut Ui, mm: &mut f64| ui.add(number(mm, 0.0..=1000.0, 0.05, " mm"));
    let field = |ui: &mut Ui| optional(ui, &mut allowance, jobs_allowance, "job's", length);
    if row(ui, "Allowance", "Room round this part for its supports", field) {
        bench.change_selected_parts(|part| part.allowance = allowance);
    }

    scale_rows(ui, bench, &first.model);

    let mut open_holes = first.open_holes;
    if ui.checkbox(&mut open_holes, "Others may go in its holes").changed() {
        bench.change_selected_parts(|part| part.open_holes = open_holes);
    }
}

/// If a single copy is selected, adds the fields for its centre and its angle.
fn pose_fields(ui: &mut Ui, bench: &mut Workbench) {
    let [placed] = bench.selected_placements()[..] else { return };
    let Pose { mut position, mut degrees } = placed.pose;

    let fields = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = POSE_FIELD_SPACING;
        ui.spacing_mut().button_padding.x = POSE_FIELD_SPACING;

        let x = coordinate_field(ui, "x", &mut position.x);
        let y = coordinate_field(ui, "y", &mut position.y);
        let angle = pose_field(ui, "Angle", &mut degrees, "°", crate::words::degrees);
        name_number(&angle, "Angle", degrees);
        x.changed() || y.changed() || angle.changed()
    };
    let changed = ui.push_id(placed.copy, |ui| ui.horizontal(fields).inner).inner;

    if changed {
        bench.edit_merging(Edit::Place(vec![(placed.copy, Pose::new(position, degrees))]));
    }
}

fn coordinate_field(ui: &mut Ui, name: &str, mm: &mut f64) -> Response {
    let label = ui.weak(name);
    pose_field(ui, name, mm, " mm", tenths).labelled_by(label.id)
}

fn pose_field(ui: &mut Ui, name: &str, value: &mut f64, unit: &'static str, write: fn(f64) -> String) -> Response {
    let field =
        number(value, -MAX_LENGTH..=MAX_LENGTH, 0.2, unit).written_by(write).min_size(vec2(POSE_FIELD_WIDTH, 0.0));

    ui.add(field).on_hover_text(format!("{name} of this copy, about its centre; changing it locks the copy"))
}
