//! All that is built with a model and is not the part: its supports, its raft and its label.
//!
//! A scaffold has the x and y of its model, and z = 0 on the platform. The model stands in it, raised by the lift.
//!
//! ```text
//!          ╭───────╮
//!         ╱  part   ╲
//!         ╲_________╱    ┬
//!          ╿ ╲╿   ╿      │ lift
//!        ╲▔▔▔▔▔▔▔▔▔▔▔╱   ┴  raft
//! ```

use super::recipe::Recipe;
use crate::geometry::{Mesh, Outline, shadow};
use glam::{DMat3, DVec3};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub struct Scaffold {
    pub recipe: Recipe,
    pub lift: f64,
    /// The supports and any label, as closed shells that overlap each other and dip into the part.
    pub frame: Arc<Mesh>,
    /// The raft, which is kept apart since rafts may be allowed to run into each other. It may be empty.
    pub raft: Arc<Mesh>,
    /// Where the supports meet the part.
    pub contacts: Vec<Contact>,
    /// The places that the supports do not hold.
    pub flaws: Vec<Flaw>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub at: DVec3,
    pub is_the_operators: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flaw {
    pub kind: FlawKind,
    pub at: DVec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlawKind {
    /// A layer begins in the air.
    Island,
    /// An overhang reaches too far from anything that holds it.
    Overhang,
    /// A support runs through the part.
    Piercing,
}

impl Scaffold {
    /// The frame and the raft, side by side.
    pub fn meshes(&self) -> impl Iterator<Item = &Arc<Mesh>> {
        [&self.frame, &self.raft].into_iter().filter(|mesh| !mesh.triangles.is_empty())
    }

    pub(super) fn shadow(&self) -> Outline {
        let shadows = self.meshes().map(|mesh| shadow(mesh, DMat3::IDENTITY));
        shadows.fold(Outline::default(), |all, one| all.united_with(&one))
    }
}
