//! A camera that circles the build volume, or one part.
//!
//! An [`Orbit`] is what the operator has set, and lasts from frame to frame. A [`Camera`] is the perspective that
//! follows from it for one box and one rectangle of the screen. With no yaw, the eye is in front of the platform,
//! towards −y:
//!
//! ```text
//!   eye = target + distance · (sin yaw · cos pitch, −cos yaw · cos pitch, sin pitch)
//! ```

use egui::{Pos2, Rect, vec2};
use glam::camera::rh;
use glam::{DQuat, DVec2, DVec3, Mat4, Vec2, Vec3, Vec4};

// All angles are in radians.
const VERTICAL_FIELD_OF_VIEW: f32 = 0.5;
/// The pitch stops just short of the vertical, where the picture would have no "up".
const STEEPEST_PITCH: f32 = 1.56;
const PITCH_FROM_BELOW: f32 = -0.6;

const MIN_ZOOM: f32 = 0.25;
const MAX_ZOOM: f32 = 30.0;

/// A drag of this many points moves the camera round by a radian.
const ORBIT_POINTS_PER_RADIAN: f32 = 150.0;
/// A drag of this many points rolls a part by a radian.
const ROLL_POINTS_PER_RADIAN: f32 = 120.0;
/// Panning makes up for the foreshortening of the platform down to this factor. Seen level, it would have no bound.
const MIN_FORESHORTENING: f32 = 0.3;

/// At zoom 1, a sphere just fits the picture if its radius is this share of the box's diagonal.
const FRAMED_RADIUS: f32 = 0.49;
/// The target is this many times as far from the eye as the near plane is.
const TARGET_OVER_NEAR_PLANE: f32 = 50.0;
/// The far plane lies this many of the box's diagonals beyond the target.
const DEPTH_IN_DIAGONALS: f32 = 3.0;

#[derive(Clone, Copy, Debug)]
pub struct Orbit {
    /// The angle about z, from straight in front.
    yaw: f32,
    /// The angle up from level.
    pitch: f32,
    min_pitch: f32,
    zoom: f32,
    /// The way from the box's centre to the camera's target, in mm.
    pan: Vec3,
}

impl Default for Orbit {
    /// An orbit that looks down on the platform, and stays above it.
    fn default() -> Self {
        Self { yaw: 0.35, pitch: 0.85, min_pitch: 0.03, zoom: 1.0, pan: Vec3::ZERO }
    }
}

impl Orbit {
    /// An orbit that may go below the platform.
    pub fn free() -> Self {
        Self { yaw: 0.5, pitch: 0.3, min_pitch: -STEEPEST_PITCH, ..Self::default() }
    }

    pub fn is_below(self) -> bool {
        self.pitch < 0.0
    }

    /// Goes below the platform from above it, or back.
    pub fn cross_the_platform(&mut self) {
        self.pitch = if self.is_below() { Self::free().pitch } else { PITCH_FROM_BELOW };
    }

    /// Keeps the picture still while the world rotates about z.
    pub fn follow(&mut self, radians: f64) {
        self.yaw += radians as f32;
    }

    /// The rotation by which a drag rolls what is in the middle of the picture.
    pub fn roll(self, drag: egui::Vec2) -> DQuat {
        let right = self.rightwards().extend(0.0);
        let up = (self.forwards() * self.pitch.sin()).extend(self.pitch.cos());

        let scaled_axis = (right * drag.y + up * drag.x) / ROLL_POINTS_PER_RADIAN;
        DQuat::from_scaled_axis(scaled_axis.as_dvec3())
    }

    /// Moves the camera round its target.
    pub fn circle(&mut self, drag: egui::Vec2) {
        self.yaw -= drag.x / ORBIT_POINTS_PER_RADIAN;
        self.pitch = (self.pitch + drag.y / ORBIT_POINTS_PER_RADIAN).clamp(self.min_pitch, STEEPEST_PITCH);
    }

    /// Moves the target, at its own height, so that the picture follows a drag.
    pub fn pan(&mut self, camera: Camera, drag: egui::Vec2) {
        let mm_per_point = 2.0 * camera.distance * (VERTICAL_FIELD_OF_VIEW / 2.0).tan() / camera.rect.height();
        let foreshortening = self.pitch.sin().max(MIN_FORESHORTENING);

        let shift_in_points = self.forwards() * drag.y / foreshortening - self.rightwards() * drag.x;
        self.pan += (shift_in_points * mm_per_point).extend(0.0);
    }

    pub fn zoom(&mut self, factor: f64) {
        self.zoom = (self.zoom * factor as f32).clamp(MIN_ZOOM, MAX_ZOOM);
    }

