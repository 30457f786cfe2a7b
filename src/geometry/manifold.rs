//! Parting solids that touch, so that each edge has two triangles, as 3MF demands.
//!
//! Where welded solids share an edge, four or more triangles meet on it. They are sorted by their angle round the
//! edge, and each is paired with the neighbour that has material between them. Seen along the edge:
//!
//! ```text
//!        b
//!        │####
//!        │####          a is paired with b, and c with d.
//! c ─────●───── a
//!    ####│
//!    ####│
//!        d
//! ```
//!
//! Two corners then remain one vertex only if a chain of paired triangles joins them. No triangle moves, and none is
//! added or dropped.

use super::edges::{Side, for_each_edge};
use super::mesh::Mesh;
use super::sets::DisjointSets;
use glam::DVec3;
use rustc_hash::FxHashMap;
use std::f64::consts::TAU;

/// Each triangle is sorted as if it lay this far, in radians, into its own solid. That orders faces that coincide.
const NUDGE: f64 = 1e-4;

/// The same triangles, with vertices of its own for each solid that meets others along an edge or a face.
pub fn with_solids_parted(mesh: Mesh) -> Mesh {
    if !has_a_crowded_edge(&mesh) {
        return mesh;
    }
    let mut joined = joined_corners(&mesh);

    let mut parted = Mesh::default();
    let mut vertex_of_set = FxHashMap::default();
    for (triangle, positions) in mesh.corners().enumerate() {
        let vertices = std::array::from_fn(|corner| {
            let set = joined.root(corner_number(triangle, corner));
            *vertex_of_set.entry(set).or_insert_with(|| parted.add_vertex(positions[corner]))
        });
        parted.triangles.push(vertices);
    }
    parted
}

fn has_a_crowded_edge(mesh: &Mesh) -> bool {
    let mut is_crowded = false;
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |_, sides| is_crowded |= sides.len() > 2);
    is_crowded
}

/// Numbers the corners of all the triangles in one sequence.
fn corner_number(triangle: usize, corner: usize) -> u32 {
    (3 * triangle + corner) as u32
}

/// The sets of corners, by [`corner_number`], that are to share a vertex.
fn joined_corners(mesh: &Mesh) -> DisjointSets {
    let corner_at = |side: Side, vertex: u32| {
        let triangle = side.triangle as usize;
        let corner = mesh.triangles[triangle].iter().position(|&own| own == vertex);
        corner_number(triangle, corner.expect("a triangle has a corner at each end of its side"))
    };

    let mut joined = DisjointSets::new(3 * mesh.triangles.len());
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |ends, sides| {
        for [first, second] in pairs_round(mesh, ends, sides) {
            for end in ends {
                joined.join(corner_at(first, end), corner_at(second, end));
            }
        }
    });
    joined
}

/// The sides on the edge between `ends`, in pairs that have material between them.
fn pairs_round(mesh: &Mesh, ends: [u32; 2], sides: &[Side]) -> Vec<[Side; 2]> {
    if let [first, second] = *sides {
        return vec![[first, second]];
    }

    let [from, to] = ends.map(|end| mesh.vertices[end as usize]);
    let axis = (to - from).normalize_or(DVec3::Z);
    let x_axis = axis.any_orthonormal_vector();
    let y_axis = axis.cross(x_axis);

    // A triangle whose side rises faces anticlockwise about the axis, so its material lies at smaller angles.
    let angle_of = |side: Side| {
        let into_triangle: DVec3 = mesh.corners_of(side.triangle as usize).iter().map(|&corner| corner - from).sum();
        let angle = into_triangle.dot(y_axis).atan2(into_triangle.dot(x_axis));
        let nudge = if side.rises() { -NUDGE } else { NUDGE };
        (angle + nudge).rem_euclid(TAU)
    };
    let mut sorted = sides.to_vec();
    sorted.sort_by(|&a, &b| angle_of(a).total_cmp(&angle_of(b)));

    let neighbours = (0..sorted.len()).map(|index| [sorted[index], sorted[(index + 1) % sorted.len()]]);
    neighbours.filter(|[before, after]| !before.rises() && after.rises()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::cube;
    use glam::dvec3;

    #[test]
    fn cubes_that_share_an_edge_or_a_face_come_apart() {
        for corner in [dvec3(5.0, 5.0, 0.0), dvec3(5.0, 0.0, 0.0), dvec3(0.0, 0.0, 5.0)] {
            let cubes = Mesh::joined([cube(DVec3::ZERO, 5.0), cube(corner, 5.0)]);
            let welded = Mesh::from_corners(cubes.corners());
            let parted = with_solids_parted(welded.clone());

            assert!(parted.corners().eq(welded.corners()));
            assert_eq!(parted.vertices.len(), 16, "{corner}");
            assert!(parted.open_edges().is_empty(), "{corner}");
            for_each_edge(16, &parted.triangles, |_, sides| assert_eq!(sides.len(), 2));
        }
    }
}
