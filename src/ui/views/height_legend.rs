//! The scale that says which height each colour stands for.

use crate::ui::theme::{self, ROUNDING};
use egui::{Align, Align2, Label, Layout, Mesh, Rect, RichText, Sense, Ui, UiBuilder, Vec2, vec2};

// These lengths are in points.
const SIZE: Vec2 = vec2(170.0, 22.0);
/// The very corner is left to the line of advice.
const DISTANCE_FROM_CORNER: Vec2 = vec2(8.0, 44.0);
const BAR_HEIGHT: f32 = 8.0;
const ROOM_FOR_ZERO: f32 = 14.0;
const BAR_STEPS: usize = 30;

/// Shows the scale, from 0 to `tallest` mm, in the bottom right corner of `over`.
pub fn height_legend(ui: &mut Ui, over: Rect, tallest: f64) {
    let rect = Align2::RIGHT_BOTTOM.anchor_size(over.right_bottom() - DISTANCE_FROM_CORNER, SIZE);
    ui.painter().rect_filled(rect, ROUNDING, theme::palette(ui).backdrop);

    let from_the_right = Layout::right_to_left(Align::Center);
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect.shrink2(vec2(4.0, 0.0))).layout(from_the_right));

    ui.add(Label::new(RichText::new(format!("{tallest:.0} mm tall")).small().weak()));
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width() - ROOM_FOR_ZERO, BAR_HEIGHT), Sense::hover());
    ui.add(Label::new(RichText::new("0").small().weak()));

    let mut mesh = Mesh::default();
    for step in 0..BAR_STEPS {
        let share = step as f32 / BAR_STEPS as f32;
        let rest_of_the_bar = bar.with_min_x(bar.left() + share * bar.width());
        mesh.add_colored_rect(rest_of_the_bar, theme::height_colour(share.into()));
    }
    ui.painter().add(mesh);
}
