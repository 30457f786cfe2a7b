//! The menu that starts the drawing of a flaw or a zone on a sheet, or of a region on a part.
//!
//! It is a table, with a row for each thing that can be marked: its name, its value, and a button for each shape.

use super::keep_out_tool::{KeepOutTool, Meaning, ToolShape};
use crate::job::{FLAWLESS, Feature, MOST_COLOURS};
use crate::ui::widgets::{number, whole};
use egui::{Grid, Role, Ui, WidgetInfo};
use strum::IntoEnumIterator;

/// The values of the menu's fields, which egui keeps from one opening to the next.
#[derive(Clone, Copy)]
struct Values {
    zone_quality: u8,
    pull_degrees: f64,
    colour: u8,
    region_quality: u8,
}

impl Default for Values {
    fn default() -> Self {
        Self { zone_quality: 2, pull_degrees: 0.0, colour: 1, region_quality: FLAWLESS }
    }
}

pub fn mark_menu(ui: &mut Ui, tool: &mut KeepOutTool) {
    let id = ui.scope_id().with("values");
    let mut values: Values = ui.data(|data| data.get_temp(id)).unwrap_or_default();

    // In a menu's style, buttons and fields have no frames, and would look like the labels beside them.
    ui.reset_style();
    Grid::new("marks").show(ui, |ui| rows(ui, tool, &mut values));

    ui.data_mut(|data| data.insert_temp(id, values));
}

fn rows(ui: &mut Ui, tool: &mut KeepOutTool, values: &mut Values) {
    ui.label("Flaw");
    ui.label("");
    shape_buttons(ui, tool, "Flaw", ToolShape::iter(), Meaning::Zone(Feature::Quality(0)));
    ui.end_row();

    ui.label("Quality").on_hover_text("From 1, the worst, to 3; unmarked material is flawless");
    ui.add(whole(&mut values.zone_quality, 1..=FLAWLESS - 1));
    shape_buttons(ui, tool, "Quality", ToolShape::areas(), Meaning::Zone(Feature::Quality(values.zone_quality)));
    ui.end_row();

    ui.label("Pull").on_hover_text("The direction in which the material stretches, from the x axis");
    ui.add(number(&mut values.pull_degrees, 0.0..=180.0, 0.5, "°"));
    shape_buttons(ui, tool, "Pull", ToolShape::areas(), Meaning::Zone(Feature::Pull(values.pull_degrees)));
    ui.end_row();

    ui.label("Colour").on_hover_text("Regions with the same number match, on any sheet");
    ui.add(whole(&mut values.colour, 1..=MOST_COLOURS));
    shape_buttons(ui, tool, "Colour", ToolShape::areas(), Meaning::Zone(Feature::Colour(values.colour)));
    ui.end_row();

    ui.label("Region of a part")
        .on_hover_text("Draw over a part: the least quality for that region of it; 4 is flawless");
    ui.add(whole(&mut values.region_quality, 0..=FLAWLESS));
    shape_buttons(ui, tool, "Region", ToolShape::areas(), Meaning::PartRegion { quality: values.region_quality });
    ui.end_row();
}

/// Every row has the same buttons, so screen readers are told the `row_name` with each.
fn shape_buttons(
    ui: &mut Ui,
    tool: &mut KeepOutTool,
    row_name: &str,
    shapes: impl Iterator<Item = ToolShape>,
    meaning: Meaning,
) {
    for shape in shapes {
        let button = ui.button(shape.to_string());
        button.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{row_name} {shape}")));

        if button.clicked() {
            tool.take_up(shape, meaning);
            ui.close();
        }
    }
}
