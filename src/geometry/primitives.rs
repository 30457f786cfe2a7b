//! Plain shapes, centred on the origin, and solids made from them.

use super::{EdgeTree, Mesh, Outline, Polygon};
use glam::{DVec2, dvec2};
use i_triangle::float::triangulatable::Triangulatable;
use std::f64::consts::TAU;

pub fn polygon(outer: Vec<DVec2>) -> Outline {
    Outline { polygons: vec![Polygon { outer, holes: Vec::new() }] }
}

pub fn rectangle(width: f64, depth: f64) -> Outline {
    let (x, y) = (width / 2.0, depth / 2.0);
    polygon(vec![dvec2(-x, -y), dvec2(x, -y), dvec2(x, y), dvec2(-x, y)])
}

/// A regular polygon with its corners on the circle.
pub fn disc(diameter: f64, sides: usize) -> Outline {
    polygon((0..sides).map(|k| DVec2::from_angle(TAU * k as f64 / sides as f64) * diameter / 2.0).collect())
}

/// `body`, one piece, with `hole` cut from it. The hole must lie wholly inside.
#[cfg(test)]
pub fn pierced(mut body: Outline, hole: &Outline) -> Outline {
    body.polygons[0].holes.push(hole.polygons[0].outer.iter().rev().copied().collect());
    body
}

#[cfg(test)]
pub fn frame(side: f64, opening: f64) -> Outline {
    pierced(rectangle(side, side), &rectangle(opening, opening))
}

/// Anticlockwise triangles that tile the outline: corner positions, and three indices a triangle.
pub fn triangulate(outline: &Outline) -> (Vec<DVec2>, Vec<u32>) {
    let contours: Vec<Vec<[f64; 2]>> = outline.rings().map(|ring| ring.iter().map(DVec2::to_array).collect()).collect();
    let tiling = contours.triangulate_as::<i64>().to_triangulation::<u32>();
    (tiling.points.into_iter().map(DVec2::from_array).collect(), tiling.indices)
}

/// The closed prism over an outline, from z = 0 to `height`.
pub fn extrude(outline: &Outline, height: f64) -> Mesh {
    let (points, indices) = triangulate(outline);
    let cap: Vec<[u32; 3]> = indices.as_chunks().0.to_vec();
    let top = points.len() as u32;
    let mut triangles: Vec<[u32; 3]> =
        cap.iter().flat_map(|&[a, b, c]| [[a, c, b], [a + top, b + top, c + top]]).collect();
    for [a, b] in super::edges::rim(points.len(), &cap) {
        triangles.extend([[a, b, b + top], [a, b + top, a + top]]);
    }
    let vertices = [0.0, height].iter().flat_map(|&z| points.iter().map(move |p| p.extend(z))).collect();
    Mesh { vertices, triangles }
}

#[cfg(test)]
pub fn cube(corner: glam::DVec3, side: f64) -> Mesh {
    let centre = corner + glam::dvec3(side, side, 0.0) / 2.0;
    extrude(&rectangle(side, side), side).mapped(glam::DAffine3::from_translation(centre))
}

/// A point deep in the outline's material, where a label fits, and its distance from the boundary.
pub fn roomiest_point(outline: &Outline) -> (DVec2, f64) {
    const GRID: u32 = 15;
    let (tree, bounds, (points, indices)) = (EdgeTree::new(outline), outline.bounds(), triangulate(outline));
    let at =
        |k: u32| bounds.min + bounds.size() * (dvec2((k % GRID).into(), (k / GRID).into()) + 0.5) / f64::from(GRID);
    // The grid may miss thin walls, but each triangle's centre is inside.
    let centre = |triangle: &[u32]| triangle.iter().map(|&index| points[index as usize]).sum::<DVec2>() / 3.0;
    let centres = indices.chunks(3).step_by(1 + indices.len() / 600).map(centre);
    let candidates = (0..GRID * GRID).map(at).chain(centres).map(|point| (point, -tree.offset_of(point).distance));
    // Of points that are nearly as deep, the most central looks best.
    let merit = |&(point, room): &(DVec2, f64)| {
        room - 0.02 * room.abs() * point.distance(bounds.centre()) / bounds.size().length()
    };
    candidates.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default()
}
