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

use super::mesh::Mesh;
use super::shell::{Shell, boxes_of};

/// Once winding numbers have been summed over this many triangles, a shell counts as inside another if its box is.
const MOST_TRIANGLES_TESTED: usize = 20_000_000;

/// Only this many of the boxes round a shell are tried as its host.
const MOST_CANDIDATE_HOSTS: usize = 16;

/// The shells of one mesh. Its methods must be given that same mesh.
#[derive(Debug)]
pub struct Shells {
    shells: Vec<Shell>,
    /// The index of each shell's host. Hosts are looked for only if some shell faces inwards.
    hosts: Vec<Option<usize>>,
}

impl Shells {
    pub fn of(mesh: &Mesh) -> Self {
        Self::among(mesh, Shell::all_in(mesh))
    }

    /// `shells` are all those of the mesh.
    pub(super) fn among(mesh: &Mesh, shells: Vec<Shell>) -> Self {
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

/// For each shell, the index of the largest shell that holds it.
pub(super) fn find_hosts(mesh: &Mesh, shells: &[Shell]) -> Vec<Option<usize>> {
    let boxes = boxes_of(shells);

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
    use glam::DVec3;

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
