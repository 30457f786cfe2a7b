//! Making parts: of the objects of a file, or of an outline or a mesh in memory.

use super::build::{Cluster, Lot, each_alone, lots_of};
use super::diagnostics::naming;
use super::mesh::Item;
use super::object::{Object, flat_mesh};
use super::source::Source;
use crate::formats::prusa::NO_SUPPORTS;
use crate::formats::text::Excerpt;
use crate::geometry::{Mesh, Outline, Pose};
use crate::job::{Model, ModelError, Needs, Origin, Part, PartNumbers, Slicing, SupportChoice};
use glam::DMat3;
use rayon::prelude::*;
use std::sync::Arc;

/// After an object's name, this stands for the object together with those that belong with it.
const JOINED: &str = " (joined)";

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

/// A part, and where its file has each of its copies.
pub struct Laid {
    pub part: Part,
    /// For each copy, the motion that takes the part's mesh there.
    pub motions: Vec<Pose>,
}

impl Laid {
    pub fn poses(&self) -> impl Iterator<Item = Pose> {
        let own = self.part.model.pose_in_file();
        self.motions.iter().map(move |motion| Pose::new(motion.mapping()(own.position), motion.degrees + own.degrees))
    }
}

impl From<Part> for Laid {
    fn from(part: Part) -> Self {
        Self { part, motions: vec![Pose::default()] }
    }
}

impl Source {
    /// Makes a part of each object. It is named `stem/object`, or `stem` if there is only one.
    pub fn parts(&self, stem: &str, orientation: DMat3) -> Result<Vec<Part>, PartError> {
        let clusters = each_alone(&self.objects);
        clusters.par_iter().map(|cluster| self.part_of_cluster(cluster, stem, orientation)).collect()
    }

    /// Makes a part of each of these clusters of its objects. One that is a copy of another adds to that one's quantity.
    pub fn laid_parts(&self, clusters: Vec<Cluster>, stem: &str, orientation: DMat3) -> Result<Vec<Laid>, PartError> {
        let laid = |Lot { original, motions }: Lot| {
            let mut part = self.part_of_cluster(&original, stem, orientation)?;
            part.quantity *= motions.len() as u32;
            Ok(Laid { part, motions })
        };
        lots_of(clusters, &self.objects).into_par_iter().map(laid).collect()
    }

    /// Makes one part of all the objects.
    pub fn whole_part(&self, name: String, orientation: DMat3) -> Result<Part, PartError> {
        self.make_part(&Vec::from_iter(&self.objects), None, name, orientation)
    }

    /// Makes a part of the object that is named `object_name`, even if that is switched off or belongs with others. A
    /// name that ends in [`JOINED`] asks for those others too.
    pub fn part_of_object(&self, object_name: &str, name: String, orientation: DMat3) -> Result<Part, PartError> {
        let alone = self.objects.iter().chain(&self.switched_off).find(|object| object.name == object_name);
        let joined = || {
            let wanted = object_name.strip_suffix(JOINED)?;
            let index = self.objects.iter().position(|object| object.name == wanted)?;
            Some(self.members_of(self.clusters.iter().find(|cluster| cluster.members.contains(&index))?))
        };

        match alone.map(|object| vec![object]).or_else(joined) {
            Some(members) => self.make_part(&members, Some(object_name), name, orientation),
            None => Err(PartError::NoSuchObject(Excerpt::of(object_name))),
        }
    }

    fn members_of(&self, cluster: &Cluster) -> Vec<&Object> {
        cluster.members.iter().map(|&index| &self.objects[index]).collect()
    }

    fn part_of_cluster(&self, cluster: &Cluster, stem: &str, orientation: DMat3) -> Result<Part, PartError> {
        let members = self.members_of(cluster);
        let first = &members[0].name;

        let mut part = if members.len() == self.objects.len() && self.switched_off.is_empty() {
            // The mark on a mirrored part that was exported must not go with its object's name.
            let is_unmarked = first.ends_with(Part::MIRROR_MARK) && !stem.ends_with(Part::MIRROR_MARK);
            let mark = if is_unmarked { Part::MIRROR_MARK } else { "" };
            self.make_part(&members, None, format!("{stem}{mark}"), orientation)?
        } else {
            let object_name = if members.len() > 1 { format!("{first}{JOINED}") } else { first.clone() };
            self.make_part(&members, Some(&object_name), format!("{stem}/{first}"), orientation)?
        };

        part.warnings.extend(cluster.warning.iter().map(ToString::to_string));
        Ok(part)
    }

    /// `object_name` is how the part will find its objects again. It is `None` for a part that is the whole file.
    fn make_part(
        &self,
        members: &[&Object],
        object_name: Option<&str>,
        name: String,
        orientation: DMat3,
    ) -> Result<Part, PartError> {
        let object = match members {
            [only] => *only,
            several => &Object::joined(several),
        };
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
        take_from_items(&mut part, members);
        Ok(part)
    }
}

/// Gives a part what a 3MF says of the objects that it is made of.
fn take_from_items(part: &mut Part, members: &[&Object]) {
    let items: Vec<&Item> = members.iter().filter_map(|object| object.item.as_ref()).collect();
    part.part_numbers = PartNumbers {
        of_object: items.iter().find_map(|item| item.part_numbers.of_object.clone()),
        of_item: items.iter().find_map(|item| item.part_numbers.of_item.clone()),
    };

    let mut slicings = Vec::new();
    for item in &items {
        slicings.extend(item.slicings.iter().map(|slicing| slicing.mapped(item.build_from_design)));
    }
    if items.len() > 1 || slicings.len() > 1 {
        part.take_slicing_of_members(slicings);
    } else {
        part.slicing = slicings.pop().map(Arc::new);
    }

    // That is how vatnest writes a part with the supports that it has built.
    if part.slicing.as_deref().is_some_and(refuses_supports) {
        part.supports.choice = SupportChoice::Own;
    }
}

fn refuses_supports(slicing: &Slicing) -> bool {
    let is_set = |(key, value): (&str, &str)| {
        slicing.settings.iter().any(|setting| setting.key == key && setting.value == value)
    };
    NO_SUPPORTS.into_iter().all(is_set)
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
    fn a_triangle_that_is_not_finite_does_not_count() {
        let stl = solid(cube(DVec3::ZERO, 20.0).corners().chain([DVec3::AXES.map(|axis| axis * f64::NAN)]));
        let source = Source::of("box.stl".as_ref(), stl.as_bytes(), Sizing::default()).unwrap();

        assert_eq!(source.objects[0].triangles_in_file, 12);
    }

    #[test]
    fn a_mesh_in_memory_is_mended_as_a_files_is() {
        let part = mesh_part("box".into(), cube(DVec3::ZERO, 20.0).reversed()).unwrap();

        assert!(part.model.mesh().volume() > 0.0);
        assert_eq!(part.warnings, ["it was inside out, and has been turned"]);
        assert_eq!(mesh_part("nothing".into(), Mesh::default()).unwrap_err(), ModelError::Empty);
    }
}
