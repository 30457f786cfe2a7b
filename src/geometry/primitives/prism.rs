//! Tiling an outline with triangles, and raising it into a solid.
//!
//! A prism has the tiling as its top and, flipped, as its bottom. Its walls stand on the tiling's own rim, so they
//! meet the caps vertex for vertex, and the mesh is closed.

use crate::geometry::edges::rim;
use crate::geometry::mesh::{Mesh, flipped};
use crate::geometry::outline::Outline;
use glam::DVec2;
use i_triangle::float::triangulatable::Triangulatable;

/// Tiles the outline with anticlockwise triangles. Returns the points, and three indices into them for each triangle.
pub fn triangulate(outline: &Outline) -> (Vec<DVec2>, Vec<u32>) {
    let tiling = outline.contours().triangulate_as::<i64>().to_triangulation::<u32>();
    let points = tiling.points.into_iter().map(DVec2::from_array).collect();
    (points, tiling.indices)
}

/// The closed prism over an outline, from z = 0 to `height`.
pub fn extrude(outline: &Outline, height: f64) -> Mesh {
    let (points, indices) = triangulate(outline);
    let (cap, _) = indices.as_chunks::<3>();

    let bottom = points.iter().map(|point| point.extend(0.0));
    let top = points.iter().map(|point| point.extend(height));
    let vertices = bottom.chain(top).collect();
    let above = |vertex: u32| vertex + points.len() as u32;

    let mut triangles = Vec::new();
    for &triangle in cap {
        triangles.push(flipped(triangle));
        triangles.push(triangle.map(above));
    }
    for [from, to] in rim(points.len(), cap) {
        triangles.push([from, to, above(to)]);
        triangles.push([from, above(to), above(from)]);
    }
    Mesh { vertices, triangles }
}
