//! The connected pieces of a mesh, and which of them lie inside others.

use super::Mesh;
use super::sets::Sets;
use glam::DVec3;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::cell::Cell;
use std::f64::consts::PI;

/// After so many triangles have been looked at, a shell counts as inside another if its box is.
const EXACT_TESTS: usize = 20_000_000;
/// Of the boxes round a shell, only so many are tried.
const MOST_HOSTS: usize = 16;
/// A shell with less than this share of its box's volume is a sheet, which has no inside.
const SHEET: f64 = 1e-6;

#[derive(Debug)]
struct Shell {
    triangles: Vec<u32>,
    /// Negative for a cavity, or for a solid that is inside out.
    volume: f64,
    low: DVec3,
    high: DVec3,
}

#[derive(Debug)]
pub struct Shells {
    shells: Vec<Shell>,
    /// For each, the largest shell that holds it. Found only if some shell faces inwards.
    hosts: Vec<Option<usize>>,
}

impl Shells {
    pub fn of(mesh: &Mesh) -> Self {
        let shells: Vec<Shell> = connected(mesh).into_iter().map(|triangles| Shell::new(mesh, triangles)).collect();
        let is_plain = shells.len() < 2 || !shells.iter().any(Shell::faces_inwards);
        let hosts = if is_plain { vec![None; shells.len()] } else { hosts(mesh, &shells) };
        Self { shells, hosts }
    }

    /// Turns each solid that is inside out, and its cavities with it. Returns how many solids that was.
    pub fn turn_outwards(&self, mesh: &mut Mesh) -> usize {
        let mut turned = 0;
        for (shell, host) in self.shells.iter().zip(&self.hosts) {
            if host.map_or(shell, |host| &self.shells[host]).faces_inwards() {
                shell.triangles.iter().for_each(|&triangle| mesh.triangles[triangle as usize].swap(1, 2));
                turned += usize::from(host.is_none());
            }
        }
        turned
    }

    /// A mesh for each solid, with its cavities.
    pub fn split(&self, mesh: &Mesh) -> Vec<Mesh> {
        let mut solids = vec![Vec::new(); self.shells.len()];
        for (index, (shell, host)) in self.shells.iter().zip(&self.hosts).enumerate() {
            solids[host.filter(|_| shell.faces_inwards()).unwrap_or(index)].extend(&shell.triangles);
        }
        let piece = |triangles: Vec<u32>| {
            Mesh::from_indices(&mesh.vertices, triangles.into_iter().map(|index| mesh.triangles[index as usize]))
        };
        solids.into_iter().filter(|triangles| !triangles.is_empty()).map(piece).collect()
    }
}

/// The triangles of each set of vertices that edges join.
fn connected(mesh: &Mesh) -> Vec<Vec<u32>> {
    let mut joined = Sets::new(mesh.vertices.len());
    for &[a, b, c] in &mesh.triangles {
        joined.join(a, b);
        joined.join(a, c);
    }
    let (mut sets, mut set_of): (Vec<Vec<u32>>, _) = (Vec::new(), vec![u32::MAX; mesh.vertices.len()]);
    for (triangle, index) in mesh.triangles.iter().zip(0..) {
        let set = &mut set_of[joined.root(triangle[0]) as usize];
        if *set == u32::MAX {
            *set = sets.len() as u32;
            sets.push(Vec::new());
        }
        sets[*set as usize].push(index);
    }
    sets
}

fn hosts(mesh: &Mesh, shells: &[Shell]) -> Vec<Option<usize>> {
    let boxed = |(index, shell): (usize, &Shell)| {
        GeomWithData::new(Rectangle::from_corners(shell.low.to_array(), shell.high.to_array()), index)
    };
    let (tree, tested) = (RTree::bulk_load(shells.iter().enumerate().map(boxed).collect()), Cell::new(0));
    let host = |shell: &Shell| {
        let point = shell.corners(mesh).next()?.into_iter().sum::<DVec3>() / 3.0;
        let holds = |&index: &usize| {
            let outer = &shells[index];
            let boxes_it = outer.low.cmple(shell.low).all() && outer.high.cmpge(shell.high).all();
            outer.volume.abs() > shell.volume.abs() && boxes_it && {
                tested.set(tested.get() + outer.triangles.len());
                tested.get() > EXACT_TESTS || outer.winding_about(mesh, point).abs() > 0.5
            }
        };
        let around = tree.locate_all_at_point(point.to_array()).take(MOST_HOSTS).map(|found| found.data);
        around.filter(holds).max_by(|&a, &b| shells[a].volume.abs().total_cmp(&shells[b].volume.abs()))
    };
    shells.iter().map(host).collect()
}

impl Shell {
    fn new(mesh: &Mesh, triangles: Vec<u32>) -> Self {
        let mut shell = Self { triangles, volume: 0.0, low: DVec3::INFINITY, high: DVec3::NEG_INFINITY };
        let grown = |(low, high): (DVec3, DVec3), corner| (low.min(corner), high.max(corner));
        (shell.low, shell.high) = shell.corners(mesh).flatten().fold((shell.low, shell.high), grown);
        shell.volume = super::mesh::volume_about(shell.low.midpoint(shell.high), shell.corners(mesh));
        shell
    }

    fn corners<'a>(&'a self, mesh: &'a Mesh) -> impl Iterator<Item = [DVec3; 3]> + 'a {
        self.triangles.iter().map(|&index| mesh.triangles[index as usize].map(|vertex| mesh.vertices[vertex as usize]))
    }

    fn faces_inwards(&self) -> bool {
        self.volume < -SHEET * (self.high - self.low).element_product()
    }

    /// 1 inside and 0 outside, from the solid angles of its triangles (Van Oosterom and Strackee, 1983).
    fn winding_about(&self, mesh: &Mesh, point: DVec3) -> f64 {
        let half_angle = |corners: [DVec3; 3]| {
            let [a, b, c] = corners.map(|corner| (corner - point).normalize_or_zero());
            a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a))
        };
        self.corners(mesh).map(half_angle).sum::<f64>() / (2.0 * PI)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, extrude, frame};

    #[test]
    fn a_cavity_goes_with_its_solid_and_a_piece_in_a_hole_does_not() {
        let (ring, cavity) = (extrude(&frame(30.0, 10.0), 9.0), cube(DVec3::new(8.0, 8.0, 2.0), 2.0).reversed());
        let mut mesh = Mesh::joined([cavity, ring, cube(DVec3::ONE, 3.0).reversed()]);
        assert_eq!(Shells::of(&mesh).turn_outwards(&mut mesh), 1);
        let volumes: Vec<f64> = Shells::of(&mesh).split(&mesh).iter().map(|piece| piece.volume().round()).collect();
        assert_eq!(volumes, [7200.0 - 8.0, 27.0]);
    }
}
