//! Following the references from a 3MF's build items, through components, to meshes.
//!
//! A small file can refer to one mesh billions of times, by groups of groups. The work therefore has two passes. The
//! first resolves each object once into a [`Node`], and only counts the triangles that it stands for. If that count is
//! within the limit, the second copies the meshes into place.

use super::error::ThreeMfError;
use super::model::{self, ModelPart, Object, Reference};
use super::slicer::{self, ObjectSettings};
use crate::formats::package::Package;
use crate::formats::read::diagnostics::WarningSet;
use crate::formats::read::mesh::coordinate::is_in_range;
use crate::formats::read::mesh::file::{MeshFile, MeshObject};
use crate::formats::read::mesh::limits::{check_objects, check_triangles};
use crate::formats::read::mesh::warning::MeshWarning;
use crate::geometry::Mesh;
use crate::job::Unit;
use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

/// Components may be nested this deeply. Both passes recurse, so this bounds the stack.
const MAX_NESTING: usize = 64;

/// An object with its references resolved, in the unit of the root model part.
#[derive(Default)]
struct Node {
    name: Option<String>,
    mesh: Mesh,
    /// Those of its components that lead to any triangles.
    children: Vec<Child>,
    /// The number of triangles in its own mesh and in all its components.
    triangles: usize,
    /// The number of levels of components below it.
    levels: usize,
}

struct Child {
    node: usize,
    parent_from_child: DAffine3,
}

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
    model_parts: FxHashMap<String, ModelPart>,
    /// A slicer's settings for the objects of the root model part, by their ids.
    slicer_settings: FxHashMap<u32, ObjectSettings>,
    nodes: Vec<Node>,
    resolutions: FxHashMap<ObjectKey, Resolution>,
    /// The number of triangles in the nodes' own meshes.
    triangles_held: usize,
    warnings: WarningSet<MeshWarning>,
}

impl<'a> Assembly<'a> {
    /// Reads the root model part. The others are read when a reference leads to them.
    pub fn open(mut package: Package<'a>, root_path: String) -> Result<Self, ThreeMfError> {
        let mut root = read_model_part(&mut package, &root_path)?;
        let items = std::mem::take(&mut root.items);
        if items.is_empty() {
            return Err(ThreeMfError::EmptyBuild);
        }

        let mut warnings = WarningSet::new();
        let slicer_settings = slicer::read(&mut package, &mut warnings)?;

        Ok(Self {
            package,
            root_unit: root.unit.unwrap_or_default(),
            model_parts: FxHashMap::from_iter([(root_path.clone(), root)]),
            root_path,
            items,
            slicer_settings,
            nodes: Vec::new(),
            resolutions: FxHashMap::default(),
            triangles_held: 0,
            warnings,
        })
    }

    /// Makes one mesh of each build item.
    pub fn build(mut self) -> Result<MeshFile, ThreeMfError> {
        let items = std::mem::take(&mut self.items);
        let root_path = self.root_path.clone();

        let mut item_nodes = Vec::new();
        let mut triangles: usize = 0;
        for item in &items {
            let node = self.resolve(item, &root_path, 0)?;
            item_nodes.push(node);
            triangles = triangles.saturating_add(self.nodes[node].triangles);
        }
        check_triangles(triangles)?;
        check_objects(items.len())?;

        if self.model_parts.values().any(|part| part.has_beams) {
            self.warnings.insert(MeshWarning::BeamLattices);
        }
        if items.iter().any(|item| item.is_unprintable) {
            self.warnings.insert(MeshWarning::UnprintableObjects);
        }

        let nodes = self.nodes;
        let objects = items.iter().zip(item_nodes).map(|(item, node)| place(item, node, &nodes));
        Ok(MeshFile {
            objects: objects.collect::<Result<_, _>>()?,
            unit: Some(self.root_unit),
            may_be_patches: false,
            warnings: self.warnings.into_vec(),
        })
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

        let index = self.nodes.len();
        self.nodes.push(node);
        self.resolutions.insert(key, Resolution::Done { node: index });
        Ok(index)
    }

