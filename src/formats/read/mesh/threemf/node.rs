//! The objects of a 3MF with their references resolved, and what a build item makes of them.

use super::model::Kind;
use crate::geometry::Mesh;
use crate::job::{Body, Slicing};
use glam::DAffine3;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::sync::Arc;

/// An object, in the unit of the root model part.
#[derive(Default)]
pub struct Node {
    pub name: Option<String>,
    pub part_number: Option<String>,
    pub kind: Kind,
    pub mesh: Mesh,
    /// The slicing of its own mesh.
    pub slicing: Option<Arc<Slicing>>,
    /// Those of its components that lead to any triangles.
    pub children: Vec<Child>,
    /// The number of triangles in its own mesh and in all its components.
    pub triangles: usize,
    /// The same, but counting each triangle, point and setting of any slicing too.
    pub load: usize,
    /// The number of levels of components below it.
    pub levels: usize,
}

#[derive(Clone, Copy)]
pub struct Child {
    pub node: usize,
    pub parent_from_child: DAffine3,
}

/// The nodes of a file. A node's children come before it.
#[derive(Default)]
pub struct Nodes {
    nodes: Vec<Node>,
    /// For each node, the first that has the same meshes in the same places.
    shapes: Vec<usize>,
    first_by_hash: FxHashMap<u64, usize>,
}

impl Nodes {
    /// Returns the node's index.
    pub fn push(&mut self, node: Node) -> usize {
        let index = self.nodes.len();
        let first = *self.first_by_hash.entry(self.hash_of(&node)).or_insert(index);
        let is_repeat = first < index && self.are_alike(&self.nodes[first], &node);

        self.shapes.push(if is_repeat { first } else { index });
        self.nodes.push(node);
        index
    }

    /// A number that is the same for nodes of the same shape. Some programs store a mesh again for each copy.
    pub fn shape_of(&self, index: usize) -> usize {
        self.shapes[index]
    }

    /// Goes down through any objects that only wrap one other.
    pub fn unwrapped(&self, mut outer: Child) -> Child {
        while let [inner] = self[outer.node].children[..]
            && self[outer.node].mesh.triangles.is_empty()
        {
            outer = Child { node: inner.node, parent_from_child: outer.parent_from_child * inner.parent_from_child };
        }
        outer
    }

    /// Shows `visit` a node and all that are below it, each with its place.
    pub fn visit(&self, top: Child, visit: &mut impl FnMut(&Node, DAffine3)) {
        let node = &self[top.node];
        visit(node, top.parent_from_child);

        for child in &node.children {
            self.visit(Child { parent_from_child: top.parent_from_child * child.parent_from_child, ..*child }, visit);
        }
    }

    fn hash_of(&self, node: &Node) -> u64 {
        let mut hasher = FxHasher::default();
        for vertex in &node.mesh.vertices {
            vertex.to_array().map(f64::to_bits).hash(&mut hasher);
        }
        for child in &node.children {
            self.shapes[child.node].hash(&mut hasher);
            child.parent_from_child.to_cols_array().map(f64::to_bits).hash(&mut hasher);
        }
        hasher.finish()
    }

    /// The objects of a PrusaSlicer project stay apart, since each can have settings of its own.
    fn are_alike(&self, one: &Node, other: &Node) -> bool {
        let placed_shape = |child: &Child| (self.shapes[child.node], child.parent_from_child);

        one.slicing.is_none()
            && other.slicing.is_none()
            && one.mesh == other.mesh
            && one.children.iter().map(placed_shape).eq(other.children.iter().map(placed_shape))
    }
}

impl Index<usize> for Nodes {
    type Output = Node;

    fn index(&self, index: usize) -> &Node {
        &self.nodes[index]
    }
}

/// What a slicing adds to the [`Node::load`].
pub fn load_of(slicing: &Slicing) -> usize {
    let mut load = slicing.settings.len() + slicing.support_points.len() + slicing.drain_holes.len();
    for volume in &slicing.volumes {
        load += 1 + volume.settings.len();
        if let Body::Modifier(mesh) = &volume.body {
            load += mesh.triangles.len();
        }
    }
    load
}
