//! Winding triangles to agree with their neighbours.
//!
//! Two triangles agree if they run along their common edge in opposite directions. A *patch* is a set of triangles
//! joined by edges that have exactly two. A breadth-first walk over each patch sorts its triangles into those wound
//! like the first and those wound against it, and the group with less area is flipped.
//!
//! A one-sided patch, such as a Möbius strip, is left with a seam. Whether a patch then faces outwards is a
//! question for `shells`.

use crate::geometry::edges::for_each_edge;
use crate::geometry::mesh::Mesh;

/// The triangle on the other side of an edge.
#[derive(Clone, Copy)]
struct Neighbour {
    triangle: u32,
    disagrees: bool,
}

type Neighbours = [Option<Neighbour>; 3];

/// A triangle of a patch.
#[derive(Clone, Copy)]
struct Member {
    triangle: usize,
    is_against_first: bool,
}

/// Winds each patch the way that most of its area is wound. Returns the number of triangles flipped.
pub fn wind_alike(mesh: &mut Mesh) -> usize {
    let neighbours = find_neighbours(mesh);
    let mut is_visited = vec![false; mesh.triangles.len()];
    let mut patch = Vec::new();
    let mut flipped = 0;

    for first in 0..mesh.triangles.len() {
        if is_visited[first] {
            continue;
        }
        gather_patch(first, &neighbours, &mut is_visited, &mut patch);

        let most_is_against_first = is_mostly_against_first(mesh, &patch);
        for member in &patch {
            if member.is_against_first != most_is_against_first {
                mesh.flip(member.triangle);
                flipped += 1;
            }
        }
    }
    flipped
}

/// For each triangle, its neighbours across those edges that have exactly two triangles.
fn find_neighbours(mesh: &Mesh) -> Vec<Neighbours> {
    let mut neighbours: Vec<Neighbours> = vec![[None; 3]; mesh.triangles.len()];
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |_, sides| {
        let [one, other] = *sides else {
            return;
        };
        let disagrees = one.rises() == other.rises();
        for (own, across) in [(one, other), (other, one)] {
            let free_slot = neighbours[own.triangle as usize].iter_mut().find(|slot| slot.is_none());
            *free_slot.expect("a triangle has three sides") = Some(Neighbour { triangle: across.triangle, disagrees });
        }
    });
    neighbours
}

/// Fills `patch` with the triangles that can be reached from `first`, and marks them as visited.
fn gather_patch(first: usize, neighbours: &[Neighbours], is_visited: &mut [bool], patch: &mut Vec<Member>) {
    patch.clear();
    patch.push(Member { triangle: first, is_against_first: false });
    is_visited[first] = true;

    // The patch is its own queue.
    let mut next = 0;
    while let Some(&member) = patch.get(next) {
        for neighbour in neighbours[member.triangle].into_iter().flatten() {
            let triangle = neighbour.triangle as usize;
            if !is_visited[triangle] {
                is_visited[triangle] = true;
                patch.push(Member { triangle, is_against_first: member.is_against_first != neighbour.disagrees });
            }
        }
        next += 1;
    }
}

/// Whether more than half of the patch's area is wound against its first triangle.
fn is_mostly_against_first(mesh: &Mesh, patch: &[Member]) -> bool {
    let mut balance = 0.0;
    for member in patch {
        let [a, b, c] = mesh.corners_of(member.triangle);
        let twice_area = (b - a).cross(c - a).length();
        balance += if member.is_against_first { twice_area } else { -twice_area };
    }
    balance > 0.0
}
