//! The shapes that an operator can draw on a platform or a sheet, to keep parts off a worn or damaged place.

use crate::geometry::Outline;
use crate::geometry::primitives::{disc, rectangle};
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
