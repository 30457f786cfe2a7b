//! Parting solids that touch, so that each edge has two triangles, as 3MF demands.

use super::Mesh;
use super::edges::{Side, for_each_edge};
use super::sets::Sets;
use rustc_hash::FxHashMap;

/// The same triangles, with a vertex of its own for each solid that meets others along an edge or a face.
pub fn with_solids_parted(mesh: Mesh) -> Mesh {
    let mut is_crowded = false;
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |_, sides| is_crowded |= sides.len() > 2);
    if !is_crowded {
        return mesh;
    }
    // Corners are one vertex only if a chain of paired triangles joins them.
    let mut corners = Sets::new(3 * mesh.triangles.len());
    let corner_at = |side: Side, vertex: u32| {
        let within = mesh.triangles[side.triangle as usize].iter().position(|&own| own == vertex);
        3 * side.triangle + within.unwrap_or(0) as u32
    };
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |ends, sides| {
        for [first, second] in pairs_round(&mesh, ends, sides) {
            ends.into_iter().for_each(|end| corners.join(corner_at(first, end), corner_at(second, end)));
        }
    });
    let (mut parted, mut index_of) = (Mesh::default(), FxHashMap::default());
    for (triangle, first) in mesh.triangles.iter().zip((0..).step_by(3)) {
        let own = [0, 1, 2].map(|within| {
            *index_of.entry(corners.root(first + within)).or_insert_with(|| {
                parted.vertices.push(mesh.vertices[triangle[within as usize] as usize]);
                parted.vertices.len() as u32 - 1
            })
        });
        parted.triangles.push(own);
    }
    parted
}

/// The triangles on an edge, in pairs that have material between them.
fn pairs_round(mesh: &Mesh, ends: [u32; 2], sides: &[Side]) -> Vec<[Side; 2]> {
    /// In radians. Of two faces that coincide, each is nudged into its own solid.
    const NUDGE: f64 = 1e-4;
    if let [first, second] = *sides {
        return vec![[first, second]];
    }
    let [from, to] = ends.map(|end| mesh.vertices[end as usize]);
    let axis = (to - from).normalize_or(glam::DVec3::Z);
    let across = axis.any_orthonormal_vector();
    let angle = |side: &Side| {
        let wing: glam::DVec3 =
            mesh.triangles[side.triangle as usize].iter().map(|&v| mesh.vertices[v as usize] - from).sum();
        let angle = wing.dot(axis.cross(across)).atan2(wing.dot(across));
        (angle + if side.rises() { -NUDGE } else { NUDGE }).rem_euclid(std::f64::consts::TAU)
    };
    let mut sorted = sides.to_vec();
    sorted.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    // A triangle that runs up the edge faces anticlockwise about it, so its material lies before it.
    let neighbours = sorted.iter().zip(sorted.iter().cycle().skip(1));
    neighbours.filter(|(before, after)| !before.rises() && after.rises()).map(|(a, b)| [*a, *b]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::cube;
    use glam::{DVec3, dvec3};

    #[test]
    fn cubes_that_share_an_edge_or_a_face_come_apart() {
        for corner in [dvec3(5.0, 5.0, 0.0), dvec3(5.0, 0.0, 0.0), dvec3(0.0, 0.0, 5.0)] {
            let welded = Mesh::from_corners(Mesh::joined([cube(DVec3::ZERO, 5.0), cube(corner, 5.0)]).corners());
            let parted = with_solids_parted(welded.clone());
            assert!(parted.corners().eq(welded.corners()));
            assert_eq!((parted.vertices.len(), parted.open_edges().len()), (16, 0), "{corner}");
            for_each_edge(16, &parted.triangles, |_, sides| assert_eq!(sides.len(), 2));
        }
    }
}
