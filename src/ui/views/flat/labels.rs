//! What is written on a copy: its part's number, its name where there is room, and a tag if it is mirrored.

use crate::job::Part;

use crate::ui::theme::{ON_PART, Palette, ROUNDING, SMALL_TEXT_SIZE};
use egui::{Align2, FontId, Painter, Pos2, Vec2, vec2};

// Room is the distance from a label's middle to the copy's edge, in points.
pub const ROOM_FOR_A_NUMBER: f32 = 4.0;
const ROOM_FOR_WORDS: f32 = 22.0;

/// A number's size is this many times its room, within the limits below.
const NUMBER_SIZE_PER_ROOM: f32 = 1.4;
const MIN_NUMBER_SIZE: f32 = 9.0;
const MAX_NUMBER_SIZE: f32 = 14.0;

/// A name is no wider than this many times its room.
const NAME_WIDTH_PER_ROOM: f32 = 2.2;
const TAG_PADDING: Vec2 = vec2(3.0, 0.0);

pub fn paint_label(painter: &Painter, part: &Part, centre: Pos2, room: f32, palette: &Palette) {
    let has_room_for_words = room >= ROOM_FOR_WORDS;
    let small = FontId::proportional(SMALL_TEXT_SIZE);

    // Whole sizes alone are used, since each size has glyphs of its own to be drawn and kept.
    let font = FontId::proportional((NUMBER_SIZE_PER_ROOM * room).clamp(MIN_NUMBER_SIZE, MAX_NUMBER_SIZE).round());

    // A shortened name would say less than the number does, so it is written whole or not at all.
    let name = has_room_for_words.then(|| painter.layout_no_wrap(part.name.clone(), small.clone(), ON_PART));
    let name = name.filter(|name| name.rows.len() == 1 && name.size().x <= NAME_WIDTH_PER_ROOM * room);

    let anchor = if name.is_some() { Align2::CENTER_BOTTOM } else { Align2::CENTER_CENTER };
    let mut written = painter.text(centre, anchor, part.number, font, ON_PART);
    if let Some(name) = name {
        written = Align2::CENTER_TOP.anchor_size(centre, name.size());
        painter.galley(written.min, name, ON_PART);
    }

    if part.model.is_mirrored() {
        let words = if has_room_for_words { "Mirrored" } else { "M" };
        let text = painter.layout_no_wrap(words.to_owned(), small, palette.panel);
        let tag = Align2::CENTER_TOP.anchor_size(written.center_bottom(), text.size());

        painter.rect_filled(tag.expand2(TAG_PADDING), ROUNDING, palette.caution);
        painter.galley(tag.min, text, palette.panel);
    }
}
