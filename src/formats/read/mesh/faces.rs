//! Faces with any number of corners, kept until their vertices are known and they can be cut into triangles.

use super::file::MeshObject;
use crate::geometry::{Mesh, triangulate_face};
use glam::DVec3;

#[derive(Default)]
pub struct Faces {
    /// The indices of the vertices of all the faces, one face after another.
    corners: Vec<u32>,
    /// The number of corners of each face that has been ended.
    sizes: Vec<u32>,
    /// The place in `corners` at which the next face starts.
    next_face: usize,
}

impl Faces {
    pub fn add_corner(&mut self, vertex: u32) {
        self.corners.push(vertex);
    }

    /// Makes a face of the corners that were added since the last one. With fewer than three it has no area, and is
    /// left out.
    pub fn end_face(&mut self) {
        let size = self.corners.len() - self.next_face;
        if size < 3 {
            self.corners.truncate(self.next_face);
            return;
        }
        self.sizes.push(size as u32);
        self.next_face = self.corners.len();
    }

    pub fn is_empty(&self) -> bool {
        self.sizes.is_empty()
    }

    /// A face of n corners makes n − 2 triangles.
    pub fn triangle_count(&self) -> usize {
        self.next_face - 2 * self.sizes.len()
    }

    /// Every corner must be an index into `vertices`.
    pub fn into_object(self, name: Option<String>, vertices: &[DVec3]) -> MeshObject {
        let triangles_in_file = self.triangle_count();
        let mesh = Mesh::from_indices(vertices, self.into_triangles(vertices));
        MeshObject { name, mesh, triangles_in_file, item: None }
    }

    fn into_triangles(self, vertices: &[DVec3]) -> Vec<[u32; 3]> {
        let mut triangles = Vec::with_capacity(self.triangle_count());
        let mut remaining = &self.corners[..];
        for &size in &self.sizes {
            let (face, later_faces) = remaining.split_at(size as usize);
            remaining = later_faces;

            if let &[a, b, c] = face {
                triangles.push([a, b, c]);
            } else {
                let points: Vec<DVec3> = face.iter().map(|&index| vertices[index as usize]).collect();
                for triangle in triangulate_face(&points) {
                    triangles.push(triangle.map(|corner| face[corner as usize]));
                }
            }
        }
        triangles
    }
}
