//! From the faces that gmsh has meshed to a named mesh for each solid.

use super::error::StepError;
use super::gmsh::Meshed;
use super::seams;
use crate::formats::read::mesh::{self, MeshError, MeshObject};
use crate::geometry::Mesh;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The CAD kernel makes up names that start like these, for shapes that have none.
const MADE_UP_NAMES: [&str; 6] = ["Open CASCADE STEP translator", "=>", "SOLID", "COMPOUND", "ASSEMBLY", "NONE"];

pub struct Solids {
    /// There is at least one.
    pub objects: Vec<MeshObject>,
    /// The number of faces that belong to no solid, and were left out.
    pub loose_faces: usize,
    /// The number of faces of solids for which gmsh made no triangles.
    pub failed_faces: usize,
}

struct Solid<'a> {
    name: Option<String>,
    faces: Vec<&'a Mesh>,
}

/// `names_with_slashes` come from the STEP file, and `tolerance` is that of the faces' triangles.
pub fn gather(meshed: &Meshed, names_with_slashes: &BTreeSet<&str>, tolerance: f64) -> Result<Solids, StepError> {
    let faces = faces_by_number(&meshed.faces)?;
    let mut loose: BTreeSet<u32> = faces.keys().copied().collect();
    let mut failed_faces = 0;

    let mut solids: Vec<Solid> = Vec::new();
    for line in meshed.solids.lines() {
        if let Some(label) = line.strip_prefix("solid ") {
            solids.push(Solid { name: name_in(label, names_with_slashes), faces: Vec::new() });
        } else if let Some(Ok(number)) = line.strip_prefix("face ").map(str::parse)
            && let Some(solid) = solids.last_mut()
        {
            loose.remove(&number);
            match faces.get(&number) {
                Some(face) => solid.faces.push(face),
                None => failed_faces += 1,
            }
        }
    }
    mesh::check_objects(solids.len())?;

    // A file of surfaces alone is one part, which they may well enclose.
    if solids.iter().all(|solid| solid.faces.is_empty()) {
        solids = vec![Solid { name: None, faces: faces.values().collect() }];
        loose.clear();
    }

    let objects = solids.into_par_iter().map(|solid| object_of(solid, tolerance)).collect();
    Ok(Solids { objects, loose_faces: loose.len(), failed_faces })
}

/// Reads gmsh's STL, in which each face is a solid with a name such as "Gmsh Surface 12".
fn faces_by_number(stl: &[u8]) -> Result<BTreeMap<u32, Mesh>, StepError> {
    const END: &str = "endsolid";

    // The faces are read one by one, since there may be more of them than a file may have objects.
    let text = String::from_utf8_lossy(stl);
    let pieces: Vec<&str> = text.split_inclusive(END).filter(|piece| piece.contains("vertex")).collect();
    mesh::check_triangles(text.matches("endfacet").count())?;

    let read_face = |piece: &str| -> Result<_, MeshError> {
        let (_, from_number) = piece.split_once("solid Gmsh Surface ").unwrap_or_default();
        let number = from_number.split_whitespace().next().and_then(|number| number.parse().ok()).unwrap_or(0);

        match mesh::read(format!("solid {from_number}").as_bytes()) {
            Ok(file) => Ok(Some((number, Mesh::joined(file.objects.into_iter().map(|object| object.mesh))))),
            Err(MeshError::NoTriangles { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    };
    let faces: Vec<Option<(u32, Mesh)>> = pieces.into_par_iter().map(read_face).collect::<Result<_, _>>()?;

    let faces: BTreeMap<u32, Mesh> = faces.into_iter().flatten().collect();
    if faces.is_empty() { Err(StepError::NoFaces) } else { Ok(faces) }
}

fn object_of(solid: Solid, tolerance: f64) -> MeshObject {
    let faces = Mesh::from_corners(solid.faces.iter().flat_map(|face| face.corners()));
    let mesh = seams::closed(faces, tolerance);
    MeshObject { name: solid.name, triangles_in_file: mesh.triangles.len(), mesh }
}

/// The solid's own name, from a label that leads to it through the assembly, as `Shapes/vice/JAW::2/jaw` does.
fn name_in(label: &str, names_with_slashes: &BTreeSet<&str>) -> Option<String> {
    // Newer versions of gmsh add the names of a colour and a material.
    let label = label.split(" & & ").next().unwrap_or(label);

    let mut rest = label.trim().strip_prefix("Shapes/").unwrap_or(label);
    while !rest.is_empty() {
        let mut ends = std::iter::once(rest).chain(rest.match_indices('/').map(|(slash, _)| &rest[slash + 1..]));
        let name = ends.find(|end| !end.contains('/') || names_with_slashes.contains(end))?;

        let is_made_up = MADE_UP_NAMES.iter().any(|made_up| name.starts_with(made_up));
        if !is_made_up && name.contains(char::is_alphanumeric) {
            return Some(name.trim().to_owned());
        }
        rest = rest[..rest.len() - name.len()].trim_end_matches('/');

        // Above a shape that has no name stands the number of its instance.
        rest = rest.trim_end_matches(|last: char| last.is_ascii_digit()).strip_suffix('/').unwrap_or(rest);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solid_takes_the_last_real_name_in_its_label() {
        let name = |label| name_in(label, &BTreeSet::from(["1/4 nut"]));

        assert_eq!(name("Shapes/vice/JAW::2/jaw").unwrap(), "jaw");
        assert_eq!(name("Shapes/vice/JAW::2/jaw & & 256").unwrap(), "jaw");
        assert_eq!(name("Shapes/vice/3/1/4 nut").unwrap(), "1/4 nut");
        assert_eq!(name("Shapes/vice/jaw/2/SOLID").unwrap(), "jaw");
        assert_eq!(name("Shapes/Open CASCADE STEP translator 7.6 1/2/Open CASCADE STEP translator 7.6 1.2"), None);
        assert_eq!(name(""), None);
    }
}
