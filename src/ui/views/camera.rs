//! A [`Perspective`] in a rectangle of the screen. This is where the camera's mathematics meets the toolkit.

use super::orbit::{Frame, Orbit, Perspective};
use egui::{Pos2, Rect, Response};
use glam::{DVec2, DVec3, Vec2, vec2};

/// A ray whose slope is less than this is taken to miss a level plane. A point's move of the pointer would otherwise
/// send a dragged part across the platform.
const LEAST_SLOPE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub perspective: Perspective,
    pub rect: Rect,
}

/// A rectangle's width over its height.
pub fn aspect_of(rect: Rect) -> f32 {
    rect.width().max(1.0) / rect.height().max(1.0)
}

/// How far the pointer has dragged in this frame, in points.
pub fn drag_of(response: &Response) -> Vec2 {
    vec2(response.drag_delta().x, response.drag_delta().y)
}

impl Camera {
    pub fn new(orbit: Orbit, frame: Frame, rect: Rect) -> Self {
        Self { perspective: orbit.perspective(frame, aspect_of(rect)), rect }
    }

    /// The camera for a box of `size` that has a corner at the origin. Until the orbit zooms, the box fits `rect`.
    pub fn round_box(orbit: Orbit, size: DVec3, rect: Rect) -> Self {
        Self::new(orbit, Frame::loose(size, aspect_of(rect)), rect)
    }

    pub fn eye(self) -> DVec3 {
        self.perspective.eye.as_dvec3()
    }

    /// Whether a point is in front of the camera. It may still be outside the picture.
    pub fn sees(self, point: DVec3) -> bool {
        self.perspective.faces(point.as_vec3())
    }

    /// Where a point that the camera [`sees`](Self::sees) is on the screen.
    pub fn to_screen(self, point: DVec3) -> Pos2 {
        self.screen_from(self.perspective.project(point.as_vec3()))
    }

    /// The ends, on the screen, of as much of a segment as is in front of the camera.
    pub fn segment(self, from: DVec3, to: DVec3) -> Option<[Pos2; 2]> {
        let ends = self.perspective.segment(from.as_vec3(), to.as_vec3())?;
        Some(ends.map(|end| self.screen_from(end)))
    }

    /// The unit direction from the eye through a point of the screen.
    pub fn ray(self, at: Pos2) -> DVec3 {
        let from_middle = 2.0 * (at - self.rect.center()) / self.rect.size();
        self.perspective.ray(vec2(from_middle.x, -from_middle.y))
    }

    /// Where the ray through a point of the screen meets the level plane at `height`, if it does.
    pub fn on_plane(self, at: Pos2, height: f64) -> Option<DVec2> {
        let ray = self.ray(at);
        let along = (height - self.eye().z) / ray.z;

        (along > 0.0 && ray.z.abs() >= LEAST_SLOPE).then(|| (self.eye() + ray * along).truncate())
    }

    fn screen_from(self, in_picture: Vec2) -> Pos2 {
        self.rect.center() + egui::vec2(in_picture.x, -in_picture.y) * self.rect.size() / 2.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::pos2;

    fn camera() -> Camera {
        let rect = Rect::from_min_max(pos2(300.0, 50.0), pos2(700.0, 500.0));
        Camera::round_box(Orbit::default(), DVec3::new(250.0, 200.0, 80.0), rect)
    }

    #[test]
    fn the_ray_through_the_picture_of_a_point_meets_the_point() {
        let point = DVec3::new(40.0, 170.0, 12.0);

        let met = camera().on_plane(camera().to_screen(point), point.z).unwrap();

        assert!(met.abs_diff_eq(point.truncate(), 0.05));
    }

    #[test]
    fn the_front_of_the_platform_is_lower_in_the_picture_than_the_back() {
        let front = camera().to_screen(DVec3::ZERO);
        let back = camera().to_screen(DVec3::Y * 200.0);

        assert!(front.y > back.y);
    }
}
