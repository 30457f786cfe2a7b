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

use super::label_flaw::LabelFlaw;
use super::recipe::Recipe;
use super::sections::Sections;
use super::solid::SECTION_LEVELS;
use crate::geometry::{Mesh, Outline, Union, Upright, shadow};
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
    /// How the label differs from what was asked for.
    pub label_flaws: Vec<LabelFlaw>,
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

/// What a scaffold asks of the machine, in mm² and mm³. Shells that overlap count once in the volume and the sections,
/// but the little that dips into the part counts for the part too.
#[derive(Debug)]
pub(super) struct ScaffoldMeasures {
    pub volume: f64,
    /// The perimeters of all layers, times their thickness.
    pub wall_area: f64,
    /// The sections of the scaffold and its model together, from the platform up.
    pub sections: Sections,
}

impl Scaffold {
    /// Whether it takes the place of a slicer's supports. Otherwise it is only a label.
    pub fn has_supports(&self) -> bool {
        self.recipe.supports.is_some()
    }

    /// The frame and the raft, side by side.
    pub fn meshes(&self) -> impl Iterator<Item = &Arc<Mesh>> {
        [&self.frame, &self.raft].into_iter().filter(|mesh| !mesh.triangles.is_empty())
    }

    pub(super) fn shadow(&self) -> Outline {
        let shadows = self.meshes().map(|mesh| shadow(mesh, DMat3::IDENTITY));
        shadows.fold(Outline::default(), |all, one| all.united_with(&one))
    }

    pub(super) fn measures(&self, sections_of_model: &Sections) -> ScaffoldMeasures {
        let mut mesh = Mesh::joined(self.meshes().map(|mesh| Mesh::clone(mesh)));
        // A mesh is measured from its lowest vertex, and a label on the part has none on the platform.
        mesh.vertices.push(DVec3::ZERO);

        let upright = Upright::new(&mesh, DMat3::IDENTITY);
        let (volume, levels) = if mesh.triangles.is_empty() {
            (0.0, vec![0.0; SECTION_LEVELS])
        } else {
            let union = Union::of(&mesh);
            (union.volume().max(0.0), union.sections(&upright, SECTION_LEVELS))
        };

        let sections = Sections::of_levels(&levels, upright.size.z).with_lifted(sections_of_model, self.lift);
        ScaffoldMeasures { volume, wall_area: upright.wall_area(), sections }
    }
}
