//! Reads a project of Bambu Studio or OrcaSlicer. Its list of objects has a *part* for each of an object's components.
//!
//! ```text
//! 0       1          2                   3
//! config  object id  metadata key value
//!                    part id subtype     metadata key value
//! ```
//!
//! A mesh is stored once, however many parts share it. So a part's id is only that of its mesh, which may be solid in
//! one place and a modifier in another, and may be kept in the model part of another object.

use crate::formats::package::{Package, PackageError};
use crate::formats::read::diagnostics::WarningSet;
use crate::formats::read::mesh::threemf::model::{ModelPart, Object};
use crate::formats::read::mesh::threemf::xml::{self, Children, Element, XmlError};
use crate::formats::read::mesh::warning::MeshWarning;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, VecDeque};

pub const OBJECT_SETTINGS: &str = "metadata/model_settings.config";

/// Gives the objects of the root model part their names, takes their modifiers out, and points each of their other
/// components to its mesh. `model_parts` must hold all those of the archive.
pub fn apply(
    package: &mut Package,
    model_parts: &mut BTreeMap<String, ModelPart>,
    root_path: &str,
    warnings: &mut WarningSet<MeshWarning>,
) -> Result<(), PackageError> {
    let mut list = ObjectList::default();
    if xml::walk(&package.read(OBJECT_SETTINGS)?, |element| list.read_element(element)).is_err() {
        warnings.insert(MeshWarning::DamagedSlicerSettings);
    }

    let homes = Homes::of(model_parts);
    let root = model_parts.get_mut(root_path).expect("the root model part is read first");
    for (id, listed) in list.by_id {
        if let Some(object) = root.objects.get_mut(&id) {
            object.name = object.name.take().or(listed.name);
            sort_out_components(object, listed.parts, &homes, warnings);
        }
    }
    Ok(())
}

fn sort_out_components(object: &mut Object, parts: Vec<Part>, homes: &Homes, warnings: &mut WarningSet<MeshWarning>) {
    // Parts that have the same id are listed in the order of their components.
    let mut parts_by_id: FxHashMap<u32, VecDeque<Part>> = FxHashMap::default();
    for part in parts {
        parts_by_id.entry(part.id).or_default().push_back(part);
    }

    for mut component in std::mem::take(&mut object.components) {
        let part = parts_by_id.get_mut(&component.id).and_then(VecDeque::pop_front).unwrap_or_default();
        if part.is_modifier {
            warnings.insert(MeshWarning::SlicerModifiers);
            continue;
        }

        let is_where_it_says = match &component.path {
            Some(path) => homes.paths_of(component.id).binary_search(path).is_ok(),
            None => part.shared_mesh.is_none(),
        };
        let mesh = part.shared_mesh.unwrap_or(component.id);
        if !is_where_it_says && let [home] = homes.paths_of(mesh) {
            component.id = mesh;
            component.path = Some(home.clone());
        }
        object.components.push(component);
    }
}

/// The sorted paths of the model parts that have an object of each id, leaving aside objects that are empty.
struct Homes(FxHashMap<u32, Vec<String>>);

impl Homes {
    fn of(model_parts: &BTreeMap<String, ModelPart>) -> Self {
        let mut by_id: FxHashMap<u32, Vec<String>> = FxHashMap::default();
        for (path, part) in model_parts {
            for (&id, object) in &part.objects {
                if !object.mesh.triangles.is_empty() || !object.components.is_empty() {
                    by_id.entry(id).or_default().push(path.clone());
                }
            }
        }
        Self(by_id)
    }

    fn paths_of(&self, id: u32) -> &[String] {
        self.0.get(&id).map_or(&[], Vec::as_slice)
    }
}

#[derive(Default)]
struct ObjectList {
    by_id: FxHashMap<u32, ListedObject>,
    /// The id of the object that is being read.
    object_id: u32,
}

#[derive(Default)]
struct ListedObject {
    name: Option<String>,
    parts: Vec<Part>,
}

#[derive(Default)]
struct Part {
    id: u32,
    is_modifier: bool,
    /// The id of the object whose mesh stands in for this part's own.
    shared_mesh: Option<u32>,
}

impl ObjectList {
    fn read_element(&mut self, element: &Element) -> Result<Children, XmlError> {
        let [id, subtype, key, value] = element.raw_values(["id", "subtype", "key", "value"])?;
        let id = id.parse().unwrap_or(0);
        let object = self.by_id.entry(self.object_id).or_default();

        match (element.depth, element.name) {
            (0, _) => {}
            (1, "object") => self.object_id = id,
            (2, "metadata") if key == "name" => object.name = element.text("value"),
            (2, "part") => {
                let is_modifier = !subtype.is_empty() && subtype != "normal_part";
                object.parts.push(Part { id, is_modifier, shared_mesh: None });
            }
            (3, "metadata") if key == "mesh_shared" => {
                if let Some(part) = object.parts.last_mut() {
                    part.shared_mesh = value.parse().ok();
                }
            }
            _ => return Ok(Children::Skip),
        }
        Ok(Children::Visit)
    }
}
