//! A light stand-in for a mesh, on which thousands of directions can be tried.

use crate::geometry::{Mesh, area_vector};
use glam::{DVec3, IVec3};
use rustc_hash::FxHashMap;

/// Merges the vertices in each cell of a grid (Rossignac and Borrel, 1993), leaving some three `cells` triangles.
/// Those that face different ways stay apart, so that a thin wall keeps both its sides.
pub fn coarsened(mesh: &Mesh, cells: usize) -> Mesh {
    if mesh.triangles.len() <= 4 * cells {
        return mesh.clone();
    }
    let (mut normals, mut weights) =
        (vec![DVec3::ZERO; mesh.vertices.len()], vec![f64::MIN_POSITIVE.sqrt(); mesh.vertices.len()]);
    for (triangle, face) in mesh.triangles.iter().zip(mesh.corners().map(area_vector)) {
        for &vertex in triangle {
            normals[vertex as usize] += face;
            weights[vertex as usize] += face.length() / 3.0;
        }
    }
    let per_mm = (cells as f64 / 2.0 / weights.iter().sum::<f64>()).sqrt();
    let mut sums: Vec<(DVec3, f64)> = Vec::new();
    let mut cluster_in: FxHashMap<(IVec3, usize, bool), u32> = FxHashMap::default();
    let cluster = |((&vertex, normal), &weight): ((&DVec3, &DVec3), &f64)| {
        let axis = normal.abs().max_position();
        let key = ((vertex * per_mm + 0.37).floor().as_ivec3(), axis, normal[axis] > 0.0);
        let cluster = *cluster_in.entry(key).or_insert_with(|| {
            sums.push(Default::default());
            sums.len() as u32 - 1
        });
        let sum = &mut sums[cluster as usize];
        *sum = (sum.0 + vertex * weight, sum.1 + weight);
        cluster
    };
    let clusters: Vec<u32> = mesh.vertices.iter().zip(&normals).zip(&weights).map(cluster).collect();
    let centres: Vec<DVec3> = sums.iter().map(|&(sum, weight)| sum / weight).collect();
    let light = Mesh::from_indices(
        &centres,
        mesh.triangles.iter().map(|triangle| triangle.map(|vertex| clusters[vertex as usize])),
    );
    // Nothing is left of a cloud of specks.
    if light.triangles.is_empty() { mesh.clone() } else { light }
}
