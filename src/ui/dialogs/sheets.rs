//! The stock of sheets.

use super::{Answer, Dialog, buttons, title};
use crate::job::{Job, MAX_COPIES, Sheet};
use crate::ui::widgets::{optional, whole};
use crate::words::{amount, count};
use egui::{Align, Layout, Ui};
use std::sync::Arc;

pub fn show(ui: &mut Ui, job: &Job) -> Answer {
    title(ui, "Sheets and hides", 560.0);
    ui.label(
        "A sheet takes the place of the machine's platform. From a stock of several, Pack picks the least material.",
    );
    ui.add_space(6.0);
    let mut sheets = job.stock().sheets().to_vec();
    if sheets.is_empty() {
        ui.weak("No sheets yet. Add an SVG or DXF outline; its holes stay clear.");
    }
    egui::ScrollArea::vertical().max_height(300.0).min_scrolled_height(300.0).show(ui, |ui| {
        let mut index = 0;
        sheets.retain_mut(|sheet| {
            let in_use = job.layout.plates.iter().filter(|plate| plate.surface.0 == index).count();
            index += 1;
            ui.push_id(index, |ui| ui.horizontal(|ui| sheet_row(ui, sheet, in_use)).inner).inner
        });
    });
    let labels = ["Close", "Add a sheet…", "Add the platform as one"];
    match buttons(ui, &labels, true) {
        Some(0) => return Answer::Cancel,
        Some(1) => return Answer::AskForSheet,
        Some(_) => sheets.push(Arc::new(Sheet::of_platform(&job.machine))),
        None => {}
    }
    if sheets == job.stock().sheets() { Answer::Show(Dialog::Sheets) } else { Answer::SetSheets(sheets) }
}

/// Returns whether the sheet stays.
fn sheet_row(ui: &mut Ui, sheet: &mut Arc<Sheet>, in_use: usize) -> bool {
    let row = |ui: &mut Ui| {
        let (stays, mut stock) = (!ui.button("Remove").clicked(), sheet.stock);
        let field =
            optional(ui, &mut stock, 1, "any", |ui, stock| ui.add(whole(stock, 0..=MAX_COPIES).suffix(" in stock")));
        if field.on_hover_text("How many of this sheet there are").changed() {
            Arc::make_mut(sheet).stock = stock;
        }
        let zones = count(sheet.zones.len(), "zone");
        ui.weak(format!("{} m² · {zones} · {in_use} in use", amount(sheet.area() / 1e6)));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(egui::Label::new(&sheet.name).truncate()));
        stays
    };
    ui.with_layout(Layout::right_to_left(Align::Center), row).inner
}
