//! The part in 3D, with the faults of its direction painted on it, and the tools with which the pointer works on it.
//!
//! Standing a part in a new direction takes a moment, but the picture does not wait. It shows the orientation that a
//! drag has reached, or else the one that has been requested, and only failing those the part's own.

use super::marking;
use super::overlays::{self, Highlights, middle_of_layer};
use super::reorienting::Reorienting;
use super::survey::Present;
use super::surveyor::Surveyor;
use crate::geometry::{Mesh, rotation_to_z};
use crate::job::{Edit, Job, Model, Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{CUT, KEPT_FREE, OVERHANG, POOL, STEPS, STUDIED};
use crate::ui::views::camera::{Camera, drag_of};
use crate::ui::views::orbit::Orbit;
use crate::ui::views::pedestal::{Pedestal, Ray};
use crate::ui::views::renderer::{self, Cut, Finish, Instance, Markings, Motion, Viewer};
use crate::ui::views::wheel_zoom;
use egui::{Align, Button, Layout, PointerButton, Response, Role, Sense, Ui, WidgetInfo};
use glam::{DMat3, DMat4};
use std::sync::Arc;
use strum::VariantArray;

// Lengths on the screen are in points.
const SPACE_BEFORE_TOOLS: f32 = 8.0;
const OVERLAY_MARGIN: f32 = 10.0;

/// What the primary button does in the picture.
#[derive(Clone, Copy, Debug, PartialEq, VariantArray, strum::Display)]
enum Tool {
    Look,
    #[strum(to_string = "Turn")]
    Roll,
    #[strum(to_string = "Lay a face down")]
    LayFaceDown,
    #[strum(to_string = "Keep a side free")]
    KeepFree,
}

impl Tool {
    fn tooltip(self) -> &'static str {
        match self {
            Self::Look => "Drag to look round the part, and scroll to zoom",
            Self::Roll => "Drag to roll the part over; the right button still looks round",
            Self::LayFaceDown => "Click a face, and the part stands on it",
            Self::KeepFree => "Click a side that supports must not touch, and click it again to unmark it",
        }
    }
}

pub struct Picture {
    orbit: Orbit,
    viewer: Viewer,
    tool: Tool,
    highlights: Highlights,
    /// The part that was shown last, to which the two fields below belong.
    part: Option<PartId>,
    /// The last layer on show, counted from 1, or `None` for all of them.
    top_layer: Option<usize>,
    /// The orientation to which a drag has rolled the part, until the part stands that way.
    rolled: Option<DMat3>,
}

impl Default for Picture {
    fn default() -> Self {
        Self {
            orbit: Orbit::free(),
            viewer: Viewer::default(),
            tool: Tool::Look,
            highlights: Highlights::default(),
            part: None,
            top_layer: None,
            rolled: None,
        }
    }
}

