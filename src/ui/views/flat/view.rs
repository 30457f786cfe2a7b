//! The state of the view from above, and what the pointer does there.

use super::canvas::Canvas;
use super::grips::{RotationHandle, interact_with_badges};
use super::guides::paint_guides;
use super::keep_out_grips::{Handle, KeepOutDrag, describe_handles, paint_as_selected};
use super::pick::{copies_in, copy_at};
use crate::geometry::Bounds;
use crate::job::Placement;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::views::click::{adds_to_selection, select_by_click};
use crate::ui::views::gesture::{Aids, Gesture};
use crate::ui::views::keep_out_tool::KeepOutTool;
use crate::ui::views::keep_outs::{keep_out_at, selected_keep_out_menu};
use crate::ui::views::lens::{Framing, Lens};
use crate::ui::views::overlay::BAR_HEIGHT;
use crate::ui::views::scene::Scene;
use crate::ui::views::sprites::Sprites;
use crate::ui::views::wheel::wheel_zoom;
use crate::ui::views::zones::zone_menu;
use crate::ui::widgets::{is_pressed, short};
use crate::ui::workbench::Workbench;
use crate::words::degrees;
use egui::{
    Align2, CursorIcon, Key, PointerButton, Pos2, Rect, Response, Role, Sense, TextStyle, Ui, Vec2, WidgetInfo, vec2,
};
use glam::DVec2;

/// The points that are left clear round the whole platform, so that the overlay's bars do not cover it.
const PLATFORM_MARGIN: Vec2 = vec2(16.0, BAR_HEIGHT + 2.0);
/// The way from the view's bottom left corner to that of the caption.
const CAPTION_OFFSET: Vec2 = vec2(10.0, -10.0);

#[derive(Default)]
pub struct FlatView {
    pub tool: KeepOutTool,
    /// The lens with which the view was last shown.
    pub lens: Option<Lens>,
    framing: Framing,
    /// Where the selection box that is being dragged began.
    box_from: Option<DVec2>,
    keep_out_drag: Option<KeepOutDrag>,
    /// Where the right-click menu was opened.
    menu_at: DVec2,
}

/// A position of the pointer, with what it means.
#[derive(Clone, Copy)]
struct Pointer {
    on_platform: DVec2,
    is_on_rotation_handle: bool,
    /// The handle of the selected keep-out that it is on.
    keep_out_handle: Option<Handle>,
}

impl FlatView {
    pub fn fit(&mut self) {
        self.framing = Framing::default();
    }

    /// Whether a shape is being drawn, or a keep-out dragged.
    pub fn is_mid_gesture(&self) -> bool {
        self.tool.is_drawing() || self.keep_out_drag.is_some()
    }

