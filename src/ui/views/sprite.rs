//! An outline made ready for painting. egui fills only convex polygons, so it is cut into triangles beforehand.

use crate::geometry::primitives::{Spot, roomiest_point, triangulate};
use crate::geometry::{Outline, ring_area, simplify_ring};
use egui::{Color32, Mesh, Painter, Pos2, Shape, Stroke};
use glam::DVec2;
use std::cell::OnceCell;

pub struct Sprite {
    outline: Outline,
    corners: Vec<DVec2>,
    /// Three indices into `corners` for each triangle.
    triangles: Vec<u32>,
    label_spot: OnceCell<Spot>,
}

impl Sprite {
    pub fn new(outline: Outline) -> Self {
        let (corners, triangles) = triangulate(&outline);
        Self { outline, corners, triangles, label_spot: OnceCell::new() }
    }

    pub fn label_spot(&self) -> Spot {
        *self.label_spot.get_or_init(|| roomiest_point(&self.outline))
    }

    /// Adds the sprite's triangles to a mesh, which is far cheaper than a shape of its own. Their edges are not smoothed.
    pub fn fill_into(&self, mesh: &mut Mesh, to_screen: impl Fn(DVec2) -> Pos2, fill: Color32) {
        let first = mesh.vertices.len() as u32;
        mesh.indices.extend(self.triangles.iter().map(|corner| first + corner));

        mesh.reserve_vertices(self.corners.len());
        for &corner in &self.corners {
            mesh.colored_vertex(to_screen(corner), fill);
        }
    }

    pub fn paint(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2, fill: Color32, stroke: Stroke) {
        let mut mesh = Mesh::default();
        self.fill_into(&mut mesh, &to_screen, fill);
        painter.add(mesh);

        if stroke.is_empty() {
            return;
        }
        for ring in self.outline.rings() {
            // egui mitres every corner of a closed line, and the tip of a sliver would reach across the window. So each
            // ring is an open line that returns to its start.
            let round_trip = ring.iter().chain(ring.first()).map(|&corner| to_screen(corner));
            painter.add(Shape::line(round_trip.collect(), stroke));
        }
    }
}

/// The outline with no more corners than show where `tolerance` mm do not. Holes that would not show are left out.
pub fn sketch(outline: &Outline, tolerance: f64) -> Outline {
    /// A hole shows if it is as large as a square of so many tolerances a side.
    const LEAST_HOLE_SIDE: f64 = 4.0;
    /// A ring that is thinner than this share of the tolerance keeps all its corners.
    const FINEST_SHARE: f64 = 1.0 / 64.0;

    let mut solid = outline.clone();
    for polygon in &mut solid.polygons {
        polygon.holes.retain(|hole| ring_area(hole).abs() >= (LEAST_HOLE_SIDE * tolerance).powi(2));
    }

    solid.with_rings(|ring| {
        // A small or thin ring collapses to a line, and needs a finer tolerance.
        let mut share = 1.0;
        while share >= FINEST_SHARE {
            let kept = simplify_ring(ring, share * tolerance);
            if kept.len() >= 3 {
                return kept.into_iter().map(|index| ring[index]).collect();
            }
            share /= 2.0;
        }
        ring.to_vec()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, pierced};

    #[test]
    fn a_small_picture_of_a_finely_meshed_washer_has_few_corners() {
        let washer = pierced(disc(6.0, 500), &disc(2.0, 500));

        let tiny = sketch(&washer, 4.0);
        let large = sketch(&washer, 0.05);

        assert!((3..=8).contains(&tiny.points().count()));
        assert!(large.has_holes() && large.points().count() < 80);
    }
}
