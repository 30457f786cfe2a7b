//! One frame of the 3D view: it reacts to the pointer, and then paints.

use super::aim::{Activity, Aim, Block, Subject};
use super::bodies::bodies_of;
use super::floor::Floor;
use super::ground::Ground;
use super::pick::hit_at;
use super::viewpoints;
use crate::geometry::Bounds;
use crate::job::Placement;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::viewpoint::Viewpoint;
use crate::ui::views::beads::FlawBeads;
use crate::ui::views::camera::{Camera, aspect_of, drag_of};
use crate::ui::views::click::select_by_click;
use crate::ui::views::gesture::Gesture;
use crate::ui::views::orbit::Frame;
use crate::ui::views::renderer::{self, Motion, Viewer};
use crate::ui::views::scene::Scene;
use crate::ui::views::sprites::Sprites;
use crate::ui::views::wheel::wheel_zoom;
use crate::ui::workbench::Workbench;
use egui::{Align2, PointerButton, Rect, Response, Role, Sense, TextStyle, Ui, WidgetInfo};

#[derive(Default)]
pub struct SolidView {
    aim: Aim,
    pub viewer: Viewer,
    ground: Option<Ground>,
    flaw_beads: FlawBeads,
    /// The height at which a dragged part was grabbed. The pointer moves it in the level plane there.
    grab_height: f64,
}

/// The view's place in this frame, between reacting and painting.
pub struct SolidPane {
    response: Response,
    frame: Frame,
}

impl SolidView {
    /// Frames the parts anew, from the side that they are seen from.
    pub fn fit(&mut self) {
        self.aim = Aim::new(self.aim.orbit.bearing());
    }

    pub fn look_from(&mut self, viewpoint: Viewpoint) {
        self.aim = Aim::new(viewpoint.into());
    }

    #[cfg(test)]
    pub fn looks_from(&self, viewpoint: Viewpoint) -> bool {
        self.aim.is_at(viewpoint)
    }

    /// Claims `rect` for the view, and reacts to the pointer there.
    pub fn interact(
        &mut self,
        ui: &Ui,
        rect: Rect,
        controls: &mut Controls,
        gesture: &mut Option<Gesture>,
    ) -> SolidPane {
        let response = ui.interact(rect, ui.scope_id().with("solid view"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Plate in 3D"));

        let frame = self.aim.frame(&subject_of(controls.bench, gesture.is_some()), aspect_of(rect));
        let camera = Camera::new(self.aim.orbit, frame, rect);

        // The pointer has moved a little before egui calls it a drag, so what counts is where the button went down.
        if response.drag_started_by(PointerButton::Primary)
            && let Some(pressed) = ui.input(|input| input.pointer.press_origin())
            && let Some(hit) = hit_at(controls.bench, camera, pressed)
        {
            self.grab_height = hit.point.z;
            *gesture = Some(Gesture::begin_move(controls.bench, hit.copy, hit.point.truncate()));
        }

        if let Some(pointer) = response.interact_pointer_pos() {
            select_by_click(&response, controls.bench, |bench| hit_at(bench, camera, pointer).map(|hit| hit.copy));

            if let Some(gesture) = gesture {
                if let Some(at) = camera.on_plane(pointer, self.grab_height) {
                    gesture.follow(ui, controls, at);
                }
            } else if response.dragged_by(PointerButton::Primary) {
                self.aim.orbit.circle(drag_of(&response));
            } else {
                self.aim.orbit.pan(frame, rect.height(), drag_of(&response));
            }
        }
        if response.hovered() {
            self.aim.orbit.zoom(wheel_zoom(ui));
        }

        response.context_menu(|ui| context_menu(ui, controls));
        SolidPane { response, frame }
    }

    pub fn paint(
        &mut self,
        ui: &mut Ui,
        pane: &SolidPane,
        controls: &mut Controls,
        scene: &Scene,
        sprites: &mut Sprites,
    ) {
        let rect = pane.response.rect;
        if renderer::explain_failure(ui, rect) {
            return;
        }
        let bench = &*controls.bench;
        let job = bench.job();
        let palette = theme::palette(ui);
        let camera = Camera::new(self.aim.orbit, pane.frame, rect);
        let floor = Floor { painter: ui.painter_at(rect), camera, palette };

        let edge_colour = scene.edge_colour(palette);
        match bench.shown_sheet() {
            Some(sheet) => {
                if floor.sees_all(sheet.edge.iter().copied()) {
                    sprites.sheet(sheet).paint(&floor.painter, |point| floor.to_screen(point), palette, edge_colour);
                }
            }
            None => {
                let heights = scene.figures.iter().map(|figure| job.model_of(&figure.placement).built_height());
                floor.paint_platform(job, heights.fold(0.0, f64::max), edge_colour);
            }
        }

        self.flaw_beads.forget_unused();
        let bodies = scene.figures.iter().flat_map(|figure| bodies_of(figure, job, palette, &mut self.flaw_beads));
        let mut instances: Vec<_> = bodies.collect();
        if floor.is_seen_from_above() {
            self.ground.take_if(|ground| !ground.is_on_view(bench));
            instances.push(self.ground.get_or_insert_with(|| Ground::new(bench)).instance());
        }

        let is_annealing = bench.run().is_some_and(|run| !run.is_paused) && !scene.is_result;
        let motion = Motion::moving_if(is_annealing || scene.is_dragging || pane.response.dragged());
        self.viewer.show(ui, camera, instances, motion);

        if self.viewer.is_incomplete() {
            let font = TextStyle::Body.resolve(ui.style());
            floor.painter.text(rect.center(), Align2::CENTER_CENTER, "Preparing the parts…", font, palette.text);
        }
        viewpoints::show(ui, rect, controls, &self.aim);
    }
}

fn subject_of(bench: &Workbench, is_dragging: bool) -> Subject {
    let job = bench.job();
    let platform_size = bench.platform().size;

    let block_of = |placed: &Placement| {
        let model = job.model_of(placed);
        let rotation = placed.pose.rotation();
        let hull = model.hull().iter().map(|&corner| placed.pose.position + rotation.rotate(corner));
        Block { floor: Bounds::of(hull), height: model.built_height() }
    };

    let models = job.parts().iter().flat_map(|part| part.models());
    let tallest = models.map(|model| model.built_height()).fold(0.0, f64::max);

    let activity = if is_dragging {
        Activity::Dragging
    } else if bench.run().is_some() {
        Activity::Running
    } else {
        Activity::Resting
    };

    Subject {
        plate: bench.plate,
        platform_size,
        copies: bench.shown_placements().iter().map(block_of).collect(),
        tallest_to_come: tallest.min(job.height_limit().unwrap_or(f64::INFINITY)),
        activity,
    }
}

fn context_menu(ui: &mut Ui, controls: &mut Controls) {
    if controls.bench.selection.is_empty() {
        controls.menu(ui, &[&[Command::SelectAll, Command::FitView]]);
    } else {
        controls.selection_menu(ui);
    }
}
