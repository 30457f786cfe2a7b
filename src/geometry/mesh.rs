//! Indexed triangle meshes.
//!
//! A mesh need not be closed, connected or consistently wound: files hold all sorts. `repair` mends what it can, and
//! the algorithms say what they make of the rest.

use super::edges::{DirectedEdge, rim};
use glam::{DAffine3, DMat3, DVec3};
use rustc_hash::FxHashMap;

/// Triangles over shared vertices.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub vertices: Vec<DVec3>,
    /// Each triangle names three vertices, which run anticlockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Builds a mesh from loose triangles. Equal corners become one vertex, and a triangle with two equal corners
    /// is dropped.
    pub fn from_corners(corners: impl IntoIterator<Item = [DVec3; 3]>) -> Self {
        let loose_triangles = corners.into_iter();
        let mut mesh = Self::default();

        // A closed mesh has about half as many vertices as triangles.
        let (triangle_count, _) = loose_triangles.size_hint();
        let mut vertex_at = FxHashMap::default();
        vertex_at.reserve(triangle_count / 2);

        for corners in loose_triangles {
            if has_a_repeat(&corners) {
                continue;
            }
            let triangle =
                corners.map(|corner| *vertex_at.entry(position_key(corner)).or_insert_with(|| mesh.add_vertex(corner)));
            mesh.triangles.push(triangle);
        }
        mesh
    }

    /// Builds a mesh from the vertices that `triangles` use, numbered in the order of their first use. A triangle
    /// that names a vertex twice is dropped.
    pub fn from_indices(vertices: &[DVec3], triangles: impl IntoIterator<Item = [u32; 3]>) -> Self {
        let mut mesh = Self::default();
        let mut new_index_of = FxHashMap::default();

        for triangle in triangles {
            if has_a_repeat(&triangle) {
                continue;
            }
            let renumbered =
                triangle.map(|old| *new_index_of.entry(old).or_insert_with(|| mesh.add_vertex(vertices[old as usize])));
            mesh.triangles.push(renumbered);
        }
        mesh
    }

    /// Gathers several meshes into one, in which they share no vertex.
    pub fn joined(meshes: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        for mesh in meshes {
            whole.append(&mesh, DAffine3::IDENTITY);
        }
        whole
    }

    /// Adds a copy of `other`, sent through `map`. The copy faces outwards even if `map` mirrors it.
    pub fn append(&mut self, other: &Self, map: DAffine3) {
        let first_vertex = self.vertices.len() as u32;
        self.vertices.extend(other.vertices.iter().map(|&vertex| map.transform_point3(vertex)));

        let mirrors = map.matrix3.determinant() < 0.0;
        let wound = other.triangles.iter().map(|&triangle| if mirrors { flipped(triangle) } else { triangle });
        self.triangles.extend(wound.map(|triangle| triangle.map(|vertex| vertex + first_vertex)));
    }

    /// A copy of the mesh, sent through `map`. It faces outwards even if `map` mirrors it.
    pub fn mapped(&self, map: DAffine3) -> Self {
        let mut mesh = Self::default();
        mesh.append(self, map);
        mesh
    }

    /// The mesh inside out.
    pub fn reversed(mut self) -> Self {
        for triangle in 0..self.triangles.len() {
            self.flip(triangle);
        }
        self
    }

    /// The signed volume that the mesh encloses. An open mesh is closed by cones from the centre of its box.
    pub fn volume(&self) -> f64 {
        let (low, high) = self.extent(DMat3::IDENTITY);
        volume_about(low.midpoint(high), self.corners())
    }

    /// The positions of each triangle's corners.
    pub fn corners(&self) -> impl ExactSizeIterator<Item = [DVec3; 3]> + '_ {
        self.triangles.iter().map(|triangle| triangle.map(|vertex| self.vertices[vertex as usize]))
    }

    /// The least and the greatest coordinates of the vertices after `linear`.
    pub fn extent(&self, linear: DMat3) -> (DVec3, DVec3) {
        let mut low = DVec3::INFINITY;
        let mut high = DVec3::NEG_INFINITY;
        for &vertex in &self.vertices {
            let point = linear * vertex;
            low = low.min(point);
            high = high.max(point);
        }
        (low, high)
    }

    /// The directed edges that no other triangle runs back along. A closed, consistently wound mesh has none.
    pub fn open_edges(&self) -> Vec<DirectedEdge> {
        rim(self.vertices.len(), &self.triangles)
    }

    #[inline]
    pub fn corners_of(&self, triangle: usize) -> [DVec3; 3] {
        self.triangles[triangle].map(|vertex| self.vertices[vertex as usize])
    }

    /// Adds a vertex, and returns its index.
    #[inline]
    pub(super) fn add_vertex(&mut self, position: DVec3) -> u32 {
        let index = self.vertices.len() as u32;
        self.vertices.push(position);
        index
    }

    /// Makes one triangle face the other way.
    pub(super) fn flip(&mut self, triangle: usize) {
        self.triangles[triangle] = flipped(self.triangles[triangle]);
    }
}

/// A triangle's outward normal, with the triangle's area as its length.
pub fn area_vector([a, b, c]: [DVec3; 3]) -> DVec3 {
    (b - a).cross(c - a) / 2.0
}

/// The distance from a point to the nearest point of a triangle.
pub(super) fn distance_to_triangle(point: DVec3, corners: [DVec3; 3]) -> f64 {
    let [a, b, c] = corners;
    let sides = [[a, b], [b, c], [c, a]];

    // A point that lies square above the triangle is nearest to its plane, and any other to one of its sides.
    if let Some(normal) = area_vector(corners).try_normalize()
        && sides.iter().all(|&[from, to]| (to - from).cross(point - from).dot(normal) >= 0.0)
    {
        return (point - a).dot(normal).abs();
    }

    let distance_to_side = |[from, to]: [DVec3; 2]| {
        let along = (point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE);
        point.distance(from.lerp(to, along.clamp(0.0, 1.0)))
    };
    sides.into_iter().map(distance_to_side).fold(f64::INFINITY, f64::min)
}

/// The same triangle, facing the other way.
#[inline]
pub(super) fn flipped([a, b, c]: [u32; 3]) -> [u32; 3] {
    [a, c, b]
}

/// The sum of the signed volumes of the tetrahedra between `apex` and each triangle.
pub(super) fn volume_about(apex: DVec3, triangles: impl Iterator<Item = [DVec3; 3]>) -> f64 {
    triangles.map(|[a, b, c]| (a - apex).dot((b - apex).cross(c - apex))).sum::<f64>() / 6.0
}

/// A hash key that is the same for equal positions.
#[inline]
pub(super) fn position_key(position: DVec3) -> [u64; 3] {
    // Adding zero makes −0 into 0, whose bits differ.
    (position + 0.0).to_array().map(f64::to_bits)
}

#[inline]
fn has_a_repeat<T: PartialEq>([a, b, c]: &[T; 3]) -> bool {
    a == b || b == c || c == a
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{extrude, frame};

    #[test]
    fn loose_triangles_are_welded_shut_and_a_missing_one_opens_the_mesh() {
        let mut mesh = Mesh::from_corners(extrude(&frame(10.0, 4.0), 3.0).corners());
        assert_eq!(mesh.vertices.len(), 16);
        assert!(mesh.open_edges().is_empty());

        mesh.triangles.pop();
        assert_eq!(mesh.open_edges().len(), 3);
    }
}
