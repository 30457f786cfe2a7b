//! Where a part stands in a 3D picture of its own, and the floor beneath it.
//!
//! The camera frames a cube with a corner at the origin. The part's middle is kept at the middle of that cube, so that
//! the part stays in place as it rolls over. It is the floor that moves, to meet the part's lowest point.

use super::camera::{Camera, aspect_of};
use super::orbit::Frame;
use super::renderer::Ball;
use crate::job::Model;
use crate::ui::theme;

use crate::words::round_up;
use egui::{Pos2, Rect, Ui};
use glam::{DAffine3, DMat3, DVec2, DVec3};

/// The cube's side is this share of the diagonal of the part's bounding box.
const SIDE_PER_DIAGONAL: f64 = 0.62;

/// The floor's grid has a round spacing that gives at most this many squares along the cube's side.
const MOST_SQUARES_PER_SIDE: f64 = 8.0;
/// The grid reaches at least this many of the cube's sides from its middle.
const FLOOR_REACH: f64 = 0.8;
const GRID_OPACITY: f32 = 0.35;

pub struct Pedestal {
    pub world_from_file: DAffine3,
    /// The side of the cube, in mm.
    side: f64,
    /// A ball in the world that holds the part.
    pub ball: Ball,
    /// The height of the floor in the world.
    pub floor: f64,
}

/// A line of sight, in the coordinates of the part's file.
pub struct Ray {
    pub eye: DVec3,
    pub direction: DVec3,
}

impl Pedestal {
    /// Stands `model` with this orientation, which differs from the model's own while it is being rolled.
    pub fn new(model: &Model, orientation: DMat3) -> Self {
        let side = SIDE_PER_DIAGONAL * model.size().length();
        let half_height = model.size().z / 2.0;

        let file_from_model = model.model_from_source().inverse();
        let middle = orientation * file_from_model.transform_point3(DVec3::Z * half_height);
        let world_from_file = DAffine3::from_mat3_translation(orientation, side / 2.0 - middle);

        // In its own orientation the model's height is known, which spares a pass over the mesh in every frame.
        let lowest = if orientation == model.orientation() {
            middle.z - half_height
        } else {
            let (low, _) = model.mesh().extent(orientation);
            low.z
        };

        let ball = Ball { centre: DVec3::splat(side / 2.0).as_vec3(), radius: model.size().length() as f32 / 2.0 };
        Self { world_from_file, side, ball, floor: lowest + world_from_file.translation.z }
    }

    /// Lowers the floor by `lift`, to make room for supports under the part.
    pub fn lifted(self, lift: f64) -> Self {
        let ball = Ball { radius: self.ball.radius + lift as f32, ..self.ball };
        Self { floor: self.floor - lift, ball, ..self }
    }

    pub fn frame(&self, rect: Rect) -> Frame {
        Frame::loose(DVec3::splat(self.side), aspect_of(rect))
    }

    pub fn ray_under(&self, pointer: Pos2, camera: Camera) -> Ray {
        let file_from_world = self.world_from_file.inverse();
        Ray {
            eye: file_from_world.transform_point3(camera.eye()),
            direction: file_from_world.transform_vector3(camera.ray(pointer)),
        }
    }

    pub fn paint_floor(&self, ui: &Ui, rect: Rect, camera: Camera) {
        let painter = ui.painter_at(rect);
        let stroke = theme::thin_line(theme::palette(ui).platform_edge.gamma_multiply(GRID_OPACITY));

        let spacing = round_up(self.side / MOST_SQUARES_PER_SIDE);
        let lines_each_way = (FLOOR_REACH * self.side / spacing).ceil() as i32;
        let on_the_floor = |in_squares: DVec2| (self.side / 2.0 + in_squares * spacing).extend(self.floor);

        for line in -lines_each_way..=lines_each_way {
            for along in [DVec2::X, DVec2::Y] {
                let middle = along.perp() * f64::from(line);
                let reach = along * f64::from(lines_each_way);
                if let Some(ends) = camera.segment(on_the_floor(middle - reach), on_the_floor(middle + reach)) {
                    painter.line_segment(ends, stroke);
                }
            }
        }
    }
}
