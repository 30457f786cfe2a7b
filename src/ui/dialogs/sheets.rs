//! The dialog for the stock of sheets. It has no state: each change goes to the job at once, and the dialog stays open.

use super::frame::{Footer, title};
use crate::job::{Job, MAX_COPIES, Sheet, SurfaceIndex};
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::ui::widgets::{optional, whole};
use crate::words::{amount, count};
use egui::{Align, Label, Layout, ScrollArea, Ui};
use std::sync::Arc;

const WIDTH: f32 = 560.0;
const MAX_LIST_HEIGHT: f32 = 300.0;
const MM2_PER_M2: f64 = 1e6;

pub enum SheetsChoice {
    Close,
    AddFromFile,
    ChangeTo(Vec<Arc<Sheet>>),
}

#[derive(Clone, Copy)]
enum Click {
    Close,
    AddFromFile,
    AddPlatform,
}

/// Returns what the operator has chosen in this frame, if anything.
pub fn show(ui: &mut Ui, job: &Job) -> Option<SheetsChoice> {
    title(ui, "Sheets and hides", WIDTH);
    ui.label(
        "A sheet takes the place of the machine's platform. From a stock of several, Pack picks the least material.",
    );
    ui.add_space(PARAGRAPH_SPACE);

    if job.stock().sheets().is_empty() {
        ui.weak("No sheets yet. Add an SVG or DXF outline; its holes stay clear.");
    }
    let list = ScrollArea::vertical().max_height(MAX_LIST_HEIGHT).min_scrolled_height(MAX_LIST_HEIGHT);
    let mut sheets = list.show(ui, |ui| sheet_rows(ui, job)).inner;

    let footer = Footer::new("Close", Click::Close)
        .button("Add a sheet…", Click::AddFromFile)
        .button("Add the platform as one", Click::AddPlatform);
    match footer.show(ui) {
        Some(Click::Close) => return Some(SheetsChoice::Close),
        Some(Click::AddFromFile) => return Some(SheetsChoice::AddFromFile),
        Some(Click::AddPlatform) => sheets.push(Arc::new(Sheet::of_platform(&job.machine_on_show()))),
        None => {}
    }

    (sheets != job.stock().sheets()).then_some(SheetsChoice::ChangeTo(sheets))
}

/// Adds a row for each of the job's sheets, and returns the sheets as the operator has left them.
fn sheet_rows(ui: &mut Ui, job: &Job) -> Vec<Arc<Sheet>> {
    let mut kept = Vec::new();

    for (index, sheet) in job.stock().sheets().iter().enumerate() {
        let in_use = job.layout.plates.iter().filter(|plate| plate.surface == SurfaceIndex(index)).count();
        let row = |ui: &mut Ui| {
            if let Some(sheet) = sheet_row(ui, sheet.clone(), in_use) {
                kept.push(sheet);
            }
        };
        ui.push_id(index, |ui| ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row)));
    }
    kept
}

/// Fills a row from the right. Returns the sheet as it has been edited, or `None` if it was removed.
fn sheet_row(ui: &mut Ui, mut sheet: Arc<Sheet>, in_use: usize) -> Option<Arc<Sheet>> {
    let is_removed = ui.button("Remove").clicked();

    let mut stock = sheet.in_stock;
    let field = |ui: &mut Ui, stock: &mut u32| ui.add(whole(stock, 0..=MAX_COPIES).suffix(" in stock"));
    if optional(ui, &mut stock, 1, "any", field).on_hover_text("How many of this sheet there are").changed() {
        Arc::make_mut(&mut sheet).in_stock = stock;
    }

    let area = amount(sheet.area() / MM2_PER_M2);
    ui.weak(format!("{area} m² · {} · {in_use} in use", count(sheet.zones.len(), "zone")));
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(&sheet.name).truncate()));

    if is_removed { None } else { Some(sheet) }
}
