//! The tag on each copy of a mirrored part, whose outline alone would not give it away.

use crate::ui::theme::{Palette, ROUNDING, SMALL_TEXT_SIZE};

use egui::{Align2, FontId, Painter, Pos2, Vec2, vec2};

/// The whole word needs this many points of room round its middle. With less, its initial stands for it.
const ROOM_FOR_THE_WORD: f64 = 20.0;
const PADDING: Vec2 = vec2(4.0, 1.0);

/// `room` is the distance from `centre` to the copy's edge, in points.
pub fn paint_mirror_tag(painter: &Painter, centre: Pos2, room: f64, palette: &Palette) {
    let words = if room < ROOM_FOR_THE_WORD { "M" } else { "Mirrored" };
    let text = painter.layout_no_wrap(words.to_owned(), FontId::proportional(SMALL_TEXT_SIZE), palette.panel);
    let rect = Align2::CENTER_CENTER.anchor_size(centre, text.size());

    painter.rect_filled(rect.expand2(PADDING), ROUNDING, palette.caution);
    painter.galley(rect.min, text, palette.panel);
}
