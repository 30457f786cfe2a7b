//! The plate in its build volume. egui paints the platform and the lines, and OpenGL then draws the parts over them.

use super::click::select_by_click;
use super::gesture::Gesture;
use super::keep_outs::paint_keep_out;
use super::orbit::{Camera, Orbit};
use super::renderer::{self, Finish, Instance};
use super::scene::{Figure, Scene};
use super::sprites::Sprites;
use super::wheel::wheel_zoom;
use crate::geometry::{Bounds, ring_edges};
use crate::job::{CopyId, Job, Placement, Platform};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, Palette, medium_line, thin_line};
use crate::ui::workbench::Workbench;
use egui::{Color32, Mesh, Painter, PointerButton, Pos2, Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo};
use glam::{DMat4, DVec2, DVec3};

/// A copy that the search may still move fades this far towards the platform's colour.
const ADRIFT_FADING: f32 = 0.4;
/// The opacity of the lines that mark the build volume above the platform.
const CAGE_OPACITY: f32 = 0.4;
/// The grid's step is the greatest power of ten that gives the platform's longer side at least this many cells.
const MIN_GRID_CELLS: f64 = 5.0;

#[derive(Default)]
pub struct SolidView {
    orbit: Orbit,
    /// The height at which a dragged part was grabbed. The pointer moves it in the level plane there.
    grab_height: f64,
}

impl SolidView {
    pub fn fit(&mut self) {
        self.orbit = Orbit::default();
    }

    /// The camera frames the platform and the parts, and not all the air above them.
    fn camera(&self, rect: Rect, job: &Job) -> Camera {
        let floor = job.platform().size;
        let tallest = job.parts().iter().map(|part| part.model.size().z).fold(0.0, f64::max);
        let ceiling = job.height_limit().unwrap_or(floor.max_element());

        self.orbit.camera(rect, floor.extend(tallest.min(ceiling)))
    }

    /// Claims `rect` for the view, and reacts to the pointer there.
    pub fn interact(
        &mut self,
        ui: &Ui,
        rect: Rect,
        controls: &mut Controls,
        gesture: &mut Option<Gesture>,
    ) -> Response {
        let response = ui.interact(rect, ui.scope_id().with("solid view"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Plate in 3D"));
        let camera = self.camera(rect, controls.bench.job());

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
                self.orbit.circle(response.drag_delta());
            } else {
                self.orbit.pan(camera, response.drag_delta());
            }
        }
        if response.hovered() {
            self.orbit.zoom(wheel_zoom(ui));
        }

        response.context_menu(|ui| context_menu(ui, controls));
        response
    }

    pub fn paint(&self, ui: &mut Ui, rect: Rect, bench: &Workbench, scene: &Scene, sprites: &mut Sprites) {
        if renderer::explain_failure(ui, rect) {
            return;
        }
        let job = bench.job();
        let palette = theme::palette(ui);
        let floor = Floor { painter: ui.painter_at(rect), camera: self.camera(rect, job), palette };

        let edge_colour = scene.edge_colour(palette);
        match bench.shown_sheet() {
            Some(sheet) => {
                if floor.sees_all(sheet.edge.iter().copied()) {
                    sprites.sheet(sheet).paint(&floor.painter, |point| floor.to_screen(point), palette, edge_colour);
                }
            }
            None => floor.paint_build_volume(job, edge_colour),
        }

        let instances = scene.figures.iter().map(|figure| instance_of(figure, job, palette)).collect();
        floor.painter.add(renderer::callback(ui.ctx(), rect, floor.camera, instances));
    }
}

fn context_menu(ui: &mut Ui, controls: &mut Controls) {
    if controls.bench.selection.is_empty() {
        controls.menu(ui, &[&[Command::SelectAll, Command::FitView]]);
    } else {
        controls.selection_menu(ui);
    }
}

/// Where the ray through the pointer meets a copy.
struct Hit {
    copy: CopyId,
    point: DVec3,
}

/// The nearest copy under a point of the screen.
fn hit_at(bench: &Workbench, camera: Camera, pointer: Pos2) -> Option<Hit> {
    let eye = camera.eye.as_dvec3();
    let ray = camera.ray(pointer);

    let (copy, distance) = bench
        .shown_placements()
        .iter()
        .filter_map(|placed| Some((placed.copy, distance_along_ray(bench.job(), placed, eye, ray)?)))
        .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(Hit { copy, point: eye + ray * distance })
}

