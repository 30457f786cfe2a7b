//! The hollow of a crown, a shell or a cap, and the way in which it opens.
//!
//! The mesh is stood in many directions, and filled with liquid in each. The mean of those directions, weighted by the
//! volumes that it holds in them, is the way in which its hollow opens. A through hole holds nothing, and pockets that
//! open in opposite ways cancel, so neither makes a hollow.

use super::coarse::coarsened;
use super::edges::DirectedEdge;
use super::mesh::Mesh;
use super::sphere::spread;
use super::upright::{Pool, Upright, rotation_to_z};
use glam::DVec3;
use rayon::prelude::*;

/// So many directions find the opening to within a few degrees.
const DIRECTIONS: usize = 64;
/// They are tried on a coarse mesh of about this many cells.
const COARSE_CELLS: usize = 600;

/// A hollow holds at least this share of the mesh's own volume.
const LEAST_VOLUME_SHARE: f64 = 0.1;
/// Sockets need hold only this share, since the crowns of a bridge are no less hollow for the pontics between them.
const LEAST_SHARE_OF_SOCKETS: f64 = 0.02;
/// A socket is a pool whose depth is at least this share of the mesh's height, which a recess has not.
const LEAST_SOCKET_DEPTH: f64 = 0.3;
/// It also holds this share of the cube of that height, which a drilled hole does not.
const LEAST_SOCKET_VOLUME: f64 = 0.04;
/// A pool with less than this share of the mesh's volume is a dimple, and no part of the hollow.
const DIMPLE_SHARE: f64 = 0.01;
/// The weighted mean of the directions is at least this long. For a single bowl it is about 0.7.
const LEAST_AGREEMENT: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hollow {
    /// The unit vector that points out of the hollow.
    pub opening: DVec3,
}

impl Hollow {
    /// Returns `None` if the mesh has no large hollow that opens one way.
    pub fn of(mesh: &Mesh) -> Option<Self> {
        let volume = mesh.volume();
        if volume <= 0.0 {
            return None;
        }

        let coarse = coarsened(mesh, COARSE_CELLS);
        let rim = coarse.open_edges();
        let held_along = |up: DVec3| Held::by(&Upright::new(&coarse, rotation_to_z(up)), &rim, DIMPLE_SHARE * volume);

        let weighted: Vec<DVec3> = spread(DIRECTIONS).map(|up| up * held_along(up).in_all).collect();
        let total_weight: f64 = weighted.iter().map(|direction| direction.length()).sum();
        let sum: DVec3 = weighted.iter().sum();
        let opening = sum.try_normalize()?;

        let opens_one_way = sum.length() >= LEAST_AGREEMENT * total_weight;
        let held = held_along(opening);
        let is_large = held.in_all >= LEAST_VOLUME_SHARE * volume || held.in_sockets >= LEAST_SHARE_OF_SOCKETS * volume;
        (opens_one_way && is_large).then_some(Self { opening })
    }

    /// The triangles of `mesh` that line the hollow.
    pub fn lining(self, mesh: &Mesh) -> Vec<[u32; 3]> {
        let upright = Upright::new(mesh, rotation_to_z(self.opening));
        let pools = upright.pools_with_wetted_triangles(&mesh.open_edges(), DIMPLE_SHARE * mesh.volume());

        pools.into_iter().filter(|(pool, _)| !pool.is_sealed).flat_map(|(_, triangles)| triangles).collect()
    }
}

/// The volume of liquid that a standing mesh holds in its open pools.
struct Held {
    in_all: f64,
    in_sockets: f64,
}

impl Held {
    fn by(upright: &Upright, rim: &[DirectedEdge], least_pool: f64) -> Self {
        let mut held = Self { in_all: 0.0, in_sockets: 0.0 };
        for pool in upright.pools(rim, least_pool).iter().filter(|pool| !pool.is_sealed) {
            held.in_all += pool.volume;
            if is_socket(pool, upright) {
                held.in_sockets += pool.volume;
            }
        }
        held
    }
}

fn is_socket(pool: &Pool, upright: &Upright) -> bool {
    let height = upright.size.z;
    let depth = pool.level - upright.points[pool.bottom as usize].z;

    depth >= LEAST_SOCKET_DEPTH * height && pool.volume >= LEAST_SOCKET_VOLUME * height.powi(3)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{ball, block, cup, extrude, frame};
    use glam::{DAffine3, DQuat, dvec3};
    use std::f64::consts::PI;

    #[test]
    fn a_cup_opens_along_its_axis_however_it_lies() {
        let rotation = DQuat::from_scaled_axis(dvec3(0.4, 2.1, -0.3));
        let mesh = cup(5.0, 8.0, 1.0).mapped(DAffine3::from_quat(rotation));

        let hollow = Hollow::of(&mesh).unwrap();

        assert!(hollow.opening.angle_between(rotation * DVec3::Z) < 3f64.to_radians());
        assert!(hollow.lining(&mesh).len() >= 3 * 64);
    }

    #[test]
    fn the_crowns_at_the_ends_of_a_long_bridge_are_its_hollow() {
        let crown_at = |x: f64| cup(2.5, 5.0, 2.0).mapped(DAffine3::from_translation(x * DVec3::X));
        let pontics = block(dvec3(-20.0, -4.0, 0.0), dvec3(40.0, 8.0, 7.0));

        let hollow = Hollow::of(&Mesh::joined([crown_at(-24.0), pontics, crown_at(24.0)])).unwrap();

        assert!(hollow.opening.z > 0.95, "{hollow:?}");
    }

    #[test]
    fn a_tube_a_sealed_cavity_a_dimple_and_cups_back_to_back_are_no_hollows() {
        let back_to_back = [cup(5.0, 8.0, 1.0), cup(5.0, 8.0, 1.0).mapped(DAffine3::from_rotation_x(PI))];

        assert_eq!(Hollow::of(&extrude(&frame(10.0, 8.0), 20.0)), None);
        assert_eq!(Hollow::of(&Mesh::joined([ball(10.0, 24), ball(8.0, 24).reversed()])), None);
        assert_eq!(Hollow::of(&cup(2.0, 2.0, 8.0)), None);
        assert_eq!(Hollow::of(&Mesh::joined(back_to_back)), None);
    }
}
