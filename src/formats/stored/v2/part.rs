//! A part of a project: all that version 1 has of it, and what this version adds.

use super::entries::{Entries, Unpacked, Wanted};
use super::slicing::{PartNumbers, Slicing};
use crate::formats::stored::v1;
use crate::job::{self, KeepFree, ModelError};
use glam::DVec3;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Part {
    #[serde(flatten)]
    pub base: v1::Part,
    number: u32,
    #[serde(default)]
    closes_holes: bool,
    /// The sides that are marked, in the coordinates of the mesh. Without the list, any hollow is kept free.
    free_sides: Option<Vec<DVec3>>,
    #[serde(default)]
    part_numbers: PartNumbers,
    slicing: Option<Slicing>,
}

impl Part {
    /// Adds to `entries` whatever the part keeps beside the index.
    pub fn of(part: &job::Part, entries: &mut Entries) -> Self {
        let free_sides = match &part.keep_free {
            KeepFree::Hollow => None,
            KeepFree::Sides(sides) => Some(sides.clone()),
        };
        Self {
            base: v1::Part::of(part, entries.meshes.number_of(part.model.mesh())),
            number: part.number,
            closes_holes: part.origin.closes_holes,
            free_sides,
            part_numbers: part.part_numbers.clone().into(),
            slicing: part.slicing.as_ref().map(|slicing| Slicing::of(slicing, entries)),
        }
    }

    pub fn migrated(old: v1::Part, number: u32) -> Self {
        Self {
            base: old,
            number,
            closes_holes: false,
            free_sides: None,
            part_numbers: PartNumbers::default(),
            slicing: None,
        }
    }

    pub fn ask_for_entries(&self, wanted: &mut Wanted) {
        wanted.meshes.insert(self.base.mesh);
        if let Some(slicing) = &self.slicing {
            slicing.ask_for_entries(wanted);
        }
    }

    pub fn with_entries(self, entries: &Unpacked) -> Result<job::Part, ModelError> {
        let mesh = &entries.meshes[&self.base.mesh];
        let mut part = self.base.with_mesh(mesh)?;
        part.number = self.number;
        part.origin.closes_holes = self.closes_holes;
        part.keep_free = self.free_sides.map_or(KeepFree::Hollow, KeepFree::Sides);
        part.part_numbers = self.part_numbers.into();
        part.slicing = self.slicing.map(|slicing| Arc::new(slicing.with_entries(entries)));
        Ok(part)
    }
}
