//! The part in 3D, with what is wrong with its direction painted on it, and the pointer's work on it.

use super::survey::Present;
use super::turner::Turner;
use crate::geometry::turn_to_z;
use crate::job::{Job, Model, Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, CUT, OVERHANG, POOL, STEPS, STUDIED};
use crate::ui::views::orbit::{Camera, Orbit};
use crate::ui::views::renderer::{self, Finish, Instance, Markings};
use crate::ui::views::wheel_zoom;
use crate::words::amount;
use crate::words::round_up;
use egui::{Align, Button, Color32, Layout, PointerButton, Rect, Response, RichText, Role, Sense, Slider, Ui};
use egui::{UiBuilder, WidgetInfo, vec2};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Tool {
    Look,
    Turn,
    LayDown,
}

pub struct Picture {
    orbit: Orbit,
    tool: Tool,
    /// Whether overhangs, steps and pools are painted.
    paints: [bool; 3],
    /// The last layer that is shown. None for all.
    top_layer: Option<usize>,
    part: Option<PartId>,
    /// The orientation that a drag has rolled the part to, until it has been stood so.
    rolled: Option<DMat3>,
}

impl Default for Picture {
    fn default() -> Self {
        Self { orbit: Orbit::free(), tool: Tool::Look, paints: [true; 3], top_layer: None, part: None, rolled: None }
    }
}

/// The part is put in the middle of a cube, so that it stays in place as it turns.
struct Staging {
    world_from_file: DAffine3,
    side: f64,
    floor: f64,
}

impl Staging {
    fn new(model: &Model, orientation: DMat3) -> Self {
        let side = 0.62 * model.size().length();
        let centre =
            model.platform_from_source(Default::default()).inverse().transform_point3(DVec3::Z * model.size().z / 2.0);
        let world_from_file = DAffine3::from_mat3_translation(orientation, side / 2.0 - orientation * centre);
        let lowest = if orientation == model.orientation() {
            (orientation * centre).z - model.size().z / 2.0
        } else {
            model.mesh().extent(orientation).0.z
        };
        Self { world_from_file, side, floor: lowest + world_from_file.translation.z }
    }
}

