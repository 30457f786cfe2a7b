use crate::config::Views;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::words::percent;
use egui::{Align, Button, Layout, ScrollArea, Ui};

pub fn plate_tabs(ui: &mut Ui, controls: &mut Controls) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for (views, command) in
                [(Views::Both, Command::ViewBoth), (Views::Solid, Command::ViewSolid), (Views::Flat, Command::ViewFlat)]
            {
                controls.button(ui, command, Button::selectable(controls.preferences.views == views, command.label()));
            }
            ui.separator();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ScrollArea::horizontal().show(ui, |ui| tabs(ui, controls))
            });
        });
    });
}

fn tabs(ui: &mut Ui, controls: &mut Controls) {
    for index in 0..controls.bench.job().layout.plates.len() {
        let job = controls.bench.job();
        let plate = &job.layout.plates[index];
        let has_conflict = controls.bench.conflicts().iter().any(|fault| fault.plate == plate.id);
        let marks = format!("{}{}", if plate.locked { " 🔒" } else { "" }, if has_conflict { " ⚠" } else { "" });
        let tab = ui.selectable_label(
            controls.bench.plate == index,
            format!("Plate {} · {}{marks}", index + 1, percent(job.coverage(plate))),
        );
        if tab.clicked() || tab.secondary_clicked() {
            controls.bench.plate = index;
        }
        tab.context_menu(|ui| controls.menu(ui, &[&[Command::TogglePlateLock, Command::SelectAll]]));
    }
}
