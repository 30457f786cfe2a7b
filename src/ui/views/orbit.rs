//! The mathematics of a camera that circles a plate, or one part. It knows no toolkit.
//!
//! An [`Orbit`] is what the operator has set, and lasts from frame to frame. A [`Frame`] says where the camera would
//! be if they had neither zoomed nor panned. Together they give a [`Perspective`]. With no yaw, the eye is in front of
//! the platform, towards −y:
//!
//! ```text
//!   eye = target + distance · (sin yaw · cos pitch, −cos yaw · cos pitch, sin pitch)
//! ```
//!
//! Drags are in points, with y running down the screen. An *aspect* is a picture's width over its height.

use crate::ui::viewpoint::Viewpoint;
use glam::camera::rh;
use glam::{DQuat, DVec3, Mat3, Mat4, Vec2, Vec3, Vec4, vec2};
use std::f32::consts::FRAC_PI_2;

// All angles are in radians.
const VERTICAL_FIELD_OF_VIEW: f32 = 0.5;
const PITCH_FROM_BELOW: f32 = -0.6;

const MIN_ZOOM: f32 = 0.05;
const MAX_ZOOM: f32 = 30.0;

/// A drag of this many points moves the camera round by a radian.
const ORBIT_POINTS_PER_RADIAN: f32 = 150.0;
/// A drag of this many points rolls a part by a radian.
const ROLL_POINTS_PER_RADIAN: f32 = 120.0;

/// In a loose frame, a sphere just fits the picture if its radius is this share of the box's diagonal.
const FRAMED_RADIUS: f32 = 0.49;
/// A tight frame fills this share of the picture's width or height. The rest is for the controls that float over it.
const FILLED_SHARE: f32 = 0.88;
/// Each step towards the middle leaves a small share of the error, so a few make it less than the eye can see.
const CENTRING_STEPS: usize = 3;
/// The target is this many times as far from the eye as the near plane is.
const TARGET_OVER_NEAR_PLANE: f32 = 50.0;
/// The far plane lies this many of the scene's diagonals beyond the target.
const DEPTH_IN_DIAGONALS: f32 = 3.0;

/// The side from which the camera looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bearing {
    /// The angle about z, from straight in front.
    yaw: f32,
    /// The angle up from level.
    pitch: f32,
}

impl From<Viewpoint> for Bearing {
    fn from(viewpoint: Viewpoint) -> Self {
        match viewpoint {
            Viewpoint::Home => Self { yaw: 0.35, pitch: 0.75 },
            Viewpoint::Top => Self { yaw: 0.0, pitch: FRAC_PI_2 },
            Viewpoint::Front => Self { yaw: 0.0, pitch: 0.0 },
            Viewpoint::Side => Self { yaw: FRAC_PI_2, pitch: 0.0 },
            Viewpoint::Below => Self { yaw: 0.35, pitch: -0.75 },
        }
    }
}

impl Bearing {
    /// The columns are the directions that run to the right in the picture, up it, and towards the eye.
    fn world_from_view(self) -> Mat3 {
        let right = Vec2::from_angle(self.yaw).extend(0.0);
        let towards_eye = (-Vec2::from_angle(self.yaw).perp() * self.pitch.cos()).extend(self.pitch.sin());

        Mat3::from_cols(right, towards_eye.cross(right), towards_eye)
    }
}

/// What the camera looks at, and from how far. Lengths are in mm.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    target: Vec3,
    pub distance: f32,
    /// The diagonal of all that there is to see, which may be more than is framed.
    scene_diagonal: f32,
}

impl Frame {
    /// Holds a box of `size`, with a corner at the origin, from whichever side it is seen.
    pub fn loose(size: DVec3, aspect: f32) -> Self {
        let size = size.as_vec3();
        let half_angle = half_picture(aspect).min_element().atan();
        let distance = FRAMED_RADIUS * size.length() / half_angle.sin();

        Self { target: size / 2.0, distance, scene_diagonal: size.length() }
    }

