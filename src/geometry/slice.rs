//! Cutting a mesh into closed outlines at given heights.
//!
//! A triangle that spans a level is cut from the side that falls through the level to the side that rises through it,
//! which leaves the material on the left. A vertex that lies on the level counts as below it, so every cut has
//! exactly two ends.
//!
//! ```text
//!           ╱╲
//!  falls   ╱  ╲   rises
//!  ───────●───▶●───────  level        The triangle is seen from outside.
//!        ╱______╲
//! ```
//!
//! The ends are named by the mesh's edges and not by their positions, so cuts are chained without any tolerance. A
//! closed mesh gives closed rings. Where the mesh has a hole, each loose end is joined to the nearest loose start.
//! Where shells overlap, their [`ShellOrder`] says what is solid.

use super::mesh::Mesh;
use super::outline::Outline;
use super::shell_order::ShellOrder;
use crate::monitor::Monitor;
use glam::DVec2;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// This many levels share one pass over the triangles.
const LEVELS_PER_PASS: usize = 32;

/// A corner this close to a straight line, in mm, is dropped. The diagonal of a flat face leaves such a corner.
const STRAIGHTNESS: f64 = 1e-7;

/// An edge of the mesh, as its lower-numbered vertex and its higher.
type Edge = [u32; 2];

/// Where a triangle meets a level.
#[derive(Clone, Copy)]
struct Cut {
    from: Edge,
    to: Edge,
}

/// What a plane cuts out of a mesh.
pub struct Slice {
    pub outline: Outline,
    /// The mesh is open at this level, and the outline was closed across its gaps.
    pub had_gaps: bool,
}

/// The slice at each of the ascending `levels`, or `None` if the monitor is stopped before all are cut.
pub fn slices(mesh: &Mesh, levels: &[f64], monitor: &Monitor) -> Option<Vec<Slice>> {
    let order = ShellOrder::of(mesh);
    let slice_in_one_pass = |levels: &[f64]| -> Option<Vec<Slice>> {
        let cuts = cuts_at(mesh, levels);
        if monitor.is_stopped() {
            return None;
        }
        Some(cuts.iter().zip(levels).map(|(cuts, &level)| slice_from(mesh, &order, cuts, level)).collect())
    };

    let passes = levels.par_chunks(LEVELS_PER_PASS).map(slice_in_one_pass).collect::<Option<Vec<_>>>()?;
    Some(passes.into_iter().flatten().collect())
}

/// The cuts at each of the ascending `levels`, of which there must be at least one.
fn cuts_at(mesh: &Mesh, levels: &[f64]) -> Vec<Vec<Cut>> {
    let lowest_level = levels[0];
    let highest_level = levels[levels.len() - 1];

    let mut cuts = vec![Vec::new(); levels.len()];
    for &triangle in &mesh.triangles {
        let heights = triangle.map(|vertex| mesh.vertices[vertex as usize].z);
        let low = heights[0].min(heights[1]).min(heights[2]);
        let high = heights[0].max(heights[1]).max(heights[2]);
        if high <= lowest_level || low > highest_level {
            continue;
        }

        let first = levels.partition_point(|&level| level < low);
        let end = levels.partition_point(|&level| level < high);
        for index in first..end {
            cuts[index].push(cut_triangle(triangle, heights, levels[index]));
        }
    }
    cuts
}

/// Cuts a triangle that has corners on both sides of `level`.
fn cut_triangle(triangle: [u32; 3], heights: [f64; 3], level: f64) -> Cut {
    // Side n runs from corner n to the next.
    let is_above = |corner: usize| heights[corner % 3] > level;
    let falling_side = (0..3).find(|&side| is_above(side) && !is_above(side + 1)).unwrap_or(0);
    let rising_side = (0..3).find(|&side| !is_above(side) && is_above(side + 1)).unwrap_or(0);

    let edge_under = |side: usize| {
        let from = triangle[side];
        let to = triangle[(side + 1) % 3];
        [from.min(to), from.max(to)]
    };
    Cut { from: edge_under(falling_side), to: edge_under(rising_side) }
}

/// The slice that `cuts` make: each coat of solids is added to those before it, and each coat of cavities taken away.
fn slice_from(mesh: &Mesh, order: &ShellOrder, cuts: &[Cut], level: f64) -> Slice {
    let mut cuts_by_coat: BTreeMap<usize, Vec<Cut>> = BTreeMap::new();
    for &cut in cuts {
        cuts_by_coat.entry(order.shell_at(cut.from[0]).coat).or_default().push(cut);
    }

    let mut outline = Outline::default();
    let mut had_gaps = false;
    for cuts in cuts_by_coat.values() {
        let coat = enclosed_by(mesh, cuts, level);
        had_gaps |= coat.had_gaps;

        outline = if order.shell_at(cuts[0].from[0]).is_cavity {
            outline.without(&coat.outline)
        } else if outline.polygons.is_empty() {
            coat.outline
        } else {
            outline.united_with(&coat.outline)
        };
    }
    Slice { outline: outline.simplified(STRAIGHTNESS), had_gaps }
}

