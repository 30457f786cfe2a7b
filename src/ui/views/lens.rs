//! Between the platform's millimetres and the screen's points, in the view from above.

use egui::{Pos2, Rect, pos2};
use glam::{DVec2, dvec2};

#[derive(Clone, Copy, Debug)]
pub struct Lens {
    /// Where the platform's origin is on the screen.
    origin: DVec2,
    pub points_per_mm: f64,
}

/// How the operator has moved the view from the one that shows the whole platform.
#[derive(Clone, Copy, Debug)]
pub struct Framing {
    zoom: f64,
    /// From the platform's centre to the view's, in mm.
    pan: DVec2,
}

impl Default for Framing {
    fn default() -> Self {
        Self { zoom: 1.0, pan: DVec2::ZERO }
    }
}

fn precise(point: Pos2) -> DVec2 {
    dvec2(point.x.into(), point.y.into())
}

const UPWARDS: DVec2 = dvec2(1.0, -1.0);

impl Framing {
    pub fn lens(self, room: Rect, platform_size: DVec2) -> Lens {
        let points_per_mm = (precise(room.size().to_pos2()).max(DVec2::ONE) / platform_size).min_element() * self.zoom;
        Lens {
            origin: precise(room.center()) - (platform_size / 2.0 + self.pan) * UPWARDS * points_per_mm,
            points_per_mm,
        }
    }

    pub fn drag(&mut self, lens: Lens, by: egui::Vec2) {
        self.pan -= precise(by.to_pos2()) * UPWARDS / lens.points_per_mm;
    }

    /// Keeps the point of the platform that is under `pointer` there.
    pub fn zoom_about(&mut self, room: Rect, platform_size: DVec2, pointer: Pos2, factor: f64) {
        let before = self.lens(room, platform_size).to_platform(pointer);
        self.zoom = (self.zoom * factor).clamp(0.3, 200.0);
        self.pan += before - self.lens(room, platform_size).to_platform(pointer);
    }
}

impl Lens {
    pub fn centred(at: Pos2, points_per_mm: f64) -> Self {
        Self { origin: precise(at), points_per_mm }
    }

    pub fn to_screen(self, point: DVec2) -> Pos2 {
        let at = self.origin + point * UPWARDS * self.points_per_mm;
        pos2(at.x as f32, at.y as f32)
    }

    pub fn to_platform(self, point: Pos2) -> DVec2 {
        (precise(point) - self.origin) * UPWARDS / self.points_per_mm
    }

    pub fn rect_of(self, bounds: crate::geometry::Bounds) -> Rect {
        Rect::from_two_pos(self.to_screen(bounds.min), self.to_screen(bounds.max))
    }

    /// The least of 1, 2, 5, 10, … mm that is at least `points` long on the screen.
    pub fn round_length(self, points: f64) -> f64 {
        crate::words::round_up(points / self.points_per_mm)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_front_is_at_the_bottom_and_zooming_holds_the_pointer_still() {
        let (room, size, mut framing) =
            (Rect::from_min_max(pos2(100.0, 0.0), pos2(600.0, 400.0)), dvec2(250.0, 100.0), Framing::default());
        assert_eq!(framing.lens(room, size).to_screen(DVec2::ZERO), pos2(100.0, 300.0));
        framing.zoom_about(room, size, pos2(200.0, 260.0), 3.0);
        assert!(framing.lens(room, size).to_platform(pos2(200.0, 260.0)).abs_diff_eq(dvec2(50.0, 20.0), 1e-9));
        assert_eq!(framing.lens(room, size).round_length(20.0), 5.0);
    }
}
