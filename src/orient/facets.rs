//! A mesh reduced to its faces' normals and areas, which is all that two of the metrics depend on.
//!
//! For faces with unit normals nᵢ and areas Aᵢ:
//!
//! ```text
//! overhang area = Σ Aᵢ, over the faces with nᵢ · up ≤ −cos 45°
//! plan area     = Σ Aᵢ |nᵢ · up|
//! ```
//!
//! A sloping face leaves steps that are half a layer deep on average, so the mean staircase error is the plan area
//! times half a layer. The sums are taken four faces at a time, in 32-bit numbers.

use super::tuning::NORMAL_BINS;
use crate::geometry::{Mesh, OVERHANG_COSINE, area_vector};
use glam::{DVec3, Vec3, Vec4};

/// Faces count as overhanging this much sooner, as a cosine, which is about 0.01°. An optimum lies right on the limit,
/// and rounding the mesh for a file would otherwise push it over.
const OVERHANG_SAFETY: f64 = 1.5e-4;

/// This many groups of four are added up in 32 bits before the sum moves to 64, since 32 bits cannot add up millions.
const GROUPS_PER_PARTIAL_SUM: usize = 256;

pub struct Facets {
    groups: Vec<FourFacets>,
}

struct Facet {
    normal: Vec3,
    area: f32,
}

/// Four facets, one in each lane. A lane that is not used has no area.
#[derive(Default)]
struct FourFacets {
    normal_x: Vec4,
    normal_y: Vec4,
    normal_z: Vec4,
    area: Vec4,
}

impl Facets {
    /// One facet for each triangle.
    pub fn of(mesh: &Mesh) -> Self {
        Self::from_area_vectors(mesh.corners().map(area_vector))
    }

    /// One facet for all the triangles whose normals fall in one bin, which bounds the work for any size of mesh.
    pub fn gathered(mesh: &Mesh) -> Self {
        let mut bins = vec![DVec3::ZERO; 6 * NORMAL_BINS * NORMAL_BINS];
        for face in mesh.corners().map(area_vector) {
            bins[bin_of(face)] += face;
        }
        Self::from_area_vectors(bins.into_iter())
    }

    fn from_area_vectors(faces: impl Iterator<Item = DVec3>) -> Self {
        let facets: Vec<Facet> = faces.filter_map(Facet::from_area_vector).collect();
        Self { groups: facets.chunks(4).map(FourFacets::new).collect() }
    }

    /// The area of the faces that overhang, including any that would lie on the platform.
    pub fn overhang_area(&self, up: DVec3) -> f64 {
        let limit = Vec4::splat((OVERHANG_SAFETY - OVERHANG_COSINE) as f32);
        self.sum(up, |cosine, area| Vec4::select(cosine.cmple(limit), area, Vec4::ZERO))
    }

    /// The areas of the shadows of all the faces, added up.
    pub fn plan_area(&self, up: DVec3) -> f64 {
        self.sum(up, |cosine, area| cosine.abs() * area)
    }

    /// Adds up a function of each facet's cosine with `up` and of its area.
    fn sum(&self, up: DVec3, summand: impl Fn(Vec4, Vec4) -> Vec4) -> f64 {
        let up = up.as_vec3();
        let partial_sum = |groups: &[FourFacets]| {
            let lanes: Vec4 = groups.iter().map(|four| summand(four.cosines_with(up), four.area)).sum();
            f64::from(lanes.element_sum())
        };
        self.groups.chunks(GROUPS_PER_PARTIAL_SUM).map(partial_sum).sum()
    }
}

impl Facet {
    /// Returns `None` for a face that has no area.
    fn from_area_vector(face: DVec3) -> Option<Self> {
        Some(Self { normal: face.try_normalize()?.as_vec3(), area: face.length() as f32 })
    }
}

impl FourFacets {
    fn new(facets: &[Facet]) -> Self {
        let mut four = Self::default();
        for (lane, facet) in facets.iter().enumerate() {
            four.normal_x[lane] = facet.normal.x;
            four.normal_y[lane] = facet.normal.y;
            four.normal_z[lane] = facet.normal.z;
            four.area[lane] = facet.area;
        }
        four
    }

    fn cosines_with(&self, up: Vec3) -> Vec4 {
        self.normal_x * up.x + self.normal_y * up.y + self.normal_z * up.z
    }
}

/// The bin at which a ray along `normal` leaves a cube round the origin, each of whose sides is a square grid of bins.
fn bin_of(normal: DVec3) -> usize {
    let main_axis = normal.abs().max_position();
    let side = 2 * main_axis + usize::from(normal[main_axis] > 0.0);

    let bin_along = |axis: usize| {
        let share_of_side = (normal[axis % 3] / normal[main_axis] + 1.0) / 2.0;
        ((share_of_side * NORMAL_BINS as f64) as usize).min(NORMAL_BINS - 1)
    };
    let row = bin_along(main_axis + 1);
    let column = bin_along(main_axis + 2);

    (side * NORMAL_BINS + row) * NORMAL_BINS + column
}
