//! The connected pieces of a mesh, and which of them lie inside others.
//!
//! A *shell* is a set of triangles joined through their vertices. One with a negative volume faces inwards, and what
//! that means depends on its *host*, the largest shell that holds it:
//!
//! ```text
//! ┌─────────┐
//! │###┌─┐###│     ┌─┐      The shell on the left has a host, so it is a cavity.
//! │###└─┘###│     └─┘      The shell on the right has none, so it is a solid that is inside out.
//! └─────────┘
//! ```
//!
//! An R-tree of boxes proposes hosts, and the winding number about one point of the shell decides. Shells are taken
//! not to cross each other. The work is limited, so that a mesh of very many shells still loads quickly.

use super::mesh::{Mesh, volume_about};
use super::sets::DisjointSets;
use glam::DVec3;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::f64::consts::TAU;

/// Once winding numbers have been summed over this many triangles, a shell counts as inside another if its box is.
const MOST_TRIANGLES_TESTED: usize = 20_000_000;

/// Only this many of the boxes round a shell are tried as its host.
const MOST_CANDIDATE_HOSTS: usize = 16;

/// A shell with less than this share of its box's volume is a mere surface, which has no inside.
const LEAST_VOLUME_SHARE: f64 = 1e-6;

/// The shells of one mesh. Its methods must be given that same mesh.
#[derive(Debug)]
pub struct Shells {
    shells: Vec<Shell>,
    /// The index of each shell's host. Hosts are looked for only if some shell faces inwards.
    hosts: Vec<Option<usize>>,
}

impl Shells {
    pub fn of(mesh: &Mesh) -> Self {
        let shells: Vec<Shell> =
            connected_triangles(mesh).into_iter().map(|triangles| Shell::new(mesh, triangles)).collect();

        let may_have_cavities = shells.len() > 1 && shells.iter().any(Shell::faces_inwards);
        let hosts = if may_have_cavities { find_hosts(mesh, &shells) } else { vec![None; shells.len()] };
        Self { shells, hosts }
    }

    /// Flips each solid that is inside out, and its cavities with it. Returns the number of such solids.
    pub fn flip_outwards(&self, mesh: &mut Mesh) -> usize {
        let mut inverted_solids = 0;
        for (index, shell) in self.shells.iter().enumerate() {
            let outermost = self.hosts[index].unwrap_or(index);
            if !self.shells[outermost].faces_inwards() {
                continue;
            }

            for &triangle in &shell.triangles {
                mesh.flip(triangle as usize);
            }
            if outermost == index {
                inverted_solids += 1;
            }
        }
        inverted_solids
    }

    /// Makes a mesh of each solid, together with its cavities.
    pub fn split(&self, mesh: &Mesh) -> Vec<Mesh> {
        let mut solids: Vec<Vec<u32>> = vec![Vec::new(); self.shells.len()];
        for (index, shell) in self.shells.iter().enumerate() {
            let solid = match self.hosts[index] {
                Some(host) if shell.faces_inwards() => host,
                _ => index,
            };
            solids[solid].extend(&shell.triangles);
        }

        let to_mesh = |triangles: Vec<u32>| {
            Mesh::from_indices(&mesh.vertices, triangles.into_iter().map(|index| mesh.triangles[index as usize]))
        };
        solids.into_iter().filter(|triangles| !triangles.is_empty()).map(to_mesh).collect()
    }
}

#[derive(Debug)]
struct Shell {
    triangles: Vec<u32>,
    /// The volume is negative for a cavity, and for a solid that is inside out.
    volume: f64,
    low: DVec3,
    high: DVec3,
}

impl Shell {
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

    fn faces_inwards(&self) -> bool {
        self.volume < -LEAST_VOLUME_SHARE * (self.high - self.low).element_product()
    }

    /// Whether this shell is larger than `other`, and has a box that holds the other's.
    fn might_hold(&self, other: &Self) -> bool {
        self.volume.abs() > other.volume.abs() && self.low.cmple(other.low).all() && self.high.cmpge(other.high).all()
    }

    /// Whether `point` is inside the shell, whichever way that faces.
    ///
    /// The solid angles of the triangles (Van Oosterom and Strackee, 1983) add up to ±4π inside, and to 0 outside.
    fn encloses(&self, mesh: &Mesh, point: DVec3) -> bool {
        let half_solid_angle = |corners: [DVec3; 3]| {
            let [a, b, c] = corners.map(|corner| (corner - point).normalize_or_zero());
            a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a))
        };
        // These are half the solid angles, so one winding adds up to 2π.
        let winding_number = corners_of(mesh, &self.triangles).map(half_solid_angle).sum::<f64>() / TAU;
        winding_number.abs() > 0.5
    }

    fn point_on_surface(&self, mesh: &Mesh) -> DVec3 {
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

/// For each shell, the index of the largest shell that holds it.
fn find_hosts(mesh: &Mesh, shells: &[Shell]) -> Vec<Option<usize>> {
    let numbered_box = |(index, shell): (usize, &Shell)| {
        GeomWithData::new(Rectangle::from_corners(shell.low.to_array(), shell.high.to_array()), index)
    };
    let boxes = RTree::bulk_load(shells.iter().enumerate().map(numbered_box).collect());

    let mut hosts = Vec::with_capacity(shells.len());
    let mut triangles_tested = 0;
    for shell in shells {
        let point = shell.point_on_surface(mesh);
        let mut host: Option<usize> = None;

        for found in boxes.locate_all_at_point(point.to_array()).take(MOST_CANDIDATE_HOSTS) {
            let candidate = &shells[found.data];
            if !candidate.might_hold(shell) {
                continue;
            }

            triangles_tested += candidate.triangles.len();
            let holds_it = triangles_tested > MOST_TRIANGLES_TESTED || candidate.encloses(mesh, point);
            let is_largest = host.is_none_or(|host| candidate.volume.abs() >= shells[host].volume.abs());
            if holds_it && is_largest {
                host = Some(found.data);
            }
        }
        hosts.push(host);
    }
    hosts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, extrude, frame};

    #[test]
    fn a_cavity_goes_with_its_solid_and_a_piece_in_a_hole_does_not() {
        let ring = extrude(&frame(30.0, 10.0), 9.0);
        let cavity = cube(DVec3::new(8.0, 8.0, 2.0), 2.0).reversed();
        let inside_out_in_the_hole = cube(DVec3::ONE, 3.0).reversed();
        let mut mesh = Mesh::joined([cavity, ring, inside_out_in_the_hole]);

        assert_eq!(Shells::of(&mesh).flip_outwards(&mut mesh), 1);

        let volumes: Vec<f64> = Shells::of(&mesh).split(&mesh).iter().map(|solid| solid.volume().round()).collect();
        assert_eq!(volumes, [7200.0 - 8.0, 27.0]);
    }
}
