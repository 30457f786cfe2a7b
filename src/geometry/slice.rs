//! Cutting a mesh into closed outlines.

use super::{Mesh, Outline};
use glam::DVec2;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Where a triangle meets a level: it runs from one edge of the mesh to another, each given by its vertices.
type Cut = [[u32; 2]; 2];

/// So many levels share one pass over the triangles.
const LEVELS_A_PASS: usize = 32;

/// The outline at each of the ascending `levels`, and whether a gap in it had to be closed. None if `go_on` fails.
pub fn slices(mesh: &Mesh, levels: &[f64], go_on: impl Fn() -> bool + Sync) -> Option<Vec<(Outline, bool)>> {
    let pass = |levels: &[f64]| {
        let mut cuts = vec![Vec::new(); levels.len()];
        for triangle in &mesh.triangles {
            let heights = triangle.map(|vertex| mesh.vertices[vertex as usize].z);
            let (low, high) = (heights[0].min(heights[1]).min(heights[2]), heights[0].max(heights[1]).max(heights[2]));
            if high <= levels[0] || low > levels[levels.len() - 1] {
                continue;
            }
            // A vertex on a level counts as below it, so every cut has two ends.
            for index in levels.partition_point(|&level| level < low)..levels.partition_point(|&level| level < high) {
                let crossing = |falls: bool| {
                    let is_above = |corner: usize| heights[corner % 3] > levels[index];
                    let side = (0..3).find(|&side| is_above(side) == falls && is_above(side + 1) != falls).unwrap_or(0);
                    let ends = [triangle[side], triangle[(side + 1) % 3]];
                    [ends[0].min(ends[1]), ends[0].max(ends[1])]
                };
                cuts[index].push([crossing(true), crossing(false)]);
            }
        }
        go_on().then(|| cuts.iter().zip(levels).map(|(cuts, &level)| outline_of(mesh, cuts, level)).collect::<Vec<_>>())
    };
    Some(levels.par_chunks(LEVELS_A_PASS).map(pass).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
}

fn outline_of(mesh: &Mesh, cuts: &[Cut], level: f64) -> (Outline, bool) {
    let point = |edge: [u32; 2]| {
        let [a, b] = edge.map(|vertex| mesh.vertices[vertex as usize]);
        a.lerp(b, (level - a.z) / (b.z - a.z)).truncate()
    };
    let (mut exits, mut surplus): (FxHashMap<_, Vec<_>>, FxHashMap<_, i32>) = Default::default();
    for &[from, to] in cuts {
        exits.entry(from).or_default().push(to);
        *surplus.entry(from).or_default() += 1;
        *surplus.entry(to).or_default() -= 1;
    }
    // Open chains are walked first, from their starts.
    let starts = || cuts.iter().map(|cut| cut[0]);
    let (mut rings, mut chains): (Vec<Vec<DVec2>>, Vec<Vec<DVec2>>) = Default::default();
    for start in starts().filter(|start| surplus[start] > 0).chain(starts()) {
        let walk: Vec<_> = std::iter::successors(Some(start), |at| exits.get_mut(at)?.pop()).collect();
        if walk.len() > 1 {
            if walk.last() == Some(&start) { &mut rings } else { &mut chains }
                .push(walk.into_iter().map(point).collect());
        }
    }
    let was_open = !chains.is_empty();
    while let Some(mut chain) = chains.pop() {
        let gap = |next: &[DVec2]| next[0].distance_squared(chain[chain.len() - 1]);
        let nearest = (0..chains.len()).min_by(|&a, &b| gap(&chains[a]).total_cmp(&gap(&chains[b])));
        match nearest.filter(|&index| gap(&chains[index]) < gap(&chain)) {
            Some(index) => {
                chain.extend(chains.swap_remove(index));
                chains.push(chain);
            }
            None => rings.push(chain),
        }
    }
    // A flat face's diagonal leaves a corner in the middle of a straight side.
    (Outline::from_rings(rings.iter().map(Vec::as_slice)).simplified(1e-7), was_open)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cone, extrude, frame};

    #[test]
    fn holes_stay_holes_and_a_missing_triangle_is_bridged() {
        let mut tube = extrude(&frame(10.0, 4.0), 7.0);
        let area = |mesh: &Mesh, level| {
            slices(mesh, &[level], || true)
                .unwrap()
                .into_iter()
                .map(|it| ((it.0.area() * 1e6).round() / 1e6, it.1))
                .next()
        };
        assert_eq!((area(&tube, 3.0), area(&cone(20.0, 5.0, 4), 2.5)), (Some((84.0, false)), Some((50.0, false))));
        tube.triangles.pop();
        assert_eq!(area(&tube, 3.0), Some((84.0, true)));
    }
}
