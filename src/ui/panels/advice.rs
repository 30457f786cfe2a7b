//! The line of advice that floats at the foot of the views, with a button for each thing that it offers.

use crate::ui::controls::Controls;
use crate::ui::theme::{self, thin_line};
use egui::{Align2, Area, Button, Frame, Id, Label, Margin, Order, Rect, Ui, Vec2};

// These lengths are in points.
const DISTANCE_FROM_EDGE: f32 = 4.0;
const PADDING: Margin = Margin::symmetric(8, 2);
/// The width that is kept free for each button, so that it is the text that wraps.
const BUTTON_ROOM: f32 = 96.0;

/// Shows the workbench's advice, if it has any. Returns the part of `over` that lies above it.
pub fn advice(ui: &Ui, controls: &mut Controls, over: Rect) -> Rect {
    let Some(advice) = controls.bench.advice.clone() else { return over };

    let button_count = advice.offers.len() + 1;
    let text_width = over.width() - 2.0 * DISTANCE_FROM_EDGE - BUTTON_ROOM * button_count as f32;
    let edge = thin_line(theme::palette(ui).of_tone(advice.tone));

    let line = |ui: &mut Ui| {
        ui.scope(|ui| {
            ui.set_max_width(text_width);
            ui.add(Label::new(&advice.text).wrap());
        });

        for &offer in &advice.offers {
            controls.button(ui, offer, Button::new(offer.label()));
        }
        if ui.add(Button::new("Dismiss").frame_when_inactive(false)).clicked() {
            controls.bench.advice = None;
        }
    };

    let area = Area::new(Id::unique("advice"))
        .pivot(Align2::RIGHT_BOTTOM)
        .fixed_pos(over.right_bottom() - Vec2::splat(DISTANCE_FROM_EDGE))
        .order(Order::Middle);
    let shown = area.show(ui.ctx(), |ui| {
        Frame::popup(ui.style()).inner_margin(PADDING).stroke(edge).show(ui, |ui| ui.horizontal(line));
    });

    over.with_max_y(shown.response.rect.top())
}
