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

/// Turns a profile of radii and heights, which runs anticlockwise, about the z axis.
#[cfg(test)]
pub fn lathe(profile: &[DVec2], sides: usize) -> Mesh {
    let at =
        |point: DVec2, k: usize| (DVec2::from_angle(TAU * (k % sides) as f64 / sides as f64) * point.x).extend(point.y);
    let quad = |from, to, k| [[at(from, k), at(from, k + 1), at(to, k + 1)], [at(from, k), at(to, k + 1), at(to, k)]];
    Mesh::from_corners(profile.windows(2).flat_map(|ends| (0..sides).flat_map(move |k| quad(ends[0], ends[1], k))))
}

#[cfg(test)]
pub fn cone(diameter: f64, height: f64, sides: usize) -> Mesh {
    lathe(&[DVec2::ZERO, dvec2(diameter / 2.0, 0.0), dvec2(0.0, height)], sides)
}

#[cfg(test)]
pub fn ball(radius: f64, sides: usize) -> Mesh {
    let arc = (1..sides / 2).map(|k| -DVec2::from_angle(TAU * k as f64 / sides as f64).perp() * radius);
    lathe(&[dvec2(0.0, -radius)].into_iter().chain(arc).chain([dvec2(0.0, radius)]).collect::<Vec<_>>(), sides)
}

/// `radius` and `depth` are those inside.
#[cfg(test)]
pub fn cup(radius: f64, depth: f64, wall: f64) -> Mesh {
    let (outer, top) = (radius + wall, depth + wall);
    lathe(&[(0.0, 0.0), (outer, 0.0), (outer, top), (radius, top), (radius, wall), (0.0, wall)].map(DVec2::from), 64)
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
