//! Drawing keep-outs, zones of a sheet and regions of a part with the mouse.
//!
//! A menu takes the tool up with a shape and a meaning. The tool then has the pointer to itself, until one shape has
//! been drawn or Escape is pressed.

use super::keep_outs::paint_keep_out;
use super::lens::Lens;
use super::zones::{add_region, add_zone};
use crate::job::{Feature, KeepOut, KeepOutOwner, Zone};
use crate::ui::theme::{Palette, medium_line};
use crate::ui::widgets::is_pressed;
use crate::ui::workbench::Workbench;
use crate::words::round_up;
use egui::{CursorIcon, FontId, Key, Painter, PointerButton, Pos2, Rect, Response, Ui, Vec2};
use glam::DVec2;
use strum::{Display, EnumIter, IntoEnumIterator};

/// A click within this many points of a path's first or last corner ends the path.
const CLOSING_REACH: f32 = 8.0;
/// Positions are rounded to a tenth of a millimetre, which is as well as anyone can aim.
const STEPS_PER_MM: f64 = 10.0;
/// A point is about this share of the platform's diagonal across, and a line half as wide.
const FLAW_SHARE: f64 = 0.004;
const CORNER_DOT_RADIUS: f32 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Display, EnumIter)]
#[strum(serialize_all = "lowercase")]
pub enum ToolShape {
    Rectangle,
    Circle,
    Polygon,
    Line,
    Point,
}

impl ToolShape {
    /// The shapes that enclose an area. The others serve only for flaws.
    pub fn areas() -> impl Iterator<Item = Self> {
        Self::iter().filter(|shape| !matches!(shape, Self::Line | Self::Point))
    }

    pub fn instruction(self) -> &'static str {
        match self {
            Self::Rectangle => "Drag from one corner to the other",
            Self::Circle => "Drag from the centre outwards",
            Self::Polygon => "Click each corner, then the first again",
            Self::Line => "Click along it, then the last point again",
            Self::Point => "Click the spot",
        }
    }
}

/// What a drawn shape is to become.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Meaning {
    #[default]
    KeepOut,
    /// A zone of the sheet on view.
    Zone(Feature),
    /// A region of the part under it, which needs material of at least this quality.
    PartRegion { quality: u8 },
}

#[derive(Default)]
pub struct KeepOutTool {
    /// The owner that new keep-outs are given to.
    pub owner: KeepOutOwner,
    /// The shape that is being drawn, if the tool has been taken up.
    shape: Option<ToolShape>,
    meaning: Meaning,
    /// The corners that have been clicked so far, or the point where a drag began.
    corners: Vec<DVec2>,
    /// The radius of a point and the width of a line, in mm.
    flaw_size: f64,
}

impl KeepOutTool {
    pub fn take_up(&mut self, shape: ToolShape, meaning: Meaning) {
        self.shape = Some(shape);
        self.meaning = meaning;
        self.corners.clear();
    }

    pub fn put_down(&mut self) {
        self.shape = None;
        self.corners.clear();
    }

    pub fn shape(&self) -> Option<ToolShape> {
        self.shape
    }

    pub fn is_drawing(&self) -> bool {
        self.shape.is_some()
    }

    /// Reacts to the pointer and the keys in the view that `response` belongs to.
    pub fn interact(&mut self, ui: &Ui, response: &Response, lens: Lens, bench: &mut Workbench) {
        let Some(shape) = self.shape else { return };
        if is_pressed(ui, Key::Escape) {
            self.put_down();
            return;
        }

        if response.hovered() {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        }
        self.flaw_size = round_up(FLAW_SHARE * bench.platform().size.length() / 2.0);

        let end = match shape {
            ToolShape::Point => click_in(response).map(|click| aimed_at(lens, click)),
            ToolShape::Rectangle | ToolShape::Circle => self.follow_drag(ui, response, lens),
            ToolShape::Polygon | ToolShape::Line => self.follow_clicks(ui, response, lens),
        };
        if let Some(end) = end {
            if let Some(drawn) = self.draft(end) {
                self.add(drawn, bench);
            }
            self.put_down();
        }
    }

    /// Notes where a drag begins. Returns its end once it is over.
    fn follow_drag(&mut self, ui: &Ui, response: &Response, lens: Lens) -> Option<DVec2> {
        if response.drag_started_by(PointerButton::Primary) {
            self.corners.clear();
            if let Some(pressed) = ui.input(|input| input.pointer.press_origin()) {
                self.corners.push(aimed_at(lens, pressed));
            }
            None
        } else if response.drag_stopped_by(PointerButton::Primary) {
            response.interact_pointer_pos().map(|pointer| aimed_at(lens, pointer))
        } else {
            None
        }
    }

