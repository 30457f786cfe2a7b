//! Making parts: of the objects of a file, or of an outline or a mesh in memory.

use super::diagnostics::naming;
use super::object::{Object, flat_mesh};
use super::source::Source;
use crate::formats::text::Excerpt;
use crate::geometry::{Mesh, Outline};
use crate::job::{Model, ModelError, Needs, Origin, Part};
use glam::DMat3;
use rayon::prelude::*;
use std::sync::Arc;

/// Why a file's object did not become a part.
#[derive(Debug, thiserror::Error)]
pub enum PartError {
    #[error("it has no object named {0}")]
    NoSuchObject(Excerpt),
    /// The object is named only if it was one among several, or was asked for by name.
    #[error("{}{cause}{}", naming("object", object.as_deref()), advice_on(cause))]
    Model { object: Option<String>, cause: ModelError },
}

fn advice_on(error: &ModelError) -> &'static str {
    match error {
        ModelError::TooLong(_) => "; if its unit is another, give --units",
        _ => "",
    }
}

/// Makes a part that is only an outline.
pub fn flat_part(name: String, outline: &Outline, orientation: DMat3) -> Result<Part, ModelError> {
    let model = Model::new(flat_mesh(outline), orientation)?;
    let origin = Origin { is_outline: true, ..Origin::default() };
    Ok(Part { origin, ..Part::new(name, Arc::new(model)) })
}

/// Makes a part of a mesh in mm, whose triangles must name only vertices that it has. It is mended as a file's mesh is.
pub fn mesh_part(name: String, mesh: Mesh) -> Result<Part, ModelError> {
    // Mending counts on what the readers ensure: finite coordinates, and no triangle that names a vertex twice.
    if !mesh.vertices.iter().all(|vertex| vertex.is_finite()) {
        return Err(ModelError::NotFinite);
    }
    let triangles = mesh.triangles.len();
    let object = Object::mended(name, Mesh::from_indices(&mesh.vertices, mesh.triangles), triangles);

    let model = Model::new(object.mesh, DMat3::IDENTITY)?;
    let warnings = object.warnings.iter().map(ToString::to_string).collect();
    Ok(Part { warnings, ..Part::new(object.name, Arc::new(model)) })
}

impl Source {
    /// Makes a part of each object. It is named `stem/object`, or `stem` if there is only one.
    pub fn parts(&self, stem: &str, orientation: DMat3) -> Result<Vec<Part>, PartError> {
        if self.objects.len() == 1 {
            return Ok(vec![self.whole_part(stem.to_owned(), orientation)?]);
        }

        let part_of = |object: &Object| {
            let name = format!("{stem}/{}", object.name);
            self.make_part(object, Some(&object.name), name, orientation)
        };
        self.objects.par_iter().map(part_of).collect()
    }

    /// Makes one part of all the objects.
    pub fn whole_part(&self, name: String, orientation: DMat3) -> Result<Part, PartError> {
        match &self.objects[..] {
            [only] => self.make_part(only, None, name, orientation),
            several => self.make_part(&Object::joined(several), None, name, orientation),
        }
    }

    /// Makes a part of the object that is named `object_name`.
    pub fn part_of_object(&self, object_name: &str, name: String, orientation: DMat3) -> Result<Part, PartError> {
        match self.objects.iter().find(|object| object.name == object_name) {
            Some(object) => self.make_part(object, Some(object_name), name, orientation),
            None => Err(PartError::NoSuchObject(Excerpt::of(object_name))),
        }
    }

    /// `object_name` is how the part will find its object again. It is `None` for a part that is the whole file.
    fn make_part(
        &self,
        object: &Object,
        object_name: Option<&str>,
        name: String,
        orientation: DMat3,
    ) -> Result<Part, PartError> {
        let model = Model::new(object.mesh.clone(), orientation)
            .map_err(|cause| PartError::Model { object: object_name.map(str::to_owned), cause })?;

        let mut part = Part::new(name, Arc::new(model));
        part.origin = Origin {
            source: Some(self.path.clone()),
            object: object_name.map(str::to_owned),
            unit: self.sizing.unit,
            dpi: self.sizing.dpi,
            is_outline: object.drawn.is_some(),
            stamp: Some(self.stamp),
            ..Origin::default()
        };
        for warning in &object.warnings {
            part.warnings.push(format!("{}{warning}", naming("object", object_name)));
        }

        if let Some(drawn) = &object.drawn {
            part.marks = drawn.marks.clone();
            part.quantity = drawn.quantity.unwrap_or(1);
            part.needs.grain = drawn.grain.unwrap_or(0.0);
            part.needs.pull_tolerance = drawn.grain.map(|_| Needs::USUAL_TOLERANCE);
        }
        Ok(part)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::read::sizing::Sizing;
    use crate::geometry::primitives::cube;
    use glam::DVec3;

    /// One solid of a text STL.
    fn solid(triangles: impl Iterator<Item = [DVec3; 3]>) -> String {
        let vertex = |at: DVec3| format!("vertex {} {} {}\n", at.x, at.y, at.z);
        let facet = |corners: [DVec3; 3]| format!("facet\n{}endfacet\n", corners.map(vertex).concat());
        format!("solid piece\n{}endsolid\n", triangles.map(facet).collect::<String>())
    }

    fn names_of_parts(stl: &str) -> Vec<String> {
        let source = Source::of("box.stl".as_ref(), stl.as_bytes(), Sizing::default()).unwrap();
        source.parts("box", DMat3::IDENTITY).unwrap().into_iter().map(|part| part.name).collect()
    }

    #[test]
    fn closed_solids_are_parts_and_the_patches_of_one_are_not() {
        let mesh = cube(DVec3::ZERO, 20.0);
        let two_cubes = solid(mesh.corners()).repeat(2);
        let two_patches = solid(mesh.corners().take(5)) + &solid(mesh.corners().skip(5));

        assert_eq!(names_of_parts(&two_cubes), ["box/piece", "box/piece (2)"]);
        assert_eq!(names_of_parts(&two_patches), ["box"]);
    }

    #[test]
    fn a_mesh_in_memory_is_mended_as_a_files_is() {
        let part = mesh_part("box".into(), cube(DVec3::ZERO, 20.0).reversed()).unwrap();

        assert!(part.model.mesh().volume() > 0.0);
        assert_eq!(part.warnings, ["it was inside out, and has been turned"]);
        assert_eq!(mesh_part("nothing".into(), Mesh::default()).unwrap_err(), ModelError::Empty);
    }
}
