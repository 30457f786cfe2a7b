//! The menu that starts the drawing of a flaw or a zone.

use super::keep_out_tool::{KeepOutTool, Meaning, Shape};
use crate::job::{FLAWLESS, Feature, MOST_COLOURS};
use crate::ui::widgets::{number, whole};
use egui::Ui;

pub fn mark_menu(ui: &mut Ui, tool: &mut KeepOutTool) {
    let id = ui.scope_id().with("values");
    let (mut quality, mut pull, mut colour, mut least) =
        ui.data(|data| data.get_temp(id)).unwrap_or((2u8, 0.0, 1u8, FLAWLESS));
    // In a menu, buttons and fields would have no frames, and look like the labels beside them.
    ui.reset_style();
    egui::Grid::new("marks").show(ui, |ui| {
        let mut shapes = |ui: &mut Ui, name: &str, shapes: &[Shape], meaning: Meaning| {
            for &shape in shapes {
                let button = ui.add(egui::Button::new(shape.name()));
                button.widget_info(|| {
                    egui::WidgetInfo::labeled(egui::Role::Button, true, format!("{name} {}", shape.name()))
                });
                if button.clicked() {
                    tool.meaning = meaning;
                    tool.arm(Some(shape));
                    ui.close();
                }
            }
            ui.end_row();
        };
        ui.label("Flaw");
        ui.label("");
        shapes(ui, "Flaw", &Shape::ALL, Meaning::Zone(Feature::Quality(0)));
        ui.label("Quality").on_hover_text("From 1, the worst, to 3; unmarked material is flawless");
        ui.add(whole(&mut quality, 1..=FLAWLESS - 1));
        shapes(ui, "Quality", Shape::AREAS, Meaning::Zone(Feature::Quality(quality)));
        ui.label("Pull").on_hover_text("The direction in which the material stretches, from the x axis");
        ui.add(number(&mut pull, 0.0..=180.0, 0.5, "°"));
        shapes(ui, "Pull", Shape::AREAS, Meaning::Zone(Feature::Pull(pull)));
        ui.label("Colour").on_hover_text("Regions with the same number match, on any sheet");
        ui.add(whole(&mut colour, 1..=MOST_COLOURS));
        shapes(ui, "Colour", Shape::AREAS, Meaning::Zone(Feature::Colour(colour)));
        ui.label("Region of a part")
            .on_hover_text("Draw over a part: the least quality for that region of it; 4 is flawless");
        ui.add(whole(&mut least, 0..=FLAWLESS));
        shapes(ui, "Region", Shape::AREAS, Meaning::PartRegion(least));
    });
    ui.data_mut(|data| data.insert_temp(id, (quality, pull, colour, least)));
}