/// How far a ray of unit length goes from `eye` before it meets a copy's mesh, if it does.
fn distance_along_ray(job: &Job, placed: &Placement, eye: DVec3, ray: DVec3) -> Option<f64> {
    let model = job.model_of(placed);

    // Most copies are ruled out by the sphere round their box, with no look at their triangles.
    let centre = placed.pose.position.extend(model.size().z / 2.0);
    let miss_distance = (centre - eye).reject_from_normalized(ray).length();
    if miss_distance > model.size().length() / 2.0 {
        return None;
    }

    let source_from_platform = model.platform_from_source(placed.pose).inverse();
    model.mesh().first_hit(source_from_platform.transform_point3(eye), source_from_platform.transform_vector3(ray))
}

fn instance_of(figure: &Figure, job: &Job, palette: &Palette) -> Instance {
    let model = job.model_of(&figure.placement);
    let fading = if figure.is_adrift { ADRIFT_FADING } else { 0.0 };

    Instance {
        mesh: model.mesh().clone(),
        world_from_mesh: DMat4::from(model.platform_from_source(figure.placement.pose)).as_mat4(),
        colour: figure.colour(palette).lerp_to_gamma(palette.platform, fading),
        finish: if figure.is_selected { Finish::Selected } else { Finish::Plain },
    }
}

/// The plane of the platform in perspective, and the means to paint on it and above it.
struct Floor {
    painter: Painter,
    camera: Camera,
    palette: &'static Palette,
}

impl Floor {
    fn to_screen(&self, point: DVec2) -> Pos2 {
        self.camera.to_screen(point.extend(0.0))
    }

    /// A sprite cannot be cut off at the near plane, so it is painted only if all its corners are in front of the
    /// camera.
    fn sees_all(&self, mut corners: impl Iterator<Item = DVec2>) -> bool {
        corners.all(|corner| self.camera.sees(corner.extend(0.0)))
    }

    fn paint_build_volume(&self, job: &Job, edge_colour: Color32) {
        let platform = job.platform();
        let edge = platform.edge();

        self.fill_convex(&edge);
        self.paint_grid(platform);
        for keep_out in job.all_keep_outs() {
            if self.sees_all(keep_out.outline().points()) {
                paint_keep_out(&self.painter, keep_out, |point| self.to_screen(point), self.palette);
            }
        }
        self.paint_cage(&edge, job.height_limit(), edge_colour);
    }

    /// Fills as much of a convex polygon as is in front of the camera, as a fan of triangles.
    fn fill_convex(&self, corners: &[DVec2]) {
        let sides =
            ring_edges(corners).filter_map(|side| self.camera.segment(side.from.extend(0.0), side.to.extend(0.0)));

        let mut fan = Mesh::default();
        for end in sides.flatten() {
            fan.colored_vertex(end, self.palette.platform);
        }
        for vertex in 2..fan.vertices.len() as u32 {
            fan.add_triangle(0, vertex - 1, vertex);
        }
        self.painter.add(fan);
    }

    fn paint_grid(&self, platform: Platform) {
        let step = 10f64.powf((platform.size.max_element() / MIN_GRID_CELLS).log10().floor());

        for line in platform.grid_lines(step, Bounds { min: DVec2::ZERO, max: platform.size }) {
            self.paint_line(line.from.extend(0.0), line.to.extend(0.0), thin_line(self.palette.grid));
        }
    }

    /// Paints the platform's edge. Where the height is limited, the edge is repeated there, on four posts.
    fn paint_cage(&self, edge: &[DVec2], height_limit: Option<f64>, edge_colour: Color32) {
        let faint = thin_line(self.palette.platform_edge.gamma_multiply(CAGE_OPACITY));
        // Each quarter of the edge's points is one corner, which may be rounded. The post stands in its middle.
        let has_post = |index: usize| index % (edge.len() / 4) == edge.len() / 8;

        for (index, side) in ring_edges(edge).enumerate() {
            self.paint_line(side.from.extend(0.0), side.to.extend(0.0), medium_line(edge_colour));

            let Some(height) = height_limit else { continue };
            self.paint_line(side.from.extend(height), side.to.extend(height), faint);
            if has_post(index) {
                self.paint_line(side.from.extend(0.0), side.from.extend(height), faint);
            }
        }
    }

    fn paint_line(&self, from: DVec3, to: DVec3, stroke: Stroke) {
        if let Some(ends) = self.camera.segment(from, to) {
            self.painter.line_segment(ends, stroke);
        }
    }
}
