//! A part of a project: all that version 1 has of it, and what this version adds.

use crate::formats::stored::v1;
use crate::geometry::Mesh;
use crate::job::{self, ModelError};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Part {
    #[serde(flatten)]
    pub base: v1::Part,
    number: u32,
}

impl Part {
    /// `mesh` is the number under which the part's mesh is stored.
    pub fn of(part: &job::Part, mesh: usize) -> Self {
        Self { base: v1::Part::of(part, mesh), number: part.number }
    }

    pub fn migrated(old: v1::Part, number: u32) -> Self {
        Self { base: old, number }
    }

    pub fn with_mesh(self, mesh: &Arc<Mesh>) -> Result<job::Part, ModelError> {
        let mut part = self.base.with_mesh(mesh)?;
        part.number = self.number;
        Ok(part)
    }
}
