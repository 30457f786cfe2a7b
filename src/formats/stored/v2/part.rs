//! A part of a project: all that version 1 has of it, and what this version adds.

use crate::formats::stored::v1;
use crate::geometry::Mesh;
use crate::job::{self, KeepFree, ModelError};
use glam::DVec3;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Part {
    #[serde(flatten)]
    pub base: v1::Part,
    number: u32,
    /// The sides that are marked, in the coordinates of the mesh. Without the list, any hollow is kept free.
    free_sides: Option<Vec<DVec3>>,
}

impl Part {
    /// `mesh` is the number under which the part's mesh is stored.
    pub fn of(part: &job::Part, mesh: usize) -> Self {
        let free_sides = match &part.keep_free {
            KeepFree::Hollow => None,
            KeepFree::Sides(sides) => Some(sides.clone()),
        };
        Self { base: v1::Part::of(part, mesh), number: part.number, free_sides }
    }

    pub fn migrated(old: v1::Part, number: u32) -> Self {
        Self { base: old, number, free_sides: None }
    }

    pub fn with_mesh(self, mesh: &Arc<Mesh>) -> Result<job::Part, ModelError> {
        let mut part = self.base.with_mesh(mesh)?;
        part.number = self.number;
        part.keep_free = self.free_sides.map_or(KeepFree::Hollow, KeepFree::Sides);
        Ok(part)
    }
}
