//! Standing a mesh on the platform, and the measures that are plain sums over its triangles.

use crate::geometry::mesh::{Mesh, area_vector};
use glam::{DMat3, DVec3, dvec3};
use std::f64::consts::FRAC_1_SQRT_2;

/// A face overhangs if its normal is within 45° of straight down. The margin makes a face that was modelled at 45°
/// count, however it was rounded.
pub const OVERHANG_COSINE: f64 = FRAC_1_SQRT_2 - 1e-5;

/// A face that is no higher than this, in mm, rests on the platform.
pub const RESTING_HEIGHT: f64 = 1e-3;

/// A base may be uneven by this share of the mesh's size, which is about a layer for a part of 50 mm.
const UNEVENNESS: f64 = 1e-3;

/// A mesh in one orientation, moved so that its bounding box starts at the origin. The platform is z = 0.
pub struct Upright<'a> {
    /// The mesh's vertices, in their own order.
    pub points: Vec<DVec3>,
    pub triangles: &'a [[u32; 3]],
    /// The far corner of the bounding box.
    pub size: DVec3,
}

impl<'a> Upright<'a> {
    /// Stands `mesh` on the platform after `linear`.
    ///
    /// A mirroring in `linear` is undone, since it would leave the mesh inside out and changes no measure.
    pub fn new(mesh: &'a Mesh, linear: DMat3) -> Self {
        let unmirror = DMat3::from_diagonal(DVec3::ONE.with_x(linear.determinant().signum()));
        let linear = unmirror * linear;
        let mut points: Vec<DVec3> = mesh.vertices.iter().map(|&vertex| linear * vertex).collect();

        let mut low = DVec3::MAX;
        let mut high = DVec3::MIN;
        for &point in &points {
            low = low.min(point);
            high = high.max(point);
        }
        for point in &mut points {
            *point -= low;
        }
        Self { points, triangles: &mesh.triangles, size: high - low }
    }

    /// The area of the faces that overhang and do not rest on the platform.
    pub fn overhang_area(&self) -> f64 {
        let in_the_air = self.corners().filter(|&corners| is_in_the_air(corners));
        in_the_air.map(area_vector).filter(|&face| overhangs(face)).fold(0.0, |sum, face| sum + face.length())
    }

    /// The area of the walls that layers would have: the sum of their perimeters, times their thickness.
    pub fn wall_area(&self) -> f64 {
        self.corners().map(|corners| area_vector(corners).truncate().length()).sum()
    }

    /// The height up to which a vertex may belong to the base.
    pub(super) fn top_of_base(&self) -> f64 {
        UNEVENNESS * self.size.max_element()
    }

    /// The positions of each triangle's corners.
    pub(super) fn corners(&self) -> impl Iterator<Item = [DVec3; 3]> + '_ {
        self.triangles.iter().map(|&triangle| self.corners_of(triangle))
    }

    #[inline]
    pub(super) fn corners_of(&self, triangle: [u32; 3]) -> [DVec3; 3] {
        triangle.map(|vertex| self.points[vertex as usize])
    }

    #[inline]
    pub(super) fn height_of(&self, vertex: u32) -> f64 {
        self.points[vertex as usize].z
    }
}

/// A rotation that takes the unit vector `up` to z. It is exact if `up` lies along an axis.
pub fn rotation_to_z(up: DVec3) -> DMat3 {
    // The shortest arc is ill-defined near straight down, so the lower hemisphere is first rotated 180° about x.
    let flip = if up.z < 0.0 { DMat3::from_diagonal(dvec3(1.0, -1.0, -1.0)) } else { DMat3::IDENTITY };

    // This is Rodrigues' formula for the rotation about (x, y, z) × (0, 0, 1).
    let DVec3 { x, y, z } = flip * up;
    let off_diagonal = -x * y / (1.0 + z);
    let shortest_arc = DMat3::from_cols(
        dvec3(1.0 - x * x / (1.0 + z), off_diagonal, x),
        dvec3(off_diagonal, 1.0 - y * y / (1.0 + z), y),
        dvec3(-x, -y, z),
    );
    shortest_arc * flip
}

/// Whether a face with this outward normal, which may have any length, overhangs.
#[inline]
pub(super) fn overhangs(normal: DVec3) -> bool {
    normal.z < 0.0 && normal.z * normal.z >= OVERHANG_COSINE * OVERHANG_COSINE * normal.length_squared()
}

/// Whether any corner of a triangle is clear of the platform.
#[inline]
pub(super) fn is_in_the_air(corners: [DVec3; 3]) -> bool {
    corners.iter().any(|corner| corner.z > RESTING_HEIGHT)
}
