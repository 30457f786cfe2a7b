//! All the plates side by side. A click opens one, and a part can be dragged from one to another.

use super::colourist::Colourist;
use super::flat::copy_among;
use super::lens::Framing;
use super::sprites::Sprites;
use crate::geometry::Pose;
use crate::job::{Destination, Placement, Plate};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::elision::fitted;
use crate::ui::theme::{self, ROUNDING, medium_line};
use crate::ui::views::lens::Lens;
use crate::ui::workbench::Workbench;
use crate::words::percent;
use egui::{
    Align2, CursorIcon, Pos2, Rect, Response, Role, ScrollArea, Sense, StrokeKind, TextStyle, Ui, Vec2, WidgetInfo,
    vec2,
};

// These lengths are in points.
/// Where the plates would be narrower than this, they are not made smaller, and the view scrolls.
const MIN_CELL_WIDTH: f32 = 150.0;
const CELL_PADDING: f32 = 7.0;
const CAPTION_HEIGHT: f32 = 20.0;
/// The width that is left for a scroll bar.
const SCROLL_BAR_ROOM: f32 = 12.0;

const CARRIED_OPACITY: f32 = 0.8;

#[derive(Default)]
pub struct Overview {
    /// The copy that is being dragged.
    carried: Option<Placement>,
}

/// How the plates share the view.
#[derive(Debug, PartialEq)]
struct Grid {
    columns: usize,
    cell: Vec2,
}

impl Grid {
    /// The grid in which so many plates, each `depth_per_width` times as deep as it is wide, are largest.
    fn fitting(plates: usize, depth_per_width: f32, room: Vec2) -> Self {
        let cell_of = |width: f32| {
            let depth = (width - 2.0 * CELL_PADDING) * depth_per_width;
            vec2(width, depth + 2.0 * CELL_PADDING + CAPTION_HEIGHT)
        };

        let mut best = Self { columns: 1, cell: Vec2::ZERO };
        for columns in 1..=plates {
            let depth = room.y / plates.div_ceil(columns) as f32 - 2.0 * CELL_PADDING - CAPTION_HEIGHT;
            let width = (room.x / columns as f32).min(depth / depth_per_width + 2.0 * CELL_PADDING);
            if width > best.cell.x {
                best = Self { columns, cell: cell_of(width) };
            }
        }
        if best.cell.x >= MIN_CELL_WIDTH {
            return best;
        }

        let columns = ((room.x / MIN_CELL_WIDTH) as usize).max(1);
        Self { columns, cell: cell_of(room.x / columns as f32) }
    }
}

