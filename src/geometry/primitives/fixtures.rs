//! Outlines and solids for tests, whose areas and volumes have closed forms.

use super::flat::rectangle;
use super::prism::extrude;
use crate::geometry::mesh::Mesh;
use crate::geometry::outline::Outline;
use glam::{DAffine3, DVec2, DVec3, dvec2, dvec3};
use std::f64::consts::TAU;

/// Cuts `hole` from `body`. Both must be of one piece, and the hole must lie wholly inside.
pub fn pierced(mut body: Outline, hole: &Outline) -> Outline {
    let clockwise = hole.polygons[0].outer.iter().rev().copied().collect();
    body.polygons[0].holes.push(clockwise);
    body
}

/// A square with a square opening, both centred on the origin.
pub fn frame(side: f64, opening: f64) -> Outline {
    pierced(rectangle(side, side), &rectangle(opening, opening))
}

/// A cube whose least coordinates are those of `corner`.
pub fn cube(corner: DVec3, side: f64) -> Mesh {
    block(corner, DVec3::splat(side))
}

/// A box whose least coordinates are those of `corner`.
pub fn block(corner: DVec3, size: DVec3) -> Mesh {
    let centre_of_base = corner + size.with_z(0.0) / 2.0;
    extrude(&rectangle(size.x, size.y), size.z).mapped(DAffine3::from_translation(centre_of_base))
}

/// A block of 16 × 16 × 30 that hangs 6 above the platform, on 25 pillars from a square raft with this side.
pub fn on_a_raft(side: f64) -> Mesh {
    let raft = block(dvec3(-side / 2.0, -side / 2.0, 0.0), dvec3(side, side, 1.0));
    let mut shells = vec![raft, block(dvec3(-8.0, -8.0, 6.0), dvec3(16.0, 16.0, 30.0))];

    let places = [-7.5, -4.0, -0.5, 3.0, 6.5];
    for x in places {
        shells.extend(places.map(|y| block(dvec3(x, y, 0.9), dvec3(1.0, 1.0, 5.2))));
    }
    Mesh::joined(shells)
}

/// Sweeps a profile about the z axis. The profile's points are radii and heights, and run anticlockwise.
pub fn lathe(profile: &[DVec2], sides: usize) -> Mesh {
    let swept = |point: DVec2, side: usize| {
        let angle = TAU * (side % sides) as f64 / sides as f64;
        (DVec2::from_angle(angle) * point.x).extend(point.y)
    };

    let mut triangles = Vec::new();
    for &[from, to] in profile.array_windows() {
        for side in 0..sides {
            triangles.push([swept(from, side), swept(from, side + 1), swept(to, side + 1)]);
            triangles.push([swept(from, side), swept(to, side + 1), swept(to, side)]);
        }
    }
    Mesh::from_corners(triangles)
}

/// A cone that stands on its base, which is centred on the origin.
pub fn cone(diameter: f64, height: f64, sides: usize) -> Mesh {
    lathe(&[DVec2::ZERO, dvec2(diameter / 2.0, 0.0), dvec2(0.0, height)], sides)
}

/// A sphere about the origin.
pub fn ball(radius: f64, sides: usize) -> Mesh {
    // The poles are given exactly, so that each is welded into one vertex.
    let mut profile = vec![dvec2(0.0, -radius)];
    for step in 1..sides / 2 {
        profile.push(-DVec2::from_angle(TAU * step as f64 / sides as f64).perp() * radius);
    }
    profile.push(dvec2(0.0, radius));
    lathe(&profile, sides)
}

/// A round cup of 64 sides that opens upwards. `radius` and `depth` are measured inside it.
pub fn cup(radius: f64, depth: f64, wall: f64) -> Mesh {
    let outer = radius + wall;
    let top = depth + wall;
    let profile = [(0.0, 0.0), (outer, 0.0), (outer, top), (radius, top), (radius, wall), (0.0, wall)];
    lathe(&profile.map(DVec2::from), 64)
}
