//! The selection's scale, as a percentage and as the size that comes of it. Either can be typed.

use crate::formats::typed::{self, ValueError};
use crate::job::{MAX_LENGTH, Model};
use crate::ui::widgets::{name_number, number, row, tenths};
use crate::ui::workbench::Workbench;
use egui::{Align, Layout, Ui, vec2};
use std::ops::RangeInclusive;

const PERCENTAGES: RangeInclusive<f64> = 0.1..=100_000.0;
const SIDES_MM: RangeInclusive<f64> = 0.1..=MAX_LENGTH;
const SIDE_NAMES: [&str; 3] = ["Width", "Depth", "Height"];
/// The three fields of the size share one line, so they are narrower and closer together than others.
const SIDE_FIELD_WIDTH: f32 = 60.0;
const SIDE_FIELD_SPACING: f32 = 3.0;

/// `model` is that of the first selected part. The others take the same scale, so that they stay in proportion.
pub fn scale_rows(ui: &mut Ui, bench: &mut Workbench, model: &Model) {
    let mut percent = 100.0 * model.scale();
    let field =
        number(&mut percent, PERCENTAGES, 0.2, " %").written_by(tenths).parsed_by(|text| percentage_from(text, model));
    let tooltip = "Against the size in its file; or type the length of its longest side, such as 50 mm";
    if row(ui, "Scale", tooltip, |ui| ui.add(field)) {
        bench.set_scale(percent / 100.0);
    }

    let line = |ui: &mut Ui| {
        ui.label("Size");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| side_fields(ui, model)).inner
    };
    if let Some(factor) = ui.horizontal(line).inner {
        bench.set_scale(factor * model.scale());
    }
}

/// A bare number is a percentage, and a length is that of the model's longest side.
fn percentage_from(text: &str, model: &Model) -> Result<f64, ValueError> {
    if let Ok(percent) = typed::number(text.trim().trim_end_matches('%')) {
        return Ok(percent);
    }

    let longest_side = typed::size(text)?;
    Ok(100.0 * model.scale() * longest_side / model.size().max_element())
}

/// Adds the fields from the right. Returns the factor by which one of them was changed.
fn side_fields(ui: &mut Ui, model: &Model) -> Option<f64> {
    ui.spacing_mut().item_spacing.x = SIDE_FIELD_SPACING;
    ui.spacing_mut().button_padding.x = SIDE_FIELD_SPACING;

    let mut factor = None;
    for (name, side) in SIDE_NAMES.into_iter().zip(model.size().to_array()).rev() {
        // An outline has no height.
        if side == 0.0 {
            continue;
        }

        let mut wanted = side;
        let field = number(&mut wanted, SIDES_MM, 0.1, " mm").written_by(tenths).min_size(vec2(SIDE_FIELD_WIDTH, 0.0));
        let field = ui.add(field).on_hover_text(format!("{name}; the other sides follow in proportion"));
        name_number(&field, name, wanted);

        if field.changed() {
            factor = Some(wanted / side);
        }
    }
    factor
}
