//! The shapes that an operator can draw on a platform or a sheet, to keep parts off a worn or damaged place.

use crate::geometry::primitives::{disc, rectangle};
use crate::geometry::{Bounds, Outline};
use crate::job::limits::{is_point, is_size};
use glam::DVec2;
use std::f64::consts::PI;
use std::fmt;

/// A circle becomes a polygon of so many sides, whose corners stand out by about 0.05 % of the radius.
const CIRCLE_SIDES: usize = 96;

/// A region of the platform that no part may enter.
#[derive(Clone, Debug, PartialEq)]
pub enum KeepOut {
    Rectangle {
        corner: DVec2,
        size: DVec2,
    },
    Circle {
        centre: DVec2,
        radius: f64,
    },
    /// A polygon may be concave, and may cross itself.
    Polygon {
        corners: Vec<DVec2>,
    },
    /// A line stands for a scar or a crease.
    Line {
        points: Vec<DVec2>,
        width: f64,
    },
}

impl KeepOut {
    /// The region in the platform's coordinates. A circle becomes a polygon that contains it.
    pub fn outline(&self) -> Outline {
        match self {
            Self::Rectangle { corner, size } => rectangle(size.x, size.y).mapped(|point| point + corner + size / 2.0),
            Self::Circle { centre, radius } => {
                let across_corners = 2.0 * radius / (PI / CIRCLE_SIDES as f64).cos();
                disc(across_corners, CIRCLE_SIDES).mapped(|point| point + centre)
            }
            Self::Polygon { corners } => Outline::from_rings([corners.as_slice()]),
            Self::Line { points, width } => {
                let strokes: Vec<_> = points.array_windows().map(|&[from, to]| stroke(from, to, *width)).collect();
                Outline::from_rings(strokes.iter().map(|ring| ring.as_slice()))
            }
        }
    }

    /// The box by which it is moved and resized. A line's is the box round its points, whatever its width.
    pub fn frame(&self) -> Bounds {
        match self {
            Self::Rectangle { corner, size } => Bounds { min: *corner, max: corner + size },
            Self::Circle { centre, radius } => Bounds::of([*centre]).grown(*radius),
            Self::Polygon { corners: points } | Self::Line { points, .. } => Bounds::of(points.iter().copied()),
        }
    }

    /// The centre of a circle, or else the front left corner of the frame.
    pub fn position(&self) -> DVec2 {
        match self {
            Self::Circle { centre, .. } => *centre,
            _ => self.frame().min,
        }
    }

    pub fn moved_to(&self, position: DVec2) -> Self {
        let mut moved = self.clone();
        match &mut moved {
            Self::Rectangle { corner: point, .. } | Self::Circle { centre: point, .. } => *point = position,
            Self::Polygon { corners: points } | Self::Line { points, .. } => {
                let shift = position - self.position();
                for point in points {
                    *point += shift;
                }
            }
        }
        moved
    }

    /// The same kind of shape, stretched to another frame. A circle stays round, and spans the frame's longer side.
    pub fn fitted_to(&self, frame: Bounds) -> Self {
        let old = self.frame();
        // A straight line may have no extent along one axis, and then there is nothing to stretch.
        let stretch = DVec2::select(old.size().cmpgt(DVec2::ZERO), frame.size() / old.size(), DVec2::ONE);
        let stretched = |points: &[DVec2]| points.iter().map(|point| frame.min + (point - old.min) * stretch).collect();

        match self {
            Self::Rectangle { .. } => Self::Rectangle { corner: frame.min, size: frame.size() },
            Self::Circle { .. } => Self::Circle { centre: frame.centre(), radius: frame.size().max_element() / 2.0 },
            Self::Polygon { corners } => Self::Polygon { corners: stretched(corners) },
            Self::Line { points, width } => Self::Line { points: stretched(points), width: *width },
        }
    }

    /// Whether it covers some area, and is within the limits.
    pub fn is_valid(&self) -> bool {
        let are_points = |points: &[DVec2]| points.iter().copied().all(is_point);

        match self {
            Self::Rectangle { corner, size } => is_point(*corner) && is_size(size.x) && is_size(size.y),
            Self::Circle { centre, radius } => is_point(*centre) && is_size(2.0 * radius),
            Self::Polygon { corners } => corners.len() >= 3 && are_points(corners) && self.outline().area() > 0.0,
            Self::Line { points, width } => points.len() >= 2 && are_points(points) && is_size(*width),
        }
    }
}

/// The rectangle round one segment of a line. It reaches half the width past each end, so that bends have no gaps.
fn stroke(from: DVec2, to: DVec2, width: f64) -> [DVec2; 4] {
    let along = (to - from).normalize_or(DVec2::X) * width / 2.0;
    let across = along.perp();
    let start = from - along;
    let end = to + along;

    [start - across, end - across, end + across, start + across]
}

impl fmt::Display for KeepOut {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rectangle { corner, size } => {
                write!(f, "{:.1} × {:.1} mm from {:.1}, {:.1}", size.x, size.y, corner.x, corner.y)
            }
            Self::Circle { centre, radius } => {
                write!(f, "Ø {:.1} mm at {:.1}, {:.1}", 2.0 * radius, centre.x, centre.y)
            }
            Self::Polygon { corners } => write!(f, "Polygon of {} corners", corners.len()),
            Self::Line { points, .. } => write!(f, "Line of {} points", points.len()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn a_polygon_stretches_with_its_frame_and_a_straight_line_stays_straight() {
        let frame = Bounds { min: dvec2(10.0, 10.0), max: dvec2(50.0, 20.0) };
        let triangle = KeepOut::Polygon { corners: vec![dvec2(0.0, 0.0), dvec2(4.0, 0.0), dvec2(1.0, 2.0)] };
        let line = KeepOut::Line { points: vec![dvec2(0.0, 5.0), dvec2(8.0, 5.0)], width: 1.0 };

        let corners = vec![dvec2(10.0, 10.0), dvec2(50.0, 10.0), dvec2(20.0, 20.0)];
        assert_eq!(triangle.fitted_to(frame), KeepOut::Polygon { corners });

        let points = vec![dvec2(10.0, 10.0), dvec2(50.0, 10.0)];
        assert_eq!(line.fitted_to(frame), KeepOut::Line { points, width: 1.0 });
    }
}
