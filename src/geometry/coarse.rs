//! A light stand-in for a mesh, on which thousands of directions can be tried.
//!
//! It is made by vertex clustering (Rossignac and Borrel, 1993). A cubic grid is laid over the mesh, and the vertices
//! in each cell merge into their mean, weighted by the area round each. Triangles that lose a corner that way vanish.
//! Vertices that face different ways stay apart even within a cell, so that a thin wall keeps both its sides.

use super::mesh::{Mesh, area_vector};
use glam::{DVec3, IVec3};
use rustc_hash::FxHashMap;

/// A mesh with no more than this many triangles a cell would hardly shrink, and is kept whole.
const TRIANGLES_PER_CELL_WORTH_KEEPING: usize = 4;

/// The grid is shifted by this share of a cell, so that no wall of a cell passes through the origin.
const GRID_SHIFT: f64 = 0.37;

/// The piece of the surface that belongs to one vertex.
#[derive(Clone, Copy)]
struct Patch {
    /// The sum of the area vectors of the triangles round the vertex.
    normal: DVec3,
    /// A third of the area of each of those triangles.
    area: f64,
}

/// Vertices merge if they have the same key.
#[derive(PartialEq, Eq, Hash)]
struct ClusterKey {
    cell: IVec3,
    facing_axis: usize,
    faces_forwards: bool,
}

#[derive(Default)]
struct Cluster {
    weighted_positions: DVec3,
    weight: f64,
}

/// Returns a likeness of `mesh` that has about three times `cells` triangles.
pub fn coarsened(mesh: &Mesh, cells: usize) -> Mesh {
    if mesh.triangles.len() <= TRIANGLES_PER_CELL_WORTH_KEEPING * cells {
        return mesh.clone();
    }

    let patches = patches_of(mesh);
    let surface_area: f64 = patches.iter().map(|patch| patch.area).sum();
    let cells_per_mm = (cells as f64 / 2.0 / surface_area).sqrt();

    let mut clusters: Vec<Cluster> = Vec::new();
    let mut cluster_of_key: FxHashMap<ClusterKey, u32> = FxHashMap::default();
    let mut cluster_of_vertex: Vec<u32> = Vec::with_capacity(mesh.vertices.len());
    for (&vertex, patch) in mesh.vertices.iter().zip(&patches) {
        let key = ClusterKey::new(vertex * cells_per_mm, patch.normal);
        let index = *cluster_of_key.entry(key).or_insert(clusters.len() as u32);
        if index as usize == clusters.len() {
            clusters.push(Cluster::default());
        }

        let cluster = &mut clusters[index as usize];
        cluster.weighted_positions += vertex * patch.area;
        cluster.weight += patch.area;
        cluster_of_vertex.push(index);
    }

    let centres: Vec<DVec3> = clusters.iter().map(|cluster| cluster.weighted_positions / cluster.weight).collect();
    let triangles = mesh.triangles.iter().map(|triangle| triangle.map(|vertex| cluster_of_vertex[vertex as usize]));
    let coarse = Mesh::from_indices(&centres, triangles);

    // Nothing is left of a cloud of specks that are each smaller than a cell.
    if coarse.triangles.is_empty() { mesh.clone() } else { coarse }
}

fn patches_of(mesh: &Mesh) -> Vec<Patch> {
    // Every vertex has a trace of area, so that no cluster's mean divides by 0.
    let trace = Patch { normal: DVec3::ZERO, area: f64::MIN_POSITIVE.sqrt() };
    let mut patches = vec![trace; mesh.vertices.len()];

    for (triangle, face) in mesh.triangles.iter().zip(mesh.corners().map(area_vector)) {
        for &vertex in triangle {
            let patch = &mut patches[vertex as usize];
            patch.normal += face;
            patch.area += face.length() / 3.0;
        }
    }
    patches
}

impl ClusterKey {
    fn new(position_in_cells: DVec3, normal: DVec3) -> Self {
        let facing_axis = normal.abs().max_position();
        Self {
            cell: (position_in_cells + GRID_SHIFT).floor().as_ivec3(),
            facing_axis,
            faces_forwards: normal[facing_axis] > 0.0,
        }
    }
}
