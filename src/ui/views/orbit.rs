//! A camera that circles the build volume, or one part.

use egui::{Pos2, Rect, pos2};
use glam::{DVec2, DVec3, Mat4, Vec3, Vec4, camera::rh};

const FIELD_OF_VIEW: f32 = 0.5;

#[derive(Clone, Copy, Debug)]
pub struct Orbit {
    /// In radians: about z from straight in front, and up from level.
    yaw: f32,
    pitch: f32,
    least_pitch: f32,
    zoom: f32,
    pan: Vec3,
}

impl Default for Orbit {
    fn default() -> Self {
        Self { yaw: 0.35, pitch: 0.85, least_pitch: 0.03, zoom: 1.0, pan: Vec3::ZERO }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub eye: Vec3,
    pub clip_from_world: Mat4,
    distance: f32,
    rect: Rect,
}

impl Orbit {
    /// One that may go below the platform.
    pub fn free() -> Self {
        Self { yaw: 0.5, pitch: 0.3, least_pitch: -1.56, ..Self::default() }
    }

    pub fn is_below(self) -> bool {
        self.pitch < 0.0
    }

    pub fn cross_the_platform(&mut self) {
        self.pitch = if self.is_below() { Self::free().pitch } else { -0.6 };
    }

    /// Keeps the picture still while the world turns about z.
    pub fn follow(&mut self, radians: f64) {
        self.yaw += radians as f32;
    }

    /// The turn by which a drag rolls what is in the middle of the picture.
    pub fn roll(self, drag: egui::Vec2) -> glam::DQuat {
        let right = glam::Vec2::from_angle(self.yaw);
        let up = (right.perp() * self.pitch.sin()).extend(self.pitch.cos());
        glam::DQuat::from_scaled_axis(((right.extend(0.0) * drag.y + up * drag.x) / 120.0).as_dvec3())
    }

    pub fn turn(&mut self, drag: egui::Vec2) {
        self.yaw -= drag.x / 150.0;
        self.pitch = (self.pitch + drag.y / 150.0).clamp(self.least_pitch, 1.56);
    }

    pub fn drag(&mut self, camera: Camera, drag: egui::Vec2) {
        let mm_per_point = 2.0 * camera.distance * (FIELD_OF_VIEW / 2.0).tan() / camera.rect.height();
        let right = glam::Vec2::from_angle(self.yaw);
        self.pan += ((right.perp() * drag.y / self.pitch.sin().max(0.3) - right * drag.x) * mm_per_point).extend(0.0);
    }

    pub fn zoom(&mut self, factor: f64) {
        self.zoom = (self.zoom * factor as f32).clamp(0.25, 30.0);
    }

    /// At zoom 1, a box of `size` from the origin fits `rect`.
    pub fn camera(self, rect: Rect, size: DVec3) -> Camera {
        let (size, aspect) = (size.as_vec3(), rect.width().max(1.0) / rect.height().max(1.0));
        let narrowest = ((FIELD_OF_VIEW / 2.0).tan() * aspect.min(1.0)).atan();
        let distance = 0.49 * size.length() / narrowest.sin() / self.zoom;
        let target = size / 2.0 + self.pan;
        let level = -glam::Vec2::from_angle(self.yaw).perp() * self.pitch.cos();
        let eye = target + level.extend(self.pitch.sin()) * distance;
        let projection = rh::proj::opengl::perspective(
            FIELD_OF_VIEW,
            aspect,
            distance / 50.0,
            distance + 3.0 * size.length() + self.pan.length(),
        );
        Camera { eye, clip_from_world: projection * rh::view::look_at_mat4(eye, target, Vec3::Z), distance, rect }
    }
}

impl Camera {
    fn clip(self, point: DVec3) -> Vec4 {
        self.clip_from_world * point.as_vec3().extend(1.0)
    }

    fn screen(self, clip: Vec4) -> Pos2 {
        self.rect.lerp_inside(egui::vec2(0.5 + clip.x / clip.w / 2.0, 0.5 - clip.y / clip.w / 2.0))
    }

    pub fn sees(self, point: DVec3) -> bool {
        self.clip(point).w > self.distance / 50.0
    }

    /// For a point that the camera [`sees`](Self::sees).
    pub fn to_screen(self, point: DVec3) -> Pos2 {
        self.screen(self.clip(point))
    }

    /// The part of a segment that is in front of the camera.
    pub fn segment(self, from: DVec3, to: DVec3) -> Option<[Pos2; 2]> {
        let (near, [a, b]) = (self.distance / 50.0, [from, to].map(|end| self.clip(end)));
        let cut = |end: Vec4| if end.w >= near { end } else { a.lerp(b, (near - a.w) / (b.w - a.w)) };
        (a.w > near || b.w > near).then(|| [a, b].map(|end| self.screen(cut(end))))
    }

    /// The direction from the eye through a point of the screen.
    pub fn ray(self, at: Pos2) -> DVec3 {
        let within = pos2((at.x - self.rect.left()) / self.rect.width(), (at.y - self.rect.top()) / self.rect.height());
        let clip = DVec3::new(f64::from(2.0 * within.x - 1.0), f64::from(1.0 - 2.0 * within.y), 0.9);
        (self.clip_from_world.as_dmat4().inverse().project_point3(clip) - self.eye.as_dvec3()).normalize_or_zero()
    }

    /// Where that ray meets the level plane at `height`.
    pub fn on_plane(self, at: Pos2, height: f64) -> Option<DVec2> {
        let (eye, ray) = (self.eye.as_dvec3(), self.ray(at));
        let along = (height - eye.z) / ray.z;
        (along > 0.0 && along.is_finite()).then(|| (eye + ray * along).truncate())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ray_through_a_points_picture_meets_it() {
        let camera = Orbit::default()
            .camera(Rect::from_min_max(pos2(300.0, 50.0), pos2(700.0, 500.0)), DVec3::new(250.0, 200.0, 80.0));
        let point = DVec3::new(40.0, 170.0, 12.0);
        assert!(camera.on_plane(camera.to_screen(point), 12.0).unwrap().abs_diff_eq(point.truncate(), 0.05));
        assert!(camera.to_screen(DVec3::ZERO).y > camera.to_screen(DVec3::Y * 200.0).y);
    }
}
