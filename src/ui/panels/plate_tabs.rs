//! The bar above the views: a tab for each plate on the left, and the choice of views on the right.

use crate::config::Views;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::workbench::Workbench;
use crate::words::percent;
use egui::{Align, Button, Layout, ScrollArea, Ui};

pub fn plate_tabs(ui: &mut Ui, controls: &mut Controls) {
    // The bar is filled from the right, so that the tabs scroll in whatever room is left.
    let from_the_right = |ui: &mut Ui| {
        view_button(ui, controls, Views::Both, Command::ViewBoth);
        view_button(ui, controls, Views::Solid, Command::ViewSolid);
        view_button(ui, controls, Views::Flat, Command::ViewFlat);
        ui.separator();

        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ScrollArea::horizontal().show(ui, |ui| tabs(ui, controls));
        });
    };

    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), from_the_right));
}

fn view_button(ui: &mut Ui, controls: &mut Controls, views: Views, command: Command) {
    let is_chosen = controls.preferences.views == views;
    controls.button(ui, command, Button::selectable(is_chosen, command.label()));
}

fn tabs(ui: &mut Ui, controls: &mut Controls) {
    for index in 0..controls.bench.job().layout.plates.len() {
        let tab = ui.selectable_label(controls.bench.plate == index, title(controls.bench, index));

        // The menu's commands act on the plate on view, so a right-click brings its plate there too.
        if tab.clicked() || tab.secondary_clicked() {
            controls.bench.plate = index;
        }
        tab.context_menu(|ui| controls.menu(ui, &[&[Command::TogglePlateLock, Command::SelectAll]]));
    }
}

fn title(bench: &Workbench, index: usize) -> String {
    let job = bench.job();
    let plate = &job.layout.plates[index];

    let mut title = format!("Plate {} · {}", plate.number, percent(job.coverage(plate)));
    if plate.locked {
        title += " 🔒";
    }
    if bench.conflicts().iter().any(|fault| fault.plate == plate.number) {
        title += " ⚠";
    }
    title
}
