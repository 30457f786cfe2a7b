//! Repairing a mesh as far as can be done without changing the shape of the part.
//!
//! The steps go from the gentlest to the boldest, and the first four are taken only while the mesh has open edges:
//!
//! 1. Equal vertices on open edges are joined (`weld`). Often that is all, and then no small feature is lost.
//! 2. Vertices that only rounding has set apart are joined.
//! 3. Triangles that are listed twice are dropped.
//! 4. Triangles are wound to agree with their neighbours (`winding`).
//! 5. Shells that are there facing both ways lose one face (`doubles`).
//! 6. Loose `specks` are dropped.
//! 7. Solids that are inside out are flipped, together with their cavities.
//!
//! A closed mesh keeps its vertices, even two in one place. To fill `holes` is to guess at a surface, so that is a step
//! of its own, which the operator must ask for.

mod cap;
mod doubles;
mod holes;
mod specks;
mod weld;
mod winding;

pub use holes::{ClosedHoles, close_holes};
pub use specks::specks_among;

use super::edges::{DirectedEdge, sides_of};
use super::mesh::Mesh;
use super::shell::Shell;
use super::shells::Shells;
use doubles::drop_back_faces;
use rustc_hash::FxHashSet;
use specks::{drop_specks, lift_by_loose_pieces};
use weld::{Closeness, weld};
use winding::wind_alike;

/// What was wrong with a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Defects {
    /// The number of triangles that faced the other way from their neighbours.
    pub flipped: usize,
    /// The number of solids that were inside out.
    pub inverted: usize,
    /// The number of triangles that were dropped as the backs of others.
    pub back_faces: usize,
    /// The number of loose specks that were dropped.
    pub specks: usize,
    /// How far, in mm, small loose pieces that were kept hold the rest off the platform.
    pub lift: f64,
    /// The number of edges that stay open.
    pub open_edges: usize,
}

/// Welds the mesh's cracks shut, drops its specks, and winds every triangle outwards.
pub fn repair(mesh: &mut Mesh) -> Defects {
    let mut rim = mesh.open_edges();
    for closeness in [Closeness::Equal, Closeness::WithinRounding] {
        if !rim.is_empty() {
            weld(mesh, &rim, closeness);
            rim = mesh.open_edges();
        }
    }

    let mut defects = Defects::default();
    if !rim.is_empty() {
        drop_repeated_triangles(mesh, &rim);
        defects.flipped = wind_alike(mesh);
    }

    let mut shells = Shell::all_in(mesh);
    defects.back_faces = drop_back_faces(mesh, &shells);
    if defects.back_faces > 0 {
        // The faces that were kept need not all be of one side.
        wind_alike(mesh);
        shells = Shell::all_in(mesh);
    }

    defects.specks = drop_specks(mesh, &shells);
    if defects.specks > 0 {
        shells = Shell::all_in(mesh);
    }
    defects.lift = lift_by_loose_pieces(mesh, &shells);

    if !rim.is_empty() || defects.back_faces > 0 {
        defects.open_edges = mesh.open_edges().len();
    }
    defects.inverted = Shells::among(mesh, shells).flip_outwards(mesh);
    defects
}

fn drop_repeated_triangles(mesh: &mut Mesh, rim: &[DirectedEdge]) {
    let open: FxHashSet<DirectedEdge> = rim.iter().copied().collect();
    let mut seen = FxHashSet::default();

    mesh.triangles.retain(|&triangle| {
        // A triangle that is listed twice opens all three of its sides, so no other needs to be remembered.
        let may_be_repeated = sides_of(triangle).iter().all(|side| open.contains(side));
        !may_be_repeated || seen.insert(with_least_vertex_first(triangle))
    });
}

fn with_least_vertex_first([a, b, c]: [u32; 3]) -> [u32; 3] {
    [a, b, c].min([b, c, a]).min([c, a, b])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, extrude, frame};
    use crate::testing::seeded;
    use glam::DVec3;
    use proptest::prelude::*;

    /// The triangles of `solid` with no vertex shared, each shifted by up to `noise`, and flipped where `flips` says.
    fn soup_of(solid: &Mesh, flips: &[bool], noise: f64) -> Mesh {
        let mut soup = Mesh::default();
        for (index, corners) in solid.corners().enumerate() {
            let shift = noise * (index as f64).sin();
            let triangle = corners.map(|corner| soup.add_vertex(corner + shift));
            soup.triangles.push(triangle);
            if flips[index] {
                soup.flip(index);
            }
        }
        soup
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn a_soup_with_noise_repeats_and_any_winding_becomes_the_solid(
            flips in prop::collection::vec(any::<bool>(), 32),
            noise in 0.0..1e-5,
        ) {
            let mut mesh = soup_of(&extrude(&frame(10.0, 4.0), 3.0), &flips, noise);

            prop_assert_eq!(repair(&mut mesh).open_edges, 0);
            prop_assert_eq!(mesh.vertices.len(), 16);
            prop_assert_eq!(mesh.triangles.len(), 32);
            prop_assert!((mesh.volume() - 252.0).abs() < 0.01);

            mesh.triangles.push(mesh.triangles[5]);
            prop_assert_eq!(repair(&mut mesh), Defects::default());
        }
    }

    #[test]
    fn a_cavity_stays_one_whichever_way_the_whole_was_wound() {
        let hollow = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::ONE, 2.0).reversed()]);
        let inside_out_beside_it = cube(DVec3::X * 20.0, 3.0).reversed();

        for (hollow, inverted) in [(hollow.clone(), 1), (hollow.reversed(), 2)] {
            let mut mesh = Mesh::joined([hollow, inside_out_beside_it.clone()]);
            assert_eq!(repair(&mut mesh), Defects { inverted, ..Defects::default() });
            assert!((mesh.volume() - (1000.0 - 8.0 + 27.0)).abs() < 1e-9);
        }
    }

    #[test]
    fn a_hole_stays_open() {
        let mut mesh = cube(DVec3::ZERO, 10.0);
        mesh.triangles.pop();
        assert_eq!(repair(&mut mesh), Defects { open_edges: 3, ..Defects::default() });
    }
}
