//! Where a part holds resin: cups that open upwards, and sealed cavities.
//!
//! `basins` finds the pieces of the surface that a rising level would fill, and the level at which each spills. The
//! volume between such a piece and that level is
//!
//! ```text
//! Σ (signed plan area of a triangle) × (its mean depth below the level)
//! ```
//!
//! Faces that look up count as positive. The sum is therefore positive if the piece encloses air, and is a pool, and
//! negative if it encloses material. The mesh's own edges decide where a pool spills, so the thinnest wall holds and
//! the finest drain hole drains.

use super::basins::{Basin, Drainage, lowest_vertex};
use super::standing::Upright;
use super::triangle::{Heights, plan_area};
use crate::geometry::edges::DirectedEdge;

/// A cup or a cavity, filled to the brim.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pool {
    pub volume: f64,
    /// Whether the pool is a cavity, which no orientation would drain.
    pub is_sealed: bool,
    /// The vertex at its lowest point.
    pub bottom: u32,
    /// The height at which it spills. For a sealed pool, this is the top of the part.
    pub level: f64,
}

/// The pools of a part that lie in no other pool.
struct Filling {
    pools: Vec<Pool>,
    /// For each basin, the index of the pool that it lies in.
    pool_of_basin: Vec<Option<usize>>,
}

/// Triangles that lie wholly below a level. The volume over them is `plan_area * level - moment`.
#[derive(Clone, Copy, Default)]
struct Submerged {
    plan_area: f64,
    /// The sum of each triangle's plan area times its mean height.
    moment: f64,
}

impl Submerged {
    fn add(&mut self, other: Self) {
        self.plan_area += other.plan_area;
        self.moment += other.moment;
    }
}

