//! What a view asks the renderer to draw.

use crate::geometry::Mesh;
use egui::Color32;
use glam::{Mat4, Vec3};
use std::sync::Arc;

/// One mesh at one place.
#[derive(Clone)]
pub struct Instance {
    pub mesh: Arc<Mesh>,
    pub world_from_mesh: Mat4,
    /// A ball in the world that holds the mesh.
    pub ball: Ball,
    pub colour: Color32,
    pub finish: Finish,
}

impl PartialEq for Instance {
    /// Meshes are compared by their addresses.
    fn eq(&self, other: &Self) -> bool {
        let Self { mesh, world_from_mesh, ball, colour, finish } = self;

        Arc::ptr_eq(mesh, &other.mesh)
            && (*world_from_mesh, *ball) == (other.world_from_mesh, other.ball)
            && (*colour, *finish) == (other.colour, other.finish)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Ball {
    pub centre: Vec3,
    pub radius: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    Plain,
    Selected,
    Studied(Markings),
    /// The mesh is translucent, and shows through whatever is in front of it.
    Ghost,
    /// The mesh is unseen but for the shadows that fall on it, which darken what egui has painted there.
    Ground,
}

impl Finish {
    /// Whether the mesh is an ordinary body, which casts a shadow and may give way to a stand-in. The markings of a
    /// studied part are true only of its own triangles.
    pub(super) fn is_body(self) -> bool {
        matches!(self, Self::Plain | Self::Selected)
    }
}

/// What is painted on a part that is seen on its own.
#[derive(Clone, Copy, PartialEq)]
pub struct Markings {
    pub overhangs: Option<Color32>,
    /// The colour of the slopes on which the layers show as steps.
    pub steps: Option<Color32>,
    pub cut: Option<Cut>,
    /// The platform's z, from which heights are measured.
    pub floor: f64,
    /// The thickness of a layer, in mm.
    pub layer: f64,
}

impl Markings {
    pub const NONE: Self = Self { overhangs: None, steps: None, cut: None, floor: 0.0, layer: 1.0 };
}

/// A level cut through a part. All that lies above it is left undrawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Cut {
    /// The height above the platform, in mm.
    pub height: f64,
    /// The colour of the surface that the cut lays open.
    pub colour: Color32,
}

impl Cut {
    /// The shader always cuts, so a part that is to stay whole is given a cut that lies above everything.
    pub(super) const NONE: Self = Self { height: f32::MAX as f64, colour: Color32::TRANSPARENT };
}
