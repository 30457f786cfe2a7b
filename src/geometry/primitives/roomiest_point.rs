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

/// A place for a label.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub centre: DVec2,
    /// The distance to the outline's boundary.
    pub room: f64,
}

/// A point deep in the outline's material.
pub fn roomiest_point(outline: &Outline) -> Spot {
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
    let candidates = grid.chain(centres).map(|centre| Spot { centre, room: -tree.offset_of(centre).distance });
    let merit = |&Spot { centre, room }: &Spot| {
        room - OFF_CENTRE_PENALTY * room.abs() * centre.distance(bounds.centre()) / bounds.size().length()
    };

    candidates.max_by(|a, b| merit(a).total_cmp(&merit(b))).expect("the grid has points")
}