/// All that `cuts` wind round, in either direction.
fn enclosed_by(mesh: &Mesh, cuts: &[Cut], level: f64) -> Slice {
    let point_on = |edge: Edge| {
        let [a, b] = edge.map(|vertex| mesh.vertices[vertex as usize]);
        a.lerp(b, (level - a.z) / (b.z - a.z)).truncate()
    };

    let mut rings = Vec::new();
    let mut open_chains = Vec::new();
    for path in chain_cuts(cuts) {
        let is_closed = path.first() == path.last();
        let points: Vec<DVec2> = path.into_iter().map(point_on).collect();
        if is_closed {
            rings.push(points);
        } else {
            open_chains.push(points);
        }
    }

    let had_gaps = !open_chains.is_empty();
    rings.extend(close_gaps(open_chains));

    Slice { outline: Outline::from_rings(rings.iter().map(Vec::as_slice)), had_gaps }
}

/// Chains the cuts into paths. A closed path ends on the edge on which it starts.
fn chain_cuts(cuts: &[Cut]) -> Vec<Vec<Edge>> {
    let mut unused_exits: FxHashMap<Edge, Vec<Edge>> = FxHashMap::default();
    let mut exits_less_entries: FxHashMap<Edge, i32> = FxHashMap::default();
    for cut in cuts {
        unused_exits.entry(cut.from).or_default().push(cut.to);
        *exits_less_entries.entry(cut.from).or_default() += 1;
        *exits_less_entries.entry(cut.to).or_default() -= 1;
    }

    // Open paths are walked first, and from their starts, so that none is broken in the middle.
    let all_starts = cuts.iter().map(|cut| cut.from);
    let loose_starts = all_starts.clone().filter(|start| exits_less_entries[start] > 0);

    let mut paths = Vec::new();
    for start in loose_starts.chain(all_starts) {
        let mut path = vec![start];
        let mut edge = start;
        while let Some(next) = unused_exits.get_mut(&edge).and_then(Vec::pop) {
            path.push(next);
            edge = next;
        }
        if path.len() > 1 {
            paths.push(path);
        }
    }
    paths
}

/// Makes rings of open chains. Each chain takes in the one that starts nearest to its end, until its own start is
/// the nearest.
fn close_gaps(mut chains: Vec<Vec<DVec2>>) -> Vec<Vec<DVec2>> {
    let mut rings = Vec::new();
    while let Some(mut chain) = chains.pop() {
        let end = chain[chain.len() - 1];
        let gap_to = |next: &[DVec2]| next[0].distance_squared(end);
        let nearest = (0..chains.len()).min_by(|&a, &b| gap_to(&chains[a]).total_cmp(&gap_to(&chains[b])));

        if let Some(nearest) = nearest
            && gap_to(&chains[nearest]) < gap_to(&chain)
        {
            chain.extend(chains.swap_remove(nearest));
            chains.push(chain);
        } else {
            rings.push(chain);
        }
    }
    rings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cone, cube, extrude, frame};
    use glam::DVec3;

    fn slice_at(mesh: &Mesh, level: f64) -> Slice {
        slices(mesh, &[level], &Monitor::new()).unwrap().remove(0)
    }

    fn rounded_area(outline: &Outline) -> f64 {
        (outline.area() * 1e6).round() / 1e6
    }

    #[test]
    fn closed_meshes_give_closed_outlines_with_their_holes() {
        let tube = extrude(&frame(10.0, 4.0), 7.0);
        let pyramid = cone(20.0, 5.0, 4);

        for (mesh, level, area) in [(tube, 3.0, 84.0), (pyramid, 2.5, 50.0)] {
            let Slice { outline, had_gaps } = slice_at(&mesh, level);
            assert_eq!(rounded_area(&outline), area);
            assert!(!had_gaps);
        }
    }

    #[test]
    fn a_cavity_stays_empty_within_a_doubled_skin_but_for_what_stands_in_it() {
        let skin = cube(DVec3::ZERO, 30.0);
        let cavity = cube(DVec3::splat(3.0), 24.0).reversed();
        let through_the_wall = cube(DVec3::new(1.0, 10.0, 10.0), 10.0);
        let mesh = Mesh::joined([skin.clone(), skin, cavity, through_the_wall]);

        assert_eq!(rounded_area(&slice_at(&mesh, 15.0).outline), 900.0 - 576.0 + 80.0);
    }

    #[test]
    fn a_missing_triangle_is_bridged() {
        let mut tube = extrude(&frame(10.0, 4.0), 7.0);
        tube.triangles.pop();

        let Slice { outline, had_gaps } = slice_at(&tube, 3.0);
        assert_eq!(rounded_area(&outline), 84.0);
        assert!(had_gaps);
    }
}
