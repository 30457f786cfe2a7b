//! Line segments in the plane.
//!
//! Questions of left and right are decided by an exact predicate, so their answers never contradict each other.
//! Distances are rounded in the ordinary way.

use super::bounds::Bounds;
use glam::DVec2;

/// A straight, directed edge. Its ends may coincide.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub from: DVec2,
    pub to: DVec2,
}

/// Twice the signed area of a triangle: positive if `c` lies to the left of the line from `a` to `b`, negative if it
/// lies to the right, and zero if the three are in line. The sign is exact.
pub fn orient2d(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    let coord = |point: DVec2| robust::Coord { x: point.x, y: point.y };
    robust::orient2d(coord(a), coord(b), coord(c))
}

impl Segment {
    /// The vector from the start to the end. It is not normalised.
    pub fn direction(self) -> DVec2 {
        self.to - self.from
    }

    pub fn bounds(self) -> Bounds {
        Bounds { min: self.from.min(self.to), max: self.from.max(self.to) }
    }

    /// Evenly spaced points, at most `spacing` apart. The start is among them, and the end is not.
    pub fn points_along(self, spacing: f64) -> impl Iterator<Item = DVec2> {
        let steps = (self.direction().length() / spacing).ceil().max(1.0);
        (0..steps as usize).map(move |step| self.from + self.direction() * (step as f64 / steps))
    }

    pub fn closest_point(self, point: DVec2) -> DVec2 {
        let along = self.direction();
        // A segment with no length would otherwise divide 0 by 0.
        let share = (point - self.from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
        self.from + along * share.clamp(0.0, 1.0)
    }

    pub fn distance_squared_to(self, point: DVec2) -> f64 {
        self.closest_point(point).distance_squared(point)
    }

    /// Whether the segments pass through each other. Touching is not crossing.
    pub fn crosses(self, other: Self) -> bool {
        self.separates_ends_of(other) && other.separates_ends_of(self)
    }

    pub fn distance_to_segment(self, other: Self) -> f64 {
        if self.crosses(other) {
            return 0.0;
        }
        // Segments that do not cross come closest at an end of one of them.
        let squared = other.distance_squared_to_ends_of(self).min(self.distance_squared_to_ends_of(other));
        squared.sqrt()
    }

    /// Whether the ray from `point` towards +x passes through the segment.
    ///
    /// An end that is level with the ray counts as below it. A ray through a corner of a ring therefore cuts the ring
    /// once if the ring passes from one side to the other there, and an even number of times if it does not.
    pub fn cuts_ray_from(self, point: DVec2) -> bool {
        let starts_above = self.from.y > point.y;
        let ends_above = self.to.y > point.y;
        if starts_above == ends_above {
            return false;
        }
        // The ray reaches a rising segment from that segment's left, and a falling one from its right.
        let is_on_the_left = orient2d(self.from, self.to, point) > 0.0;
        is_on_the_left == ends_above
    }

    /// Whether the ends of `other` lie strictly on opposite sides of the line through this segment.
    fn separates_ends_of(self, other: Self) -> bool {
        orient2d(self.from, self.to, other.from) * orient2d(self.from, self.to, other.to) < 0.0
    }

    fn distance_squared_to_ends_of(self, other: Self) -> f64 {
        self.distance_squared_to(other.from).min(self.distance_squared_to(other.to))
    }
}
