//! A mesh's normals and areas alone, which is all that overhang and the mean staircase error depend on.

use crate::geometry::{Mesh, OVERHANG_COSINE, area_vector};
use glam::{DVec3, Vec4};

/// The search keeps faces this much further, as a cosine, from the limit: about 0.01°. An optimum lies right on
/// the limit, and rounding the mesh for a file would push it over.
const SAFETY: f64 = 1.5e-4;
/// Along each side of each face of the cube on which like normals are gathered.
const BINS: usize = 32;

/// Four at a time: x, y and z of the normals, and the areas.
pub struct Facets(Vec<[Vec4; 4]>);

impl Facets {
    pub fn of(mesh: &Mesh) -> Self {
        Self::from_faces(mesh.corners().map(area_vector))
    }

    /// Faces within about 3° of each other become one.
    pub fn gathered(mesh: &Mesh) -> Self {
        let mut bins = vec![DVec3::ZERO; 6 * BINS * BINS];
        for face in mesh.corners().map(area_vector) {
            let axis = face.abs().max_position();
            let bin = |other: usize| {
                (((face[(axis + other) % 3] / face[axis] + 1.0) / 2.0 * BINS as f64) as usize).min(BINS - 1)
            };
            bins[((2 * axis + usize::from(face[axis] > 0.0)) * BINS + bin(1)) * BINS + bin(2)] += face;
        }
        Self::from_faces(bins.into_iter())
    }

    fn from_faces(faces: impl Iterator<Item = DVec3>) -> Self {
        let facets: Vec<Vec4> =
            faces.filter_map(|face| Some(face.try_normalize()?.extend(face.length()).as_vec4())).collect();
        let lanes = |four: &[Vec4]| {
            [0, 1, 2, 3].map(|field| {
                Vec4::from_array([0, 1, 2, 3].map(|lane| four.get(lane).map_or(0.0, |facet| facet[field])))
            })
        };
        Self(facets.chunks(4).map(lanes).collect())
    }

    /// With the faces that lie on the platform.
    pub fn overhang_area(&self, up: DVec3) -> f64 {
        let limit = Vec4::splat((SAFETY - OVERHANG_COSINE) as f32);
        self.sum(up, |cosine, area| Vec4::select(cosine.cmple(limit), area, Vec4::ZERO))
    }

    /// The shadows of all faces, added up.
    pub fn plan_area(&self, up: DVec3) -> f64 {
        self.sum(up, |cosine, area| cosine.abs() * area)
    }

    fn sum(&self, up: DVec3, term: impl Fn(Vec4, Vec4) -> Vec4) -> f64 {
        let up = up.as_vec3();
        // In runs, since 32 bits cannot add up millions.
        let run = |run: &[[Vec4; 4]]| {
            run.iter().map(|&[x, y, z, area]| term(x * up.x + y * up.y + z * up.z, area)).sum::<Vec4>()
        };
        self.0.chunks(256).map(|facets| f64::from(run(facets).element_sum())).sum()
    }
}
