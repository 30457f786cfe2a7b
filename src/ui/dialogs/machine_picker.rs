//! The dialog that picks a machine from the presets and the operator's own, with a field that searches them.

use super::frame::{Footer, Reply, title, warning_line};
use crate::config::MachineLibrary;
use crate::job::{Job, Machine};
use crate::ui::widgets::is_pressed;
use egui::{Button, Key, Response, RichText, Role, ScrollArea, TextEdit, Ui, WidgetInfo, vec2};

const WIDTH: f32 = 620.0;
const LIST_HEIGHT: f32 = 330.0;
const ROW_HEIGHT: f32 = 26.0;
const ROW_SPACING: f32 = 1.0;

#[derive(Default)]
pub struct MachinePicker {
    query: String,
    /// The machine that is highlighted. `None` stands for the job's own.
    highlighted: Option<Machine>,
}

pub enum MachineChoice {
    Use(Machine),
    Edit(Machine),
    Remove { name: String },
}

#[derive(Clone, Copy)]
enum Click {
    Use,
    Cancel,
    Edit,
    Remove,
}

impl MachinePicker {
    pub(super) fn show(mut self, ui: &mut Ui, job: &Job, library: &MachineLibrary) -> Reply<Self, MachineChoice> {
        title(ui, "Machine", WIDTH);

        let search = self.search_field(ui);
        let is_entered = search.lost_focus() && is_pressed(ui, Key::Enter);
        keep_focus_in(ui, &search);

        let found = library.search(&self.query);
        if search.changed() {
            self.highlighted = found.first().cloned();
        }

        let mut machine = self.highlighted.take().unwrap_or_else(|| job.machine_on_show().into_owned());
        let is_double_clicked = list(ui, found, library, &mut machine);

        let warning = "This size is unverified: check it against the maker's data sheet.";
        warning_line(ui, machine.unverified.then_some(warning));

        match footer(ui, &machine, library) {
            Some(Click::Use) => Reply::Chosen(MachineChoice::Use(machine)),
            Some(Click::Cancel) => Reply::Cancelled,
            Some(Click::Edit) => Reply::Chosen(MachineChoice::Edit(machine)),
            Some(Click::Remove) => Reply::Chosen(MachineChoice::Remove { name: machine.name }),
            None if is_entered || is_double_clicked => Reply::Chosen(MachineChoice::Use(machine)),
            None => Reply::StillOpen(Self { highlighted: Some(machine), ..self }),
        }
    }

    fn search_field(&mut self, ui: &mut Ui) -> Response {
        let field = TextEdit::singleline(&mut self.query)
            .hint_text("Search by maker, model or technology")
            .desired_width(f32::INFINITY);

        let response = ui.add(field);
        response.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Search machines"));
        response
    }
}

/// Gives a field the keyboard whenever nothing else has it. Escape is let through, or it could never close the dialog.
fn keep_focus_in(ui: &Ui, field: &Response) {
    if ui.memory(|memory| memory.focused().is_none()) && !is_pressed(ui, Key::Escape) {
        field.request_focus();
    }
}

/// Lists the machines that were `found`, and highlights the one that is clicked. Returns whether one was
/// double-clicked.
fn list(ui: &mut Ui, found: Vec<Machine>, library: &MachineLibrary, highlighted: &mut Machine) -> bool {
    let mut is_double_clicked = false;

    ScrollArea::vertical().auto_shrink(false).max_height(LIST_HEIGHT).min_scrolled_height(LIST_HEIGHT).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = ROW_SPACING;
        if found.is_empty() {
            ui.weak("No machine matches. Edit any one, and save it under its own name.");
        }

        for machine in found {
            let row = Button::selectable(machine.name == highlighted.name, machine.name.as_str())
                .right_text(RichText::new(facts(&machine, library)).small().weak())
                .min_size(vec2(ui.available_width(), ROW_HEIGHT))
                .truncate();

            let row = ui.add(row);
            is_double_clicked |= row.double_clicked();
            if row.clicked() {
                *highlighted = machine;
            }
        }
    });
    is_double_clicked
}

fn facts(machine: &Machine, library: &MachineLibrary) -> String {
    let note = if library.is_own(&machine.name) {
        "your own · "
    } else if machine.unverified {
        "unverified · "
    } else {
        ""
    };
    format!("{note}{} · {}", machine.technology, machine.describe_volume())
}

fn footer(ui: &mut Ui, highlighted: &Machine, library: &MachineLibrary) -> Option<Click> {
    let mut footer =
        Footer::new("Use", Click::Use).button("Cancel", Click::Cancel).button("Edit, or make your own…", Click::Edit);
    if library.is_own(&highlighted.name) {
        footer = footer.button("Remove", Click::Remove);
    }
    footer.show(ui)
}
