//! Dropping the second face of a shell that is there twice, once facing each way.
//!
//! Programs that export "double-sided" meshes write such shells. They are closed, and their two faces cancel, so that
//! they would have no volume and no sections. Within an ordinary shell the same pair is a cavity and the solid that
//! fills it, which rightly cancel, and stay.

use crate::geometry::mesh::{Mesh, position_key};
use crate::geometry::shell::Shell;
use crate::geometry::shells::find_hosts;
use rustc_hash::{FxHashMap, FxHashSet};

/// A shell's volume has cancelled if it is at most this share of the cube of its length.
const CANCELLED_SHARE: f64 = 1e-9;

/// The places of a triangle's corners, in their order round it, from the least.
type Face = [[u64; 3]; 3];

/// Keeps the first of each triangle's faces in the doubled ones of the mesh's `shells`. Returns the number dropped.
pub fn drop_back_faces(mesh: &mut Mesh, shells: &[Shell]) -> usize {
    let doubled = doubled_among(mesh, shells);
    if doubled.is_empty() {
        return 0;
    }

    let hosts = find_hosts(mesh, shells);
    let mut seen = FxHashSet::default();
    let mut is_dropped = vec![false; mesh.triangles.len()];
    for (index, shell) in shells.iter().enumerate() {
        if !doubled.contains(&index) || hosts[index].is_some_and(|host| !doubled.contains(&host)) {
            continue;
        }
        for &triangle in &shell.triangles {
            let face = face_of(mesh, triangle);
            is_dropped[triangle as usize] = !seen.insert(face.min(back_of(face)));
        }
    }

    let before = mesh.triangles.len();
    let kept = mesh.triangles.iter().zip(is_dropped).filter(|&(_, is_dropped)| !is_dropped);
    *mesh = Mesh::from_indices(&mesh.vertices, kept.map(|(&triangle, _)| triangle));
    before - mesh.triangles.len()
}

/// The indices of the shells each of whose triangles is there facing the other way too.
fn doubled_among(mesh: &Mesh, shells: &[Shell]) -> FxHashSet<usize> {
    let box_of = |shell: &Shell| [shell.low, shell.high].map(position_key);
    let mut shells_by_box: FxHashMap<_, usize> = FxHashMap::default();
    for shell in shells {
        *shells_by_box.entry(box_of(shell)).or_default() += 1;
    }

    // Two faces that share their vertices are one shell without volume, and otherwise two shells with one box.
    let mut suspects = Vec::new();
    let mut faces = FxHashSet::default();
    for (index, shell) in shells.iter().enumerate() {
        if shell.volume.abs() <= CANCELLED_SHARE * shell.length().powi(3) || shells_by_box[&box_of(shell)] > 1 {
            suspects.push(index);
            faces.extend(shell.triangles.iter().map(|&triangle| face_of(mesh, triangle)));
        }
    }

    let has_back = |&triangle: &u32| faces.contains(&back_of(face_of(mesh, triangle)));
    suspects.into_iter().filter(|&index| shells[index].triangles.iter().all(has_back)).collect()
}

fn face_of(mesh: &Mesh, triangle: u32) -> Face {
    let [a, b, c] = mesh.corners_of(triangle as usize).map(position_key);
    [a, b, c].min([b, c, a]).min([c, a, b])
}

fn back_of([least, second, third]: Face) -> Face {
    [least, third, second]
}

#[cfg(test)]
mod tests {
    use crate::geometry::primitives::cube;
    use crate::geometry::{Defects, Mesh, repair};
    use glam::DVec3;

    fn welded(mesh: &Mesh) -> Mesh {
        Mesh::from_corners(mesh.corners())
    }

    #[test]
    fn a_hollow_solid_that_is_there_facing_both_ways_counts_once() {
        let hollow = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::ONE, 2.0).reversed()]);
        let twice = Mesh::joined([hollow.clone(), hollow.reversed()]);

        for mut mesh in [welded(&twice), welded(&twice).reversed(), twice.clone(), twice.reversed()] {
            let defects = repair(&mut mesh);

            assert_eq!((defects.back_faces, defects.open_edges), (24, 0));
            assert!((mesh.volume() - 992.0).abs() < 1e-9);
        }
    }

    #[test]
    fn a_filled_cavity_stays_and_so_do_solids_that_share_a_face() {
        let plug = cube(DVec3::ONE, 2.0);
        let filled = Mesh::joined([cube(DVec3::ZERO, 10.0), plug.clone().reversed(), plug]);
        let stacked = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::Z * 10.0, 10.0)]);

        for mut mesh in [welded(&filled), filled, welded(&stacked)] {
            assert_eq!(repair(&mut mesh), Defects::default());
        }
    }
}
