//! Coordinates that are fixed to a part and not to its file, so that a search goes the same way however the file lies.
//!
//! The origin is the centroid of the surface. One axis points at the farthest vertex, and a second at the vertex that
//! is farthest from the first axis. The whole is then set askew by a fixed rotation, so that no wall of the part runs
//! along the grids that are laid in this frame.

use crate::geometry::{Mesh, area_vector};
use glam::{DAffine3, DMat3, DVec3};

/// The fixed rotation has this unit axis and this angle, in radians.
const SKEW_AXIS: DVec3 = DVec3::new(0.36, 0.48, 0.8);
const SKEW_ANGLE: f64 = 0.7;

/// Vertices whose squared distance is at least this share of the greatest are equally far. The first of them is taken,
/// whichever rounding has favoured.
const EQUALLY_FAR: f64 = 0.9999;

/// Two axes are square to each other if the cosine between them is less than this.
const SQUARE_COSINE: f64 = 1e-6;

/// A component of a direction that is smaller than this comes from rounding alone.
const ROUNDING: f64 = 2e-7;

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The frame's origin, in the file's coordinates.
    centre: DVec3,
    pub file_from_frame: DMat3,
}

impl Frame {
    pub fn of(mesh: &Mesh) -> Self {
        let centre = surface_centroid(mesh);
        let x = towards_farthest(mesh, centre, DVec3::ZERO).unwrap_or(DVec3::X);
        // If all the vertices lie on the first axis, their offsets from it are mere rounding, and may point anywhere.
        let y = towards_farthest(mesh, centre, x)
            .filter(|y| y.dot(x).abs() < SQUARE_COSINE)
            .unwrap_or(x.any_orthonormal_vector());

        let axes = DMat3::from_cols(x, y, x.cross(y));
        Self { centre, file_from_frame: axes * DMat3::from_axis_angle(SKEW_AXIS, SKEW_ANGLE) }
    }

    /// Takes a mesh from the file's coordinates into the frame, and scales it.
    pub fn mesh_from_file(&self, mesh: &Mesh, scale: f64) -> Mesh {
        let linear = DAffine3::from_mat3(self.file_from_frame.transpose() * scale);
        mesh.mapped(linear * DAffine3::from_translation(-self.centre))
    }

    pub fn direction_from_file(&self, up: DVec3) -> DVec3 {
        (self.file_from_frame.transpose() * up).normalize()
    }

    /// A direction that only rounding keeps off one of the file's axes, or off the plane of two, is put there exactly.
    pub fn direction_in_file(&self, up: DVec3) -> DVec3 {
        let snapped = |component: f64| if component.abs() < ROUNDING { 0.0 } else { component };
        (self.file_from_frame * up).map(snapped).normalize()
    }
}

fn surface_centroid(mesh: &Mesh) -> DVec3 {
    let mut moment = DVec3::ZERO;
    let mut surface_area = 0.0;
    for [a, b, c] in mesh.corners() {
        let area = area_vector([a, b, c]).length();
        moment += (a + b + c) / 3.0 * area;
        surface_area += area;
    }

    if surface_area > 0.0 { moment / surface_area } else { mesh.vertices[0] }
}

/// The direction, square to `axis`, of the vertex that is farthest from the line along `axis` through `centre`.
/// If `axis` is zero, distances are taken from `centre` itself.
fn towards_farthest(mesh: &Mesh, centre: DVec3, axis: DVec3) -> Option<DVec3> {
    let offsets = || mesh.vertices.iter().map(|&vertex| vertex - centre - axis * axis.dot(vertex - centre));
    let greatest = offsets().map(DVec3::length_squared).fold(0.0, f64::max);

    offsets().find(|offset| offset.length_squared() >= EQUALLY_FAR * greatest)?.try_normalize()
}