    /// Comes as near to `points` as it can from one side, and has them in the middle of the picture.
    pub fn tight(points: &[Vec3], bearing: Bearing, aspect: f32, scene_diagonal: f32) -> Self {
        let world_from_view = bearing.world_from_view();
        let in_view: Vec<Vec3> = points.iter().map(|&point| world_from_view.transpose() * point).collect();
        let slope = half_picture(aspect) * FILLED_SHARE;

        // Each side of the pyramid of sight is pushed in until it touches a point. `high` and `low` are where the
        // sides then cross the plane z = 0 of the view.
        let mut high = Vec2::NEG_INFINITY;
        let mut low = Vec2::INFINITY;
        for point in &in_view {
            high = high.max(point.truncate() + slope * point.z);
            low = low.min(point.truncate() - slope * point.z);
        }

        // Opposite sides meet in a line, and the eye goes on the farther of the two lines.
        let eye_z = ((high - low) / (2.0 * slope)).max_element();
        let mut eye = low.midpoint(high).extend(eye_z);

        // The other way there is room to spare. Sliding the eye shares it evenly between the two sides.
        let mean_z = in_view.iter().map(|point| point.z).sum::<f32>() / points.len() as f32;
        let distance = eye_z - mean_z;
        for _ in 0..CENTRING_STEPS {
            let slopes = in_view.iter().map(|&point| (point - eye).truncate() / (eye_z - point.z));
            let middle =
                slopes.clone().fold(Vec2::INFINITY, Vec2::min).midpoint(slopes.fold(Vec2::NEG_INFINITY, Vec2::max));
            eye += (middle * distance).extend(0.0);
        }

        Self { target: world_from_view * eye.with_z(mean_z), distance, scene_diagonal }
    }
}

/// Half the picture's width and height, at 1 mm from the eye.
fn half_picture(aspect: f32) -> Vec2 {
    vec2(aspect, 1.0) * (VERTICAL_FIELD_OF_VIEW / 2.0).tan()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    bearing: Bearing,
    min_pitch: f32,
    zoom: f32,
    /// The way from the frame's target to the camera's, in mm.
    pan: Vec3,
}

impl Default for Orbit {
    /// An orbit that looks down on the platform, and stays above it.
    fn default() -> Self {
        Self { min_pitch: 0.03, ..Self::at(Bearing { yaw: 0.35, pitch: 0.85 }) }
    }
}

impl Orbit {
    /// An orbit that starts from this side, and may go anywhere.
    pub fn at(bearing: Bearing) -> Self {
        Self { bearing, min_pitch: -FRAC_PI_2, zoom: 1.0, pan: Vec3::ZERO }
    }

    /// An orbit that starts low, and may go below the platform.
    pub fn free() -> Self {
        Self::at(Bearing { yaw: 0.5, pitch: 0.3 })
    }

    pub fn bearing(self) -> Bearing {
        self.bearing
    }

    pub fn is_below(self) -> bool {
        self.bearing.pitch < 0.0
    }

    /// Goes below the platform from above it, or back.
    pub fn cross_the_platform(&mut self) {
        self.bearing.pitch = if self.is_below() { Self::free().bearing.pitch } else { PITCH_FROM_BELOW };
    }

    /// Keeps the picture still while the world rotates about z.
    pub fn follow(&mut self, radians: f64) {
        self.bearing.yaw += radians as f32;
    }

    /// The rotation by which a drag rolls what is in the middle of the picture.
    pub fn roll(self, drag: Vec2) -> DQuat {
        let scaled_axis = self.bearing.world_from_view() * Vec3::new(drag.y, drag.x, 0.0) / ROLL_POINTS_PER_RADIAN;
        DQuat::from_scaled_axis(scaled_axis.as_dvec3())
    }

