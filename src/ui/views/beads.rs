//! Small solids that mark places in 3D. All of one kind make one mesh, so that thousands cost no more than one to draw.

use crate::geometry::Mesh;
use crate::job::Model;
use glam::DVec3;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Weak};

/// The radius of the bead on a place that is left unheld, in mm.
pub const FLAW_RADIUS: f64 = 1.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Bead {
    Ball,
    Diamond,
}

impl Bead {
    pub fn mesh_at(self, places: impl IntoIterator<Item = DVec3>, radius: f64) -> Arc<Mesh> {
        let faces = self.unit_faces();

        let mut corners = Vec::new();
        for place in places {
            corners.extend(faces.iter().map(|face| face.map(|corner| place + radius * corner)));
        }
        Arc::new(Mesh::from_corners(corners))
    }

    fn unit_faces(self) -> Vec<[DVec3; 3]> {
        let equator = [DVec3::X, DVec3::Y, DVec3::NEG_X, DVec3::NEG_Y, DVec3::X];
        let of_both_halves = |&[from, to]: &[DVec3; 2]| [[from, to, DVec3::Z], [to, from, DVec3::NEG_Z]];
        let octahedron = equator.array_windows().flat_map(of_both_halves);

        match self {
            Self::Diamond => octahedron.collect(),
            Self::Ball => octahedron.flat_map(quartered).collect(),
        }
    }
}

/// Splits a face of the unit ball into four that lie closer to it.
fn quartered([a, b, c]: [DVec3; 3]) -> [[DVec3; 3]; 4] {
    let [ab, bc, ca] = [a + b, b + c, c + a].map(DVec3::normalize);
    [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
}

/// The beads on what each model's scaffold leaves unheld. They are kept, since the renderer knows a mesh by its address.
#[derive(Default)]
pub struct FlawBeads {
    /// The key is the model's address, which its `Weak` keeps from being used again.
    of_models: FxHashMap<usize, (Weak<Model>, Arc<Mesh>)>,
}

impl FlawBeads {
    /// The mesh is in the coordinates of the scaffold. There is none if all is held.
    pub fn of(&mut self, model: &Arc<Model>) -> Option<Arc<Mesh>> {
        let flaws = &model.scaffold()?.flaws;
        if flaws.is_empty() {
            return None;
        }

        let make = || (Arc::downgrade(model), Bead::Ball.mesh_at(flaws.iter().map(|flaw| flaw.at), FLAW_RADIUS));
        let (_, mesh) = self.of_models.entry(Arc::as_ptr(model).addr()).or_insert_with(make);
        Some(mesh.clone())
    }

    pub fn forget_unused(&mut self) {
        self.of_models.retain(|_, (model, _)| model.strong_count() > 0);
    }
}
