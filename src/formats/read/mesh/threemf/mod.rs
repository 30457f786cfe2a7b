//! Reads 3MF (core specification 1.4, and the production extension): each build item becomes one mesh, in place.

mod model;
mod slicer;
#[cfg(test)]
mod tests;
mod xml;

pub use model::CORE;

use super::{MeshFile, MeshObject, is_sane, within_limits};
use crate::formats::disk::MAX_FILE_BYTES;
use crate::formats::package::{Package, plain_name};
use crate::geometry::Mesh;
use crate::job::Unit;
use glam::{DAffine3, DVec3};
use model::{Model, Reference};
use rustc_hash::FxHashMap;
use slicer::Slicer;
use std::collections::BTreeSet;

pub const ROOT_RELATIONSHIP: &str = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";
const MAX_NESTING: usize = 64;

/// An object, with the references resolved of those components that lead to any triangle.
#[derive(Default)]
struct Node {
    name: Option<String>,
    mesh: Mesh,
    children: Vec<(usize, DAffine3)>,
    /// Its own and its components'.
    triangles: usize,
    levels: usize,
}

struct Assembly<'a> {
    package: Package<'a>,
    slicer: Slicer,
    root: String,
    unit: Unit,
    models: FxHashMap<String, Model>,
    nodes: Vec<Node>,
    /// By model part and id. None while its components are being resolved.
    resolved: FxHashMap<(String, u32), Option<usize>>,
    /// Triangles of the meshes resolved so far.
    triangles: usize,
    warnings: BTreeSet<String>,
}

pub fn read(bytes: &[u8]) -> Result<MeshFile, String> {
    let mut package = Package::open(bytes, MAX_FILE_BYTES)?;
    let root = root_of(&mut package)?;
    let mut model = model::read(&package.read(&root)?).map_err(|cause| format!("{root}, {cause}"))?;
    let (items, unit) = (std::mem::take(&mut model.items), model.unit.unwrap_or_default());
    if items.is_empty() {
        return Err("its build lists no items".into());
    }
    let (mut slicer, models) = (slicer::read(&mut package)?, [(root.clone(), model)].into_iter().collect());
    let (nodes, resolved, warnings) = (Vec::new(), FxHashMap::default(), slicer.warnings.drain(..).collect());
    let mut assembly =
        Assembly { package, slicer, root: root.clone(), unit, models, nodes, resolved, triangles: 0, warnings };

    let placed = items.iter().map(|item| assembly.resolve(&root, item, 0)).collect::<Result<Vec<_>, _>>()?;
    let Assembly { nodes, mut warnings, models, .. } = assembly;
    within_limits(placed.iter().fold(0, |sum, &node| nodes[node].triangles.saturating_add(sum)), placed.len())?;
    if models.values().any(|model| model.has_beams) {
        warnings.insert("its beam lattices were left out".into());
    }
    if items.iter().any(|item| item.is_unprintable) {
        warnings.insert("some of its objects are marked as not to be printed, and were loaded all the same".into());
    }
    let object = |(&node, item): (&usize, &Reference)| {
        let mut mesh = Mesh::default();
        flatten(&nodes, node, item.transform, &mut mesh);
        if !mesh.vertices.iter().flat_map(DVec3::to_array).all(is_sane) {
            return Err(format!("the transforms of object {} put it out of all range", item.id));
        }
        Ok(MeshObject { name: nodes[node].name.clone(), mesh, triangles_in_file: nodes[node].triangles })
    };
    let objects = placed.iter().zip(&items).map(object).collect::<Result<_, _>>()?;
    Ok(MeshFile { objects, unit: Some(unit), may_be_patches: false, warnings: warnings.into_iter().collect() })
}

fn root_of(package: &mut Package) -> Result<String, String> {
    const RELATIONSHIPS: &str = "_rels/.rels";
    let mut named = None;
    if package.has(RELATIONSHIPS) {
        let visit = |element: &xml::Element| {
            if element.text("", "Type").is_some_and(|kind| kind.trim().eq_ignore_ascii_case(ROOT_RELATIONSHIP)) {
                named = named.take().or(element.text("", "Target").map(|target| plain_name(&target)));
            }
            Ok(true)
        };
        xml::walk(&package.read(RELATIONSHIPS)?, visit).map_err(|cause| format!("{RELATIONSHIPS}, {cause}"))?;
    }
    let models: Vec<&str> = package.names().filter(|name| name.ends_with(".model")).collect();
    match (named, &models[..]) {
        (Some(named), _) if package.has(&named) => Ok(named),
        (_, [only]) => Ok((*only).to_owned()),
        (Some(named), _) => Err(format!("its model {named} is missing")),
        _ if package.has("3d/3dmodel.model") => Ok("3d/3dmodel.model".into()),
        _ if package.has("project.json") => {
            Err("it is a vatnest project, and no mesh: open or pack it, with the extension .vatnest".into())
        }
        _ => Err("it is a ZIP archive with no 3MF model in it: unpack it first".into()),
    }
}

