//! Which of a part's triangles supports may touch.

use crate::geometry::Upright;
use crate::job::{KeepFree, Model};
use glam::DMat3;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Open,
    /// The triangle lines a hollow that the operator has not marked. It is touched only if the part would fail otherwise.
    Spared,
    /// It is on a side that the operator keeps free, or in a sealed cavity, out of which no support could be taken.
    Barred,
}

/// The access to each triangle of the model's mesh.
pub fn access_to(model: &Model, keep_free: &KeepFree) -> Vec<Access> {
    let kept_free: FxHashSet<[u32; 3]> = keep_free.surface_of(model).into_iter().collect();
    let access_if_kept_free = if *keep_free == KeepFree::Hollow { Access::Spared } else { Access::Barred };
    let sealed = lining_of_cavities(model);

    let access_of = |triangle: &[u32; 3]| {
        if sealed.contains(triangle) {
            Access::Barred
        } else if kept_free.contains(triangle) {
            access_if_kept_free
        } else {
            Access::Open
        }
    };
    model.mesh().triangles.iter().map(access_of).collect()
}

fn lining_of_cavities(model: &Model) -> FxHashSet<[u32; 3]> {
    // All of a mesh that is inside out would pass for a cavity.
    let mesh = model.mesh();
    if !model.solid().pools.iter().any(|pool| pool.is_sealed) || mesh.volume() < 0.0 {
        return FxHashSet::default();
    }

    // A cavity is one whichever way the part stands.
    let pools = Upright::new(mesh, DMat3::IDENTITY).pools_with_wetted_triangles(&mesh.open_edges(), 0.0);
    pools.into_iter().filter(|(pool, _)| pool.is_sealed).flat_map(|(_, triangles)| triangles).collect()
}