    /// Moves the camera round its target.
    pub fn circle(&mut self, drag: Vec2) {
        let Bearing { yaw, pitch } = &mut self.bearing;
        *yaw -= drag.x / ORBIT_POINTS_PER_RADIAN;
        *pitch = (*pitch + drag.y / ORBIT_POINTS_PER_RADIAN).clamp(self.min_pitch, FRAC_PI_2);
    }

    /// Moves the target so that a picture, which is `height` points high, follows a drag.
    pub fn pan(&mut self, frame: Frame, height: f32, drag: Vec2) {
        let mm_per_point = 2.0 * half_picture(1.0).y * frame.distance / self.zoom / height;
        self.pan += self.bearing.world_from_view() * Vec3::new(-drag.x, drag.y, 0.0) * mm_per_point;
    }

    pub fn zoom(&mut self, factor: f64) {
        self.zoom = (self.zoom * factor as f32).clamp(MIN_ZOOM, MAX_ZOOM);
    }

    pub fn perspective(self, frame: Frame, aspect: f32) -> Perspective {
        let world_from_view = self.bearing.world_from_view();
        let distance = frame.distance / self.zoom;
        let eye = frame.target + self.pan + world_from_view.z_axis * distance;

        let near = distance / TARGET_OVER_NEAR_PLANE;
        let far = distance + DEPTH_IN_DIAGONALS * frame.scene_diagonal + self.pan.length();
        let clip_from_view = rh::proj::opengl::perspective(VERTICAL_FIELD_OF_VIEW, aspect, near, far);
        let view_from_world = Mat4::from_mat3(world_from_view.transpose()) * Mat4::from_translation(-eye);

        let clip_from_world = clip_from_view * view_from_world;
        Perspective { eye, view_from_world, clip_from_world, half_picture: half_picture(aspect), near, far }
    }
}

/// How the world maps to the picture, which runs from −1 to 1 rightwards and upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Perspective {
    pub eye: Vec3,
    /// In the view, the eye is at the origin and looks along −z.
    pub view_from_world: Mat4,
    pub clip_from_world: Mat4,
    /// Half the picture's width and height, at 1 mm from the eye.
    pub half_picture: Vec2,
    /// Only what lies between these two depths is drawn. They are in mm from the eye.
    pub near: f32,
    pub far: f32,
}

impl Perspective {
    /// Whether a point is in front of the camera. It may still be outside the picture.
    pub fn faces(self, point: Vec3) -> bool {
        self.clip_from(point).w > self.near
    }

    /// Whether a point is in the picture.
    pub fn shows(self, point: Vec3) -> bool {
        self.faces(point) && self.project(point).abs().max_element() <= 1.0
    }

    /// Where a point that the camera [`faces`](Self::faces) is in the picture.
    pub fn project(self, point: Vec3) -> Vec2 {
        self.clip_from_world.project_point3(point).truncate()
    }

    /// The ends, in the picture, of as much of a segment as is in front of the camera.
    pub fn segment(self, from: Vec3, to: Vec3) -> Option<[Vec2; 2]> {
        let from = self.clip_from(from);
        let to = self.clip_from(to);

        let on_near_plane = || from.lerp(to, (self.near - from.w) / (to.w - from.w));
        let cut_off = |end: Vec4| if end.w >= self.near { end } else { on_near_plane() };

        let is_seen = from.w > self.near || to.w > self.near;
        is_seen.then(|| [from, to].map(|end| cut_off(end).project().truncate()))
    }

    /// The unit direction from the eye through a point of the picture.
    pub fn ray(self, at: Vec2) -> DVec3 {
        let in_view = (at * self.half_picture).extend(-1.0);
        self.view_from_world.inverse().transform_vector3(in_view).as_dvec3().normalize_or_zero()
    }

