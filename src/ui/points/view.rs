//! The state of the view, and what the pointer does in it.

use super::picture::{Picture, legend};
use super::settings;
use super::sight::Sight;
use crate::job::{Contact, Job, Part, SupportWishes};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{OPERATORS_POINT, thick_line};
use crate::ui::viewpoint::Viewpoint;
use crate::ui::views::camera::drag_of;
use crate::ui::views::orbit::Orbit;
use crate::ui::views::renderer::{self, Motion};
use crate::ui::views::wheel_zoom;
use crate::ui::widgets::follow_the_focus;
use crate::ui::workbench::Workbench;
use egui::{
    Align, Button, CursorIcon, Key, Label, Layout, PointerButton, Pos2, Rect, Response, RichText, Role, ScrollArea,
    Sense, Ui, UiBuilder, WidgetInfo,
};
use strum::VariantArray;

// Lengths on the screen are in points.
const SPACE_BEFORE_TOOLS: f32 = 8.0;
const OVERLAY_MARGIN: f32 = 10.0;
/// The ring round a point that is meant stands this far outside its reach.
const RING_CLEARANCE: f32 = 3.0;

/// What a click on the part does.
#[derive(Clone, Copy, Debug, PartialEq, VariantArray, strum::Display)]
enum Tool {
    #[strum(to_string = "Edit points")]
    Points,
    #[strum(to_string = "Place the label")]
    Label,
}

pub struct PointsView {
    orbit: Orbit,
    tool: Tool,
    /// Whether the supports are drawn from below as well, where they hide the points.
    shows_supports_from_below: bool,
    picture: Picture,
    /// The part as it was last seen, by which tests aim.
    #[cfg(test)]
    sight: Option<Sight>,
    /// The point under the pointer.
    hovered: Option<Contact>,
    /// The point that was last clicked, added or moved.
    chosen: Option<Contact>,
    dragged: Option<Contact>,
}

impl Default for PointsView {
    fn default() -> Self {
        Self {
            orbit: Orbit::at(Viewpoint::Below.into()),
            tool: Tool::Points,
            shows_supports_from_below: false,
            picture: Picture::default(),
            #[cfg(test)]
            sight: None,
            hovered: None,
            chosen: None,
            dragged: None,
        }
    }
}

impl PointsView {
    /// Brings the whole part back into view, from the same side.
    pub fn fit(&mut self) {
        self.orbit = Orbit::at(self.orbit.bearing());
    }

    pub fn is_mid_gesture(&self) -> bool {
        self.dragged.is_some()
    }

    /// Forgets the points that the pointer was busy with.
    pub fn let_go(&mut self) {
        self.hovered = None;
        self.chosen = None;
        self.dragged = None;
    }

    /// Removes the point under the pointer, or else the chosen one.
    pub fn remove_point(&mut self, bench: &mut Workbench) {
        if let Some(point) = self.hovered.or(self.chosen) {
            self.let_go();
            change_wishes(bench, |wishes| wishes.points.remove(point));
        }
    }

    #[cfg(test)]
    pub fn on_screen(&self, at: glam::DVec3) -> Option<Pos2> {
        self.sight.as_ref()?.on_screen(at)
    }

    /// Draws the panel beside the part.
    pub fn settings(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ScrollArea::vertical().show(ui, |ui| {
            if let Some(part) = part_on_view(controls.bench).cloned() {
                settings::show(ui, controls, &part);
            }
            follow_the_focus(ui);
        });
    }

