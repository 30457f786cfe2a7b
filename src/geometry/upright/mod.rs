//! A mesh standing on the platform, and what depends on which way is up.

mod columns;
mod pools;
mod sections;
mod staircase;

pub use columns::for_each_sample;
pub use pools::Pool;

use super::{Mesh, area_vector};
use glam::{DMat3, DVec3};
use std::f64::consts::FRAC_1_SQRT_2;

/// A face whose normal is within 45° of straight down overhangs. One modelled at 45° counts, however it was rounded.
pub const OVERHANG_COSINE: f64 = FRAC_1_SQRT_2 - 1e-5;
/// In mm: a face that is no higher lies on the platform.
pub const RESTING: f64 = 1e-3;

/// Its bounding box starts at the origin.
pub struct Upright<'a> {
    pub points: Vec<DVec3>,
    pub triangles: &'a [[u32; 3]],
    pub size: DVec3,
}

impl<'a> Upright<'a> {
    /// A mirroring in `linear` is undone: it would turn the mesh inside out, and changes no measure.
    pub fn new(mesh: &'a Mesh, linear: DMat3) -> Self {
        let linear = DMat3::from_diagonal(DVec3::ONE.with_x(linear.determinant().signum())) * linear;
        let mut points: Vec<DVec3> = mesh.vertices.iter().map(|&vertex| linear * vertex).collect();
        let (low, high) = points.iter().fold((DVec3::MAX, DVec3::MIN), |(low, high), &p| (low.min(p), high.max(p)));
        points.iter_mut().for_each(|point| *point -= low);
        Self { points, triangles: &mesh.triangles, size: high - low }
    }

    fn corners(&self) -> impl Iterator<Item = [DVec3; 3]> + '_ {
        self.triangles.iter().map(|triangle| triangle.map(|vertex| self.points[vertex as usize]))
    }

    /// Of the faces that overhang and do not lie on the platform.
    pub fn overhang_area(&self) -> f64 {
        let in_the_air = self.corners().filter(|corners| corners.iter().any(|corner| corner.z > RESTING));
        in_the_air.map(area_vector).filter(|&face| overhangs(face)).fold(0.0, |sum, face| sum + face.length())
    }

    /// The perimeters of all layers, times their thickness.
    pub fn wall_area(&self) -> f64 {
        self.corners().map(|corners| area_vector(corners).truncate().length()).sum()
    }
}

/// A rotation that takes the direction `up` to z. It is exact for the axes.
pub fn turn_to_z(up: DVec3) -> DMat3 {
    // The shortest arc is ill-defined near straight down.
    let flip = DMat3::from_diagonal(if up.z < 0.0 { DVec3::new(1.0, -1.0, -1.0) } else { DVec3::ONE });
    let DVec3 { x, y, z } = flip * up;
    let across = -x * y / (1.0 + z);
    DMat3::from_cols_array(&[1.0 - x * x / (1.0 + z), across, x, across, 1.0 - y * y / (1.0 + z), y, -x, -y, z]) * flip
}

fn overhangs(face: DVec3) -> bool {
    face.z < 0.0 && face.z * face.z >= OVERHANG_COSINE * OVERHANG_COSINE * face.length_squared()
}

/// The area of a triangle's shadow, negative if it faces down.
fn plan_area([a, b, c]: [DVec3; 3]) -> f64 {
    (b - a).truncate().perp_dot((c - a).truncate()) / 2.0
}

fn ascending([a, b, c]: [f64; 3]) -> [f64; 3] {
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    if c < low {
        [c, low, high]
    } else if c < high {
        [low, c, high]
    } else {
        [low, high, c]
    }
}

/// The share of a triangle with these ascending heights that lies below `level`.
fn share_below([low, middle, high]: [f64; 3], level: f64) -> f64 {
    match level {
        _ if level <= low => 0.0,
        _ if level >= high => 1.0,
        _ if level <= middle => (level - low).powi(2) / ((middle - low) * (high - low)),
        _ => 1.0 - (high - level).powi(2) / ((high - middle) * (high - low)),
    }
}