    /// The camera for a box of `size` that has a corner at the origin. At zoom 1, the box fits `rect`.
    pub fn camera(self, rect: Rect, size: DVec3) -> Camera {
        let size = size.as_vec3();
        let aspect = rect.width().max(1.0) / rect.height().max(1.0);

        // In a picture that is taller than it is wide, it is the width that the box must fit.
        let half_angle = ((VERTICAL_FIELD_OF_VIEW / 2.0).tan() * aspect.min(1.0)).atan();
        let distance = FRAMED_RADIUS * size.length() / half_angle.sin() / self.zoom;

        let target = size / 2.0 + self.pan;
        let towards_eye = (-self.forwards() * self.pitch.cos()).extend(self.pitch.sin());
        let eye = target + towards_eye * distance;

        let near = distance / TARGET_OVER_NEAR_PLANE;
        let far = distance + DEPTH_IN_DIAGONALS * size.length() + self.pan.length();
        let clip_from_view = rh::proj::opengl::perspective(VERTICAL_FIELD_OF_VIEW, aspect, near, far);
        let view_from_world = rh::view::look_at_mat4(eye, target, Vec3::Z);

        Camera { eye, clip_from_world: clip_from_view * view_from_world, distance, near, rect }
    }

    /// The direction on the platform that runs to the right in the picture.
    fn rightwards(self) -> Vec2 {
        Vec2::from_angle(self.yaw)
    }

    /// The direction on the platform that runs away from the eye.
    fn forwards(self) -> Vec2 {
        self.rightwards().perp()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub eye: Vec3,
    pub clip_from_world: Mat4,
    /// How far the target is from the eye, in mm.
    distance: f32,
    /// How far the near plane is from the eye, in mm. Nothing nearer is drawn.
    near: f32,
    rect: Rect,
}

impl Camera {
    /// Whether a point is in front of the camera. It may still be outside the picture.
    pub fn sees(self, point: DVec3) -> bool {
        self.clip_from(point).w > self.near
    }

    /// Where a point that the camera [`sees`](Self::sees) is on the screen.
    pub fn to_screen(self, point: DVec3) -> Pos2 {
        self.screen_from(self.clip_from(point))
    }

    /// The ends, on the screen, of as much of a segment as is in front of the camera.
    pub fn segment(self, from: DVec3, to: DVec3) -> Option<[Pos2; 2]> {
        let from = self.clip_from(from);
        let to = self.clip_from(to);

        let on_near_plane = || from.lerp(to, (self.near - from.w) / (to.w - from.w));
        let cut_off = |end: Vec4| if end.w >= self.near { end } else { on_near_plane() };

        let is_seen = from.w > self.near || to.w > self.near;
        is_seen.then(|| [from, to].map(|end| self.screen_from(cut_off(end))))
    }

    /// The unit direction from the eye through a point of the screen.
    pub fn ray(self, at: Pos2) -> DVec3 {
        // Any depth between the near and the far plane gives a point on the ray.
        const CLIP_DEPTH: f64 = 0.9;

        let across = (at.x - self.rect.left()) / self.rect.width();
        let down = (at.y - self.rect.top()) / self.rect.height();
        let clip = DVec3::new(f64::from(2.0 * across - 1.0), f64::from(1.0 - 2.0 * down), CLIP_DEPTH);

        let on_ray = self.clip_from_world.as_dmat4().inverse().project_point3(clip);
        (on_ray - self.eye.as_dvec3()).normalize_or_zero()
    }

    /// Where the ray through a point of the screen meets the level plane at `height`, if it does.
    pub fn on_plane(self, at: Pos2, height: f64) -> Option<DVec2> {
        let eye = self.eye.as_dvec3();
        let ray = self.ray(at);

        let along = (height - eye.z) / ray.z;
        (along > 0.0 && along.is_finite()).then(|| (eye + ray * along).truncate())
    }

    /// A point in clip space, where `w` is its depth in front of the eye.
    fn clip_from(self, point: DVec3) -> Vec4 {
        self.clip_from_world * point.as_vec3().extend(1.0)
    }

    fn screen_from(self, clip: Vec4) -> Pos2 {
        let across = 0.5 + clip.x / clip.w / 2.0;
        let down = 0.5 - clip.y / clip.w / 2.0;
        self.rect.lerp_inside(vec2(across, down))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::pos2;

    fn camera() -> Camera {
        let rect = Rect::from_min_max(pos2(300.0, 50.0), pos2(700.0, 500.0));
        Orbit::default().camera(rect, DVec3::new(250.0, 200.0, 80.0))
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
