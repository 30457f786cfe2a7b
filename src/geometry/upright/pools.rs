//! Where a part holds resin: cups that open upwards, and sealed cavities.
//!
//! Let a level rise. The surface below it starts as a piece round each lowest point, and the pieces merge. When two
//! meet, the one that began higher ends; if what it enclosed by then was air and not material, it was a cup that has
//! just spilled. The mesh's own edges decide, so the thinnest wall holds and the finest drain hole drains.

use super::{Upright, ascending, plan_area};
use crate::geometry::sets::Sets;

/// In mm: a piece that ends so soon after it began is roughness.
const SHALLOW: f64 = 0.05;
/// The basin into which the open edges of a mesh drain.
const OUTSIDE: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pool {
    pub volume: f64,
    pub is_sealed: bool,
    /// The vertex at its lowest point.
    pub bottom: u32,
    /// The height at which it spills.
    pub level: f64,
}

/// The surface that drains to one lowest point. A basin's number is greater than those of all that begin lower.
#[derive(Clone, Copy)]
struct Basin {
    bottom: u32,
    /// The level at which it ends, and the basin that takes it in.
    end: Option<(f64, u32)>,
}

impl Upright<'_> {
    /// Those that hold `least` mm³, largest first. `rim` is the mesh's open edges.
    pub fn pools(&self, rim: &[[u32; 2]], least: f64) -> Vec<Pool> {
        let (basins, basin_of) = self.basins(rim);
        let mut pools: Vec<Pool> = self.filled(&basins, &basin_of, least).0.into_iter().map(|found| found.1).collect();
        pools.sort_by(|a, b| b.volume.total_cmp(&a.volume));
        pools
    }

    /// The same in no order, each with the triangles that it wets.
    pub fn pools_and_beds(&self, rim: &[[u32; 2]], least: f64) -> Vec<(Pool, Vec<[u32; 3]>)> {
        let (basins, basin_of) = self.basins(rim);
        let (pools, pool_of) = self.filled(&basins, &basin_of, least);
        let mut beds: Vec<_> = pools.into_iter().map(|found| (found.1, Vec::new())).collect();
        for &triangle in self.triangles {
            let lowest = self.lowest_of(triangle);
            if let Some((pool, bed)) = pool_of[basin_of[lowest as usize] as usize].map(|index| &mut beds[index]) {
                bed.extend((self.height_of(lowest) < pool.level).then_some(triangle));
            }
        }
        beds
    }

    fn height_of(&self, vertex: u32) -> f64 {
        self.points[vertex as usize].z
    }

    fn is_below(&self, a: u32, b: u32) -> bool {
        (self.height_of(a), a) < (self.height_of(b), b)
    }

    fn lowest_of(&self, [a, b, c]: [u32; 3]) -> u32 {
        let lower = if self.is_below(a, b) { a } else { b };
        if self.is_below(lower, c) { lower } else { c }
    }

    /// The basins, and for each vertex the one that it drains to.
    fn basins(&self, rim: &[[u32; 2]]) -> (Vec<Basin>, Vec<u32>) {
        let mut downhill: Vec<u32> = (0..self.points.len() as u32).collect();
        for &triangle in self.triangles {
            let lowest = self.lowest_of(triangle);
            triangle
                .into_iter()
                .filter(|&vertex| vertex != lowest)
                .for_each(|vertex| downhill[vertex as usize] = lowest);
        }
        let mut bottoms: Vec<u32> =
            (0..downhill.len() as u32).filter(|&vertex| downhill[vertex as usize] == vertex).collect();
        bottoms.sort_by(|&a, &b| self.height_of(a).total_cmp(&self.height_of(b)));
        let (mut basin_of, mut path) = (vec![OUTSIDE; downhill.len()], Vec::new());
        bottoms.iter().zip(1..).for_each(|(&bottom, basin)| basin_of[bottom as usize] = basin);
        for mut vertex in 0..downhill.len() {
            while basin_of[vertex] == OUTSIDE {
                path.push(vertex);
                vertex = downhill[vertex] as usize;
            }
            path.drain(..).for_each(|above| basin_of[above] = basin_of[vertex]);
        }

        let mut passes: Vec<_> =
            rim.iter().map(|&[end, _]| (self.height_of(end), basin_of[end as usize], OUTSIDE)).collect();
        for &[a, b, c] in self.triangles {
            for (from, to) in [(a, b), (b, c), (c, a)]
                .into_iter()
                .filter(|&(from, to)| basin_of[from as usize] < basin_of[to as usize])
            {
                passes.push((
                    self.height_of(from).max(self.height_of(to)),
                    basin_of[from as usize],
                    basin_of[to as usize],
                ));
            }
        }
        passes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut basins: Vec<Basin> = [0].into_iter().chain(bottoms).map(|bottom| Basin { bottom, end: None }).collect();
        let (mut merged, mut smoothed) = (Sets::new(basins.len()), Sets::new(basins.len()));
        for (level, one, other) in passes {
            let (one, other) = (merged.root(one), merged.root(other));
            if one != other {
                merged.join(one, other);
                let younger = &mut basins[one.max(other) as usize];
                younger.end = Some((level, one.min(other)));
                if level - self.height_of(younger.bottom) < SHALLOW {
                    smoothed.join(one, other);
                }
            }
        }
        basin_of.iter_mut().for_each(|basin| *basin = smoothed.root(*basin));
        basins.iter_mut().filter_map(|basin| basin.end.as_mut()).for_each(|end| end.1 = smoothed.root(end.1));
        (basins, basin_of)
    }

    /// The pools that lie in no other, with their basins; and for each basin, the index of the pool that it is in.
    fn filled(&self, basins: &[Basin], basin_of: &[u32], least: f64) -> (Vec<(usize, Pool)>, Vec<Option<usize>>) {
        // The air over triangles that a basin's last level cuts; and the plan area and moment of those wholly below.
        let (mut air, mut drowned) = (vec![0.0; basins.len()], vec![(0.0, 0.0); basins.len()]);
        for (&triangle, corners) in self.triangles.iter().zip(self.corners()) {
            let (area, heights) = (plan_area(corners), ascending(corners.map(|corner| corner.z)));
            let mut basin = basin_of[self.lowest_of(triangle) as usize] as usize;
            while let Some((level, taker)) = basins[basin].end.filter(|end| end.0 < heights[2]) {
                air[basin] += area * mean_depth(heights, level);
                basin = taker as usize;
            }
            drowned[basin] = (drowned[basin].0 + area, drowned[basin].1 + area * heights.iter().sum::<f64>() / 3.0);
        }
        for (index, basin) in basins.iter().enumerate().rev() {
            let (area, moment) = drowned[index];
            air[index] += area * basin.end.map_or(self.size.z, |end| end.0) - moment;
            if let Some((_, taker)) = basin.end {
                drowned[taker as usize] = (drowned[taker as usize].0 + area, drowned[taker as usize].1 + moment);
            }
        }
        let (mut pools, mut pool_of) = (Vec::new(), vec![None; basins.len()]);
        for (index, &Basin { bottom, end }) in basins.iter().enumerate().skip(1) {
            pool_of[index] = end.and_then(|end| pool_of[end.1 as usize]);
            if pool_of[index].is_none() && air[index] >= least {
                pool_of[index] = Some(pools.len());
                let level = end.map_or(self.size.z, |end| end.0);
                pools.push((index, Pool { volume: air[index], is_sealed: end.is_none(), bottom, level }));
            }
        }
        (pools, pool_of)
    }
}