impl Assembly<'_> {
    /// The node that a reference in the model part `from` leads to.
    fn resolve(&mut self, from: &str, reference: &Reference, depth: usize) -> Result<usize, String> {
        let too_deep = || format!("its components are nested past the limit of {MAX_NESTING} levels");
        let (path, id) = (reference.path.as_deref().unwrap_or(from), reference.id);
        match self.resolved.get(&(path.to_owned(), id)) {
            Some(Some(node)) => return Ok(*node),
            Some(None) => return Err(format!("object {id} is a component of itself")),
            None if depth > MAX_NESTING => return Err(too_deep()),
            None => self.resolved.insert((path.to_owned(), id), None),
        };
        let scale = self.scale_of(path)?;
        let object = self.models.get_mut(path).and_then(|model| model.objects.remove(&id));
        let object = object.ok_or_else(|| format!("it refers to object {id} of {path}, and there is none"))?;
        let mut notes =
            self.slicer.notes.extract_if(|&key, _| key == id && path == self.root).next().unwrap_or_default().1;
        let mut node = Node { name: object.name.or(notes.name), ..Node::default() };
        if object.is_idle {
            self.warnings.insert("its objects of the type \"other\" are no parts, and were left out".into());
        } else {
            notes.tool_triangles.sort_by_key(|run| *run.start());
            let is_tool = |index: usize| {
                notes.tool_triangles[..notes.tool_triangles.partition_point(|run| *run.start() <= index)]
                    .last()
                    .is_some_and(|run| run.contains(&index))
            };
            let kept = object.mesh.triangles.iter().enumerate().filter(|&(index, _)| !is_tool(index));
            node.triangles = kept.clone().count();
            node.mesh = Mesh::from_indices(&object.mesh.vertices, kept.map(|(_, &triangle)| triangle)).mapped(scale);
            self.triangles += node.triangles;
            within_limits(self.triangles, 0)?;
            for component in object.components.iter().filter(|component| !notes.tool_components.contains(&component.id))
            {
                let child = self.resolve(path, component, depth + 1)?;
                let Node { name, triangles, levels, .. } = &self.nodes[child];
                node.name = node.name.or_else(|| name.clone().filter(|_| object.components.len() == 1));
                (node.triangles, node.levels) =
                    (node.triangles.saturating_add(*triangles), node.levels.max(levels + 1));
                node.children.extend((*triangles > 0).then(|| (child, scale * component.transform * scale.inverse())));
            }
        }
        if node.levels > MAX_NESTING {
            return Err(too_deep());
        }
        self.nodes.push(node);
        self.resolved.insert((path.to_owned(), id), Some(self.nodes.len() - 1));
        Ok(self.nodes.len() - 1)
    }

    /// Reads a model part if it has not been read, and gives the scale from its unit to the root's.
    fn scale_of(&mut self, path: &str) -> Result<DAffine3, String> {
        if !self.models.contains_key(path) {
            let model = model::read(&self.package.read(path)?).map_err(|cause| format!("{path}, {cause}"))?;
            self.models.insert(path.to_owned(), model);
        }
        let unit = self.models[path].unit.unwrap_or(self.unit);
        if unit != self.unit {
            let (own, other) = (self.unit.plural(), unit.plural());
            self.warnings.insert(format!("it is in {own}, and some of its model parts in {other}: check their sizes"));
        }
        Ok(DAffine3::from_scale(DVec3::splat(unit.millimetres() / self.unit.millimetres())))
    }
}

fn flatten(nodes: &[Node], node: usize, place: DAffine3, into: &mut Mesh) {
    into.append(&nodes[node].mesh, place);
    nodes[node].children.iter().for_each(|&(child, transform)| flatten(nodes, child, place * transform, into));
}
