use super::machine_editor::MachineEditor;
use super::{Answer, Dialog, buttons, title};
use crate::config::MachineLibrary;
use crate::job::Machine;
use egui::{Button, RichText, Role, ScrollArea, TextEdit, Ui, WidgetInfo, vec2};

#[derive(Default)]
pub struct MachinePicker {
    query: String,
    /// The job's own machine, until another is clicked.
    chosen: Option<Machine>,
}

impl MachinePicker {
    pub fn show(mut self, ui: &mut Ui, current: &Machine, library: &MachineLibrary) -> Answer {
        title(ui, "Machine", 620.0);
        let search = ui.add(
            TextEdit::singleline(&mut self.query)
                .hint_text("Search by maker, model or technology")
                .desired_width(f32::INFINITY),
        );
        search.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Search machines"));
        let mut is_confirmed = ui.input(|input| input.key_pressed(egui::Key::Enter)) && search.lost_focus();
        if ui.memory(|memory| memory.focused().is_none()) && !ui.input(|input| input.key_pressed(egui::Key::Escape)) {
            search.request_focus();
        }
        let found = library.search(&self.query);
        if search.changed() {
            self.chosen = found.first().cloned();
        }
        let mut chosen = self.chosen.take().unwrap_or_else(|| current.clone());
        ScrollArea::vertical().auto_shrink(false).max_height(330.0).min_scrolled_height(330.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            if found.is_empty() {
                ui.weak("No machine matches. Edit any one, and save it under its own name.");
            }
            for machine in found {
                let note = if library.is_own(&machine.name) {
                    "your own · "
                } else if machine.unverified {
                    "unverified · "
                } else {
                    ""
                };
                let facts = RichText::new(format!("{note}{} · {}", machine.technology, machine.describe_volume()))
                    .small()
                    .weak();
                let row = Button::selectable(chosen.name == machine.name, machine.name.as_str()).right_text(facts);
                let row = ui.add(row.min_size(vec2(ui.available_width(), 26.0)).truncate());
                is_confirmed |= row.double_clicked();
                if row.clicked() {
                    chosen = machine;
                }
            }
        });
        let remark =
            if chosen.unverified { "This size is unverified: check it against the maker's data sheet." } else { " " };
        ui.colored_label(ui.visuals().warn_fg_color, remark);
        let labels = ["Use", "Cancel", "Edit, or make your own…", "Remove"];
        match buttons(ui, &labels[..3 + usize::from(library.is_own(&chosen.name))], true).or(is_confirmed.then_some(0))
        {
            None => Answer::Show(Dialog::Machines(Self { chosen: Some(chosen), ..self })),
            Some(0) => Answer::UseMachine(chosen),
            Some(2) => Answer::Show(Dialog::EditMachine(MachineEditor::new(chosen))),
            Some(3) => Answer::RemoveMachine(chosen.name),
            Some(_) => Answer::Cancel,
        }
    }
}
