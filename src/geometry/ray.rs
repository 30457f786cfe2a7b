//! Where a ray meets a mesh, for picking parts and faces with the pointer.
//!
//! Every triangle is tried, from either side, by the method of Möller and Trumbore (1997). It solves
//!
//! ```text
//! origin + t·direction = a + u·(b − a) + v·(c − a)
//! ```
//!
//! by Cramer's rule. The ray meets the triangle if t > 0, u ≥ 0, v ≥ 0 and u + v ≤ 1.

use super::mesh::{Mesh, area_vector};
use glam::DVec3;

/// A triangle belongs to a flat face only if it lies within this distance, in mm, of the face's plane.
const SAME_PLANE_DISTANCE: f64 = 0.01;

/// A triangle belongs to a flat face only if the cosine between their normals exceeds this, which is about 0.08°.
const SAME_PLANE_COSINE: f64 = 0.999_999;

pub(super) struct Hit {
    /// How far along the ray the triangle lies, in multiples of the ray's direction.
    pub distance: f64,
    corners: [DVec3; 3],
}

impl Mesh {
    /// The least t for which `origin + t * direction` lies on a triangle, if the ray meets any.
    pub fn first_hit(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        self.nearest_hit(origin, direction).map(|hit| hit.distance)
    }

    /// The outward unit normal of the face that the ray meets first.
    ///
    /// It is averaged over all the triangles in that plane, since a single one may be a badly rounded sliver.
    pub fn face_normal_hit_by(&self, origin: DVec3, direction: DVec3) -> Option<DVec3> {
        let hit = self.nearest_hit(origin, direction)?;
        let normal = area_vector(hit.corners).try_normalize()?;

        let is_in_plane = |corners: &[DVec3; 3]| (corners[0] - hit.corners[0]).dot(normal).abs() < SAME_PLANE_DISTANCE;
        let is_parallel = |face: &DVec3| face.dot(normal) > SAME_PLANE_COSINE * face.length();
        let whole_face: DVec3 = self.corners().filter(is_in_plane).map(area_vector).filter(is_parallel).sum();
        whole_face.try_normalize()
    }

    fn nearest_hit(&self, origin: DVec3, direction: DVec3) -> Option<Hit> {
        let hits = self.corners().filter_map(|corners| hit_triangle(origin, direction, corners));
        hits.min_by(|a, b| a.distance.total_cmp(&b.distance))
    }
}

pub(super) fn hit_triangle(origin: DVec3, direction: DVec3, corners: [DVec3; 3]) -> Option<Hit> {
    let [a, b, c] = corners;
    let p = direction.cross(c - a);
    let q = (origin - a).cross(b - a);

    // A ray parallel to the triangle divides by zero, and its infinities and NaNs fail the tests below.
    let determinant = (b - a).dot(p);
    let u = (origin - a).dot(p) / determinant;
    let v = direction.dot(q) / determinant;
    let distance = (c - a).dot(q) / determinant;

    let is_within = u >= 0.0 && v >= 0.0 && u + v <= 1.0;
    (is_within && distance > 0.0).then_some(Hit { distance, corners })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::cube;
    use glam::dvec3;

    #[test]
    fn a_ray_meets_the_nearest_face_ahead_and_nothing_behind() {
        let mesh = cube(DVec3::ZERO, 10.0);
        let above = dvec3(2.0, 3.0, 25.0);

        assert_eq!(mesh.first_hit(above, DVec3::NEG_Z), Some(15.0));
        assert!(mesh.face_normal_hit_by(above, DVec3::NEG_Z).unwrap().abs_diff_eq(DVec3::Z, 1e-12));
        assert_eq!(mesh.first_hit(above, DVec3::Z), None);
    }
}
