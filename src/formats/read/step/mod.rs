//! Reads STEP (ISO 10303-21) by way of another program, gmsh, since it takes a CAD kernel to mesh exact surfaces.
//!
//! 1. `text` learns what it can from the file itself, such as its unit.
//! 2. `gmsh` runs the script `mesh.geo` on a copy of the file, which gives the triangles of each solid's faces.
//! 3. `solids` reads those, and names the solids.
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

use super::mesh::MeshFile;
use crate::formats::disk::MEGABYTE;
use crate::formats::text::decode_leniently;
use crate::job::Unit;
use crate::monitor::Monitor;
use gmsh::Gmsh;

/// The extensions by which STEP files are picked from a folder or a file dialog.
pub const EXTENSIONS: [&str; 2] = ["step", "stp"];

pub const MAX_BYTES: u64 = 512 * MEGABYTE;

/// The triangles keep this near to the true faces, in mm. It is about a pixel of the finest masked printers.
const TOLERANCE: f64 = 0.02;

/// gmsh is asked for this share of the tolerance, since at the poles of a sphere it strays twice as far as it should.
const SHARE_ASKED_FOR: f64 = 0.4;

/// Makes an object of each solid. `given_unit` is the operator's word on the unit, which the tolerance must allow for.
pub fn read(bytes: &[u8], given_unit: Option<Unit>, monitor: &Monitor) -> Result<MeshFile, StepError> {
    let content = decode_leniently(bytes);
    text::check_is_whole(&content)?;

    // gmsh takes the file at its word, and works in mm.
    let stated_unit = text::unit_of(&content);
    let tolerance =
        SHARE_ASKED_FOR * TOLERANCE * stated_unit.millimetres() / given_unit.unwrap_or(stated_unit).millimetres();
    let meshed = Gmsh::installed()?.mesh(&content, tolerance, monitor)?;

    let mut file = solids::gather(&meshed, &content, tolerance)?;
    for vertex in file.objects.iter_mut().flat_map(|object| &mut object.mesh.vertices) {
        *vertex /= stated_unit.millimetres();
    }
    Ok(MeshFile { unit: Some(stated_unit), ..file })
}
