//! A surface that spans a loop in space, on the loop's own corners.
//!
//! The loop is first cut into triangles as if it were flat. That leaves long slivers, which on a wavy rim would stand
//! up like fins. So wherever the two angles that face an edge add up to more than 180°, the edge is flipped:
//!
//! ```text
//!         c                     c
//!    a ───────── b    ─▶    a   │   b
//!         d                     d
//! ```
//!
//! In a plane that gives the Delaunay triangulation. In space each flip also lessens the area (Dyer, Zhang and Möller,
//! 2007), so the cap draws tight, and crosses a dental arch by the short way.

use crate::geometry::edges::{DirectedEdge, sides_of};
use crate::geometry::face::triangulate_face;
use glam::DVec3;
use rustc_hash::FxHashMap;
use std::f64::consts::PI;

/// Flipping stops after this many flips for each corner of the loop. The cap is closed at every step.
const MOST_FLIPS_PER_CORNER: usize = 100;

/// Angles must pass 180° by this many radians, so that rounding cannot flip an edge to and fro.
const ANGLE_MARGIN: f64 = 1e-6;

/// Triangles whose rim is the loop through `corners`. They name their vertices by position in `corners`.
///
/// `is_taken` says whether the surface round the loop has an edge between two corners already. The cap avoids such
/// edges where it can, since they would have four triangles.
pub fn cap(corners: &[DVec3], is_taken: impl Fn(DirectedEdge) -> bool) -> Vec<[u32; 3]> {
    let mut triangles = triangulate_face(corners);
    // A sliver along a seam may name a corner twice. It adds nothing to the rim.
    triangles.retain(|&[a, b, c]| a != b && b != c && c != a);

    let mut triangle_left_of: FxHashMap<DirectedEdge, usize> = FxHashMap::default();
    let mut to_examine = Vec::new();
    for (index, &triangle) in triangles.iter().enumerate() {
        for side in sides_of(triangle) {
            // A loop that crosses itself in plan may be tiled with one edge in two places, which no flip can handle.
            if triangle_left_of.insert(side, index).is_some() {
                return triangles;
            }
            to_examine.push(side);
        }
    }

    let angle_at = |apex: u32, [from, to]: DirectedEdge| {
        let [apex, from, to] = [apex, from, to].map(|corner| corners[corner as usize]);
        let [one, other] = [from - apex, to - apex];
        one.cross(other).length().atan2(one.dot(other))
    };

    let mut flips_left = MOST_FLIPS_PER_CORNER * corners.len();
    while let Some(edge @ [a, b]) = to_examine.pop()
        && flips_left > 0
    {
        let (Some(&left), Some(&right)) = (triangle_left_of.get(&[a, b]), triangle_left_of.get(&[b, a])) else {
            continue;
        };
        let c = corner_facing(edge, triangles[left]);
        let d = corner_facing(edge, triangles[right]);

        let is_free = c != d && !is_taken([c, d]) && !triangle_left_of.contains_key(&[c, d]);
        let is_better = is_taken(edge) || angle_at(c, edge) + angle_at(d, edge) > PI + ANGLE_MARGIN;
        if !(is_free && is_better) {
            continue;
        }

        triangle_left_of.remove(&[a, b]);
        triangle_left_of.remove(&[b, a]);
        for (index, triangle) in [(left, [c, a, d]), (right, [d, b, c])] {
            triangles[index] = triangle;
            triangle_left_of.extend(sides_of(triangle).map(|side| (side, index)));
        }
        to_examine.extend([[c, a], [a, d], [d, b], [b, c]]);
        flips_left -= 1;
    }
    triangles
}

fn corner_facing(edge: DirectedEdge, triangle: [u32; 3]) -> u32 {
    triangle.into_iter().find(|corner| !edge.contains(corner)).expect("a triangle has three different corners")
}
