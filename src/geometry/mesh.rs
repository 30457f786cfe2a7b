use super::edges::rim;
use glam::{DAffine3, DMat3, DVec3};
use rustc_hash::FxHashMap;

/// Triangles over shared vertices, anticlockwise seen from outside.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub vertices: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Joins equal corners into one vertex, and drops triangles that name a vertex twice.
    pub fn from_corners(corners: impl IntoIterator<Item = [DVec3; 3]>) -> Self {
        let corners = corners.into_iter();
        let mut mesh = Self::default();
        let mut index_of = FxHashMap::default();
        index_of.reserve(corners.size_hint().0 / 2);
        for [a, b, c] in corners {
            if a == b || b == c || c == a {
                continue;
            }
            let triangle = [a, b, c].map(|corner| {
                // Adding zero turns -0 into 0.
                *index_of.entry((corner + 0.0).to_array().map(f64::to_bits)).or_insert_with(|| {
                    mesh.vertices.push(corner);
                    mesh.vertices.len() as u32 - 1
                })
            });
            mesh.triangles.push(triangle);
        }
        mesh
    }

    /// Keeps the vertices that are used, and drops triangles that name a vertex twice.
    pub fn from_indices(vertices: &[DVec3], triangles: impl IntoIterator<Item = [u32; 3]>) -> Self {
        let (mut mesh, mut index_of) = (Self::default(), FxHashMap::default());
        for triangle in triangles.into_iter().filter(|[a, b, c]| a != b && b != c && c != a) {
            let triangle = triangle.map(|old| {
                *index_of.entry(old).or_insert_with(|| {
                    mesh.vertices.push(vertices[old as usize]);
                    mesh.vertices.len() as u32 - 1
                })
            });
            mesh.triangles.push(triangle);
        }
        mesh
    }

    pub fn joined(meshes: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        meshes.into_iter().for_each(|mesh| whole.append(&mesh, DAffine3::IDENTITY));
        whole
    }

    /// Adds `other` after `map`. It stays wound outwards if that mirrors it.
    pub fn append(&mut self, other: &Self, map: DAffine3) {
        let (first, mirrors) = (self.vertices.len() as u32, map.matrix3.determinant() < 0.0);
        self.vertices.extend(other.vertices.iter().map(|&vertex| map.transform_point3(vertex)));
        let wound = other.triangles.iter().map(|&[a, b, c]| if mirrors { [a, c, b] } else { [a, b, c] });
        self.triangles.extend(wound.map(|triangle| triangle.map(|vertex| vertex + first)));
    }

    pub fn mapped(&self, map: DAffine3) -> Self {
        let mut mesh = Self::default();
        mesh.append(self, map);
        mesh
    }

    #[cfg(test)]
    pub fn reversed(mut self) -> Self {
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        self
    }

    /// Of an open mesh, that of the cones from the centre of its box to its triangles.
    pub fn volume(&self) -> f64 {
        let (low, high) = self.extent(DMat3::IDENTITY);
        volume_about(low.midpoint(high), self.corners())
    }

    pub fn corners(&self) -> impl ExactSizeIterator<Item = [DVec3; 3]> + '_ {
        self.triangles.iter().map(|triangle| triangle.map(|v| self.vertices[v as usize]))
    }

    /// The least and greatest coordinates after `linear`.
    pub fn extent(&self, linear: DMat3) -> (DVec3, DVec3) {
        let nothing = (DVec3::INFINITY, DVec3::NEG_INFINITY);
        self.vertices.iter().map(|&v| linear * v).fold(nothing, |(low, high), v| (low.min(v), high.max(v)))
    }

    /// How many times `direction` from `origin` the ray first meets a triangle (Möller and Trumbore, 1997).
    pub fn first_hit(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        self.nearest_hit(origin, direction).map(|hit| hit.0)
    }

    /// The outward normal of the face that the ray meets first. It is taken over all the triangles in that plane, of
    /// which a single one may be a badly rounded sliver.
    pub fn flat_hit_by(&self, origin: DVec3, direction: DVec3) -> Option<DVec3> {
        let corners = self.nearest_hit(origin, direction)?.1;
        let normal = area_vector(corners).try_normalize()?;
        let in_plane = self.corners().filter(|other| (other[0] - corners[0]).dot(normal).abs() < 0.01).map(area_vector);
        in_plane.filter(|face| face.dot(normal) > 0.999_999 * face.length()).sum::<DVec3>().try_normalize()
    }

    fn nearest_hit(&self, origin: DVec3, direction: DVec3) -> Option<(f64, [DVec3; 3])> {
        let hit = |[a, b, c]: [DVec3; 3]| {
            let (across, turned) = (direction.cross(c - a), (origin - a).cross(b - a));
            let [u, v, along] =
                [(origin - a).dot(across), direction.dot(turned), (c - a).dot(turned)].map(|n| n / (b - a).dot(across));
            (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && along > 0.0).then_some((along, [a, b, c]))
        };
        self.corners().filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// Directed edges that no other triangle runs back along: none for a closed, consistently wound mesh.
    pub fn open_edges(&self) -> Vec<[u32; 2]> {
        rim(self.vertices.len(), &self.triangles)
    }
}

/// The outward normal, as long as the triangle is large.
pub fn area_vector([a, b, c]: [DVec3; 3]) -> DVec3 {
    (b - a).cross(c - a) / 2.0
}

/// The signed volume between `apex` and the triangles.
pub(super) fn volume_about(apex: DVec3, triangles: impl Iterator<Item = [DVec3; 3]>) -> f64 {
    triangles.map(|[a, b, c]| (a - apex).dot((b - apex).cross(c - apex))).sum::<f64>() / 6.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{extrude, frame};

    #[test]
    fn welding_closes_a_soup_and_a_missing_triangle_opens_it() {
        let mut mesh = Mesh::from_corners(extrude(&frame(10.0, 4.0), 3.0).corners());
        assert_eq!(mesh.vertices.len(), 16);
        assert!(mesh.open_edges().is_empty());
        mesh.triangles.pop();
        assert_eq!(mesh.open_edges().len(), 3);
    }
}
