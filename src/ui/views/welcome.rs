use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::widgets::primary_button;
use egui::{Align, Button, Layout, Rect, Shape, Stroke, Ui, UiBuilder, vec2};

/// What the empty window says.
pub fn show(ui: &mut Ui, controls: &mut Controls) {
    let whole = ui.available_rect_before_wrap();
    ui.advance_cursor_after_rect(whole);
    let card = Rect::from_center_size(whole.center(), vec2(460.0, 270.0).min(whole.size() - vec2(24.0, 24.0)));
    let border = [card.left_top(), card.right_top(), card.right_bottom(), card.left_bottom(), card.left_top()];
    ui.painter().extend(Shape::dashed_line(&border, Stroke::new(1.0, theme::palette(ui).platform_edge), 6.0, 5.0));

    let ui = &mut ui.new_child(UiBuilder::new().max_rect(card.shrink(20.0)).layout(Layout::top_down(Align::Center)));
    ui.add_space(18.0);
    ui.heading("Drop STL, OBJ or 3MF files here");
    ui.weak("A folder, a parts list (CSV, xlsx) or a saved project will do too.");
    ui.add_space(14.0);
    let size = vec2(180.0, 30.0);
    controls.button(ui, Command::AddParts, primary_button(ui, "Choose files…").min_size(size));
    controls.button(ui, Command::LoadSample, Button::new(Command::LoadSample.label()).min_size(size));
    ui.add_space(14.0);
    ui.weak("Then press Pack, and Export the plate to your slicer.");
}