    /// The radius of a ball in the picture, roughly, or 0 if the ball is wholly outside it.
    pub fn apparent_radius(self, centre: Vec3, radius: f32) -> f32 {
        let in_view = self.view_from_world.transform_point3(centre);
        let depth = -in_view.z;

        let half_sight = self.half_picture * (depth + radius);
        let is_outside = (in_view.truncate().abs() - radius).cmpgt(half_sight).any() || depth < -radius;
        if is_outside { 0.0 } else { radius / (depth.max(radius) * self.half_picture.y) }
    }

    /// A point in clip space, where `w` is its depth in front of the eye.
    fn clip_from(self, point: Vec3) -> Vec4 {
        self.clip_from_world * point.extend(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec3;
    use strum::VariantArray;

    const POINTS: [Vec3; 4] =
        [vec3(20.0, 30.0, 0.0), vec3(220.0, 30.0, 0.0), vec3(220.0, 130.0, 0.0), vec3(60.0, 110.0, 70.0)];

    fn frame(viewpoint: Viewpoint, aspect: f32) -> Frame {
        Frame::tight(&POINTS, viewpoint.into(), aspect, 400.0)
    }

    fn seen_from(viewpoint: Viewpoint, aspect: f32) -> Perspective {
        Orbit::at(viewpoint.into()).perspective(frame(viewpoint, aspect), aspect)
    }

    #[test]
    fn a_tight_frame_is_filled_evenly_from_every_viewpoint_in_a_picture_of_any_shape() {
        for &viewpoint in Viewpoint::VARIANTS {
            for aspect in [0.4, 1.0, 2.5] {
                let pictured = POINTS.map(|point| seen_from(viewpoint, aspect).project(point));
                let high = pictured.into_iter().fold(Vec2::NEG_INFINITY, Vec2::max);
                let low = pictured.into_iter().fold(Vec2::INFINITY, Vec2::min);

                assert!(high.max(-low).max_element() < FILLED_SHARE + 1e-3, "{viewpoint:?}");
                assert!(high.midpoint(low).length() < 0.01, "{viewpoint:?}");
                assert!((high - low).max_element() > 2.0 * FILLED_SHARE - 1e-3, "{viewpoint:?}");
            }
        }
    }

    #[test]
    fn the_square_views_have_the_axes_of_a_drawing() {
        for (viewpoint, right, up) in [
            (Viewpoint::Top, Vec3::X, Vec3::Y),
            (Viewpoint::Front, Vec3::X, Vec3::Z),
            (Viewpoint::Side, Vec3::Y, Vec3::Z),
        ] {
            let view_from_world = seen_from(viewpoint, 1.0).view_from_world;

            assert!(view_from_world.transform_vector3(right).abs_diff_eq(Vec3::X, 1e-6), "{viewpoint:?}");
            assert!(view_from_world.transform_vector3(up).abs_diff_eq(Vec3::Y, 1e-6), "{viewpoint:?}");
        }
        assert!(seen_from(Viewpoint::Below, 1.0).eye.z < 0.0);
    }

    #[test]
    fn the_target_follows_a_pan_from_every_viewpoint() {
        for &viewpoint in Viewpoint::VARIANTS {
            let frame = frame(viewpoint, 1.0);
            let mut orbit = Orbit::at(viewpoint.into());
            orbit.zoom(2.0);

            orbit.pan(frame, 400.0, vec2(100.0, 50.0));

            assert!(orbit.perspective(frame, 1.0).project(frame.target).abs_diff_eq(vec2(0.5, -0.25), 1e-3));
        }
    }

    #[test]
    fn a_ball_has_no_size_outside_the_picture() {
        let perspective = seen_from(Viewpoint::Top, 1.0);

        assert!(perspective.apparent_radius(POINTS[0], 10.0) > 0.05);
        assert_eq!(perspective.apparent_radius(POINTS[0] - Vec3::X * 100.0, 10.0), 0.0);
        assert_eq!(perspective.apparent_radius(perspective.eye + Vec3::Z * 50.0, 10.0), 0.0);
    }
}
