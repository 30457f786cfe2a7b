//! Drawing keep-outs and zones with the mouse.

use super::lens::Lens;
use super::sprites::Sprite;
use super::zones::{add_region, change_zones, zone_menu};
use crate::job::{Edit, Feature, KeepOut, Zone};
use crate::ui::theme::Palette;
use crate::ui::workbench::Workbench;
use egui::{CursorIcon, Key, Painter, PointerButton, Pos2, Response, Stroke, Ui};
use glam::DVec2;

/// A click this many points from a polygon's first or last corner closes it.
const CLOSING_REACH: f32 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Rectangle,
    Circle,
    Polygon,
    Line,
    Point,
}

/// What a drawn shape is to be.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Meaning {
    #[default]
    KeepOut,
    /// Of the sheet on view.
    Zone(Feature),
    /// Of the part under it: the least quality there.
    PartRegion(u8),
}

/// A point or a line is this share of the platform's diagonal wide.
const FLAW_WIDTH: f64 = 0.004;

impl Shape {
    pub const ALL: [Self; 5] = [Self::Rectangle, Self::Circle, Self::Polygon, Self::Line, Self::Point];
    pub const AREAS: &[Self] = Self::ALL.split_at(3).0;

    pub fn name(self) -> &'static str {
        match self {
            Self::Rectangle => "rectangle",
            Self::Circle => "circle",
            Self::Polygon => "polygon",
            Self::Line => "line",
            Self::Point => "point",
        }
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

#[derive(Default)]
pub struct KeepOutTool {
    pub shape: Option<Shape>,
    /// New keep-outs belong to the machine, and not to the job.
    pub for_machine: bool,
    /// Set when the machine's keep-outs have changed, so that it is saved.
    pub changed_machine: bool,
    pub meaning: Meaning,
    corners: Vec<DVec2>,
    /// Of a point or a line.
    width: f64,
}

/// To a tenth of a millimetre, which is as well as anyone can aim.
fn aimed(lens: Lens, pointer: Pos2) -> DVec2 {
    (lens.to_platform(pointer) * 10.0).round() / 10.0
}

impl KeepOutTool {
    pub fn arm(&mut self, shape: Option<Shape>) {
        self.shape = shape;
        self.corners.clear();
    }

    pub fn is_drawing(&self) -> bool {
        self.shape.is_some()
    }

    /// What would be drawn if it ended at `end`.
    fn draft(&self, end: DVec2) -> Option<KeepOut> {
        let start = self.corners.first().copied().or((self.shape? == Shape::Point).then_some(end))?;
        let draft = match self.shape? {
            Shape::Rectangle => KeepOut::Rectangle { corner: start.min(end), size: (end - start).abs() },
            Shape::Circle => KeepOut::Circle { centre: start, radius: (start.distance(end) * 10.0).round() / 10.0 },
            Shape::Point => KeepOut::Circle { centre: end, radius: self.width },
            Shape::Line => {
                KeepOut::Line { points: self.corners.iter().copied().chain([end]).collect(), width: self.width }
            }
            Shape::Polygon => KeepOut::Polygon { corners: self.corners.iter().copied().chain([end]).collect() },
        };
        draft.is_valid().then_some(draft)
    }

    pub fn interact(&mut self, ui: &Ui, response: &Response, lens: Lens, bench: &mut Workbench) {
        let (pressed, is_cancelled, is_entered) = ui.input(|input| {
            (input.pointer.press_origin(), input.key_pressed(Key::Escape), input.key_pressed(Key::Enter))
        });
        if is_cancelled {
            return self.arm(None);
        } else if response.hovered() {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        }
        let pointer = response.interact_pointer_pos();
        self.width = crate::words::round_up(FLAW_WIDTH * bench.platform().size.length() / 2.0);
        if self.shape == Some(Shape::Point) {
            return pointer
                .filter(|_| response.clicked())
                .into_iter()
                .for_each(|at| self.finish(aimed(lens, at), bench));
        } else if matches!(self.shape, Some(Shape::Rectangle | Shape::Circle)) {
            if response.drag_started_by(PointerButton::Primary) {
                self.corners = pressed.map(|pressed| aimed(lens, pressed)).into_iter().collect();
            } else if let Some(pointer) = pointer.filter(|_| response.drag_stopped_by(PointerButton::Primary)) {
                self.finish(aimed(lens, pointer), bench);
            }
            return;
        }
        let clicked = pointer.filter(|_| response.clicked());
        let ends = || self.corners.first().into_iter().chain(self.corners.last());
        let closes =
            is_entered || clicked.is_some_and(|at| ends().any(|&end| lens.to_screen(end).distance(at) < CLOSING_REACH));
        if !closes {
            self.corners.extend(clicked.map(|at| aimed(lens, at)));
        } else if let Some(last) = self.corners.pop() {
            self.finish(last, bench);
        }
    }

