//! An outline made ready for painting. egui fills only convex polygons, so it is cut into triangles beforehand.

use crate::geometry::Outline;
use crate::geometry::primitives::{Spot, roomiest_point, triangulate};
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

    pub fn paint(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2, fill: Color32, stroke: Stroke) {
        let mut mesh = Mesh { indices: self.triangles.clone(), ..Mesh::default() };
        for &corner in &self.corners {
            mesh.colored_vertex(to_screen(corner), fill);
        }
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
