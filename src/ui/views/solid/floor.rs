//! Painting the platform in perspective: a slab with a grid, its keep-outs, and the build volume above it.
//!
//! From below the slab is left out, and only its lines remain, so that the undersides of the parts can be seen.

use crate::geometry::{Bounds, Segment, ring_edges};
use crate::job::{Job, Platform};
use crate::ui::theme::{Palette, darker, medium_line, thin_line};
use crate::ui::views::camera::Camera;
use crate::ui::views::keep_outs::paint_keep_out;
use egui::{Color32, Mesh, Painter, Pos2, Stroke};
use glam::{DVec2, DVec3};

/// The slab's thickness, as a share of the platform's longer side.
const THICKNESS: f64 = 0.022;
// The slab's colours lie these shares of the way from the palette's platform to its edge. The top is then a middling
// grey in either theme, on which shadows show.
const TOP_TONE: f32 = 0.3;
const GRID_TONE: f32 = 0.42;
const SIDE_TONE: f32 = 0.5;

/// The opacity of the lines that mark the build volume, and of the grid from below.
const FAINT_OPACITY: f32 = 0.3;
/// The grid's step is the greatest power of ten that gives the platform's longer side at least this many cells.
const MIN_GRID_CELLS: f64 = 5.0;
/// The build volume is shown once a part reaches this share of its height. Till then its lines would only be clutter.
const NEAR_THE_CEILING: f64 = 0.75;

/// The plane of the platform in perspective, and the means to paint on it and above it.
pub struct Floor {
    pub painter: Painter,
    pub camera: Camera,
    pub palette: &'static Palette,
}

impl Floor {
    pub fn to_screen(&self, point: DVec2) -> Pos2 {
        self.camera.to_screen(point.extend(0.0))
    }

    /// A sprite cannot be cut off at the near plane, so it is painted only if all its corners are in front of the
    /// camera.
    pub fn sees_all(&self, mut corners: impl Iterator<Item = DVec2>) -> bool {
        corners.all(|corner| self.camera.sees(corner.extend(0.0)))
    }

    pub fn is_seen_from_above(&self) -> bool {
        self.camera.eye().z > 0.0
    }

    /// `tallest` is the height of the tallest copy on the plate.
    pub fn paint_platform(&self, job: &Job, tallest: f64, edge_colour: Color32) {
        let platform = job.platform();
        let edge = platform.edge();

        if self.is_seen_from_above() {
            self.paint_slab(&edge, THICKNESS * platform.size.max_element());
            self.paint_grid(platform, thin_line(self.metal(GRID_TONE)));
        } else {
            self.paint_grid(platform, self.faint_line());
        }

        for keep_out in job.all_keep_outs() {
            if self.sees_all(keep_out.outline().points()) {
                paint_keep_out(&self.painter, keep_out, |point| self.to_screen(point), self.palette);
            }
        }
        for side in ring_edges(&edge) {
            self.paint_level_line(side, 0.0, medium_line(edge_colour));
        }

        if let Some(ceiling) = job.height_limit()
            && tallest >= NEAR_THE_CEILING * ceiling
        {
            self.paint_cage(&edge, ceiling);
        }
    }

    fn metal(&self, tone: f32) -> Color32 {
        self.palette.platform.lerp_to_gamma(self.palette.platform_edge, tone)
    }

    fn faint_line(&self) -> Stroke {
        thin_line(self.palette.platform_edge.gamma_multiply(FAINT_OPACITY))
    }

    fn paint_slab(&self, edge: &[DVec2], thickness: f64) {
        let metal = self.metal(SIDE_TONE);

        for side in ring_edges(edge) {
            let outwards = -(side.to - side.from).perp().normalize_or_zero();
            if outwards.dot(self.camera.eye().truncate() - side.from) <= 0.0 {
                continue;
            }

            // The front and back are darker than the top, and the ends darker still, which sets the corners off.
            let colour = darker(metal).lerp_to_gamma(darker(darker(metal)), outwards.x.abs() as f32);
            let Segment { from, to } = side;
            self.fill_convex(
                &[from.extend(0.0), to.extend(0.0), to.extend(-thickness), from.extend(-thickness)],
                colour,
            );

            // egui smooths the edges of lines, and not those of meshes.
            self.paint_level_line(side, -thickness, thin_line(colour));
        }

        let top: Vec<DVec3> = edge.iter().map(|corner| corner.extend(0.0)).collect();
        self.fill_convex(&top, self.metal(TOP_TONE));
    }

    /// Fills as much of a convex polygon as is in front of the camera, as a fan of triangles.
    fn fill_convex(&self, corners: &[DVec3], colour: Color32) {
        let next_corners = corners.iter().cycle().skip(1);
        let sides = corners.iter().zip(next_corners).filter_map(|(&from, &to)| self.camera.segment(from, to));

        let mut fan = Mesh::default();
        for end in sides.flatten() {
            fan.colored_vertex(end, colour);
        }
        for vertex in 2..fan.vertices.len() as u32 {
            fan.add_triangle(0, vertex - 1, vertex);
        }
        self.painter.add(fan);
    }

    fn paint_grid(&self, platform: Platform, stroke: Stroke) {
        let step = 10f64.powf((platform.size.max_element() / MIN_GRID_CELLS).log10().floor());

        for line in platform.grid_lines(step, Bounds { min: DVec2::ZERO, max: platform.size }) {
            self.paint_level_line(line, 0.0, stroke);
        }
    }

    /// Repeats the platform's edge at the ceiling, on four posts.
    fn paint_cage(&self, edge: &[DVec2], ceiling: f64) {
        // Each quarter of the edge's points is one corner, which may be rounded. The post stands in its middle.
        let has_post = |index: usize| index % (edge.len() / 4) == edge.len() / 8;

        for (index, side) in ring_edges(edge).enumerate() {
            self.paint_level_line(side, ceiling, self.faint_line());
            if has_post(index) {
                self.paint_line(side.from.extend(0.0), side.from.extend(ceiling), self.faint_line());
            }
        }
    }

    fn paint_level_line(&self, line: Segment, height: f64, stroke: Stroke) {
        self.paint_line(line.from.extend(height), line.to.extend(height), stroke);
    }

    fn paint_line(&self, from: DVec3, to: DVec3, stroke: Stroke) {
        if let Some(ends) = self.camera.segment(from, to) {
            self.painter.line_segment(ends, stroke);
        }
    }
}
