//! Reads STEP (ISO 10303-21) by way of another program, gmsh, since it takes a CAD kernel to mesh exact surfaces.
//!
//! 1. `text` learns what it can from the file itself, such as its unit.
//! 2. `gmsh` runs the script `mesh.geo` on a copy of the file, which gives the triangles of each face.
//! 3. `solids` gathers the faces into solids, and names them.
//! 4. `seams` closes the cracks between a solid's faces, which were meshed one by one.

mod error;
mod gmsh;
mod seams;
mod solids;
#[cfg(test)]
mod tests;
mod text;

pub use error::StepError;
pub use gmsh::{abandon_meshing, is_installed as can_be_read};
pub use text::is_step;

use super::mesh::{MeshFile, MeshWarning};
use crate::formats::disk::MEGABYTE;
use crate::formats::text::decode_leniently;
use crate::job::Unit;
use crate::monitor::Monitor;
use gmsh::Gmsh;

/// The extensions by which STEP files are picked from a folder or a file dialog.
pub const EXTENSIONS: [&str; 2] = ["step", "stp"];

pub const MAX_BYTES: u64 = 512 * MEGABYTE;

/// The triangles keep this near to the true faces, in mm. The finest masked printers have pixels about twice as wide.
const TOLERANCE: f64 = 0.01;

/// Makes an object of each solid. `given_unit` is the operator's word on the unit, which the tolerance must allow for.
pub fn read(bytes: &[u8], given_unit: Option<Unit>, monitor: &Monitor) -> Result<MeshFile, StepError> {
    let content = decode_leniently(bytes);
    text::check_is_whole(&content)?;

    // gmsh takes the file at its word, and works in mm.
    let stated_unit = text::unit_of(&content);
    let tolerance = TOLERANCE * stated_unit.millimetres() / given_unit.unwrap_or(stated_unit).millimetres();
    let meshed = Gmsh::installed()?.mesh(&content, tolerance, monitor)?;

    let mut solids = solids::gather(&meshed, &text::names_with_slashes(&content), tolerance)?;
    for vertex in solids.objects.iter_mut().flat_map(|object| &mut object.mesh.vertices) {
        *vertex /= stated_unit.millimetres();
    }

    let mut file = MeshFile { objects: solids.objects, unit: Some(stated_unit), ..MeshFile::default() };
    if solids.loose_faces > 0 {
        file.warnings.push(MeshWarning::LooseFaces { faces: solids.loose_faces });
    }
    if solids.failed_faces > 0 {
        file.warnings.push(MeshWarning::FailedFaces { faces: solids.failed_faces });
    }
    Ok(file)
}