impl Upright<'_> {
    /// The pools that hold at least `least` mm³, largest first. `rim` is the mesh's open edges.
    pub fn pools(&self, rim: &[DirectedEdge], least: f64) -> Vec<Pool> {
        let mut pools = self.fill(&Drainage::of(self, rim), least).pools;
        pools.sort_by(|a, b| b.volume.total_cmp(&a.volume));
        pools
    }

    /// The same pools as [`Self::pools`], not sorted by volume, each with the triangles that it wets.
    pub fn pools_with_wetted_triangles(&self, rim: &[DirectedEdge], least: f64) -> Vec<(Pool, Vec<[u32; 3]>)> {
        let drainage = Drainage::of(self, rim);
        let Filling { pools, pool_of_basin } = self.fill(&drainage, least);

        let mut wetted = vec![Vec::new(); pools.len()];
        for &triangle in self.triangles {
            let lowest = lowest_vertex(self, triangle);
            if let Some(pool) = pool_of_basin[drainage.basin_of(lowest)]
                && self.height_of(lowest) < pools[pool].level
            {
                wetted[pool].push(triangle);
            }
        }
        pools.into_iter().zip(wetted).collect()
    }

    fn fill(&self, drainage: &Drainage, least: f64) -> Filling {
        let volumes = self.volumes_of_air(drainage);
        let mut pools = Vec::new();
        let mut pool_of_basin = vec![None; drainage.basins.len()];

        // The first basin is the outside. Every other comes after the one that it spills into, and shares its pool.
        for (index, basin) in drainage.basins.iter().enumerate().skip(1) {
            let enclosing_pool = basin.spill.and_then(|spill| pool_of_basin[spill.into as usize]);
            if enclosing_pool.is_some() {
                pool_of_basin[index] = enclosing_pool;
            } else if volumes[index] >= least {
                pool_of_basin[index] = Some(pools.len());
                pools.push(Pool {
                    volume: volumes[index],
                    is_sealed: basin.spill.is_none(),
                    bottom: basin.bottom,
                    level: self.brim_of(basin),
                });
            }
        }
        Filling { pools, pool_of_basin }
    }

    /// For each basin, the volume of air that it encloses when full, together with the basins that it has taken in.
    /// The volume is negative if it encloses material.
    fn volumes_of_air(&self, drainage: &Drainage) -> Vec<f64> {
        let basins = &drainage.basins;
        let mut volumes = vec![0.0; basins.len()];
        let mut submerged = vec![Submerged::default(); basins.len()];

        // A triangle is followed from spill to spill, and measured against each, until one is high enough to cover it.
        for &triangle in self.triangles {
            let corners = self.corners_of(triangle);
            let area = plan_area(corners);
            let heights = Heights::sorted(corners.map(|corner| corner.z));

            let mut basin = drainage.basin_of(lowest_vertex(self, triangle));
            while let Some(spill) = basins[basin].spill
                && spill.level < heights.high
            {
                volumes[basin] += area * heights.mean_depth_below(spill.level);
                basin = spill.into as usize;
            }
            submerged[basin].add(Submerged { plan_area: area, moment: area * heights.sum() / 3.0 });
        }

        // What is submerged in one basin is submerged in all that follow, so it is handed on in bulk.
        for (index, basin) in basins.iter().enumerate().rev() {
            let own = submerged[index];
            volumes[index] += own.plan_area * self.brim_of(basin) - own.moment;
            if let Some(spill) = basin.spill {
                debug_assert!((spill.into as usize) < index);
                submerged[spill.into as usize].add(own);
            }
        }
        volumes
    }

    /// The level up to which a basin fills.
    fn brim_of(&self, basin: &Basin) -> f64 {
        basin.spill.map_or(self.size.z, |spill| spill.level)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{ball, cube, cup, lathe};
    use glam::{DMat3, DVec3, dvec2};
    use std::f64::consts::PI;

    fn pools(mesh: &Mesh, tilt: f64) -> Vec<Pool> {
        Upright::new(mesh, DMat3::from_rotation_x(tilt)).pools(&mesh.open_edges(), 1.0)
    }

    #[track_caller]
    fn only_pool(mesh: &Mesh, tilt: f64) -> Pool {
        let pools = pools(mesh, tilt);
        assert_eq!(pools.len(), 1, "{pools:?}");
        pools[0]
    }

    /// The wall is so thin that the cup spills at the lowest point of its inner edge.
    fn thin_cup() -> Mesh {
        cup(10.0, 20.0, 0.001)
    }

    #[test]
    fn a_cup_holds_what_its_tilt_leaves() {
        for (tilt, volume) in [(0.0, 2000.0 * PI), (0.5, 100.0 * PI * (20.0 - 10.0 * 0.5f64.tan()))] {
            let pool = only_pool(&thin_cup(), tilt);
            assert!(!pool.is_sealed);
            assert!((pool.volume / volume - 1.0).abs() < 5e-3, "{pool:?}");
        }
    }

    #[test]
    fn a_cup_that_is_tipped_over_and_a_ball_hold_nothing() {
        assert_eq!(pools(&thin_cup(), PI), []);
        assert_eq!(pools(&thin_cup(), 1.6), []);
        assert_eq!(pools(&ball(9.0, 24), 0.3), []);
    }

    #[test]
    fn a_pool_wets_only_the_inside_of_its_cup() {
        let cup = thin_cup();
        let (pool, wetted) = Upright::new(&cup, DMat3::IDENTITY).pools_with_wetted_triangles(&[], 1.0).remove(0);

        assert!((pool.level - 20.001).abs() < 1e-9);
        assert_eq!(wetted.len(), 3 * 64);
        for &vertex in wetted.as_flattened() {
            assert!(cup.vertices[vertex as usize].truncate().length() < 10.0001);
        }
    }

    #[test]
    fn a_cavity_is_sealed_whichever_way_is_up() {
        let hollow = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::ONE, 8.0).reversed()]);
        for tilt in [0.0, 1.0, PI] {
            let pool = only_pool(&hollow, tilt);
            assert!(pool.is_sealed);
            assert!((pool.volume - 512.0).abs() < 1e-6);
        }
    }

    #[test]
    fn the_finest_hole_drains_a_cavity_unless_it_is_on_top() {
        let profile = [(0.01, 0), (9.0, 0), (9.0, 9), (0.0, 9), (0.0, 8), (8.0, 8), (8.0, 1), (0.01, 1), (0.01, 0)];
        let pierced_below = lathe(&profile.map(|(radius, z)| dvec2(radius, z.into())), 32);
        assert_eq!(pools(&pierced_below, 0.0), []);

        let upside_down = only_pool(&pierced_below, PI);
        assert!(!upside_down.is_sealed);
        assert!(upside_down.volume >= 1300.0);
    }
}
