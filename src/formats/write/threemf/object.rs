//! An object of the model: one part in one orientation, with any scaffold, as it is written.
//!
//! The scaffold's shells join the part's first solid volume, since PrusaSlicer takes no object of several volumes to a
//! resin printer.

use crate::formats::prusa::NO_SUPPORTS;
use crate::geometry::{Mesh, Pose, with_solids_parted};
use crate::job::{Body, Job, ModelKey, PartNumbers, Plate, Scaffold, Setting, Slicing, Volume, copies_by_model};
use glam::{DAffine3, DMat3, DVec3};
use rayon::prelude::*;
use std::ops::Range;

/// How the model lists the copies.
#[derive(Clone, Copy, PartialEq)]
pub enum Copies {
    /// Each is an item of the build, which a slicer is free to move.
    AsItems,
    /// Each is a component of one object, and so has to keep its place among the others. This is for slicers other than
    /// PrusaSlicer, which would take its modifiers for solids, so there are none.
    AsComponents,
}

#[derive(Default)]
pub struct Object {
    /// The objects of a plate are numbered from 1, in the order of their models.
    pub id: usize,
    /// The anchor has none.
    pub model: Option<ModelKey>,
    pub name: String,
    pub part_numbers: PartNumbers,
    /// The triangles of all its volumes, modifiers included.
    pub mesh: Mesh,
    /// Where the mesh's origin lies, in the coordinates of the part's model once that is lifted.
    pub origin: DVec3,
    /// These cover the mesh, in order.
    pub runs: Vec<Run>,
    /// It is in the mesh's coordinates, and its volumes have become the runs.
    pub slicing: Slicing,
}

/// The triangles of one of PrusaSlicer's volumes.
pub struct Run {
    pub triangles: Range<usize>,
    pub settings: Vec<Setting>,
}

impl Object {
    pub fn all_on(job: &Job, plate: &Plate, copies: Copies) -> Vec<Self> {
        let models: Vec<ModelKey> = copies_by_model(&plate.placements).into_keys().collect();
        models.into_par_iter().enumerate().map(|(index, key)| Self::of(job, key, index + 1, copies)).collect()
    }

    fn of(job: &Job, key: ModelKey, id: usize, copies: Copies) -> Self {
        let part = job.part(key.part);
        let model = part.model_in(key.orientation);
        let lifted_from_source = model.platform_from_source(Pose::default());

        let mut object = Self {
            id,
            model: Some(key),
            name: part.title().into_owned(),
            part_numbers: part.part_numbers.clone(),
            slicing: part.slicing.as_ref().map(|slicing| slicing.stood(lifted_from_source)).unwrap_or_default(),
            ..Self::default()
        };

        // The mesh is centred and oriented, so that a reader's 32-bit numbers lose nothing to a far-off origin.
        let solid = model.mesh().mapped(lifted_from_source);
        let mut volumes = object.slicing.take_volumes_of(&solid);
        if copies == Copies::AsComponents {
            volumes.retain(|volume| !volume.is_modifier());
        }
        object.add_volumes(solid, volumes, model.scaffold());

        if model.scaffold().is_some_and(Scaffold::has_supports) {
            object.switch_off_the_slicers_supports();
        }

        if object.has_points() {
            object.centre();
        }
        object
    }

    /// An object that is one solid, and of which PrusaSlicer knows nothing.
    pub fn plain(id: usize, name: &str, mesh: Mesh) -> Self {
        let runs = vec![Run { triangles: 0..mesh.triangles.len(), settings: Vec::new() }];
        Self { id, name: name.to_owned(), mesh, runs, ..Self::default() }
    }

    pub fn has_points(&self) -> bool {
        !self.slicing.support_points.is_empty() || !self.slicing.drain_holes.is_empty()
    }

    fn add_volumes(&mut self, solid: Mesh, volumes: Vec<Volume>, mut scaffold: Option<&Scaffold>) {
        let mut triangles_left = solid.triangles.iter().copied();

        for Volume { body, settings } in volumes {
            let is_solid = matches!(body, Body::Solid { .. });
            let own = match body {
                Body::Solid { triangles } => {
                    Mesh::from_indices(&solid.vertices, triangles_left.by_ref().take(triangles))
                }
                Body::Modifier(mesh) => Mesh::clone(&mesh),
            };

            // PrusaSlicer refuses a file with an empty volume.
            if own.triangles.is_empty() {
                continue;
            }

            let start = self.mesh.triangles.len();
            self.add_shells(own);
            if is_solid && let Some(scaffold) = scaffold.take() {
                for mesh in scaffold.meshes() {
                    self.add_shells(Mesh::clone(mesh));
                }
            }
            self.runs.push(Run { triangles: start..self.mesh.triangles.len(), settings });
        }
    }

    fn add_shells(&mut self, mesh: Mesh) {
        self.mesh.append(&with_solids_parted(mesh), DAffine3::IDENTITY);
    }

    /// An object's own settings outrank the print's, so it is not supported twice, whatever the operator's profile says.
    fn switch_off_the_slicers_supports(&mut self) {
        self.slicing.support_points.clear();

        for (key, value) in NO_SUPPORTS {
            self.slicing.settings.retain(|setting| setting.key != key);
            self.slicing.settings.push(Setting { key: key.into(), value: value.into() });
        }
    }

    /// Later versions of PrusaSlicer move an object's origin to the middle of its box, and leave its points behind.
    fn centre(&mut self) {
        let (low, high) = self.mesh.extent(DMat3::IDENTITY);
        self.origin = low.midpoint(high);

        let shift = DAffine3::from_translation(-self.origin);
        self.mesh = self.mesh.mapped(shift);
        self.slicing = self.slicing.mapped(shift);
    }
}
