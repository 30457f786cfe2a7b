//! One connected piece of a mesh: a set of triangles that are joined through their vertices.

use super::mesh::{Mesh, volume_about};
use super::sets::DisjointSets;
use glam::DVec3;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::f64::consts::TAU;

/// A shell with less than this share of its box's volume is a mere surface, which has no inside.
const LEAST_VOLUME_SHARE: f64 = 1e-6;

/// A box in space, with the index of what it stands for.
pub type NumberedBox = GeomWithData<Rectangle<[f64; 3]>, usize>;

#[derive(Debug)]
pub struct Shell {
    pub triangles: Vec<u32>,
    /// The volume is negative for a cavity, and for a solid that is inside out.
    pub volume: f64,
    pub low: DVec3,
    pub high: DVec3,
}

impl Shell {
    /// The shells of a mesh, in the order of their first triangles.
    pub fn all_in(mesh: &Mesh) -> Vec<Self> {
        connected_triangles(mesh).into_iter().map(|triangles| Self::new(mesh, triangles)).collect()
    }

    fn new(mesh: &Mesh, triangles: Vec<u32>) -> Self {
        debug_assert!(!triangles.is_empty());
        let mut low = DVec3::INFINITY;
        let mut high = DVec3::NEG_INFINITY;
        for corners in corners_of(mesh, &triangles) {
            for &corner in &corners {
                low = low.min(corner);
                high = high.max(corner);
            }
        }

        let volume = volume_about(low.midpoint(high), corners_of(mesh, &triangles));
        Self { triangles, volume, low, high }
    }

    pub fn faces_inwards(&self) -> bool {
        self.volume < -LEAST_VOLUME_SHARE * (self.high - self.low).element_product()
    }

    /// The longest side of its box.
    pub fn length(&self) -> f64 {
        (self.high - self.low).max_element()
    }

    pub fn corners(&self, mesh: &Mesh) -> impl Iterator<Item = [DVec3; 3]> {
        corners_of(mesh, &self.triangles)
    }

    /// Whether this shell is larger than `other`, and has a box that holds the other's.
    pub fn might_hold(&self, other: &Self) -> bool {
        self.volume.abs() > other.volume.abs() && self.low.cmple(other.low).all() && self.high.cmpge(other.high).all()
    }

    /// Whether `point` is inside the shell, whichever way that faces.
    ///
    /// The solid angles of the triangles (Van Oosterom and Strackee, 1983) add up to ±4π inside, and to 0 outside.
    pub fn encloses(&self, mesh: &Mesh, point: DVec3) -> bool {
        let half_solid_angle = |corners: [DVec3; 3]| {
            let [a, b, c] = corners.map(|corner| (corner - point).normalize_or_zero());
            a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a))
        };
        // These are half the solid angles, so one winding adds up to 2π.
        let winding_number = corners_of(mesh, &self.triangles).map(half_solid_angle).sum::<f64>() / TAU;
        winding_number.abs() > 0.5
    }

    pub fn point_on_surface(&self, mesh: &Mesh) -> DVec3 {
        mesh.corners_of(self.triangles[0] as usize).into_iter().sum::<DVec3>() / 3.0
    }
}

fn corners_of(mesh: &Mesh, triangles: &[u32]) -> impl Iterator<Item = [DVec3; 3]> {
    triangles.iter().map(|&triangle| mesh.corners_of(triangle as usize))
}

/// The triangles of each shell. The shells come in the order of their first triangles.
fn connected_triangles(mesh: &Mesh) -> Vec<Vec<u32>> {
    const NO_SHELL: u32 = u32::MAX;

    let mut joined = DisjointSets::new(mesh.vertices.len());
    for &[a, b, c] in &mesh.triangles {
        joined.join(a, b);
        joined.join(a, c);
    }

    let mut shells: Vec<Vec<u32>> = Vec::new();
    let mut shell_of_root = vec![NO_SHELL; mesh.vertices.len()];
    for (index, triangle) in mesh.triangles.iter().enumerate() {
        let shell = &mut shell_of_root[joined.root(triangle[0]) as usize];
        if *shell == NO_SHELL {
            *shell = shells.len() as u32;
            shells.push(Vec::new());
        }
        shells[*shell as usize].push(index as u32);
    }
    shells
}

/// A tree of the shells' boxes, each with its shell's index.
pub fn boxes_of(shells: &[Shell]) -> RTree<NumberedBox> {
    let numbered_box = |(index, shell): (usize, &Shell)| {
        GeomWithData::new(Rectangle::from_corners(shell.low.to_array(), shell.high.to_array()), index)
    };
    RTree::bulk_load(shells.iter().enumerate().map(numbered_box).collect())
}
