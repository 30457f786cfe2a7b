//! From what gmsh has written to a named mesh for each solid.

use super::error::StepError;
use super::gmsh::Meshed;
use super::{seams, text};
use crate::formats::read::mesh::{self, MeshError, MeshFile, MeshObject, MeshWarning};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The CAD kernel makes up names that start like these, for shapes that have none.
const MADE_UP_NAMES: [&str; 3] = ["Open CASCADE STEP translator", "=>", "Unnamed"];

/// It also calls a shape by its type, and some programs write the last of these for no name.
const NAMES_OF_TYPES: [&str; 5] = ["SOLID", "COMPSOLID", "COMPOUND", "ASSEMBLY", "NONE"];

/// `step` is the text that was meshed, and `tolerance` is that of the triangles.
pub fn gather(meshed: &Meshed, step: &str, tolerance: f64) -> Result<MeshFile, StepError> {
    let mut file = match mesh::read(&meshed.faces) {
        Ok(file) => MeshFile { may_be_patches: false, ..file },
        Err(MeshError::Empty | MeshError::NoTriangles { .. }) => return Err(StepError::NoFaces),
        Err(cause) => return Err(cause.into()),
    };

    let names = names_of_solids(&meshed.solids, step);
    let finish = |object: &mut MeshObject| {
        // gmsh calls the first solid "Gmsh Physical Surface 1".
        let number = object.name.as_ref().and_then(|name| name.rsplit(' ').next()?.parse::<usize>().ok());
        object.name = number.and_then(|number| names.get(number.checked_sub(1)?)?.clone());
        object.mesh = seams::closed(std::mem::take(&mut object.mesh), tolerance);
        object.triangles_in_file = object.mesh.triangles.len();
    };
    file.objects.par_iter_mut().for_each(finish);

    let loose = meshed.solids.lines().rev().find_map(|line| line.strip_prefix("loose ")?.parse().ok());
    if let Some(faces @ 1..) = loose {
        file.warnings.push(MeshWarning::LooseFaces { faces });
    }
    Ok(file)
}

fn names_of_solids(lines: &str, step: &str) -> Vec<Option<String>> {
    let labels: Vec<&str> = lines.lines().filter_map(|line| line.strip_prefix("solid ")).collect();

    // gmsh has labels for the products of an assembly, but none for the several bodies of one product.
    let bodies = text::names_of_bodies(step);
    if bodies.len() > 1 && bodies.len() == labels.len() {
        return bodies.into_iter().map(|name| is_a_real_name(name).then(|| name.to_owned())).collect();
    }

    let names_with_slashes = text::names_with_slashes(step);
    labels.into_iter().map(|label| name_in(label, &names_with_slashes)).collect()
}

fn is_a_real_name(name: &str) -> bool {
    let is_made_up = NAMES_OF_TYPES.contains(&name) || MADE_UP_NAMES.iter().any(|made_up| name.starts_with(made_up));
    !is_made_up && name.contains(char::is_alphanumeric)
}

/// The solid's own name, from a label that leads to it through the assembly, as `Shapes/vice/JAW::2/jaw` does.
fn name_in(label: &str, names_with_slashes: &BTreeSet<&str>) -> Option<String> {
    // Newer versions of gmsh add the names of a colour and a material.
    let label = label.split(" & & ").next().unwrap_or(label);

    let mut rest = label.trim().strip_prefix("Shapes/").unwrap_or(label);
    while !rest.is_empty() {
        let mut ends = std::iter::once(rest).chain(rest.match_indices('/').map(|(slash, _)| &rest[slash + 1..]));
        let name = ends.find(|end| !end.contains('/') || names_with_slashes.contains(end))?;

        if is_a_real_name(name) {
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