    /// Adds a corner for each click. Once the path is ended, takes its last corner off and returns it.
    fn follow_clicks(&mut self, ui: &Ui, response: &Response, lens: Lens) -> Option<DVec2> {
        let click = click_in(response);
        if is_pressed(ui, Key::Enter) || click.is_some_and(|click| self.is_at_an_end(lens, click)) {
            return self.corners.pop();
        }

        if let Some(click) = click {
            self.corners.push(aimed_at(lens, click));
        }
        None
    }

    fn is_at_an_end(&self, lens: Lens, click: Pos2) -> bool {
        let is_near = |corner: &DVec2| lens.to_screen(*corner).distance(click) < CLOSING_REACH;
        self.corners.first().is_some_and(is_near) || self.corners.last().is_some_and(is_near)
    }

    /// The shape as it would be if it ended at `end`, provided that it is a valid one.
    fn draft(&self, end: DVec2) -> Option<KeepOut> {
        let path = || self.corners.iter().copied().chain([end]).collect();

        let draft = match (self.shape?, self.corners.first()) {
            (ToolShape::Point, _) => KeepOut::Circle { centre: end, radius: self.flaw_size },
            (_, None) => return None,
            (ToolShape::Rectangle, Some(&start)) => {
                KeepOut::Rectangle { corner: start.min(end), size: (end - start).abs() }
            }
            (ToolShape::Circle, Some(&centre)) => KeepOut::Circle { centre, radius: rounded(centre.distance(end)) },
            (ToolShape::Line, Some(_)) => KeepOut::Line { points: path(), width: self.flaw_size },
            (ToolShape::Polygon, Some(_)) => KeepOut::Polygon { corners: path() },
        };
        draft.is_valid().then_some(draft)
    }

    fn add(&mut self, drawn: KeepOut, bench: &mut Workbench) {
        // Only a sheet has zones and qualities. If the sheet has gone meanwhile, the shape becomes a keep-out.
        let meaning = if bench.shown_sheet().is_some() { self.meaning } else { Meaning::KeepOut };

        match meaning {
            Meaning::Zone(feature) => add_zone(bench, Zone { shape: drawn, feature }),
            Meaning::PartRegion { quality } => add_region(bench, &drawn, quality),
            Meaning::KeepOut => bench.add_keep_out(self.owner, drawn),
        }
    }

    /// Paints the shape as far as it has been drawn, and its measures beside the pointer.
    pub fn paint(&self, painter: &Painter, response: &Response, lens: Lens, palette: &Palette) {
        let Some(shape) = self.shape else { return };
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else { return };

        let end = aimed_at(lens, pointer);
        let draft = self.draft(end);
        if let Some(draft) = &draft {
            paint_keep_out(painter, draft, lens.screen_from_platform(), palette);
        }

        let corners = self.corners.iter().map(|&corner| lens.to_screen(corner));
        for corner in corners.clone() {
            painter.circle_filled(corner, CORNER_DOT_RADIUS, palette.accent);
        }
        if matches!(shape, ToolShape::Polygon | ToolShape::Line) {
            painter.line(corners.chain([pointer]).collect(), medium_line(palette.accent));
        }

        let measures = match draft {
            Some(draft) => draft.to_string(),
            None => format!("{:.1}, {:.1} mm", end.x, end.y),
        };
        paint_tag(painter, measures, pointer, response.rect, palette);
    }
}

/// Where the view was clicked in this frame, if it was.
fn click_in(response: &Response) -> Option<Pos2> {
    if response.clicked() { response.interact_pointer_pos() } else { None }
}

/// The point of the platform that the pointer is taken to mean.
fn aimed_at(lens: Lens, pointer: Pos2) -> DVec2 {
    lens.to_platform(pointer).map(rounded)
}

/// A length as exactly as the pointer can give it.
pub fn rounded(mm: f64) -> f64 {
    (mm * STEPS_PER_MM).round() / STEPS_PER_MM
}

/// Paints a line of text below and to the right of the pointer, as far as it stays within the view.
pub fn paint_tag(painter: &Painter, text: String, pointer: Pos2, view: Rect, palette: &Palette) {
    const FROM_POINTER: Vec2 = Vec2::splat(14.0);
    const FROM_EDGE: Vec2 = Vec2::splat(4.0);
    const PADDING: f32 = 3.0;
    const ROUNDING: u8 = 3;

    let galley = painter.layout_no_wrap(text, FontId::proportional(12.0), palette.text);
    let corner = (pointer + FROM_POINTER).min(view.max - galley.size() - FROM_EDGE);

    painter.rect_filled(Rect::from_min_size(corner, galley.size()).expand(PADDING), ROUNDING, palette.panel);
    painter.galley(corner, galley, palette.text);
}