impl Overview {
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls, sprites: &mut Sprites) {
        let plates = controls.bench.job().layout.plates.len();
        let size = controls.bench.job().platform().size;
        let room = ui.available_size() - vec2(SCROLL_BAR_ROOM, 0.0);
        let grid = Grid::fitting(plates, (size.y / size.x) as f32, room);

        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let filled = grid.cell * vec2(grid.columns as f32, plates.div_ceil(grid.columns) as f32);
            let (whole, _) = ui.allocate_exact_size(filled.max(room), Sense::hover());
            let first_corner = whole.center() - filled / 2.0;

            for position in 0..plates {
                let place = vec2((position % grid.columns) as f32, (position / grid.columns) as f32);
                let rect = Rect::from_min_size(first_corner + place * grid.cell, grid.cell);
                self.cell(ui, rect, controls, sprites, position);
            }
        });

        if ui.input(|input| input.pointer.primary_down()) {
            self.paint_carried(ui, controls.bench, sprites, grid.cell);
        } else {
            self.carried = None;
        }
    }

    fn cell(&mut self, ui: &Ui, rect: Rect, controls: &mut Controls, sprites: &mut Sprites, position: usize) {
        let bench = &*controls.bench;
        let Some(plate) = bench.shown_at(position).plate else { return };

        let response = ui.interact(rect, ui.scope_id().with(("plate", position)), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Open {}", plate.title())));
        if !ui.is_rect_visible(rect) {
            return;
        }

        let holds = |carried: Placement| plate.placements.iter().any(|placed| placed.copy == carried.copy);
        let is_drop_target = ui.rect_contains_pointer(rect) && self.carried.is_some_and(|carried| !holds(carried));
        paint_cell(ui, &response, controls, sprites, position, is_drop_target);

        if response.drag_started()
            && let Some(pressed) = ui.input(|input| input.pointer.press_origin())
        {
            self.carried = copy_under(pressed, rect, bench, plate);
        }

        let destination = Destination::Plate(plate.number);
        if response.clicked() {
            controls.bench.plate = position;
            controls.commands.push(Command::ViewOnePlate);
        } else if let Some(carried) = self.carried
            && is_drop_target
            && ui.input(|input| input.pointer.primary_released())
        {
            controls.bench.selection.clear();
            controls.bench.selection.add_copies([carried.copy]);
            controls.bench.send_to_plate(destination);
        }
    }

    fn paint_carried(&self, ui: &Ui, bench: &Workbench, sprites: &mut Sprites, cell: Vec2) {
        let (Some(carried), Some(pointer)) = (self.carried, ui.ctx().pointer_interact_pos()) else { return };
        let Some(part) = bench.job().find_part(carried.copy.part) else { return };
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);

        let of_a_cell =
            Framing::default().lens(picture_in(Rect::from_min_size(Pos2::ZERO, cell)), bench.job().platform().size);
        let lens = Lens::centred(pointer, of_a_cell.points_per_mm);
        let to_screen = lens.screen_from_part(Pose { degrees: carried.pose.degrees, ..Pose::default() });

        let fill = theme::part_colour(part.id).gamma_multiply(CARRIED_OPACITY);
        let edge = medium_line(theme::palette(ui).selected);
        sprites.footprint(part.model_in(carried.orientation), lens).paint(ui.painter(), to_screen, fill, edge);
    }
}

fn picture_in(cell: Rect) -> Rect {
    let inside = cell.shrink(CELL_PADDING);
    inside.with_max_y(inside.bottom() - CAPTION_HEIGHT)
}

fn copy_under(pointer: Pos2, cell: Rect, bench: &Workbench, plate: &Plate) -> Option<Placement> {
    let lens = Framing::default().lens(picture_in(cell), bench.job().platform_of(plate).size);
    copy_among(bench, &plate.placements, lens, lens.to_platform(pointer)).copied()
}

fn paint_cell(
    ui: &Ui,
    cell: &Response,
    controls: &Controls,
    sprites: &mut Sprites,
    position: usize,
    is_drop_target: bool,
) {
    let bench = &*controls.bench;
    let palette = theme::palette(ui);
    let job = bench.job();
    let plate = &job.layout.plates[position];

    if is_drop_target || cell.has_focus() {
        ui.painter().rect(cell.rect, ROUNDING, palette.accent_wash, medium_line(palette.accent), StrokeKind::Inside);
    } else if cell.hovered() {
        ui.painter().rect_filled(cell.rect, ROUNDING, palette.panel);
    }

    let picture = picture_in(cell.rect);
    sprites.paint_plate(ui, job, bench.shown_at(position).plate.unwrap_or(plate), Colourist::of(controls), picture);

    let font = TextStyle::Small.resolve(ui.style());
    let lock = if plate.locked { " 🔒" } else { "" };
    let caption = format!("{} · {}{lock}", plate.title(), percent(job.coverage(plate)));
    let caption = fitted(ui.painter(), &caption, &font, picture.width());
    let centre = picture.center_bottom() + vec2(0.0, CAPTION_HEIGHT / 2.0 + 2.0);
    ui.painter().text(centre, Align2::CENTER_CENTER, caption, font, palette.text);
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROOM: Vec2 = vec2(760.0, 500.0);

    #[test]
    fn a_few_plates_are_as_large_as_fits_without_scrolling() {
        let grid = Grid::fitting(6, 1.0, ROOM);

        assert_eq!(grid.columns, 3);
        assert_eq!(2.0 * grid.cell.y, ROOM.y);
    }

    #[test]
    fn fifty_plates_stay_large_enough_to_read() {
        let grid = Grid::fitting(50, 1.0, ROOM);

        assert_eq!(grid.columns, 5);
        assert!(grid.cell.x >= MIN_CELL_WIDTH);
    }
}
