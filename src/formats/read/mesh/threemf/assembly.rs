//! Following the references from a 3MF's build items, through components, to meshes.
//!
//! A small file can refer to one mesh billions of times, by groups of groups. The work therefore has two passes. The
//! first resolves each object once into a [`Node`], and only counts the triangles that it stands for. If that count is
//! within the limit, the second copies the meshes into place.

use super::error::ThreeMfError;
use super::items::Placer;
use super::model::{self, Kind, ModelPart, Object, Reference};
use super::node::{Child, Node, Nodes, load_of};
use super::slicer::{bambu, prusa};
use crate::formats::package::Package;
use crate::formats::read::diagnostics::WarningSet;
use crate::formats::read::mesh::file::{MeshFile, MeshObject, Role};
use crate::formats::read::mesh::limits::{check_objects, check_triangles};
use crate::formats::read::mesh::warning::MeshWarning;
use crate::geometry::Mesh;
use crate::job::Unit;
use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Components may be nested this deeply. Both passes recurse, so this bounds the stack.
const MAX_NESTING: usize = 64;

/// An object's id is unique only within its model part.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ObjectKey {
    path: String,
    id: u32,
}

enum Resolution {
    /// The object's components are being resolved, so a reference to it closes a cycle.
    Begun,
    Done {
        node: usize,
    },
}

pub struct Assembly<'a> {
    package: Package<'a>,
    root_path: String,
    root_unit: Unit,
    items: Vec<Reference>,
    /// The model parts that have been read, by their paths. An object is taken out of them when it is resolved.
    model_parts: BTreeMap<String, ModelPart>,
    nodes: Nodes,
    resolutions: FxHashMap<ObjectKey, Resolution>,
    /// The number of triangles in the nodes' own meshes.
    triangles_held: usize,
    warnings: WarningSet<MeshWarning>,
}

impl<'a> Assembly<'a> {
    /// Reads the root model part, and what a slicer says of it. The others are read when they are needed.
    pub fn open(mut package: Package<'a>, root_path: String) -> Result<Self, ThreeMfError> {
        let mut root = read_model_part(&mut package, &root_path)?;
        let items = std::mem::take(&mut root.items);
        if items.is_empty() {
            return Err(ThreeMfError::EmptyBuild);
        }

        let mut warnings = WarningSet::new();
        prusa::apply(&mut package, &mut root, &mut warnings)?;

        let mut assembly = Self {
            package,
            root_unit: root.unit.unwrap_or_default(),
            model_parts: BTreeMap::from([(root_path.clone(), root)]),
            root_path,
            items,
            nodes: Nodes::default(),
            resolutions: FxHashMap::default(),
            triangles_held: 0,
            warnings,
        };
        if assembly.package.has(bambu::OBJECT_SETTINGS) {
            assembly.apply_bambu_settings()?;
        }
        Ok(assembly)
    }

    /// A shared mesh may be in any of the model parts that the root refers to, so they are all read first.
    fn apply_bambu_settings(&mut self) -> Result<(), ThreeMfError> {
        let components = self.model_parts[&self.root_path].objects.values().flat_map(|object| &object.components);
        let paths: BTreeSet<String> = components.filter_map(|component| component.path.clone()).collect();

        let mut triangles = 0;
        for path in paths {
            if self.package.has(&path) {
                let objects = self.model_part(&path)?.objects.values();
                triangles += objects.map(|object| object.mesh.triangles.len()).sum::<usize>();
                check_triangles(triangles)?;
            }
        }
        Ok(bambu::apply(&mut self.package, &mut self.model_parts, &self.root_path, &mut self.warnings)?)
    }

    /// Makes one mesh of each build item.
    pub fn build(mut self) -> Result<MeshFile, ThreeMfError> {
        let items = std::mem::take(&mut self.items);
        let root_path = self.root_path.clone();

        let mut item_nodes = Vec::new();
        let mut load: usize = 0;
        for item in &items {
            let node = self.resolve(item, &root_path, 0)?;
            item_nodes.push(node);
            load = load.saturating_add(self.nodes[node].load);
        }
        check_triangles(load)?;
        check_objects(items.len())?;

        if self.model_parts.values().any(|part| part.has_beams) {
            self.warnings.insert(MeshWarning::BeamLattices);
        }
        if self.model_parts.values().any(|part| part.is_painted) {
            self.warnings.insert(MeshWarning::NotKept { what: "painted supports, seams and colours" });
        }

        let usual_role = if self.model_parts[&root_path].is_by_vatnest { Role::WholePart } else { Role::Model };
        let mut placer = Placer::new(&self.nodes, usual_role);
        let placed = items.iter().zip(item_nodes).map(|(item, node)| placer.place(item, node));
        let objects: Vec<MeshObject> = placed.collect::<Result<_, _>>()?;

        let is_switched_off = |object: &MeshObject| object.has_role(Role::SwitchedOff);
        let is_wanted = |object: &MeshObject| !object.mesh.triangles.is_empty() && !is_switched_off(object);
        if objects.iter().any(is_switched_off) && !objects.iter().any(is_wanted) {
            return Err(ThreeMfError::AllSwitchedOff);
        }

        Ok(MeshFile { objects, unit: Some(self.root_unit), may_be_patches: false, warnings: self.warnings.into_vec() })
    }