    fn finish(&mut self, end: DVec2, bench: &mut Workbench) {
        let for_machine = self.for_machine && *bench.job().stock() == crate::job::Stock::Platform;
        match (self.draft(end), self.meaning) {
            (None, _) => {}
            (Some(shape), Meaning::Zone(feature)) if bench.sheet().is_some() => {
                change_zones(bench, |zones| zones.push(Zone { shape, feature }))
            }
            (Some(shape), Meaning::PartRegion(quality)) if bench.sheet().is_some() => {
                add_region(bench, &shape, quality)
            }
            (Some(drawn), _) => self.change(bench, |lists| lists[usize::from(for_machine)].push(drawn)),
        }
        self.arm(None);
    }

    /// `change` gets the job's keep-outs and the machine's.
    fn change(&mut self, bench: &mut Workbench, change: impl FnOnce(&mut [Vec<KeepOut>; 2])) {
        let mut lists = [bench.job().keep_outs.clone(), bench.job().machine.keep_outs.clone()];
        change(&mut lists);
        let [of_job, of_machine] = lists;
        self.changed_machine |= of_machine != bench.job().machine.keep_outs;
        bench.edit(Edit::SetKeepOuts { of_job, of_machine });
    }

    /// The right-click menu of the keep-out at `point`. False if there is none.
    pub fn menu(&mut self, ui: &mut Ui, bench: &mut Workbench, point: DVec2) -> bool {
        let lists = [&bench.job().keep_outs, &bench.job().machine.keep_outs];
        let find =
            |list: usize| Some((list, lists[list].iter().position(|keep_out| keep_out.outline().contains(point))?));
        let Some((list, index)) =
            find(0).or_else(|| find(1).filter(|_| *bench.job().stock() == crate::job::Stock::Platform))
        else {
            return zone_menu(ui, bench, point);
        };
        ui.weak(lists[list][index].to_string());
        if ui.button(["Keep for every job on this machine", "Keep for this job only"][list]).clicked() {
            self.change(bench, |lists| {
                let moved = lists[list].remove(index);
                lists[1 - list].push(moved);
            });
        } else if ui.button("Delete keep-out").clicked() {
            self.change(bench, |lists| drop(lists[list].remove(index)));
        }
        true
    }

    pub fn paint(&self, painter: &Painter, response: &Response, lens: Lens, palette: &Palette) {
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()).filter(|_| self.is_drawing())
        else {
            return;
        };
        let (end, font) = (aimed(lens, pointer), egui::FontId::proportional(12.0));
        let draft = self.draft(end);
        draft.iter().for_each(|draft| paint_keep_out(painter, draft, |point| lens.to_screen(point), palette));
        let path: Vec<Pos2> = self.corners.iter().map(|&corner| lens.to_screen(corner)).collect();
        path.iter().for_each(|&corner| _ = painter.circle_filled(corner, 3.0, palette.accent));
        if matches!(self.shape, Some(Shape::Polygon | Shape::Line)) {
            painter.line(path.into_iter().chain([pointer]).collect(), Stroke::new(1.5, palette.accent));
        }
        let words = draft.map_or_else(|| format!("{:.1}, {:.1} mm", end.x, end.y), |draft| draft.to_string());
        let galley = painter.layout_no_wrap(words, font, palette.text);
        let corner = (pointer + egui::vec2(14.0, 14.0)).min(response.rect.max - galley.size() - egui::vec2(4.0, 4.0));
        painter.rect_filled(egui::Rect::from_min_size(corner, galley.size()).expand(3.0), 3, palette.panel);
        painter.galley(corner, galley, palette.text);
    }
}

pub fn paint_keep_out(painter: &Painter, keep_out: &KeepOut, to_screen: impl Fn(DVec2) -> Pos2, palette: &Palette) {
    Sprite::new(keep_out.outline()).paint(
        painter,
        to_screen,
        palette.keep_out.gamma_multiply(0.4),
        Stroke::new(1.5, palette.keep_out),
    );
}
