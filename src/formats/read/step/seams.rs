//! Closing the cracks between faces that were meshed one by one.
//!
//! Two faces that share an edge may each have put other vertices on it. Both rims then follow the same curve, and meet
//! only at its ends. From such a place the crack is zipped shut, with one sliver of a triangle after another:
//!
//! ```text
//!         ╭────▶ after ─────────▶
//!     tip ·           ╲
//!         ╰─────────── before ◀──
//! ```
//!
//! Each sliver joins `before` and `after`, and the nearer of those two is the next tip. A gap that is wider than the
//! tolerance can explain is a real hole, and stays open.

use crate::geometry::Mesh;
use glam::DVec3;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::collections::BTreeSet;

/// Vertices on rims become one if they are within these shares of the tolerance. Each is tried only on what the ones
/// before it have left open, so that no more is moved than has to be.
const WELDING_SHARES: [f64; 3] = [0.05, 0.5, 2.0];

/// A crack may be this many tolerances wide: either rim strays by one, and the file's own edges are not exact.
const WIDEST_CRACK: f64 = 4.0;

/// `tolerance` is how far the triangles may be from the true faces.
pub fn closed(mut mesh: Mesh, tolerance: f64) -> Mesh {
    for share in WELDING_SHARES {
        let rim = Rim::of(&mesh);
        if rim.forwards.is_empty() {
            break;
        }

        mesh = welded(&mesh, &rim, share * tolerance);
        zip(&mut mesh, WIDEST_CRACK * tolerance);
    }
    mesh
}

/// The open edges of a mesh, which can be looked up by either end.
#[derive(Default)]
struct Rim {
    forwards: BTreeSet<[u32; 2]>,
    backwards: BTreeSet<[u32; 2]>,
}

impl Rim {
    fn of(mesh: &Mesh) -> Self {
        let mut rim = Self::default();
        for [from, to] in mesh.open_edges() {
            rim.add(from, to);
        }
        rim
    }

    /// Notes an edge of a new triangle. It closes an open edge that runs the other way, or else is open itself.
    fn add(&mut self, from: u32, to: u32) {
        if self.forwards.remove(&[to, from]) {
            self.backwards.remove(&[from, to]);
        } else {
            self.forwards.insert([from, to]);
            self.backwards.insert([to, from]);
        }
    }

    fn vertices(&self) -> BTreeSet<u32> {
        self.forwards.iter().map(|&[from, _]| from).collect()
    }
}

/// The other ends of those of `edges` that start with `vertex`.
fn neighbours(edges: &BTreeSet<[u32; 2]>, vertex: u32) -> impl Iterator<Item = u32> {
    edges.range([vertex, 0]..=[vertex, u32::MAX]).map(|&[_, other]| other)
}

/// Makes one vertex of those on the rim that are within `distance` of each other.
fn welded(mesh: &Mesh, rim: &Rim, distance: f64) -> Mesh {
    let mut stands_for: Vec<u32> = (0..mesh.vertices.len() as u32).collect();
    let mut kept: RTree<GeomWithData<[f64; 3], u32>> = RTree::new();

    for vertex in rim.vertices() {
        let position = mesh.vertices[vertex as usize];
        let nearest = kept.nearest_neighbor(position.to_array());

        match nearest.filter(|other| position.distance(DVec3::from(*other.geom())) <= distance) {
            Some(other) => stands_for[vertex as usize] = other.data,
            None => kept.insert(GeomWithData::new(position.to_array(), vertex)),
        }
    }

    let triangles = mesh.triangles.iter().map(|triangle| triangle.map(|vertex| stands_for[vertex as usize]));
    Mesh::from_indices(&mesh.vertices, triangles)
}

/// Fills the cracks that are no wider than `widest`. Each sliver shortens the rim, so this ends.
fn zip(mesh: &mut Mesh, widest: f64) {
    let mut rim = Rim::of(mesh);
    let mut tips: Vec<u32> = rim.vertices().into_iter().collect();

    while let Some(tip) = tips.pop() {
        let Some([after, before]) = narrowest_fold(mesh, &rim, tip, widest) else { continue };

        mesh.triangles.push([after, tip, before]);
        rim.add(after, tip);
        rim.add(tip, before);
        rim.add(before, after);
        tips.extend([tip, before, after]);
    }
}

/// The vertices after and before `tip` on a rim that doubles back there, if one does.
fn narrowest_fold(mesh: &Mesh, rim: &Rim, tip: u32, widest: f64) -> Option<[u32; 2]> {
    let from_tip = |vertex: u32| mesh.vertices[vertex as usize] - mesh.vertices[tip as usize];

    let mut narrowest = None;
    let mut least_width = widest;
    for after in neighbours(&rim.forwards, tip) {
        for before in neighbours(&rim.backwards, tip) {
            let outward = from_tip(after);
            let inward = from_tip(before);

            // This is how far the end of the shorter edge is from the longer one.
            let width = outward.cross(inward).length() / outward.length().max(inward.length());
            if outward.dot(inward) > 0.0 && width < least_width {
                narrowest = Some([after, before]);
                least_width = width;
            }
        }
    }
    narrowest
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec3;
    use std::f64::consts::TAU;

    const TOLERANCE: f64 = 0.01;

    /// A cone on the circle of radius 10 round the origin. It faces outwards whether `height` is above or below 0.
    fn cone(segments: usize, height: f64, rim_height: f64) -> Vec<[DVec3; 3]> {
        let on_rim = |step: usize| {
            let angle = height.signum() * TAU * (step % segments) as f64 / segments as f64;
            dvec3(10.0 * angle.cos(), 10.0 * angle.sin(), rim_height)
        };
        (0..segments).map(|step| [on_rim(step), on_rim(step + 1), DVec3::Z * height]).collect()
    }

    #[test]
    fn faces_that_divide_their_shared_edge_differently_are_joined() {
        for gap in [0.0, 1e-4, TOLERANCE] {
            let faces = Mesh::from_corners([cone(71, 6.0, gap), cone(100, -6.0, 0.0)].concat());
            assert!(!faces.open_edges().is_empty());

            let solid = closed(faces, TOLERANCE);

            assert!(solid.open_edges().is_empty(), "a gap of {gap}");
            assert!((solid.volume() / (200.0 * TAU) - 1.0).abs() < 0.002);
        }
    }

    #[test]
    fn a_face_that_is_missing_is_not_made_up() {
        let open = closed(Mesh::from_corners(cone(71, 6.0, 0.0)), TOLERANCE);

        assert_eq!(open.open_edges().len(), 71);
    }
}
