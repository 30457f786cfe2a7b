//! The platform from above, to scale: what the pointer does there.

mod guides;
mod paint;

use super::gesture::{Gesture, Motion, select_by_click};
use super::keep_out_tool::KeepOutTool;
use super::lens::{Framing, Lens};
use super::overlay::STRIP;
use crate::geometry::{Bounds, EdgeTree};
use crate::job::{CopyId, Edit, Job, Placement};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::workbench::{Workbench, bounds_of, pivot_of};
use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};
use glam::DVec2;

const BADGE_RADIUS: f32 = 9.0;
const HANDLE_RADIUS: f32 = 8.0;
/// A click this many points outside a part still takes it.
const AIM: f64 = 3.0;

#[derive(Default)]
pub struct FlatView {
    pub keep_outs: KeepOutTool,
    framing: Framing,
    /// As the view was last drawn.
    pub lens: Option<Lens>,
    /// Where a box selection began.
    box_from: Option<DVec2>,
    /// Where the right-click menu was opened.
    menu_at: DVec2,
}

/// The part under a point, or very near it. Selected and locked ones are drawn on top, and come first.
fn part_at(bench: &Workbench, lens: Lens, point: DVec2) -> Option<CopyId> {
    let (job, aim) = (bench.job(), AIM / lens.points_per_mm);
    let nearness = |placed: &Placement| {
        let model = job.model_of(placed);
        let is_near = placed.pose.position.distance(point) <= model.radius() + aim;
        let distance = is_near.then(|| {
            EdgeTree::new(model.footprint()).offset_of(placed.pose.inverse_mapping()(point)).distance.max(0.0)
        })?;
        (distance <= aim).then_some((distance, !bench.selection.has_copy(placed.copy), !placed.locked, placed.copy))
    };
    let hits = bench.shown_placements().iter().filter_map(nearness);
    hits.min_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2)))).map(|hit| hit.3)
}

/// The lock sits on a part's rim, so that the part itself can be grabbed anywhere.
pub fn badge_position(job: &Job, lens: Lens, placed: &Placement) -> Pos2 {
    let corners = job.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
    lens.to_screen(corners.max_by(|a, b| a.element_sum().total_cmp(&b.element_sum())).unwrap_or(placed.pose.position))
}

/// The point that the selection turns about, and the handle that turns it.
fn handle_position(job: &Job, lens: Lens, selected: &[Placement]) -> Option<(Pos2, Pos2)> {
    let (pivot, heading) = (pivot_of(selected), selected.first()?.pose.rotation().perp());
    let reach_of = |placed: &Placement| {
        let corners = job.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
        corners.map(|corner| (corner - pivot).dot(heading)).fold(0.0, f64::max)
    };
    let reach = selected.iter().map(reach_of).fold(0.0, f64::max) + 22.0 / lens.points_per_mm;
    Some((lens.to_screen(pivot), lens.to_screen(pivot + heading * reach)))
}

impl FlatView {
    pub fn fit(&mut self) {
        self.framing = Framing::default();
    }

    pub fn interact(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        controls: &mut Controls,
        gesture: &mut Option<Gesture>,
    ) -> Response {
        let response = ui.interact(rect, ui.scope_id().with("flat view"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Platform from above"));
        let lens = self.navigate(ui, &response, controls.bench.platform().size);
        if self.keep_outs.shape.is_some() {
            self.keep_outs.interact(ui, &response, lens, controls.bench);
            return response;
        }
        let bench = &mut *controls.bench;
        let pointer = response.interact_pointer_pos().or(response.hover_pos());
        let handle = handle_position(bench.job(), lens, &bench.selected_placements()).map(|(_, handle)| handle);
        let is_on_handle = |at: Pos2| handle.is_some_and(|handle| handle.distance(at) <= HANDLE_RADIUS + 3.0);

        if let Some(pressed) =
            ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started_by(PointerButton::Primary))
        {
            let at = lens.to_platform(pressed);
            if is_on_handle(pressed) {
                *gesture = Some(Gesture::begin(bench, Motion::Turn, None, at));
            } else if let Some(copy) = part_at(bench, lens, at) {
                *gesture = Some(Gesture::begin(bench, Motion::Move, Some(copy), at));
            } else {
                self.box_from = Some(at);
            }
        }
        if let Some(pointer) = pointer {
            let at = lens.to_platform(pointer);
            if !is_on_handle(pointer) {
                select_by_click(&response, bench, |bench| part_at(bench, lens, at));
            }
            if response.secondary_clicked() {
                self.menu_at = at;
            }
            if let Some(from) = self.box_from.filter(|_| response.drag_stopped()) {
                select_in_box(ui, bench, Bounds::of([from, at]));
            }
            if let Some(gesture) = gesture.as_mut().filter(|_| response.dragged() || response.drag_stopped()) {
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
                gesture.follow(ui, controls, at);
            } else if let Some(copy) =
                part_at(bench, lens, at).filter(|_| !response.dragged() && !response.context_menu_opened())
            {
                ui.ctx().set_cursor_icon(CursorIcon::Grab);
                response.clone().on_hover_text_at_pointer(&bench.job().part(copy.part).name);
            }
        }
        self.box_from = self.box_from.filter(|_| response.dragged());
        if gesture.is_none() {
            lock_badges(ui, rect, lens, controls.bench);
        }
        response.context_menu(|ui| {
            if !controls.bench.selection.is_empty() {
                controls.selection_menu(ui);
            } else if !self.keep_outs.menu(ui, controls.bench, self.menu_at) {
                controls.menu(ui, &[&[Command::SelectAll, Command::TogglePlateLock, Command::FitView]]);
            }
        });
        response
    }

    fn navigate(&mut self, ui: &Ui, response: &Response, platform_size: DVec2) -> Lens {
        let room = response.rect.shrink2(vec2(16.0, STRIP + 2.0));
        if response.dragged_by(PointerButton::Secondary) || response.dragged_by(PointerButton::Middle) {
            self.framing.drag(self.framing.lens(room, platform_size), response.drag_delta());
        }
        if let Some(pointer) = response.hover_pos() {
            self.framing.zoom_about(room, platform_size, pointer, super::wheel_zoom(ui));
        }
        *self.lens.insert(self.framing.lens(room, platform_size))
    }
}

/// Takes the parts whose centre is in the box.
fn select_in_box(ui: &Ui, bench: &mut Workbench, region: Bounds) {
    let is_taken = |placed: &&Placement| region.contains(bounds_of(bench.job(), placed).centre());
    let taken: Vec<CopyId> = bench.shown_placements().iter().filter(is_taken).map(|placed| placed.copy).collect();
    if !ui.input(|input| input.modifiers.shift || input.modifiers.command) {
        bench.selection.clear();
    }
    bench.selection.add_copies(taken);
}

fn lock_badges(ui: &Ui, view: Rect, lens: Lens, bench: &mut Workbench) {
    let mut clicked = None;
    for placed in bench.shown_placements().iter().filter(|placed| placed.locked) {
        let rect =
            Rect::from_center_size(badge_position(bench.job(), lens, placed), egui::Vec2::splat(2.0 * BADGE_RADIUS));
        if view.contains_rect(rect) {
            let badge = ui.interact(rect, ui.scope_id().with(placed.copy), Sense::click());
            badge.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, format!("Unlock {}", bench.job().part(placed.copy.part).name))
            });
            if badge.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Locked here. Click to unlock").clicked() {
                clicked = Some(placed.copy);
            }
        }
    }
    clicked.into_iter().for_each(|copy| bench.edit(Edit::SetLocked([copy].into(), false)));
}
