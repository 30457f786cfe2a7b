//! Dropping the triangles that have a corner at NaN, which is how every reader hands on a number that is not finite.
//!
//! A failed boolean or a division by zero leaves a few such triangles in a mesh that is otherwise sound. Many of them
//! mean that the file is damaged, and that what remains is not the part.

use super::file::MeshFile;
use super::warning::MeshWarning;
use crate::geometry::Mesh;

/// Any file may lose this share of its triangles.
const SHARE_OF_ANY_FILE: f64 = 0.01;

/// A small file may lose more: up to this share, as long as that is no more than [`HANDFUL`].
const SHARE_OF_A_SMALL_FILE: f64 = 0.25;
const HANDFUL: f64 = 20.0;

#[derive(Debug, thiserror::Error)]
#[error("it is damaged: {dropped} of its {triangles} triangles have a coordinate that is not a finite number")]
pub struct TooManyNotFinite {
    dropped: usize,
    triangles: usize,
}

/// Drops such triangles with a warning, unless they are many.
pub fn drop_from(file: &mut MeshFile) -> Result<(), TooManyNotFinite> {
    let triangles: usize = file.objects.iter().map(|object| object.mesh.triangles.len()).sum();
    let mut dropped = 0;
    for object in &mut file.objects {
        let dropped_here = drop_from_mesh(&mut object.mesh);
        object.triangles_in_file = object.triangles_in_file.saturating_sub(dropped_here);
        dropped += dropped_here;
    }

    let few = (SHARE_OF_ANY_FILE * triangles as f64).max(HANDFUL.min(SHARE_OF_A_SMALL_FILE * triangles as f64));
    if dropped as f64 > few {
        return Err(TooManyNotFinite { dropped, triangles });
    }
    if dropped > 0 {
        file.warnings.push(MeshWarning::NotFinite { triangles: dropped });
    }
    Ok(())
}

/// Returns the number of triangles that were dropped.
fn drop_from_mesh(mesh: &mut Mesh) -> usize {
    if mesh.vertices.iter().all(|vertex| vertex.is_finite()) {
        return 0;
    }

    let before = mesh.triangles.len();
    let is_finite = |triangle: &[u32; 3]| triangle.iter().all(|&vertex| mesh.vertices[vertex as usize].is_finite());
    *mesh = Mesh::from_indices(&mesh.vertices, mesh.triangles.iter().copied().filter(is_finite));
    before - mesh.triangles.len()
}
