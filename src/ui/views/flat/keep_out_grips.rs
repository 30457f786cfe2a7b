//! Moving the selected keep-out by its body, and resizing it by the handles round its frame.
//!
//! A drag keeps its draft to itself, and edits the job when the button is let go. So parts make way only once.

use super::canvas::Canvas;
use crate::geometry::Bounds;
use crate::job::KeepOut;
use crate::ui::theme::{medium_line, thick_line};
use crate::ui::views::keep_out_tool::{paint_tag, rounded};
use crate::ui::views::keep_outs::paint_keep_out;
use crate::ui::views::lens::Lens;
use crate::ui::views::sprite::Sprite;
use egui::{Color32, CursorIcon, Pos2, Rect, Role, Sense, StrokeKind, Ui, Vec2, WidgetInfo};
use glam::{DVec2, dvec2};

// All sizes are in points.
const HANDLE_SIDE: f32 = 7.0;
/// A handle can be grabbed from this far outside it.
const HANDLE_TOLERANCE: f32 = 2.0;
/// Handles stand this far outside the frame, so that a small keep-out can still be grabbed between them.
const HANDLE_CLEARANCE: f64 = 6.0;

/// A handle on a side or a corner of a keep-out's frame.
#[derive(Clone, Copy)]
pub struct Handle {
    /// The way to it from the frame's centre, as −1, 0 or 1 along each axis.
    outward: DVec2,
    name: &'static str,
    cursor: CursorIcon,
}

const HANDLES: [Handle; 8] = [
    Handle { outward: dvec2(-1.0, 0.0), name: "left side", cursor: CursorIcon::ResizeHorizontal },
    Handle { outward: dvec2(1.0, 0.0), name: "right side", cursor: CursorIcon::ResizeHorizontal },
    Handle { outward: dvec2(0.0, -1.0), name: "front side", cursor: CursorIcon::ResizeVertical },
    Handle { outward: dvec2(0.0, 1.0), name: "back side", cursor: CursorIcon::ResizeVertical },
    Handle { outward: dvec2(-1.0, -1.0), name: "front left corner", cursor: CursorIcon::ResizeNeSw },
    Handle { outward: dvec2(1.0, -1.0), name: "front right corner", cursor: CursorIcon::ResizeNwSe },
    Handle { outward: dvec2(-1.0, 1.0), name: "back left corner", cursor: CursorIcon::ResizeNwSe },
    Handle { outward: dvec2(1.0, 1.0), name: "back right corner", cursor: CursorIcon::ResizeNeSw },
];

impl Handle {
    /// A circle has no corners, and a straight line cannot be stretched across itself.
    fn all_of(keep_out: &KeepOut) -> impl Iterator<Item = Self> {
        let is_round = matches!(keep_out, KeepOut::Circle { .. });
        let size = keep_out.frame().size();

        HANDLES.into_iter().filter(move |handle| {
            let moved_axes = handle.outward.cmpne(DVec2::ZERO);
            let has_extent = !(moved_axes & size.cmpeq(DVec2::ZERO)).any();
            has_extent && !(is_round && moved_axes.all())
        })
    }

    pub fn under(pointer: Pos2, keep_out: &KeepOut, lens: Lens) -> Option<Self> {
        Self::all_of(keep_out).find(|handle| handle.rect(keep_out, lens).expand(HANDLE_TOLERANCE).contains(pointer))
    }

    fn rect(self, keep_out: &KeepOut, lens: Lens) -> Rect {
        let frame = keep_out.frame().grown(HANDLE_CLEARANCE / lens.points_per_mm);
        let centre = frame.centre() + self.outward * frame.size() / 2.0;
        Rect::from_center_size(lens.to_screen(centre), Vec2::splat(HANDLE_SIDE))
    }

    /// The keep-out after this handle has been pulled by `pull`. A circle keeps its centre, and any other shape the
    /// sides that are not pulled.
    fn resized(self, keep_out: &KeepOut, pull: DVec2, round: fn(f64) -> f64) -> KeepOut {
        if let KeepOut::Circle { centre, radius } = *keep_out {
            return KeepOut::Circle { centre, radius: round(radius + pull.dot(self.outward)).abs() };
        }

        let Bounds { min, max } = keep_out.frame();
        let min = DVec2::select(self.outward.cmplt(DVec2::ZERO), (min + pull).map(round), min);
        let max = DVec2::select(self.outward.cmpgt(DVec2::ZERO), (max + pull).map(round), max);
        keep_out.fitted_to(Bounds::of([min, max]))
    }
}

/// Gives each handle within `view` its cursor and its name. The view itself hears the drag.
pub fn describe_handles(ui: &Ui, view: Rect, keep_out: &KeepOut, lens: Lens) {
    for handle in Handle::all_of(keep_out) {
        let rect = handle.rect(keep_out, lens).expand(HANDLE_TOLERANCE);
        if !view.contains_rect(rect) {
            continue;
        }

        let response = ui.interact(rect, ui.scope_id().with(handle.name), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, format!("Keep-out's {}", handle.name)));
        response.on_hover_cursor(handle.cursor);
    }
}

pub struct KeepOutDrag {
    /// Without a handle, the whole keep-out moves.
    handle: Option<Handle>,
    grabbed_at: DVec2,
    original: KeepOut,
    /// The last valid shape that the drag has led to.
    pub draft: KeepOut,
}

impl KeepOutDrag {
    pub fn begin(keep_out: &KeepOut, handle: Option<Handle>, grabbed_at: DVec2) -> Self {
        Self { handle, grabbed_at, original: keep_out.clone(), draft: keep_out.clone() }
    }

    pub fn cursor(&self) -> CursorIcon {
        self.handle.map_or(CursorIcon::Grabbing, |handle| handle.cursor)
    }

    pub fn follow(&mut self, pointer: DVec2, snaps: bool) {
        let round = if snaps { f64::round } else { rounded };
        let pull = pointer - self.grabbed_at;

        let draft = match self.handle {
            Some(handle) => handle.resized(&self.original, pull, round),
            None => self.original.moved_to((self.original.position() + pull).map(round)),
        };
        if draft.is_valid() {
            self.draft = draft;
        }
    }

    /// Paints the draft over the keep-out as it still is, and its measures beside the pointer.
    pub fn paint(&self, canvas: &Canvas, pointer: Pos2, view: Rect) {
        paint_keep_out(&canvas.painter, &self.draft, canvas.lens.screen_from_platform(), canvas.palette);
        paint_as_selected(canvas, &self.draft);
        paint_tag(&canvas.painter, self.draft.to_string(), pointer, view, canvas.palette);
    }
}

/// Paints a keep-out's edge in the colour of the selection, and its handles.
pub fn paint_as_selected(canvas: &Canvas, keep_out: &KeepOut) {
    let Canvas { ref painter, lens, palette, .. } = *canvas;

    let edge = thick_line(palette.selected);
    Sprite::new(keep_out.outline()).paint(painter, lens.screen_from_platform(), Color32::TRANSPARENT, edge);

    for handle in Handle::all_of(keep_out) {
        painter.rect(handle.rect(keep_out, lens), 1, palette.panel, medium_line(palette.selected), StrokeKind::Middle);
    }
}
