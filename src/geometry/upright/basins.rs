//! How a surface falls into basins, and how they merge under a rising level.
//!
//! The surface below the level starts as one piece round each lowest point. Such a piece is a *basin*. When the level
//! reaches a *pass* between two basins, the one that began higher *spills* into the other, and ends.
//!
//! ```text
//! ╲                   ╱
//!  ╲       ╱╲ ─ ─ ─ ─╱ ─ ─   B spills into A at this level.
//!   ╲     ╱  ╲  B   ╱
//!    ╲ A ╱    ╲____╱
//!     ╲_╱
//! ```
//!
//! Only the mesh's edges are looked at, and not which side of the surface is air. So the tip of a spike that points
//! down starts a basin, just as the floor of a cup does; `pools` tells them apart.

use super::standing::Upright;
use crate::geometry::edges::{DirectedEdge, sides_of};
use crate::geometry::sets::DisjointSets;

/// A basin that spills less than this far above its bottom, in mm, is mere roughness of the surface.
const LEAST_DEPTH: f64 = 0.05;

/// The number of the basin into which the open edges of a mesh drain. It has no bottom, and never spills.
const OUTSIDE: u32 = 0;

/// The surface that drains to one lowest point.
#[derive(Clone, Copy)]
pub struct Basin {
    /// The vertex at the lowest point.
    pub bottom: u32,
    /// The lowest basin of a closed shell never spills.
    pub spill: Option<Spill>,
}

#[derive(Clone, Copy)]
pub struct Spill {
    pub level: f64,
    /// The number of the basin that takes this one in, which is always a smaller number.
    pub into: u32,
}

/// All the basins of a part.
pub struct Drainage {
    /// The outside comes first, and then the basins from the lowest bottom up.
    pub basins: Vec<Basin>,
    basin_of_vertex: Vec<u32>,
}

/// A level at which two basins meet.
#[derive(Clone, Copy)]
struct Pass {
    level: f64,
    basins: [u32; 2],
}

impl Drainage {
    /// `rim` is the open edges of the part's mesh.
    pub fn of(part: &Upright<'_>, rim: &[DirectedEdge]) -> Self {
        let downhill = downhill_steps(part);
        let mut bottoms: Vec<u32> =
            (0..downhill.len() as u32).filter(|&vertex| downhill[vertex as usize] == vertex).collect();
        bottoms.sort_by(|&a, &b| part.height_of(a).total_cmp(&part.height_of(b)));

        let mut basins = vec![Basin { bottom: 0, spill: None }];
        basins.extend(bottoms.iter().map(|&bottom| Basin { bottom, spill: None }));

        let mut drainage = Self { basins, basin_of_vertex: follow_downhill(&downhill, &bottoms) };
        drainage.flood(part, drainage.passes(part, rim));
        drainage
    }

    /// The number of the basin that `vertex` drains to.
    pub fn basin_of(&self, vertex: u32) -> usize {
        self.basin_of_vertex[vertex as usize] as usize
    }

    /// The passes over every edge that joins two basins, and out through every open edge, from the lowest up.
    fn passes(&self, part: &Upright<'_>, rim: &[DirectedEdge]) -> Vec<Pass> {
        let basin_of = |vertex: u32| self.basin_of_vertex[vertex as usize];
        let way_out =
            |&[from, _]: &DirectedEdge| Pass { level: part.height_of(from), basins: [basin_of(from), OUTSIDE] };
        let mut passes: Vec<Pass> = rim.iter().map(way_out).collect();

        for &triangle in part.triangles {
            for &[from, to] in &sides_of(triangle) {
                // An edge has a side in each direction, and one of the two is enough.
                if basin_of(from) < basin_of(to) {
                    let level = part.height_of(from).max(part.height_of(to));
                    passes.push(Pass { level, basins: [basin_of(from), basin_of(to)] });
                }
            }
        }
        passes.sort_unstable_by(|a, b| a.level.total_cmp(&b.level));
        passes
    }

    /// Raises the level through the ascending `passes`, and notes where each basin spills.
    fn flood(&mut self, part: &Upright<'_>, passes: Vec<Pass>) {
        let mut merged = DisjointSets::new(self.basins.len());
        let mut smoothed = DisjointSets::new(self.basins.len());
        for pass in passes {
            let [one, other] = pass.basins.map(|basin| merged.root(basin));
            if one == other {
                continue;
            }
            merged.join(one, other);

            // The basins are numbered from the lowest bottom up, so the greater number is the one that began higher.
            let higher = &mut self.basins[one.max(other) as usize];
            debug_assert!(higher.spill.is_none(), "a basin spills only once");
            higher.spill = Some(Spill { level: pass.level, into: one.min(other) });
            if pass.level - part.height_of(higher.bottom) < LEAST_DEPTH {
                smoothed.join(one, other);
            }
        }

        // Whatever drained to a shallow basin is handed to the one that took it in.
        for basin in &mut self.basin_of_vertex {
            *basin = smoothed.root(*basin);
        }
        for basin in &mut self.basins {
            if let Some(spill) = &mut basin.spill {
                spill.into = smoothed.root(spill.into);
            }
        }
    }
}

/// The lowest vertex of a triangle. A tie goes to the smaller index, so that even a level face drains somewhere.
pub fn lowest_vertex(part: &Upright<'_>, [a, b, c]: [u32; 3]) -> u32 {
    let lower = |one: u32, other: u32| {
        if (part.height_of(one), one) < (part.height_of(other), other) { one } else { other }
    };
    lower(lower(a, b), c)
}

/// For each vertex, a neighbour that is lower. A vertex with no such neighbour is a bottom, and names itself.
fn downhill_steps(part: &Upright<'_>) -> Vec<u32> {
    let mut downhill: Vec<u32> = (0..part.points.len() as u32).collect();
    for &triangle in part.triangles {
        let lowest = lowest_vertex(part, triangle);
        for vertex in triangle {
            if vertex != lowest {
                downhill[vertex as usize] = lowest;
            }
        }
    }
    downhill
}

/// For each vertex, the basin at which its steps downhill end. The basins are numbered from 1, as `bottoms` has them.
fn follow_downhill(downhill: &[u32], bottoms: &[u32]) -> Vec<u32> {
    const UNKNOWN: u32 = u32::MAX;

    let mut basin_of = vec![UNKNOWN; downhill.len()];
    for (&bottom, basin) in bottoms.iter().zip(OUTSIDE + 1..) {
        basin_of[bottom as usize] = basin;
    }

    // Each walk stops at the first vertex whose basin is known, so no step is taken twice.
    let mut path = Vec::new();
    for start in 0..downhill.len() {
        let mut vertex = start;
        while basin_of[vertex] == UNKNOWN {
            path.push(vertex);
            vertex = downhill[vertex] as usize;
        }
        for passed in path.drain(..) {
            basin_of[passed] = basin_of[vertex];
        }
    }
    basin_of
}
