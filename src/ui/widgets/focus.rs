//! Showing where the keyboard is, to those who work the window without a mouse.

use crate::ui::theme::{self, ROUNDING, thick_line};
use egui::{Response, ScrollArea, StrokeKind, Ui};

/// The room that a menu leaves above and below itself, in points, before it scrolls.
const ROOM_ROUND_A_MENU: f32 = 64.0;

fn focused_control(ui: &Ui) -> Option<Response> {
    ui.ctx().read_response(ui.memory(|memory| memory.focused())?)
}

/// Draws a ring round the control that has the keyboard. It comes last in a frame.
pub fn ring_the_focus(ui: &Ui) {
    // A field shows its caret, and has an edge of its own.
    let Some(control) = focused_control(ui).filter(|_| !ui.ctx().text_edit_focused()) else { return };

    let ring = thick_line(theme::palette(ui).selected);
    ui.ctx().layer_painter(control.layer_id).rect_stroke(control.interact_rect, ROUNDING, ring, StrokeKind::Inside);
}

/// Scrolls to the control that has just got the keyboard, if it is in `ui`. It comes last in a scrolling area.
pub fn follow_the_focus(ui: &Ui) {
    if let Some(control) = focused_control(ui)
        && control.gained_focus()
        && control.layer_id == ui.layer_id()
        && ui.min_rect().contains(control.rect.center())
    {
        ui.scroll_to_rect(control.rect, None);
    }
}

/// Adds the entries of a menu that may be taller than a small or magnified window.
pub fn tall_menu<R>(ui: &mut Ui, entries: impl FnOnce(&mut Ui) -> R) -> R {
    let height = ui.ctx().content_rect().height() - ROOM_ROUND_A_MENU;

    let list = ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        let result = entries(ui);
        follow_the_focus(ui);
        result
    });
    list.inner
}