    fn make_node(&mut self, key: &ObjectKey, depth: usize) -> Result<Node, ThreeMfError> {
        let root_from_own = self.scale_to_root_unit(&key.path)?;
        let object = self.take_object(key)?;
        let settings = self.take_settings(key);

        let mut node = Node { name: object.name.or_else(|| settings.name.clone()), ..Node::default() };
        if object.is_of_type_other {
            self.warnings.insert(MeshWarning::ObjectsOfTypeOther);
            return Ok(node);
        }

        let numbered = object.mesh.triangles.iter().enumerate();
        let kept = numbered.filter(|&(index, _)| !settings.is_modifier_triangle(index)).map(|(_, &triangle)| triangle);
        node.triangles = kept.clone().count();
        node.mesh = Mesh::from_indices(&object.mesh.vertices, kept).mapped(root_from_own);
        self.triangles_held += node.triangles;
        check_triangles(self.triangles_held)?;

        for component in &object.components {
            if settings.is_modifier_component(component.id) {
                continue;
            }
            let index = self.resolve(component, &key.path, depth + 1)?;
            let child = &self.nodes[index];

            // A nameless wrapper round one object goes by that object's name.
            if node.name.is_none() && object.components.len() == 1 {
                node.name.clone_from(&child.name);
            }
            node.triangles = node.triangles.saturating_add(child.triangles);
            node.levels = node.levels.max(child.levels + 1);

            // Empty groups escape the limit on triangles, so the second pass could visit billions if they were kept.
            if child.triangles > 0 {
                // The transform is in its own model part's unit, and the child's mesh is in the root's already.
                let parent_from_child = root_from_own * component.transform * root_from_own.inverse();
                node.children.push(Child { node: index, parent_from_child });
            }
        }
        Ok(node)
    }

    /// The scaling from a model part's unit to the root's. The model part is read if it has not been.
    fn scale_to_root_unit(&mut self, path: &str) -> Result<DAffine3, ThreeMfError> {
        if !self.model_parts.contains_key(path) {
            let part = read_model_part(&mut self.package, path)?;
            self.model_parts.insert(path.to_owned(), part);
        }

        let unit = self.model_parts[path].unit.unwrap_or(self.root_unit);
        if unit != self.root_unit {
            self.warnings.insert(MeshWarning::MixedUnits { root: self.root_unit, other: unit });
        }
        Ok(DAffine3::from_scale(DVec3::splat(unit.millimetres() / self.root_unit.millimetres())))
    }

    fn take_object(&mut self, key: &ObjectKey) -> Result<Object, ThreeMfError> {
        let object = self.model_parts.get_mut(&key.path).and_then(|part| part.objects.remove(&key.id));
        object.ok_or_else(|| ThreeMfError::MissingObject { path: key.path.clone(), id: key.id })
    }

    fn take_settings(&mut self, key: &ObjectKey) -> ObjectSettings {
        if key.path != self.root_path {
            return ObjectSettings::default();
        }
        self.slicer_settings.remove(&key.id).unwrap_or_default()
    }
}

fn read_model_part(package: &mut Package, path: &str) -> Result<ModelPart, ThreeMfError> {
    model::read(&package.read(path)?).map_err(|cause| ThreeMfError::ModelPart { path: path.to_owned(), cause })
}

fn check_nesting(levels: usize) -> Result<(), ThreeMfError> {
    if levels > MAX_NESTING { Err(ThreeMfError::TooDeep { limit: MAX_NESTING }) } else { Ok(()) }
}

/// Makes the mesh of a build item, whose object is `nodes[node]`.
fn place(item: &Reference, node: usize, nodes: &[Node]) -> Result<MeshObject, ThreeMfError> {
    let node = &nodes[node];

    let mut mesh = Mesh::default();
    append_with_children(&mut mesh, node, item.transform, nodes);
    if !mesh.vertices.iter().copied().all(is_in_range) {
        return Err(ThreeMfError::OutOfRange { id: item.id });
    }

    Ok(MeshObject { name: node.name.clone(), mesh, triangles_in_file: node.triangles })
}

fn append_with_children(mesh: &mut Mesh, node: &Node, build_from_node: DAffine3, nodes: &[Node]) {
    mesh.append(&node.mesh, build_from_node);
    for child in &node.children {
        append_with_children(mesh, &nodes[child.node], build_from_node * child.parent_from_child, nodes);
    }
}