impl Picture {
    /// Puts the camera back where it began.
    pub fn fit(&mut self) {
        self.orbit = Orbit::free();
    }

    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ui.horizontal(|ui| {
            if ui.button("⏴ Plates").on_hover_text("Back to the plates (Esc)").clicked() {
                controls.commands.push(Command::ShowOrientation);
            }

            ui.add_space(SPACE_BEFORE_TOOLS);
            for &tool in Tool::VARIANTS {
                ui.selectable_value(&mut self.tool, tool, tool.to_string()).on_hover_text(tool.tooltip());
            }

            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let from_below = Button::new("From below").selected(self.orbit.is_below());
                if ui.add(from_below).on_hover_text("Where the overhangs are").clicked() {
                    self.orbit.cross_the_platform();
                }
            });
        });
    }

    /// Returns the edit that a click on the part asks for.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        job: &Job,
        part: &Part,
        surveyor: &Surveyor,
        reorienting: &mut Reorienting,
    ) -> Option<Edit> {
        let model = part.model.bare();
        if self.part != Some(part.id) {
            self.part = Some(part.id);
            self.top_layer = None;
            self.rolled = None;
        }

        let rect = ui.available_rect_before_wrap();
        let response = ui.interact(rect, ui.scope_id().with("studied part"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Part in 3D"));

        self.follow_drag(&response, part, reorienting);
        if response.hovered() {
            self.orbit.zoom(wheel_zoom(ui));
        }

        let orientation = self.orientation_on_show(part, reorienting);
        let pedestal = Pedestal::new(model, orientation);
        let camera = Camera::new(self.orbit, pedestal.frame(rect), rect);

        let clicked_at = response.interact_pointer_pos().filter(|_| response.clicked());
        let edit =
            clicked_at.and_then(|pointer| self.click(pedestal.ray_under(pointer, camera), part, surveyor, reorienting));

        let cannot_render = renderer::explain_failure(ui, rect);
        if cannot_render {
            return edit;
        }

        pedestal.paint_floor(ui, rect, camera);
        let instances = self.instances(model, surveyor.present(), orientation, &pedestal, job.machine.layer);
        self.viewer.show(ui, camera, instances, Motion::moving_if(response.dragged()));

        let within_margin = rect.shrink(OVERLAY_MARGIN);
        overlays::captions(ui, within_margin, part);
        overlays::legend(ui, within_margin, &mut self.highlights);
        overlays::layer_slider(ui, within_margin, model, job.machine.layer, &mut self.top_layer);
        edit
    }

    fn click(&self, ray: Ray, part: &Part, surveyor: &Surveyor, reorienting: &mut Reorienting) -> Option<Edit> {
        let mesh = part.model.mesh();
        match self.tool {
            Tool::Look | Tool::Roll => None,
            Tool::LayFaceDown => {
                // A face lies on the platform when its outward normal points straight down.
                reorienting.request(part, -mesh.face_normal_hit_by(ray.eye, ray.direction)?);
                None
            }
            Tool::KeepFree => {
                let lining = surveyor.survey().and_then(|survey| survey.lining.as_ref());
                let side = marking::side_hit_by(mesh, lining, ray.eye, ray.direction)?;
                Some(marking::edit(part, part.keep_free.toggled(side)))
            }
        }
    }

    /// A drag rolls the part if that tool is chosen, and otherwise moves the camera.
    fn follow_drag(&mut self, response: &Response, part: &Part, reorienting: &mut Reorienting) {
        let own_orientation = part.model.orientation();
        if self.tool == Tool::Roll && response.dragged_by(PointerButton::Primary) {
            let roll = DMat3::from_quat(self.orbit.roll(drag_of(response)));
            self.rolled = Some(roll * self.rolled.unwrap_or(own_orientation));
            return;
        }
        self.orbit.circle(drag_of(response));

        let Some(rolled) = self.rolled else { return };
        if response.drag_stopped_by(PointerButton::Primary) {
            // The third row is the direction in the file that the orientation takes to z, times the part's scale.
            let up_in_file = rolled.row(2).normalize();
            reorienting.request(part, up_in_file);
        } else if reorienting.requested_for(part).is_none() {
            // Standing the part has also set it square to the platform. The camera follows, so that no jump is seen.
            let squaring = own_orientation * rolled.inverse();
            self.orbit.follow(squaring.x_axis.truncate().to_angle());
            self.rolled = None;
        }
    }

    fn orientation_on_show(&self, part: &Part, reorienting: &Reorienting) -> DMat3 {
        if let Some(rolled) = self.rolled {
            return rolled;
        }

        let model = &part.model;
        match reorienting.requested_for(part) {
            Some(up_in_file) => {
                let up_as_it_stands = model.orientation() * up_in_file / model.scale();
                rotation_to_z(up_as_it_stands) * model.orientation()
            }
            None => model.orientation(),
        }
    }

    /// Pools belong to one direction, so they are shown only while the picture has the one that was measured.
    fn pools_on_show(&self, present: Option<&Present>, model: &Arc<Model>, orientation: DMat3) -> Option<Arc<Mesh>> {
        let present = present?;
        let is_as_measured = Arc::ptr_eq(&present.model, model) && orientation == model.orientation();
        if self.highlights.pools && is_as_measured { present.pools.clone() } else { None }
    }

    fn instances(
        &self,
        model: &Arc<Model>,
        present: Option<&Present>,
        orientation: DMat3,
        pedestal: &Pedestal,
        thickness: f64,
    ) -> Vec<Instance> {
        let world_from_mesh = DMat4::from(pedestal.world_from_file).as_mat4();
        let ball = pedestal.ball;
        let markings = Markings {
            overhangs: self.highlights.overhangs.then_some(OVERHANG),
            steps: self.highlights.steps.then_some(STEPS),
            cut: self.top_layer.map(|layer| Cut { height: middle_of_layer(layer, thickness), colour: CUT }),
            floor: pedestal.floor,
            layer: thickness,
        };

        let finish = Finish::Studied(markings);
        let mut instances =
            vec![Instance { mesh: model.mesh().clone(), world_from_mesh, ball, colour: STUDIED, finish }];
        if self.highlights.kept_free
            && let Some(mesh) = present.and_then(|present| present.kept_free.clone())
        {
            // Steps are not tinted on the coat, which would hide its colour.
            let finish = Finish::Studied(Markings { steps: None, ..markings });
            instances.push(Instance { mesh, world_from_mesh, ball, colour: KEPT_FREE, finish });
        }
        if let Some(mesh) = self.pools_on_show(present, model, orientation) {
            instances.push(Instance { mesh, world_from_mesh, ball, colour: POOL, finish: Finish::Ghost });
        }
        instances
    }
}
