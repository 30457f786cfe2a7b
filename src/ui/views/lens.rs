//! The mapping between the platform's millimetres and the screen's points, in the view from above.
//!
//! The platform's y runs from the front to the back, and is drawn upwards. The screen's y runs downwards.
//!
//! ```text
//!   screen ┌──▶ x
//!          ▼ y     y ▲  back
//!                    │
//!             origin └──▶ x
//! ```

use crate::geometry::{Bounds, Pose};
use crate::words::round_up;
use egui::{Pos2, Rect, Vec2, pos2};
use glam::{DVec2, dvec2};

/// Multiplying by this takes a direction from the platform to the screen, or back.
const FLIP_Y: DVec2 = dvec2(1.0, -1.0);
const MIN_ZOOM: f64 = 0.3;
const MAX_ZOOM: f64 = 200.0;

/// The mapping as it is in one frame.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    /// Where the platform's origin is on the screen.
    origin: DVec2,
    pub points_per_mm: f64,
}

impl Lens {
    /// A lens that puts the origin at a point of the screen.
    pub fn centred(at: Pos2, points_per_mm: f64) -> Self {
        Self { origin: in_f64(at.to_vec2()), points_per_mm }
    }

    pub fn to_screen(self, point: DVec2) -> Pos2 {
        let on_screen = self.origin + point * FLIP_Y * self.points_per_mm;
        pos2(on_screen.x as f32, on_screen.y as f32)
    }

    pub fn to_platform(self, point: Pos2) -> DVec2 {
        (in_f64(point.to_vec2()) - self.origin) * FLIP_Y / self.points_per_mm
    }

    pub fn screen_from_platform(self) -> impl Fn(DVec2) -> Pos2 + Copy {
        move |point| self.to_screen(point)
    }

    /// The mapping for the points of a footprint that lies at `pose`.
    pub fn screen_from_part(self, pose: Pose) -> impl Fn(DVec2) -> Pos2 + Copy {
        let platform_from_part = pose.mapping();
        move |point| self.to_screen(platform_from_part(point))
    }

    pub fn rect_of(self, bounds: Bounds) -> Rect {
        Rect::from_two_pos(self.to_screen(bounds.min), self.to_screen(bounds.max))
    }

    /// The least of 1, 2, 5, 10, … mm that is at least `points` long on the screen.
    pub fn round_length(self, points: f64) -> f64 {
        round_up(points / self.points_per_mm)
    }
}

/// How the operator has zoomed and panned. The default framing shows the whole platform, as large as it fits.
#[derive(Clone, Copy, Debug)]
pub struct Framing {
    zoom: f64,
    /// The way from the platform's centre to the view's, in mm.
    pan: DVec2,
}

impl Default for Framing {
    fn default() -> Self {
        Self { zoom: 1.0, pan: DVec2::ZERO }
    }
}

impl Framing {
    /// The lens that shows a platform in `room`, with this zoom and pan.
    pub fn lens(self, room: Rect, platform_size: DVec2) -> Lens {
        let room_size = in_f64(room.size()).max(DVec2::ONE);
        let points_per_mm = (room_size / platform_size).min_element() * self.zoom;

        let centre_of_view = platform_size / 2.0 + self.pan;
        let origin = in_f64(room.center().to_vec2()) - centre_of_view * FLIP_Y * points_per_mm;
        Lens { origin, points_per_mm }
    }

    /// Moves the picture by so many points.
    pub fn pan(&mut self, lens: Lens, by: Vec2) {
        self.pan -= in_f64(by) * FLIP_Y / lens.points_per_mm;
    }

    /// Zooms so that the point of the platform that is under `pointer` stays there.
    pub fn zoom_about(&mut self, room: Rect, platform_size: DVec2, pointer: Pos2, factor: f64) {
        let before = self.lens(room, platform_size).to_platform(pointer);
        self.zoom = (self.zoom * factor).clamp(MIN_ZOOM, MAX_ZOOM);
        let after = self.lens(room, platform_size).to_platform(pointer);

        self.pan += before - after;
    }
}

fn in_f64(vector: Vec2) -> DVec2 {
    dvec2(vector.x.into(), vector.y.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROOM: Rect = Rect::from_min_max(pos2(100.0, 0.0), pos2(600.0, 400.0));
    const PLATFORM_SIZE: DVec2 = dvec2(250.0, 100.0);

    #[test]
    fn the_front_of_the_platform_is_at_the_bottom() {
        let lens = Framing::default().lens(ROOM, PLATFORM_SIZE);

        assert_eq!(lens.to_screen(DVec2::ZERO), pos2(100.0, 300.0));
    }

    #[test]
    fn zooming_holds_the_point_under_the_pointer_still() {
        let pointer = pos2(200.0, 260.0);
        let mut framing = Framing::default();

        framing.zoom_about(ROOM, PLATFORM_SIZE, pointer, 3.0);

        let lens = framing.lens(ROOM, PLATFORM_SIZE);
        assert!(lens.to_platform(pointer).abs_diff_eq(dvec2(50.0, 20.0), 1e-9));
        assert_eq!(lens.round_length(20.0), 5.0);
    }
}