    /// Draws the bar above the part.
    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ui.horizontal_wrapped(|ui| {
            if ui.button("⏴ Plates").on_hover_text("Back to the plates (Esc)").clicked() {
                controls.commands.push(Command::ShowPoints);
            }

            ui.add_space(SPACE_BEFORE_TOOLS);
            for &tool in Tool::VARIANTS {
                ui.selectable_value(&mut self.tool, tool, tool.to_string());
            }

            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let from_below = Button::new("From below").selected(self.orbit.is_below());
                if ui.add(from_below).on_hover_text("Where the points are").clicked() {
                    self.chosen = None;
                    self.orbit.cross_the_platform();
                }
            });
        });
    }

    /// Draws the part in 3D, and reacts to the pointer there.
    pub fn picture(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let rect = ui.available_rect_before_wrap();
        ui.advance_cursor_after_rect(rect);

        let Some(part) = part_on_view(bench).cloned() else {
            self.let_go();
            ui.put(rect, Label::new(RichText::new("Select a solid part in the list.").weak()));
            return;
        };

        let response = ui.interact(rect, ui.scope_id().with("supported part"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Part with its points"));

        let is_supported = bench.job().support_weight_of(&part).is_some();
        let points = if is_supported { part.support_points() } else { Vec::new() };
        self.chosen = self.chosen.filter(|chosen| points.contains(chosen));

        let sight = Sight::new(&part.model, self.orbit, rect);
        match self.tool {
            Tool::Points if is_supported => self.edit_points(&response, &sight, &points, bench),
            Tool::Points => self.let_go(),
            Tool::Label => {
                self.let_go();
                place_label(&response, &sight, bench);
            }
        }
        self.move_camera(ui, &response, &sight);

        let sight = Sight::new(&part.model, self.orbit, rect);
        if !renderer::explain_failure(ui, rect) {
            let shows_supports = self.shows_supports_from_below || !self.orbit.is_below() || self.tool == Tool::Label;
            let motion = Motion::moving_if(response.dragged() && self.dragged.is_none());

            self.picture.show(ui, &sight, &part, &points, shows_supports, motion);
            self.paint_rings(ui, &response, &sight);
            self.overlays(ui, rect.shrink(OVERLAY_MARGIN), bench.job(), &part);
            legend(ui, rect.shrink(OVERLAY_MARGIN), &part, &points);
        }

        #[cfg(test)]
        self.sight.replace(sight);
    }

    fn edit_points(&mut self, response: &Response, sight: &Sight, points: &[Contact], bench: &mut Workbench) {
        // The pointer has moved a little before egui calls it a drag, so what counts is where the button went down.
        if response.drag_started_by(PointerButton::Primary)
            && let Some(pressed) = response.ctx.input(|input| input.pointer.press_origin())
        {
            self.dragged = sight.point_under(pressed, points);
        }

        let pointer = response.interact_pointer_pos().or(response.hover_pos());
        self.hovered = pointer.filter(|_| !response.dragged()).and_then(|pointer| sight.point_under(pointer, points));
        let Some(pointer) = pointer else { return };

        if self.dragged.is_some() {
            response.ctx.set_cursor_icon(CursorIcon::Grabbing);

            // egui also ends a drag on Escape, which is to leave the point where it was.
            if response.drag_stopped() && !response.ctx.input(|input| input.key_pressed(Key::Escape)) {
                self.put_point(pointer, sight, self.dragged, bench);
            }
        } else if response.secondary_clicked() && self.hovered.is_some() {
            self.remove_point(bench);
        } else if response.clicked() {
            self.chosen = self.hovered;
            if self.hovered.is_none() {
                self.put_point(pointer, sight, None, bench);
            }
        } else if self.hovered.is_some() {
            response.ctx.set_cursor_icon(CursorIcon::Grab);
        }
    }

    /// Adds a point under the pointer, in the place of any that has been `moved` there. Beside the part it does nothing.
    fn put_point(&mut self, pointer: Pos2, sight: &Sight, moved: Option<Contact>, bench: &mut Workbench) {
        let Some(point) = sight.surface_under(pointer) else { return };

        change_wishes(bench, |wishes| {
            if let Some(moved) = moved {
                wishes.points.remove(moved);
            }
            wishes.points.added.push(point);
        });
        self.chosen = Some(Contact { at: point.at, is_the_operators: true });
    }

    fn move_camera(&mut self, ui: &Ui, response: &Response, sight: &Sight) {
        if !response.dragged() {
            self.dragged = None;
        } else if self.dragged.is_some() {
            return;
        } else if response.dragged_by(PointerButton::Primary) {
            // The chosen point may go behind the part, and Delete must not remove what cannot be seen.
            self.chosen = None;
            self.orbit.circle(drag_of(response));
        } else {
            self.orbit.pan(sight.pedestal.frame(response.rect), response.rect.height(), drag_of(response));
        }

        if response.hovered() {
            self.orbit.zoom(wheel_zoom(ui));
        }
    }

    /// Rings the point that Delete would remove, or shows the one that is being dragged at the pointer.
    fn paint_rings(&self, ui: &Ui, response: &Response, sight: &Sight) {
        let painter = ui.painter_at(response.rect);
        let stroke = thick_line(OPERATORS_POINT);

        let Some(point) = self.dragged.or(self.hovered).or(self.chosen) else { return };
        let Some(middle) = sight.on_screen(point.at) else { return };
        let reach = sight.reach_at(point.at);
        painter.circle_stroke(middle, reach + RING_CLEARANCE, stroke);

        if self.is_mid_gesture()
            && let Some(pointer) = response.interact_pointer_pos()
        {
            painter.line_segment([middle, pointer], stroke);
            painter.circle_filled(pointer, reach, OPERATORS_POINT);
        }
    }

    /// Says at the top left what the pointer does, and has the switch for the supports at the bottom right.
    fn overlays(&mut self, ui: &mut Ui, rect: Rect, job: &Job, part: &Part) {
        let instruction = match self.tool {
            Tool::Label => "Click the spot where the label is to be embossed.",
            Tool::Points if job.support_weight_of(part).is_none() => "vatnest builds no supports for this part.",
            Tool::Points => "Click to add a point, drag one to move it, and right-click one to remove it.",
        };
        ui.new_child(UiBuilder::new().max_rect(rect)).small(instruction);

        if self.tool == Tool::Points && self.orbit.is_below() && part.model.scaffold().is_some() {
            let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::bottom_up(Align::Max)));
            ui.checkbox(&mut self.shows_supports_from_below, RichText::new("Show the supports").small());
        }
    }
}

fn place_label(response: &Response, sight: &Sight, bench: &mut Workbench) {
    if response.clicked()
        && let Some(spot) = response.interact_pointer_pos().and_then(|pointer| sight.surface_under(pointer))
    {
        change_wishes(bench, |wishes| wishes.label_spot = Some(spot));
    }
}

/// Changes the wishes of the part on view, as one step to undo.
fn change_wishes(bench: &mut Workbench, change: impl FnOnce(&mut SupportWishes)) {
    if let Some(part) = part_on_view(bench).cloned() {
        bench.change_wishes_of(part, change);
    }
}

/// The view shows the first of the selected parts, unless that is only an outline.
fn part_on_view(bench: &Workbench) -> Option<&Part> {
    bench.selected_parts().first().copied().filter(|part| !part.origin.is_outline)
}
