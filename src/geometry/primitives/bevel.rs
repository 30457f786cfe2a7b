//! A slab whose underside is smaller than its top.
//!
//! ```text
//!   ┌──────── top ────────┐   height
//!    ╲                   ╱    bevel height
//!     ╲──── bottom ─────╱     0
//! ```
//!
//! The bevel is a tiling of the band between the two outlines, in which each corner takes the height of the outline
//! that it is on. So the outlines need not match corner for corner, or even piece for piece.

use super::prism::{extrude, triangulate};
use crate::geometry::edges::rim;
use crate::geometry::mesh::{Mesh, flipped};
use crate::geometry::outline::Outline;
use glam::DVec2;
use i_triangle::float::triangulatable::Triangulatable;
use rustc_hash::FxHashSet;

/// Corners are put on a grid with this many steps to the mm, by which they are known again in each tiling.
const GRID_STEPS: f64 = 1024.0;

/// The closed slab under `top`, which stands on `bottom` and has upright sides from `bevel_height` to `height`.
///
/// `bottom` must lie inside `top` without touching its edge. If it does not, the slab has no bevel.
pub fn bevelled(top: &Outline, bottom: &Outline, bevel_height: f64, height: f64) -> Mesh {
    let top = top.mapped(snapped);
    let bottom = bottom.mapped(snapped);

    let mut band_contours = top.contours();
    band_contours.extend(bottom.contours().into_iter().map(|ring| ring.into_iter().rev().collect()));
    let band = band_contours.triangulate_as::<i64>().into_delaunay().to_triangulation::<u32>();
    let band = flat_triangles(band.points.into_iter().map(DVec2::from_array).collect(), &band.indices);

    let (points, indices) = triangulate(&bottom);
    let sole = flat_triangles(points, &indices);
    let key = |point: DVec2| (point * GRID_STEPS).as_i64vec2();
    let sole_corners: FxHashSet<_> = sole.iter().flatten().map(|&point| key(point)).collect();
    let underneath = |point: DVec2| point.extend(if sole_corners.contains(&key(point)) { 0.0 } else { bevel_height });

    let mut slab = Mesh::from_corners(band.iter().chain(&sole).map(|triangle| triangle.map(underneath)));
    for triangle in &mut slab.triangles {
        *triangle = flipped(*triangle);
    }

    // The upright sides stand on the underside's rim, and meet the rim of the lid.
    let mut corners: Vec<_> = slab.corners().collect();
    for edge in rim(slab.vertices.len(), &slab.triangles) {
        let [to, from] = edge.map(|vertex| slab.vertices[vertex as usize]);
        corners.push([from, to, to.with_z(height)]);
        corners.push([from, to.with_z(height), from.with_z(height)]);
    }
    let (points, indices) = triangulate(&top);
    corners.extend(flat_triangles(points, &indices).iter().map(|lid| lid.map(|point| point.extend(height))));

    let slab = Mesh::from_corners(corners);
    if slab.open_edges().is_empty() { slab } else { extrude(&top, height) }
}

fn snapped(point: DVec2) -> DVec2 {
    (point * GRID_STEPS).round() / GRID_STEPS
}

fn flat_triangles(points: Vec<DVec2>, indices: &[u32]) -> Vec<[DVec2; 3]> {
    let (triangles, _) = indices.as_chunks::<3>();
    triangles.iter().map(|triangle| triangle.map(|index| snapped(points[index as usize]))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{frame, rectangle};

    #[test]
    fn a_bevelled_frame_is_closed_and_loses_a_wedge_along_both_its_edges() {
        let slab = bevelled(&frame(20.0, 8.0), &frame(18.0, 10.0), 1.0, 1.5);

        // Halfway up the bevel the section is the mean of its ends, since the two edges' corners make up for each other.
        assert!(slab.open_edges().is_empty());
        assert!((slab.volume() - (280.0 + 336.0 * 0.5)).abs() < 1e-6, "{}", slab.volume());
    }

    #[test]
    fn a_bottom_that_crosses_the_edge_still_gives_a_closed_slab() {
        let slab = bevelled(&rectangle(10.0, 10.0), &rectangle(12.0, 4.0), 1.0, 2.0);
        assert!(slab.open_edges().is_empty() && slab.volume() > 0.0);
    }
}
