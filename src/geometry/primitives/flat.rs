//! Outlines of one piece with no holes.

use crate::geometry::outline::{Outline, Polygon};
use glam::{DVec2, dvec2};
use std::f64::consts::TAU;

/// The outline within one ring, which must run anticlockwise and not cross itself.
pub fn polygon(outer: Vec<DVec2>) -> Outline {
    Outline { polygons: vec![Polygon { outer, holes: Vec::new() }] }
}

/// A rectangle centred on the origin, `width` along x and `depth` along y.
pub fn rectangle(width: f64, depth: f64) -> Outline {
    let x = width / 2.0;
    let y = depth / 2.0;
    polygon(vec![dvec2(-x, -y), dvec2(x, -y), dvec2(x, y), dvec2(-x, y)])
}

/// A regular polygon with its corners on a circle about the origin.
pub fn disc(diameter: f64, sides: usize) -> Outline {
    let corner = |index: usize| DVec2::from_angle(TAU * index as f64 / sides as f64) * diameter / 2.0;
    polygon((0..sides).map(corner).collect())
}
