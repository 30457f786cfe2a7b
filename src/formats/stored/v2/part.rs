//! A part of a project: all that version 1 has of it, and what this version adds.

use super::entries::{Entries, Unpacked, Wanted};
use super::slicing::{PartNumbers, Slicing};
use super::support_wishes::{FreeSides, SupportWishes};
use crate::formats::stored::v1;
use crate::job::{self, Model, ModelError};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Part {
    #[serde(flatten)]
    pub base: v1::Part,
    number: u32,
    #[serde(default)]
    closes_holes: bool,
    #[serde(default)]
    free_sides: FreeSides,
    #[serde(default)]
    part_numbers: PartNumbers,
    slicing: Option<Slicing>,
    #[serde(default)]
    supports: SupportWishes,
    /// The number of the scaffold, if it has one, for the part's own orientation and then for each alternative.
    #[serde(default)]
    scaffolds: Vec<Option<usize>>,
}

impl Part {
    /// Adds to `entries` whatever the part keeps beside the index.
    pub fn of(part: &job::Part, entries: &mut Entries) -> Self {
        let number_of = |model: &Arc<Model>| model.scaffold().map(|_| entries.scaffolded_models.number_of(model));
        let scaffolds = part.models().map(number_of).collect();

        Self {
            base: v1::Part::of(part, entries.meshes.number_of(part.model.mesh())),
            number: part.number,
            closes_holes: part.origin.closes_holes,
            free_sides: part.keep_free.clone().into(),
            part_numbers: part.part_numbers.clone().into(),
            slicing: part.slicing.as_ref().map(|slicing| Slicing::of(slicing, entries)),
            supports: part.supports.clone().into(),
            scaffolds,
        }
    }

    pub fn migrated(old: v1::Part, number: u32) -> Self {
        Self {
            base: old,
            number,
            closes_holes: false,
            free_sides: FreeSides::default(),
            part_numbers: PartNumbers::default(),
            slicing: None,
            supports: SupportWishes::default(),
            scaffolds: Vec::new(),
        }
    }

    pub fn ask_for_entries(&self, wanted: &mut Wanted) {
        wanted.meshes.insert(self.base.mesh);
        wanted.scaffolds.extend(self.scaffolds.iter().flatten());
        if let Some(slicing) = &self.slicing {
            slicing.ask_for_entries(wanted);
        }
    }

    pub fn with_entries(self, entries: &Unpacked) -> Result<job::Part, ModelError> {
        let mesh = &entries.meshes[&self.base.mesh];
        let mut part = self.base.with_mesh(mesh)?;
        part.number = self.number;
        part.origin.closes_holes = self.closes_holes;
        part.keep_free = self.free_sides.into();
        part.supports = self.supports.into();
        part.part_numbers = self.part_numbers.into();
        part.slicing = self.slicing.map(|slicing| Arc::new(slicing.with_entries(entries)));

        let models = std::iter::once(&mut part.model).chain(&mut part.alternatives);
        for (model, scaffold) in models.zip(self.scaffolds) {
            if let Some(number) = scaffold {
                *model = Arc::new(model.in_scaffold(entries.scaffolds[&number].clone()));
            }
        }
        Ok(part)
    }
}