    /// Claims `rect` for the view, and reacts to the pointer there.
    pub fn interact(
        &mut self,
        ui: &Ui,
        rect: Rect,
        controls: &mut Controls,
        gesture: &mut Option<Gesture>,
    ) -> Response {
        let response = ui.interact(rect, ui.scope_id().with("flat view"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Platform from above"));

        let lens = self.pan_and_zoom(ui, &response, controls.bench.platform().size);
        self.lens = Some(lens);

        if self.tool.is_drawing() {
            self.tool.interact(ui, &response, lens, controls.bench);
            return response;
        }

        self.select_and_drag(ui, &response, lens, controls, gesture);
        self.drag_keep_out(ui, &response, lens, controls);
        if gesture.is_none() && self.keep_out_drag.is_none() {
            interact_with_badges(ui, rect, lens, controls.bench);
            if let Some(keep_out) = controls.bench.selected_keep_out() {
                describe_handles(ui, rect, keep_out, lens);
            }
        }
        response.context_menu(|ui| self.context_menu(ui, controls));
        response
    }

    fn pan_and_zoom(&mut self, ui: &Ui, response: &Response, platform_size: DVec2) -> Lens {
        let room = response.rect.shrink2(PLATFORM_MARGIN);

        if response.dragged_by(PointerButton::Secondary) || response.dragged_by(PointerButton::Middle) {
            self.framing.pan(self.framing.lens(room, platform_size), response.drag_delta());
        }
        if let Some(pointer) = response.hover_pos() {
            self.framing.zoom_about(room, platform_size, pointer, wheel_zoom(ui));
        }
        self.framing.lens(room, platform_size)
    }

    fn select_and_drag(
        &mut self,
        ui: &Ui,
        response: &Response,
        lens: Lens,
        controls: &mut Controls,
        gesture: &mut Option<Gesture>,
    ) {
        let handle = RotationHandle::of(controls.bench.job(), lens, &controls.bench.selected_placements());
        let keep_out = controls.bench.selected_keep_out().cloned();
        let locate = |on_screen: Pos2| Pointer {
            on_platform: lens.to_platform(on_screen),
            is_on_rotation_handle: handle.is_some_and(|handle| handle.is_under(on_screen)),
            keep_out_handle: keep_out.as_ref().and_then(|keep_out| Handle::under(on_screen, keep_out, lens)),
        };

        // The pointer has moved a little before egui calls it a drag, so what counts is where the button went down.
        if response.drag_started_by(PointerButton::Primary)
            && let Some(pressed) = ui.input(|input| input.pointer.press_origin())
        {
            self.begin_drag(locate(pressed), lens, controls.bench, gesture);
        }

        if let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()).map(locate) {
            self.select(response, pointer, lens, controls.bench);

            match gesture {
                Some(gesture) if response.dragged() || response.drag_stopped() => {
                    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
                    gesture.follow(ui, controls, pointer.on_platform);
                }
                _ => name_what_is_hovered(response, pointer, lens, controls.bench),
            }
        }

        if !response.dragged() {
            self.box_from = None;
        }
    }

    /// A drag works a handle, moves a part or a keep-out, or else opens a selection box.
    fn begin_drag(&mut self, pressed: Pointer, lens: Lens, bench: &mut Workbench, gesture: &mut Option<Gesture>) {
        if pressed.is_on_rotation_handle {
            *gesture = Some(Gesture::begin_rotation(bench, pressed.on_platform));
        } else if pressed.keep_out_handle.is_some() {
            self.begin_keep_out_drag(pressed, bench);
        } else if let Some(copy) = copy_at(bench, lens, pressed.on_platform) {
            *gesture = Some(Gesture::begin_move(bench, copy, pressed.on_platform));
        } else if let Some(id) = keep_out_at(bench.job(), pressed.on_platform) {
            bench.selection.set_keep_out(id);
            self.begin_keep_out_drag(pressed, bench);
        } else {
            self.box_from = Some(pressed.on_platform);
        }
    }

    fn begin_keep_out_drag(&mut self, pressed: Pointer, bench: &Workbench) {
        let begin = |keep_out| KeepOutDrag::begin(keep_out, pressed.keep_out_handle, pressed.on_platform);
        self.keep_out_drag = bench.selected_keep_out().map(begin);
    }

    /// Has a dragged keep-out follow the pointer, and changes it once the button is let go. Escape leaves it as it was.
    fn drag_keep_out(&mut self, ui: &Ui, response: &Response, lens: Lens, controls: &mut Controls) {
        let Some(mut drag) = self.keep_out_drag.take().filter(|_| !is_pressed(ui, Key::Escape)) else { return };
        if let Some(pointer) = response.interact_pointer_pos() {
            drag.follow(lens.to_platform(pointer), Aids::in_force(ui, controls).snaps);
        }

        if response.dragged() {
            ui.ctx().set_cursor_icon(drag.cursor());
            self.keep_out_drag = Some(drag);
        } else {
            controls.bench.reshape_keep_out(drag.draft);
            ui.ctx().request_repaint();
        }
    }

    /// Selects what has been clicked, or what is in a box that has been let go.
    fn select(&mut self, response: &Response, pointer: Pointer, lens: Lens, bench: &mut Workbench) {
        if !pointer.is_on_rotation_handle && pointer.keep_out_handle.is_none() {
            select_by_click(response, bench, |bench| copy_at(bench, lens, pointer.on_platform));

            if (response.clicked() || response.secondary_clicked())
                && bench.selection.is_empty()
                && let Some(id) = keep_out_at(bench.job(), pointer.on_platform)
            {
                bench.selection.set_keep_out(id);
            }
        }
        if response.secondary_clicked() {
            self.menu_at = pointer.on_platform;
        }

        if response.drag_stopped()
            && let Some(from) = self.box_from
        {
            let boxed = copies_in(bench, Bounds::of([from, pointer.on_platform]));
            if !adds_to_selection(&response.ctx) {
                bench.selection.clear();
            }
            bench.selection.add_copies(boxed);
        }
    }

    /// The menu is that of the selection, a keep-out, some zones or the plate: the first of these that there is.
    fn context_menu(&mut self, ui: &mut Ui, controls: &mut Controls) {
        if !controls.bench.selection.is_empty() {
            controls.selection_menu(ui);
            return;
        }
        if let Some(selected) = controls.bench.selection.keep_out() {
            selected_keep_out_menu(ui, controls, selected);
            return;
        }
        if zone_menu(ui, controls.bench, self.menu_at) {
            return;
        }
        controls.menu(ui, &[&[Command::SelectAll, Command::TogglePlateLock, Command::FitView]]);
    }

    /// Paints the view for which [`Self::interact`] gave `response`.
    pub fn paint(&self, ui: &Ui, response: &Response, controls: &Controls, scene: &Scene, sprites: &mut Sprites) {
        let Some(lens) = self.lens else { return };
        let bench = &*controls.bench;
        let palette = theme::palette(ui);
        let canvas = Canvas { painter: ui.painter_at(response.rect), lens, palette, job: bench.job() };
        let selected = scene.selected_placements();

        canvas.paint_plate(response.rect, bench, scene, sprites);
        canvas.paint_grips(scene, &selected);

        if let Some(drag) = &self.keep_out_drag
            && let Some(pointer) = response.interact_pointer_pos()
        {
            drag.paint(&canvas, pointer, response.rect);
        } else if let Some(keep_out) = bench.selected_keep_out() {
            paint_as_selected(&canvas, keep_out);
        }
        if let Some(from) = self.box_from
            && let Some(pointer) = response.interact_pointer_pos()
        {
            canvas.paint_selection_box(from, pointer);
        }
        self.tool.paint(&canvas.painter, response, lens, palette);

        // During a run, its banner has the caption's corner.
        if bench.run().is_none() {
            let corner = response.rect.left_bottom() + CAPTION_OFFSET;
            let caption = caption(&canvas, bench, scene, &selected);
            let font = TextStyle::Small.resolve(ui.style());
            canvas.painter.text(corner, Align2::LEFT_BOTTOM, caption, font, palette.weak_text);
        }

        if controls.preferences.guides && bench.method().has_guides() {
            paint_guides(&canvas, bench, scene, sprites);
        }
    }
}

/// Shows the name of the part under a pointer that is not busy, and that a part or a keep-out can be grabbed.
fn name_what_is_hovered(response: &Response, pointer: Pointer, lens: Lens, bench: &Workbench) {
    if response.dragged() || response.context_menu_opened() || pointer.keep_out_handle.is_some() {
        return;
    }

    if let Some(copy) = copy_at(bench, lens, pointer.on_platform) {
        if bench.shown().plate.is_some_and(|plate| !plate.locked) {
            response.ctx.set_cursor_icon(CursorIcon::Grab);
        }

        let mut lines = vec![bench.job().part(copy.part).title().into_owned()];
        for fault in bench.conflicts().iter().filter(|fault| fault.copies().any(|at_fault| at_fault == copy)) {
            lines.push(fault.describe(bench.job()));
        }
        response.clone().on_hover_text_at_pointer(lines.join("\n"));
    } else if keep_out_at(bench.job(), pointer.on_platform).is_some() {
        response.ctx.set_cursor_icon(CursorIcon::Grab);
    }
}

/// The pose of a single copy that is being dragged, or else the size of what the parts lie on.
fn caption(canvas: &Canvas, bench: &Workbench, scene: &Scene, selected: &[Placement]) -> String {
    if scene.is_dragging
        && let [Placement { pose, .. }] = selected
    {
        return format!("x {:.1} mm   y {:.1} mm   {}°", pose.position.x, pose.position.y, degrees(pose.degrees));
    }

    match bench.shown_sheet() {
        Some(sheet) => format!("{} · {:.0} × {:.0} mm", sheet.name, sheet.size().x, sheet.size().y),
        None => format!("{} · grid {} mm", bench.job().machine_on_show().describe_volume(), short(canvas.grid_step())),
    }
}