/// How far below `level` a triangle lies on average, where what is above counts as 0. `level` is below its top.
fn mean_depth([low, middle, high]: [f64; 3], level: f64) -> f64 {
    match level {
        _ if level <= low => 0.0,
        _ if level <= middle => (level - low).powi(3) / (3.0 * (middle - low) * (high - low)),
        _ => level - (low + middle + high) / 3.0 + (high - level).powi(3) / (3.0 * (high - middle) * (high - low)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{ball, cube, cup, lathe};
    use glam::{DMat3, DVec3, dvec2};
    use std::f64::consts::PI;

    fn pools(mesh: &Mesh, tilt: f64) -> Vec<(f64, bool)> {
        let pools = Upright::new(mesh, DMat3::from_rotation_x(tilt)).pools(&mesh.open_edges(), 1.0);
        pools.iter().map(|pool| (pool.volume, pool.is_sealed)).collect()
    }

    #[test]
    fn a_cup_holds_what_its_tilt_leaves_and_nothing_upside_down() {
        // Radius 10 and depth 20 inside, with a wall so thin that the spill is at the inner edge's lowest point.
        let cup = cup(10.0, 20.0, 0.001);
        for (tilt, volume) in [(0.0, 2000.0 * PI), (0.5, 100.0 * PI * (20.0 - 10.0 * 0.5f64.tan()))] {
            let [(found, false)] = pools(&cup, tilt)[..] else { panic!("{:?}", pools(&cup, tilt)) };
            assert!((found / volume - 1.0).abs() < 5e-3, "{found}");
        }
        assert_eq!((pools(&cup, PI), pools(&cup, 1.6), pools(&ball(9.0, 24), 0.3)), (vec![], vec![], vec![]));
        let (pool, bed) = Upright::new(&cup, DMat3::IDENTITY).pools_and_beds(&[], 1.0).remove(0);
        assert!(bed.as_flattened().iter().all(|&vertex| cup.vertices[vertex as usize].truncate().length() < 10.0001));
        assert!((pool.level - 20.001).abs() < 1e-9 && bed.len() == 3 * 64);
    }

    #[test]
    fn a_cavity_is_sealed_whichever_way_up_unless_it_has_the_least_hole() {
        let hollow = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::ONE, 8.0).reversed()]);
        for tilt in [0.0, 1.0, PI] {
            assert!(matches!(pools(&hollow, tilt)[..], [(volume, true)] if (volume - 512.0).abs() < 1e-6));
        }
        let profile = [(0.01, 0), (9.0, 0), (9.0, 9), (0.0, 9), (0.0, 8), (8.0, 8), (8.0, 1), (0.01, 1), (0.01, 0)];
        let drained = lathe(&profile.map(|(radius, z)| dvec2(radius, z.into())), 32);
        assert!(pools(&drained, 0.0).is_empty() && matches!(pools(&drained, PI)[..], [(1300.0.., false)]));
    }
}
