use glam::{DMat3, DVec3};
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
        let hit = |[a, b, c]: [DVec3; 3]| {
            let (across, turned) = (direction.cross(c - a), (origin - a).cross(b - a));
            let [u, v, along] =
                [(origin - a).dot(across), direction.dot(turned), (c - a).dot(turned)].map(|n| n / (b - a).dot(across));
            (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && along > 0.0).then_some(along)
        };
        self.corners().filter_map(hit).min_by(f64::total_cmp)
    }

    /// Directed edges that no other triangle runs back along: none for a closed, consistently wound mesh.
    pub fn open_edges(&self) -> Vec<[u32; 2]> {
        rim(self.vertices.len(), self.triangles.iter().copied())
    }
}

/// The directed edges that remain of `triangles` once opposite ones have cancelled.
pub(super) fn rim(vertex_count: usize, triangles: impl Iterator<Item = [u32; 3]> + Clone) -> Vec<[u32; 2]> {
    let edges = triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
    // A counting sort by the lower vertex: several times quicker than hashing millions of edges.
    let mut starts = vec![0usize; vertex_count + 1];
    edges.clone().for_each(|[a, b]| starts[a.min(b) as usize] += 1);
    for vertex in 1..=vertex_count {
        starts[vertex] += starts[vertex - 1];
    }
    let mut far_ends = vec![0u32; starts[vertex_count]];
    edges.for_each(|[a, b]| {
        let start = &mut starts[a.min(b) as usize];
        *start -= 1;
        far_ends[*start] = a.max(b) << 1 | u32::from(a < b);
    });
    let mut remaining = Vec::new();
    for low in 0..vertex_count {
        let bucket = &mut far_ends[starts[low]..starts[low + 1]];
        bucket.sort_unstable();
        for twins in bucket.chunk_by(|a, b| a >> 1 == b >> 1) {
            let outward: isize = twins.iter().map(|end| if end & 1 == 1 { 1 } else { -1 }).sum();
            let (low, high) = (low as u32, twins[0] >> 1);
            let edge = if outward > 0 { [low, high] } else { [high, low] };
            remaining.extend(std::iter::repeat_n(edge, outward.unsigned_abs()));
        }
    }
    remaining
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
