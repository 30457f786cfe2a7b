//! What a structure is given to work with, and what it hands back. All is in the coordinates of the scaffold.

use crate::geometry::{Mesh, Outline, TriangleTree};
use crate::job::{Contact, Model, SupportStyle};
use glam::{DAffine3, DVec3};
use std::sync::OnceLock;

/// A part in the place where it is to be supported.
pub struct Site<'a> {
    /// The part, wound outwards and raised by the lift.
    pub mesh: Mesh,
    /// With no lift the part stands on the platform, where a raft or a foot has to keep clear of it.
    pub lift: f64,
    /// The bare part's shadow. Whatever is built outside it takes room from other parts.
    pub footprint: &'a Outline,
    pub style: SupportStyle,
    /// For each triangle of the mesh, whether supports may neither touch it nor stand on it.
    pub is_kept_free: Vec<bool>,
    tree: OnceLock<TriangleTree>,
}

impl<'a> Site<'a> {
    /// A site on which no triangle is kept free.
    pub fn new(model: &'a Model, lift: f64, style: SupportStyle) -> Self {
        let mesh = model.mesh().mapped(DAffine3::from_translation(lift * DVec3::Z) * model.model_from_source());
        let mesh = if mesh.volume() < 0.0 { mesh.reversed() } else { mesh };
        let is_kept_free = vec![false; mesh.triangles.len()];

        Self { mesh, lift, footprint: model.footprint(), style, is_kept_free, tree: OnceLock::new() }
    }

    /// The mesh, prepared for rays and clearances.
    pub fn tree(&self) -> &TriangleTree {
        self.tree.get_or_init(|| TriangleTree::new(&self.mesh))
    }
}

/// A place on the part's surface that a support is to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub at: DVec3,
    /// The surface's outward unit normal. At the lowest point of an island it is straight down.
    pub normal: DVec3,
    pub is_the_operators: bool,
}

/// The supports that a structure has built, as closed shells.
#[derive(Clone, Debug, Default)]
pub struct Built {
    pub frame: Mesh,
    pub raft: Mesh,
    /// One for each point that is held.
    pub contacts: Vec<Contact>,
    /// The indices of the points that no support could reach.
    pub unreached: Vec<usize>,
}
