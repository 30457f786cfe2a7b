//! The binary form of a mesh within a project. It is released, so it may not change.
//!
//! ```text
//! u32          the number of vertices
//! 3 × f64      x, y and z, for each vertex
//! 3 × u32      the indices of the corners, for each triangle, up to the end
//! ```
//!
//! All numbers are little-endian.

use crate::geometry::Mesh;
use glam::DVec3;

const VERTEX_BYTES: usize = 3 * size_of::<f64>();

pub fn encode(mesh: &Mesh) -> Vec<u8> {
    let vertex_count = mesh.vertices.len() as u32;

    let mut bytes = vertex_count.to_le_bytes().to_vec();
    for coordinate in mesh.vertices.iter().flat_map(DVec3::to_array) {
        bytes.extend(coordinate.to_le_bytes());
    }
    for index in mesh.triangles.as_flattened() {
        bytes.extend(index.to_le_bytes());
    }
    bytes
}

/// Gives no mesh if the vertices are cut short, or if a triangle names a vertex that is not there.
pub fn decode(bytes: &[u8]) -> Option<Mesh> {
    let (count_bytes, rest) = bytes.split_first_chunk()?;
    let vertex_count = u32::from_le_bytes(*count_bytes);
    let (vertex_bytes, triangle_bytes) = rest.split_at_checked((vertex_count as usize).checked_mul(VERTEX_BYTES)?)?;

    let vertices = triples(vertex_bytes).map(|xyz| DVec3::from_array(xyz.map(f64::from_le_bytes)));
    let triangles = triples(triangle_bytes).map(|corners| corners.map(u32::from_le_bytes));
    let mesh = Mesh { vertices: vertices.collect(), triangles: triangles.collect() };

    let has_every_corner = mesh.triangles.as_flattened().iter().all(|&index| index < vertex_count);
    has_every_corner.then_some(mesh)
}

/// Groups the bytes into numbers of `SIZE` bytes, and those into threes. Any remainder is ignored.
fn triples<const SIZE: usize>(bytes: &[u8]) -> impl Iterator<Item = [[u8; SIZE]; 3]> {
    let (numbers, _) = bytes.as_chunks::<SIZE>();
    let (triples, _) = numbers.as_chunks::<3>();
    triples.iter().copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn triangle(corners: [u32; 3]) -> Mesh {
        Mesh { vertices: vec![DVec3::X / 3.0, DVec3::Y, DVec3::Z], triangles: vec![corners] }
    }

    #[test]
    fn a_mesh_comes_back_to_the_last_bit() {
        let mesh = triangle([0, 1, 2]);
        assert_eq!(decode(&encode(&mesh)), Some(mesh));
    }

    #[test]
    fn a_missing_vertex_is_refused() {
        assert_eq!(decode(&encode(&triangle([0, 1, 3]))), None);

        let whole = encode(&triangle([0, 1, 2]));
        assert_eq!(decode(&whole[..2 * VERTEX_BYTES]), None);
    }
}
