//! What the window says while the job has no parts: a card in the middle, with the ways to add some.

use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, thin_line};
use crate::ui::widgets::primary_button;
use egui::{Align, Button, Layout, Rect, Shape, Ui, UiBuilder, Vec2, vec2};

const CARD_SIZE: Vec2 = vec2(460.0, 270.0);
/// In a small window the card shrinks, to keep this many points clear on every side.
const CARD_MARGIN: Vec2 = Vec2::splat(12.0);
const CARD_PADDING: f32 = 20.0;
const BUTTON_SIZE: Vec2 = vec2(180.0, 30.0);
const SPACE_ROUND_BUTTONS: f32 = 14.0;

pub fn show(ui: &mut Ui, controls: &mut Controls) {
    let whole = ui.available_rect_before_wrap();
    ui.advance_cursor_after_rect(whole);

    let card = Rect::from_center_size(whole.center(), CARD_SIZE.min(whole.size() - 2.0 * CARD_MARGIN));
    paint_dashed_border(ui, card);

    let inside = UiBuilder::new().max_rect(card.shrink(CARD_PADDING)).layout(Layout::top_down(Align::Center));
    contents(&mut ui.new_child(inside), controls);
}

fn paint_dashed_border(ui: &Ui, card: Rect) {
    const DASH: f32 = 6.0;
    const GAP: f32 = 5.0;

    let border = [card.left_top(), card.right_top(), card.right_bottom(), card.left_bottom(), card.left_top()];
    ui.painter().extend(Shape::dashed_line(&border, thin_line(theme::palette(ui).platform_edge), DASH, GAP));
}

fn contents(ui: &mut Ui, controls: &mut Controls) {
    ui.add_space(18.0);
    ui.heading("Drop STL, 3MF, OBJ, PLY or STEP files here");
    ui.weak("A folder, a ZIP, a parts list (CSV, xlsx) or a project will do too.");

    ui.add_space(SPACE_ROUND_BUTTONS);
    controls.button(ui, Command::AddParts, primary_button(ui, "Choose files…").min_size(BUTTON_SIZE));
    controls.button(ui, Command::LoadSample, Button::new(Command::LoadSample.label()).min_size(BUTTON_SIZE));
    ui.add_space(SPACE_ROUND_BUTTONS);

    ui.weak("Then press Pack, and Export the plate to your slicer.");
}
