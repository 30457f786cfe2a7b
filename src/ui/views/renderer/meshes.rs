//! Meshes on the GPU.
//!
//! A mesh goes there when it is first drawn. All its instances share it, scaled and mirrored ones too. It stays until
//! nothing else holds it, or until its room is needed.

use super::shot::Shot;
use crate::geometry::Mesh;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, Weak};
use three_d::{Context, ElementBuffer, VertexBuffer};

/// Triangles are kept in batches of this many, so that a frame's work can end in the middle of a huge mesh.
pub const BATCH_TRIANGLES: usize = 100_000;

#[derive(Default)]
pub struct Meshes {
    /// The key is the mesh's address.
    uploaded: FxHashMap<usize, GpuMesh>,
}

pub struct GpuMesh {
    /// This tells when the mesh is gone, and until then keeps its address from being used again.
    source: Weak<Mesh>,
    triangles: usize,
    pub positions: VertexBuffer<three_d::Vec3>,
    pub batches: Vec<ElementBuffer<u32>>,
}

impl Meshes {
    /// Uploads the mesh if it is not there yet.
    pub fn get(&mut self, context: &Context, mesh: &Arc<Mesh>) -> &GpuMesh {
        self.uploaded.entry(Arc::as_ptr(mesh).addr()).or_insert_with(|| GpuMesh::new(context, mesh))
    }

    /// Frees the meshes that are gone. If more than `most_triangles` remain, it keeps only those of `shot`.
    pub fn tidy(&mut self, shot: &Shot, most_triangles: usize) {
        self.uploaded.retain(|_, mesh| mesh.source.strong_count() > 0);

        if self.uploaded.values().map(|mesh| mesh.triangles).sum::<usize>() > most_triangles {
            let in_use: FxHashSet<usize> = shot.instances.iter().map(|shown| Arc::as_ptr(&shown.mesh).addr()).collect();
            self.uploaded.retain(|address, _| in_use.contains(address));
        }
    }
}

impl GpuMesh {
    fn new(context: &Context, mesh: &Arc<Mesh>) -> Self {
        let positions: Vec<three_d::Vec3> =
            mesh.vertices.iter().map(|vertex| vertex.as_vec3().to_array().into()).collect();
        let upload = |batch: &[[u32; 3]]| ElementBuffer::new_with_data(context, batch.as_flattened());

        Self {
            source: Arc::downgrade(mesh),
            triangles: mesh.triangles.len(),
            positions: VertexBuffer::new_with_data(context, &positions),
            batches: mesh.triangles.chunks(BATCH_TRIANGLES).map(upload).collect(),
        }
    }
}
