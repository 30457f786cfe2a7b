//! The plate in its build volume. egui draws the platform and the lines; OpenGL draws the parts.

use super::gesture::{Gesture, Motion, select_by_click};
use super::keep_out_tool::paint_keep_out;
use super::orbit::{Camera, Orbit};
use super::renderer::{self, Finish, Instance};
use super::scene::{Figure, Scene};
use crate::geometry::{Bounds, ring_edges};
use crate::job::{CopyId, Job, Placement};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, Palette};
use crate::ui::workbench::Workbench;
use egui::{Painter, PointerButton, Pos2, Rect, Response, Role, Sense, Shape, Stroke, Ui, WidgetInfo};
use glam::{DVec2, DVec3};

#[derive(Default)]
pub struct SolidView {
    orbit: Orbit,
    /// The height at which a dragged part was grabbed.
    grab_height: f64,
}

/// The nearest part under a point of the screen, and where the ray meets it.
fn part_at(bench: &Workbench, camera: Camera, at: Pos2) -> Option<(CopyId, DVec3)> {
    let (eye, ray) = (camera.eye.as_dvec3(), camera.ray(at));
    let hit = |placed: &Placement| {
        let model = bench.job().model_of(placed);
        let centre = placed.pose.position.extend(model.size().z / 2.0);
        let may_hit = (centre - eye).reject_from_normalized(ray).length() <= model.size().length() / 2.0;
        let source_from_platform = may_hit.then(|| model.platform_from_source(placed.pose).inverse())?;
        let along = model
            .mesh()
            .first_hit(source_from_platform.transform_point3(eye), source_from_platform.transform_vector3(ray))?;
        Some((along, placed.copy))
    };
    let nearest = bench.shown_placements().iter().filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map(|(along, copy)| (copy, eye + ray * along))
}

impl SolidView {
    pub fn fit(&mut self) {
        self.orbit = Orbit::default();
    }

    /// Frames the parts, and not all the air above them.
    fn camera(&self, rect: Rect, job: &Job) -> Camera {
        let tallest = job.parts().iter().map(|part| part.model.size().z).fold(0.0, f64::max);
        let size = job.platform().size;
        self.orbit.camera(rect, size.extend(tallest.min(job.height_limit().unwrap_or(size.max_element()))))
    }

    pub fn interact(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        controls: &mut Controls,
        gesture: &mut Option<Gesture>,
    ) -> Response {
        let response = ui.interact(rect, ui.scope_id().with("solid view"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Plate in 3D"));
        let camera = self.camera(rect, controls.bench.job());
        let pressed =
            ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started_by(PointerButton::Primary));
        if let Some((copy, at)) = pressed.and_then(|pressed| part_at(controls.bench, camera, pressed)) {
            self.grab_height = at.z;
            *gesture = Some(Gesture::begin(controls.bench, Motion::Move, Some(copy), at.truncate()));
        }
        if let Some(pointer) = response.interact_pointer_pos() {
            select_by_click(&response, controls.bench, |bench| part_at(bench, camera, pointer).map(|hit| hit.0));
            match (gesture, camera.on_plane(pointer, self.grab_height)) {
                (Some(gesture), Some(at)) => gesture.follow(ui, controls, at),
                (Some(_), None) => {}
                (None, _) if response.dragged_by(PointerButton::Primary) => self.orbit.turn(response.drag_delta()),
                (None, _) => self.orbit.drag(camera, response.drag_delta()),
            }
        }
        if response.hovered() {
            self.orbit.zoom(super::wheel_zoom(ui));
        }
        response.context_menu(|ui| match controls.bench.selection.is_empty() {
            true => controls.menu(ui, &[&[Command::SelectAll, Command::FitView]]),
            false => controls.selection_menu(ui),
        });
        response
    }

    pub fn paint(&self, ui: &mut Ui, rect: Rect, bench: &Workbench, scene: &Scene, sprites: &mut super::Sprites) {
        let job = bench.job();
        if renderer::explain_failure(ui, rect) {
            return;
        }
        let (painter, palette, camera) = (ui.painter_at(rect), theme::palette(ui), self.camera(rect, job));
        match bench.sheet() {
            Some((_, sheet)) if sheet.edge.iter().all(|corner| camera.sees(corner.extend(0.0))) => {
                sprites.sheet(sheet).paint(
                    &painter,
                    |point| camera.to_screen(point.extend(0.0)),
                    palette,
                    scene.edge_colour(palette),
                );
            }
            Some(_) => {}
            None => paint_volume(&painter, camera, job, palette, scene.edge_colour(palette)),
        }
        let instance = |figure: &Figure| {
            let model = job.model_of(&figure.placement);
            let colour =
                figure.colour(palette).lerp_to_gamma(palette.platform, if figure.is_adrift { 0.4 } else { 0.0 });
            let world_from_mesh = glam::DMat4::from(model.platform_from_source(figure.placement.pose)).as_mat4();
            Instance {
                mesh: model.mesh().clone(),
                world_from_mesh,
                colour,
                finish: if figure.is_selected { Finish::Selected } else { Finish::Plain },
            }
        };
        painter.add(renderer::callback(ui.ctx(), rect, camera, scene.figures.iter().map(instance).collect()));
    }
}

fn paint_volume(painter: &Painter, camera: Camera, job: &Job, palette: &Palette, rim: egui::Color32) {
    let (platform, edge) = (job.platform(), job.platform().edge());
    let line = |from: DVec3, to: DVec3, stroke: Stroke| {
        camera.segment(from, to).into_iter().for_each(|ends| _ = painter.line_segment(ends, stroke))
    };
    let on_floor = |point: DVec2| point.extend(0.0);
    let floor: Vec<Pos2> =
        ring_edges(&edge).filter_map(|side| camera.segment(on_floor(side.from), on_floor(side.to))).flatten().collect();
    let mut fan = egui::Mesh::default();
    floor.iter().for_each(|&corner| fan.colored_vertex(corner, palette.platform));
    (2..floor.len() as u32).for_each(|corner| fan.add_triangle(0, corner - 1, corner));
    painter.add(Shape::mesh(fan));

    let step = 10f64.powf((platform.size.max_element() / 5.0).log10().floor());
    for grid in platform.grid_lines(step, Bounds { min: DVec2::ZERO, max: platform.size }) {
        line(on_floor(grid.from), on_floor(grid.to), Stroke::new(1.0, palette.grid));
    }
    for keep_out in
        job.all_keep_outs().filter(|keep_out| keep_out.outline().points().all(|point| camera.sees(on_floor(point))))
    {
        paint_keep_out(painter, keep_out, |point| camera.to_screen(on_floor(point)), palette);
    }
    let faint = Stroke::new(1.0, palette.platform_edge.gamma_multiply(0.4));
    for (index, side) in ring_edges(&edge).enumerate() {
        line(on_floor(side.from), on_floor(side.to), Stroke::new(1.5, rim));
        if let Some(height) = job.height_limit() {
            line(side.from.extend(height), side.to.extend(height), faint);
            if index % (edge.len() / 4) == edge.len() / 8 {
                line(on_floor(side.from), side.from.extend(height), faint);
            }
        }
    }
}
