use super::Bounds;
use glam::DVec2;

/// A straight edge.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub from: DVec2,
    pub to: DVec2,
}

/// Positive if `a`, `b`, `c` turn left, negative if right, zero if in line. The sign is exact.
pub fn orientation(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    let coord = |p: DVec2| robust::Coord { x: p.x, y: p.y };
    robust::orient2d(coord(a), coord(b), coord(c))
}

impl Segment {
    pub fn direction(self) -> DVec2 {
        self.to - self.from
    }

    pub fn bounds(self) -> Bounds {
        Bounds { min: self.from.min(self.to), max: self.from.max(self.to) }
    }

    /// Evenly, at most `spacing` apart, from the start up to and without the end.
    pub fn points_along(self, spacing: f64) -> impl Iterator<Item = DVec2> {
        let steps = (self.direction().length() / spacing).ceil().max(1.0);
        (0..steps as usize).map(move |step| self.from + self.direction() * (step as f64 / steps))
    }

    pub fn closest_point(self, point: DVec2) -> DVec2 {
        let along = self.direction();
        let share = (point - self.from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
        self.from + along * share.clamp(0.0, 1.0)
    }

    pub fn distance_squared_to(self, point: DVec2) -> f64 {
        self.closest_point(point).distance_squared(point)
    }

    /// Whether each segment has its ends strictly on the two sides of the other.
    pub fn crosses(self, other: Self) -> bool {
        let straddles = |a: Self, b: Self| orientation(a.from, a.to, b.from) * orientation(a.from, a.to, b.to) < 0.0;
        straddles(self, other) && straddles(other, self)
    }

    pub fn distance_to_segment(self, other: Self) -> f64 {
        if self.crosses(other) {
            return 0.0;
        }
        let ends_of = |a: Self, b: Self| b.distance_squared_to(a.from).min(b.distance_squared_to(a.to));
        ends_of(self, other).min(ends_of(other, self)).sqrt()
    }

    /// Whether the ray from `point` towards +x passes through. A shared end counts for one segment only.
    pub fn cuts_ray_from(self, point: DVec2) -> bool {
        let rising = self.to.y > point.y;
        (self.from.y > point.y) != rising && (orientation(self.from, self.to, point) > 0.0) == rising
    }
}