    /// Returns the index of the node to which a reference leads. The reference stands in the model part `own_path`,
    /// `depth` levels below a build item.
    fn resolve(&mut self, reference: &Reference, own_path: &str, depth: usize) -> Result<usize, ThreeMfError> {
        let key = ObjectKey { path: reference.path.as_deref().unwrap_or(own_path).to_owned(), id: reference.id };
        match self.resolutions.get(&key) {
            Some(&Resolution::Done { node }) => return Ok(node),
            Some(Resolution::Begun) => return Err(ThreeMfError::Cycle { id: key.id }),
            None => check_nesting(depth)?,
        }

        self.resolutions.insert(key.clone(), Resolution::Begun);
        let node = self.make_node(&key, depth)?;
        // `depth` does not count the levels below an object that was resolved earlier.
        check_nesting(node.levels)?;

        let index = self.nodes.push(node);
        self.resolutions.insert(key, Resolution::Done { node: index });
        Ok(index)
    }

    fn make_node(&mut self, key: &ObjectKey, depth: usize) -> Result<Node, ThreeMfError> {
        let root_from_own = self.scale_to_root_unit(&key.path)?;
        let Object { name, part_number, kind, mesh, slicing, components } = self.take_object(key)?;

        let mut node = Node { name, part_number, kind, ..Node::default() };
        if let Kind::Other | Kind::Modifier = kind {
            let is_other = kind == Kind::Other;
            self.warnings.insert(if is_other { MeshWarning::ObjectsOfTypeOther } else { MeshWarning::SlicerModifiers });
            return Ok(node);
        }

        node.triangles = mesh.triangles.len();
        node.load = node.triangles + slicing.as_ref().map_or(0, load_of);
        node.mesh = Mesh::from_indices(&mesh.vertices, mesh.triangles).mapped(root_from_own);
        node.slicing = slicing.map(Arc::new);
        self.triangles_held += node.triangles;
        check_triangles(self.triangles_held)?;

        for component in &components {
            let index = self.resolve(component, &key.path, depth + 1)?;
            let child = &self.nodes[index];

            node.triangles = node.triangles.saturating_add(child.triangles);
            node.load = node.load.saturating_add(child.load);
            node.levels = node.levels.max(child.levels + 1);

            // A wrapper round one object is that object, in all that it does not say for itself.
            if components.len() == 1 && node.mesh.triangles.is_empty() {
                node.name = node.name.or_else(|| child.name.clone());
                node.part_number = node.part_number.or_else(|| child.part_number.clone());
                if kind == Kind::Model {
                    node.kind = child.kind;
                }
            }

            // Empty groups escape the limit on triangles, so the second pass could visit billions if they were kept.
            if child.triangles > 0 {
                // The transform is in its own model part's unit, and the child's mesh is in the root's already.
                let parent_from_child = root_from_own * component.transform * root_from_own.inverse();
                node.children.push(Child { node: index, parent_from_child });
            }
        }
        Ok(node)
    }

    /// The model part with this path, which is read if it has not been.
    fn model_part(&mut self, path: &str) -> Result<&ModelPart, ThreeMfError> {
        if !self.model_parts.contains_key(path) {
            let part = read_model_part(&mut self.package, path)?;
            self.model_parts.insert(path.to_owned(), part);
        }
        Ok(&self.model_parts[path])
    }

    /// The scaling from a model part's unit to the root's.
    fn scale_to_root_unit(&mut self, path: &str) -> Result<DAffine3, ThreeMfError> {
        let unit = self.model_part(path)?.unit.unwrap_or(self.root_unit);
        if unit != self.root_unit {
            self.warnings.insert(MeshWarning::MixedUnits { root: self.root_unit, other: unit });
        }
        Ok(DAffine3::from_scale(DVec3::splat(unit.millimetres() / self.root_unit.millimetres())))
    }

    fn take_object(&mut self, key: &ObjectKey) -> Result<Object, ThreeMfError> {
        let object = self.model_parts.get_mut(&key.path).and_then(|part| part.objects.remove(&key.id));
        object.ok_or_else(|| ThreeMfError::MissingObject { path: key.path.clone(), id: key.id })
    }
}

fn read_model_part(package: &mut Package, path: &str) -> Result<ModelPart, ThreeMfError> {
    model::read(&package.read(path)?).map_err(|cause| ThreeMfError::ModelPart { path: path.to_owned(), cause })
}

fn check_nesting(levels: usize) -> Result<(), ThreeMfError> {
    if levels > MAX_NESTING { Err(ThreeMfError::TooDeep { limit: MAX_NESTING }) } else { Ok(()) }
}