impl Picture {
    pub fn fit(&mut self) {
        self.orbit = Orbit::free();
    }

    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ui.horizontal(|ui| {
            if ui.button("⏴ Plates").on_hover_text("Back to the plates (Esc)").clicked() {
                controls.commands.push(Command::ShowOrientation);
            }
            ui.add_space(8.0);
            for (tool, name, tooltip) in [
                (Tool::Look, "Look", "Drag to look round the part, and scroll to zoom"),
                (Tool::Turn, "Turn", "Drag to roll the part over; the right button still looks round"),
                (Tool::LayDown, "Lay a face down", "Click a face, and the part stands on it"),
            ] {
                ui.selectable_value(&mut self.tool, tool, name).on_hover_text(tooltip);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui
                    .add(Button::new("From below").selected(self.orbit.is_below()))
                    .on_hover_text("Where the overhangs are")
                    .clicked()
                {
                    self.orbit.cross_the_platform();
                }
            });
        });
    }

    pub fn show(&mut self, ui: &mut Ui, job: &Job, part: &Part, present: Option<&Present>, turner: &mut Turner) {
        let (rect, model) = (ui.available_rect_before_wrap(), &part.model);
        if self.part.replace(part.id) != Some(part.id) {
            (self.top_layer, self.rolled) = (None, None);
        }
        let response = ui.interact(rect, ui.scope_id().with("studied part"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Part in 3D"));
        self.roll(&response, part, turner);
        let wished =
            turner.wished_for(part).map(|up| turn_to_z(model.orientation() * up / model.scale()) * model.orientation());
        let orientation = self.rolled.or(wished).unwrap_or(model.orientation());
        let staging = Staging::new(model, orientation);
        if response.hovered() {
            self.orbit.zoom(wheel_zoom(ui));
        }
        let camera = self.orbit.camera(rect, DVec3::splat(staging.side));
        if let Some(at) = response.interact_pointer_pos().filter(|_| self.tool == Tool::LayDown && response.clicked()) {
            let file_from_world = staging.world_from_file.inverse();
            let (eye, ray) = (
                file_from_world.transform_point3(camera.eye.as_dvec3()),
                file_from_world.transform_vector3(camera.ray(at)),
            );
            model.mesh().flat_hit_by(eye, ray).into_iter().for_each(|normal| turner.stand(part, -normal));
        }
        if renderer::explain_failure(ui, rect) {
            return;
        }
        paint_floor(ui, rect, camera, &staging);
        let pools = present.filter(|present| {
            Arc::ptr_eq(&present.model, model) && orientation == model.orientation() && self.paints[2]
        });
        let markings = Markings {
            overhangs: self.paints[0].then_some(OVERHANG),
            steps: self.paints[1].then_some(STEPS),
            cut: self.top_layer.map(|layer| ((layer as f64 - 0.5) * job.machine.layer, CUT)),
            floor: staging.floor,
            layer: job.machine.layer,
        };
        let world_from_mesh = glam::DMat4::from(staging.world_from_file).as_mat4();
        let body = Instance {
            mesh: model.mesh().clone(),
            world_from_mesh,
            colour: STUDIED,
            finish: Finish::Studied(markings),
        };
        let pools = pools.and_then(|present| present.pools.clone()).map(|mesh| Instance {
            mesh,
            world_from_mesh,
            colour: POOL,
            finish: Finish::Ghost,
        });
        ui.painter_at(rect).add(renderer::callback(ui.ctx(), rect, camera, [body].into_iter().chain(pools).collect()));
        self.captions(ui, rect.shrink(10.0), part);
        self.layer_slider(ui, rect.shrink(10.0), model, job.machine.layer);
    }

    fn roll(&mut self, response: &Response, part: &Part, turner: &mut Turner) {
        if self.tool == Tool::Turn && response.dragged_by(PointerButton::Primary) {
            self.rolled = Some(
                DMat3::from_quat(self.orbit.roll(response.drag_delta()))
                    * self.rolled.unwrap_or(part.model.orientation()),
            );
            return;
        }
        self.orbit.turn(response.drag_delta());
        let Some(rolled) = self.rolled else { return };
        if response.drag_stopped_by(PointerButton::Primary) {
            turner.stand(part, rolled.row(2).normalize());
        } else if turner.wished_for(part).is_none() {
            // Standing has turned it square to the platform, which is not to show as a jump.
            self.orbit.follow((part.model.orientation() * rolled.inverse()).x_axis.truncate().to_angle());
            self.rolled = None;
        }
    }

    fn captions(&mut self, ui: &mut Ui, rect: Rect, part: &Part) {
        let mut top = ui.new_child(UiBuilder::new().max_rect(rect.with_max_x(rect.right() - 60.0)));
        top.add(egui::Label::new(format!("{} · {}", part.name, crate::words::size(part.model.size()))).truncate());
        for caution in part.model.cautions() {
            top.label(RichText::new(format!("⚠ {caution}")).small().color(theme::palette(ui).caution));
        }
        let mut legend = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::bottom_up(Align::Min)));
        let entries = [("Overhangs", OVERHANG), ("Stair-stepping", STEPS), ("Cups and cavities", POOL)];
        for (is_on, (name, colour)) in self.paints.iter_mut().zip(entries).rev() {
            let style = legend.style_mut();
            let states = [
                &mut style.visuals.widgets.inactive,
                &mut style.visuals.widgets.hovered,
                &mut style.visuals.widgets.active,
            ];
            states.into_iter().for_each(|state| (state.bg_fill, state.fg_stroke.color) = (colour, Color32::BLACK));
            legend.checkbox(is_on, RichText::new(name).small().color(theme::palette(ui).text));
        }
    }

    fn layer_slider(&mut self, ui: &mut Ui, rect: Rect, model: &Model, thickness: f64) {
        let layers = ((model.size().z - crate::job::TOLERANCE) / thickness).ceil().max(1.0) as usize;
        let mut layer = self.top_layer.unwrap_or(layers).min(layers);
        let mut side = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::bottom_up(Align::Max)));
        let height = (layer as f64 - 0.5) * thickness;
        let section = format!("{height:.2} mm up, {} mm² cured", amount(model.section_between(height, height)));
        side.label(RichText::new(if layer < layers { &section } else { "" }).small().weak());
        let label = side.label(RichText::new(format!("Layer {layer} of {layers}")).small().weak());
        // A vertical slider lays itself out from the left, whatever its parent does.
        let mut side = ui.new_child(UiBuilder::new().max_rect(rect.with_min_x(rect.right() - 22.0)));
        side.spacing_mut().slider_width = (rect.height() - 50.0).max(20.0);
        side.spacing_mut().interact_size = vec2(22.0, 22.0);
        let slider = side.add(Slider::new(&mut layer, 1..=layers).vertical().show_value(false).trailing_fill(false));
        slider.labelled_by(label.id).on_hover_text("Show the part as far as this layer");
        self.top_layer = Some(layer).filter(|&layer| layer < layers);
    }
}

fn paint_floor(ui: &Ui, rect: Rect, camera: Camera, staging: &Staging) {
    let (painter, step) = (ui.painter_at(rect), round_up(staging.side / 8.0));
    let (lines, stroke) =
        ((0.8 * staging.side / step).ceil(), (1.0, theme::palette(ui).platform_edge.gamma_multiply(0.35)));
    for (line, along) in (-lines as i32..=lines as i32).flat_map(|line| [(line, DVec2::X), (line, DVec2::Y)]) {
        let end = |reach: f64| {
            (staging.side / 2.0 + (along * reach + along.perp() * f64::from(line)) * step).extend(staging.floor)
        };
        camera.segment(end(-lines), end(lines)).into_iter().for_each(|ends| _ = painter.line_segment(ends, stroke));
    }
}
