//! Mending a mesh as far as can be done without changing its shape.

use super::Mesh;
use super::edges::for_each_edge;
use super::shells::Shells;
use glam::{DMat3, DVec3, I64Vec3};
use rustc_hash::{FxHashMap, FxHashSet};

/// Vertices on an open edge are joined if nearer than this share of the mesh's greatest coordinate:
/// the rounding of a text file with six digits.
const WELD_SHARE: f64 = 1e-5;
/// Nor further apart than this share of the mesh's size, however far it lies from the origin.
const WELD_SHARE_OF_SIZE: f64 = 1e-4;

/// What was wrong with a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Defects {
    /// Triangles that faced the other way from their neighbours.
    pub flipped: usize,
    /// Shells that were inside out.
    pub inverted: usize,
    /// Edges that stay open.
    pub open_edges: usize,
}

/// Welds, and winds every triangle outwards. A mesh that is closed keeps its vertices, even two in one place.
pub fn repair(mesh: &mut Mesh) -> Defects {
    let (mut defects, mut rim) = (Defects::default(), mesh.open_edges());
    // Equal vertices go first: often that is all, and then no small feature is lost.
    for share in [0.0, WELD_SHARE] {
        if !rim.is_empty() {
            weld(mesh, &rim, share);
            rim = mesh.open_edges();
        }
    }
    if !rim.is_empty() {
        drop_repeats(mesh, &rim);
        defects.flipped = wind_alike(mesh);
        defects.open_edges = mesh.open_edges().len();
    }
    Defects { inverted: Shells::of(mesh).turn_outwards(mesh), ..defects }
}

fn weld(mesh: &mut Mesh, rim: &[[u32; 2]], share: f64) {
    let (low, high) = mesh.extent(DMat3::IDENTITY);
    let reach = (share * low.abs().max(high.abs()).max_element()).min(WELD_SHARE_OF_SIZE * (high - low).max_element());
    let mut is_loose = vec![false; mesh.vertices.len()];
    rim.as_flattened().iter().for_each(|&vertex| is_loose[vertex as usize] = true);
    let mut stand_in: Vec<u32> = (0..mesh.vertices.len() as u32).collect();
    let mut kept: FxHashMap<I64Vec3, u32> = FxHashMap::default();
    for (index, &vertex) in mesh.vertices.iter().enumerate().filter(|&(index, _)| is_loose[index]) {
        stand_in[index] = if reach > 0.0 {
            // Whatever shares a cell is joined, so each holds one vertex and a crowd costs no more than a pair.
            let cell = ((vertex - low) / reach).as_i64vec3();
            let around = (0..27).map(|k| cell + I64Vec3::new(k % 3, k / 3 % 3, k / 9) - 1);
            let is_near = |&other: &u32| mesh.vertices[other as usize].distance(vertex) <= reach;
            let near = around.filter_map(|cell| kept.get(&cell).copied()).find(is_near);
            near.unwrap_or_else(|| *kept.entry(cell).or_insert(index as u32))
        } else {
            *kept.entry((vertex + 0.0).to_array().map(|x| x.to_bits() as i64).into()).or_insert(index as u32)
        };
    }
    let joined = mesh.triangles.iter().map(|triangle| triangle.map(|vertex| stand_in[vertex as usize]));
    *mesh = Mesh::from_indices(&mesh.vertices, joined);
}

/// A triangle that is listed twice opens all three of its edges.
fn drop_repeats(mesh: &mut Mesh, rim: &[[u32; 2]]) {
    let (open, mut seen): (FxHashSet<&[u32; 2]>, FxHashSet<[u32; 3]>) = (rim.iter().collect(), FxHashSet::default());
    mesh.triangles.retain(|&[a, b, c]| {
        ![[a, b], [b, c], [c, a]].iter().all(|edge| open.contains(edge))
            || seen.insert([a, b, c].min([b, c, a]).min([c, a, b]))
    });
}

/// Winds each connected sheet the way that most of its area has. Returns how many triangles that turned.
fn wind_alike(mesh: &mut Mesh) -> usize {
    // For each triangle, those across its plain edges, and whether they run against it.
    let mut across = vec![[None; 3]; mesh.triangles.len()];
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |_, sides| {
        if let [a, b] = sides {
            for (from, to) in [(a, b), (b, a)] {
                let free = across[from.triangle as usize].iter_mut().find(|slot| slot.is_none());
                free.into_iter().for_each(|slot| *slot = Some((to.triangle, a.rises() == b.rises())));
            }
        }
    });
    let (mut is_against, mut sheet, mut flipped) = (vec![None; across.len()], Vec::new(), 0);
    for seed in 0..across.len() {
        if is_against[seed].is_some() {
            continue;
        }
        is_against[seed] = Some(false);
        sheet.clear();
        sheet.push((seed, false));
        let (mut visited, mut area_against) = (0, 0.0);
        while let Some(&(triangle, against)) = sheet.get(visited) {
            let [a, b, c]: [DVec3; 3] = mesh.triangles[triangle].map(|vertex| mesh.vertices[vertex as usize]);
            area_against += (b - a).cross(c - a).length() * if against { 1.0 } else { -1.0 };
            for (next, differs) in across[triangle].into_iter().flatten() {
                if is_against[next as usize].is_none() {
                    is_against[next as usize] = Some(against != differs);
                    sheet.push((next as usize, against != differs));
                }
            }
            visited += 1;
        }
        for &(triangle, _) in sheet.iter().filter(|&&(_, against)| against != (area_against > 0.0)) {
            mesh.triangles[triangle].swap(1, 2);
            flipped += 1;
        }
    }
    flipped
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, extrude, frame};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn a_soup_with_noise_repeats_and_any_winding_becomes_the_solid(flips in prop::collection::vec(any::<bool>(), 32), noise in 0.0..1e-5) {
            let solid = extrude(&frame(10.0, 4.0), 3.0);
            let mut soup = Mesh::default();
            for (index, corners) in solid.corners().enumerate() {
                let first = soup.vertices.len() as u32;
                soup.vertices.extend(corners.map(|corner| corner + noise * (index as f64).sin()));
                soup.triangles.push(if flips[index] { [first, first + 2, first + 1] } else { [first, first + 1, first + 2] });
            }
            prop_assert_eq!(repair(&mut soup).open_edges, 0);
            prop_assert_eq!((soup.vertices.len(), soup.triangles.len()), (16, 32));
            prop_assert!((soup.volume() - 252.0).abs() < 0.01);
            soup.triangles.push(soup.triangles[5]);
            prop_assert_eq!(repair(&mut soup), Defects::default());
        }
    }

    #[test]
    fn a_cavity_stays_one_whichever_way_the_whole_was_wound() {
        let hollow = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::ONE, 2.0).reversed()]);
        let beside = cube(DVec3::X * 20.0, 3.0).reversed();
        for (mesh, inverted) in [(hollow.clone(), 1), (hollow.reversed(), 2)] {
            let mut mesh = Mesh::joined([mesh, beside.clone()]);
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
