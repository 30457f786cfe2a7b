//! Finding a place for a label.
//!
//! The centre of an outline may lie in a hole, or outside it altogether. So a few hundred points are tried, and the
//! one deepest in the material wins. It is a good point, and not the deepest that there is.

use super::prism::triangulate;
use crate::geometry::edge_tree::EdgeTree;
use crate::geometry::outline::Outline;
use glam::{DVec2, dvec2};

/// The grid of candidates has this many points along each side of the outline's box.
const GRID_SIDE: u32 = 15;

/// The centres of at most this many triangles are tried.
const MOST_TRIANGLES: usize = 200;

/// A point loses this share of its depth for each diagonal of the box that it lies from the centre. Of points that
/// are nearly as deep, the most central looks best.
const OFF_CENTRE_PENALTY: f64 = 0.02;

struct Candidate {
    point: DVec2,
    depth: f64,
}

/// A point deep in the outline's material, and its distance from the boundary.
pub fn roomiest_point(outline: &Outline) -> (DVec2, f64) {
    let bounds = outline.bounds();
    let grid = (0..GRID_SIDE * GRID_SIDE).map(|index| {
        let cell = dvec2(f64::from(index % GRID_SIDE), f64::from(index / GRID_SIDE));
        bounds.min + bounds.size() * (cell + 0.5) / f64::from(GRID_SIDE)
    });

    // The grid may miss thin walls, but each triangle's centre is inside.
    let (points, indices) = triangulate(outline);
    let (triangles, _) = indices.as_chunks::<3>();
    let centre_of = |triangle: &[u32; 3]| triangle.iter().map(|&index| points[index as usize]).sum::<DVec2>() / 3.0;
    let centres = triangles.iter().step_by(1 + triangles.len() / MOST_TRIANGLES).map(centre_of);

    let tree = EdgeTree::new(outline);
    let candidates = grid.chain(centres).map(|point| Candidate { point, depth: -tree.offset_of(point).distance });
    let merit = |&Candidate { point, depth }: &Candidate| {
        depth - OFF_CENTRE_PENALTY * depth.abs() * point.distance(bounds.centre()) / bounds.size().length()
    };

    let best = candidates.max_by(|a, b| merit(a).total_cmp(&merit(b))).expect("the grid has points");
    (best.point, best.depth)
}
