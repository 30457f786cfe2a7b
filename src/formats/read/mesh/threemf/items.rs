//! Making a mesh of each build item, and finding which items are of the same design.

use super::error::ThreeMfError;
use super::model::{Kind, Reference};
use super::node::{Child, Node, Nodes};
use crate::formats::prusa::ANCHOR_NAME;
use crate::formats::read::mesh::coordinate::is_in_range;
use crate::formats::read::mesh::file::{Item, MeshObject, Role};
use crate::geometry::Mesh;
use crate::job::{PartNumbers, Slicing};
use glam::DAffine3;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// All that two items must have in common, besides how they stand, to be copies of one part.
#[derive(PartialEq, Eq, Hash)]
struct Design<'a> {
    shape: usize,
    name: Option<&'a str>,
    part_numbers: PartNumbers,
    role: Role,
}

pub struct Placer<'a> {
    nodes: &'a Nodes,
    /// The role of an item of which nothing else is said.
    usual_role: Role,
    designs: FxHashMap<Design<'a>, usize>,
}

impl<'a> Placer<'a> {
    pub fn new(nodes: &'a Nodes, usual_role: Role) -> Self {
        Self { nodes, usual_role, designs: FxHashMap::default() }
    }

    /// Makes the mesh of a build item, whose object is the node with this index.
    pub fn place(&mut self, reference: &Reference, index: usize) -> Result<MeshObject, ThreeMfError> {
        let node = &self.nodes[index];
        let core = self.nodes.unwrapped(Child { node: index, parent_from_child: reference.transform });
        let role = self.role_of(reference, node);

        let mut mesh = Mesh::default();
        if role != Role::NoPart {
            self.nodes.visit(core, &mut |node, build_from_node| mesh.append(&node.mesh, build_from_node));
        }
        if !mesh.vertices.iter().copied().all(is_in_range) {
            return Err(ThreeMfError::OutOfRange { id: reference.id });
        }

        let part_numbers = PartNumbers { of_object: node.part_number.clone(), of_item: reference.part_number.clone() };
        let design = Design {
            shape: self.nodes.shape_of(core.node),
            name: node.name.as_deref().map(without_copy_number),
            part_numbers: part_numbers.clone(),
            role,
        };
        let designs_so_far = self.designs.len();

        let item = Item {
            design: *self.designs.entry(design).or_insert(designs_so_far),
            build_from_design: core.parent_from_child,
            role,
            part_numbers,
            slicings: self.slicings_of(core.node),
        };
        Ok(MeshObject { name: node.name.clone(), mesh, triangles_in_file: node.triangles, item: Some(item) })
    }

    fn role_of(&self, reference: &Reference, node: &Node) -> Role {
        // PrusaSlicer makes an item of vatnest's anchor when it saves the plate.
        let is_anchor = reference.is_unprintable && node.name.as_deref() == Some(ANCHOR_NAME);

        match node.kind {
            Kind::Other | Kind::Modifier => Role::NoPart,
            _ if is_anchor => Role::NoPart,
            _ if reference.is_unprintable => Role::SwitchedOff,
            Kind::Support => Role::Support,
            Kind::Model => self.usual_role,
        }
    }

    /// The slicing of each mesh in a node, in the node's coordinates.
    fn slicings_of(&self, index: usize) -> Vec<Arc<Slicing>> {
        let mut slicings = Vec::new();
        self.nodes.visit(Child { node: index, parent_from_child: DAffine3::IDENTITY }, &mut |node, top_from_node| {
            match &node.slicing {
                Some(slicing) if top_from_node == DAffine3::IDENTITY => slicings.push(slicing.clone()),
                Some(slicing) => slicings.push(Arc::new(slicing.mapped(top_from_node))),
                None => {}
            }
        });
        slicings
    }
}

/// Cura names the copies of `lid.stl` as `lid.stl(1)`, `lid.stl(2)` and so on.
fn without_copy_number(name: &str) -> &str {
    match name.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((stem, number)) if stem.contains('.') && !stem.ends_with(' ') && number.parse::<u32>().is_ok() => stem,
        _ => name,
    }
}
