//! The line of advice that floats at the foot of the views, with a button for each thing that it offers.

use crate::ui::controls::Controls;
use crate::ui::theme::{self, thin_line};
use crate::ui::workbench::Advice;
use egui::{Align2, Area, Button, Frame, Id, Label, Margin, Order, Rect, Ui, Vec2};

// These lengths are in points.
const DISTANCE_FROM_EDGE: f32 = 4.0;
const PADDING: Margin = Margin::symmetric(8, 2);
/// The width that is kept free for each button, so that it is the text that wraps.
const BUTTON_ROOM: f32 = 96.0;
/// Where the buttons would leave the text less than this, they go under it.
const LEAST_TEXT_WIDTH: f32 = 360.0;

/// Shows the workbench's advice, if it has any. Returns the part of `over` that lies above it.
///
/// It keeps to the right, so that Dismiss stays where it is when an offer is added.
pub fn advice(ui: &Ui, controls: &mut Controls, over: Rect) -> Rect {
    let Some(advice) = controls.bench.advice.clone() else { return over };

    let width = over.width() - 2.0 * DISTANCE_FROM_EDGE - PADDING.sum().x;
    let beside_the_buttons = width - BUTTON_ROOM * (advice.offers.len() + 1) as f32;

    let contents = |ui: &mut Ui| {
        if beside_the_buttons >= LEAST_TEXT_WIDTH {
            ui.horizontal(|ui| {
                text(ui, &advice, beside_the_buttons);
                buttons(ui, controls, &advice);
            });
        } else {
            text(ui, &advice, width);
            ui.horizontal(|ui| buttons(ui, controls, &advice));
        }
    };

    let edge = thin_line(theme::palette(ui).of_tone(advice.tone));
    let frame = Frame::popup(ui.style()).inner_margin(PADDING).stroke(edge);
    let area = Area::new(Id::unique("advice"))
        .pivot(Align2::RIGHT_BOTTOM)
        .fixed_pos(over.right_bottom() - Vec2::splat(DISTANCE_FROM_EDGE))
        .order(Order::Middle);

    let shown = area.show(ui.ctx(), |ui| frame.show(ui, contents));
    over.with_max_y(shown.response.rect.top())
}

fn text(ui: &mut Ui, advice: &Advice, width: f32) {
    ui.scope(|ui| {
        ui.set_max_width(width);
        ui.add(Label::new(&advice.text).wrap());
    });
}

fn buttons(ui: &mut Ui, controls: &mut Controls, advice: &Advice) {
    for &offer in &advice.offers {
        controls.button(ui, offer, Button::new(offer.label()));
    }
    if ui.add(Button::new("Dismiss").frame_when_inactive(false)).clicked() {
        controls.bench.advice = None;
    }
}
