//! What is solid where the shells of a mesh overlap.
//!
//! Winding numbers alone cannot tell: a cavity within a skin that is there twice has the same number as a strut that
//! stands in the cavity. So the shells are put in order, like coats of paint. A solid fills what it encloses, a cavity
//! empties it, and the last shell round a point decides.
//!
//! ```text
//! ╔═══════════╗
//! ║###┌───┐###║     1. Cavities, and the solids that hold one, go from the largest to the smallest:
//! ║###│  ┌┴─┐#║        both skins, and then the cavity.
//! ║###│  └┬─┘#║     2. All other solids follow, so that nothing empties them: the strut.
//! ║###└───┘###║
//! ╚═══════════╝
//! ```

use super::mesh::Mesh;
use super::shell::{Shell, boxes_of};

/// Only this many of the boxes round a cavity are tried as solids that hold it.
const MOST_CANDIDATE_HOLDERS: usize = 64;

/// The shells of one mesh, in order. It serves for that mesh however it is moved, rotated or scaled.
#[derive(Debug)]
pub struct ShellOrder {
    pub shells: Vec<OrderedShell>,
    /// For each vertex, the index of its shell in `shells`.
    rank_of_vertex: Vec<u32>,
}

#[derive(Debug)]
pub struct OrderedShell {
    pub is_cavity: bool,
    /// The volume is negative for a cavity.
    pub volume: f64,
    /// A run of solids, or a run of cavities, is one coat, within which the order does not matter. Coats count from 0.
    pub coat: usize,
}

impl ShellOrder {
    pub fn of(mesh: &Mesh) -> Self {
        let shells = Shell::all_in(mesh);
        let holds_a_cavity = find_holders(&shells);

        // Where no solid holds a cavity, a shell that faces inwards is only inside out.
        let has_cavities = holds_a_cavity.contains(&true);
        let is_cavity = |index: usize| has_cavities && shells[index].faces_inwards();
        let comes_last = |index: usize| !is_cavity(index) && !holds_a_cavity[index];

        let mut sorted: Vec<usize> = (0..shells.len()).collect();
        sorted.sort_by(|&a, &b| {
            let larger_first = shells[b].volume.abs().total_cmp(&shells[a].volume.abs());
            comes_last(a).cmp(&comes_last(b)).then(larger_first)
        });

        let mut order = Self { shells: Vec::new(), rank_of_vertex: vec![0; mesh.vertices.len()] };
        for index in sorted {
            order.push(mesh, &shells[index], is_cavity(index));
        }
        order
    }

    fn push(&mut self, mesh: &Mesh, shell: &Shell, is_cavity: bool) {
        for &triangle in &shell.triangles {
            for vertex in mesh.triangles[triangle as usize] {
                self.rank_of_vertex[vertex as usize] = self.shells.len() as u32;
            }
        }

        let coat = self.shells.last().map_or(0, |last| last.coat + usize::from(last.is_cavity != is_cavity));
        self.shells.push(OrderedShell { is_cavity, volume: shell.volume, coat });
    }

    /// The index in [`Self::shells`] of the shell that a vertex belongs to.
    #[inline]
    pub fn rank_at(&self, vertex: u32) -> u32 {
        self.rank_of_vertex[vertex as usize]
    }

    pub fn shell_at(&self, vertex: u32) -> &OrderedShell {
        &self.shells[self.rank_at(vertex) as usize]
    }
}

/// For each shell, whether it is a solid whose box holds that of a smaller shell that faces inwards.
fn find_holders(shells: &[Shell]) -> Vec<bool> {
    let mut holds_a_cavity = vec![false; shells.len()];
    if !shells.iter().any(Shell::faces_inwards) {
        return holds_a_cavity;
    }

    let boxes = boxes_of(shells);
    for cavity in shells.iter().filter(|shell| shell.faces_inwards()) {
        for found in boxes.locate_all_at_point(cavity.low.to_array()).take(MOST_CANDIDATE_HOLDERS) {
            let candidate = &shells[found.data];
            holds_a_cavity[found.data] |= !candidate.faces_inwards() && candidate.might_hold(cavity);
        }
    }
    holds_a_cavity
}
