//! What a benchmark instance holds, and the parts that it makes.

use super::error::{InstanceError, ItemError};
use crate::formats::read::parts::flat_part;
use crate::geometry::Outline;
use crate::job::{Needs, Part, Rotation, Sheet};
use glam::DMat3;
use rayon::prelude::*;
use std::path::Path;

#[derive(Debug)]
pub struct Instance {
    pub pieces: Vec<Piece>,
    pub material: Material,
}

/// What the pieces are cut from.
#[derive(Debug)]
pub enum Material {
    Strip { depth: f64 },
    Hides(Vec<Sheet>),
}

#[derive(Debug)]
pub struct Piece {
    pub id: u64,
    pub quantity: u32,
    /// A piece without a rule of its own follows the job's.
    pub rotation: Option<Rotation>,
    pub outline: Outline,
    pub needs: Needs,
}

impl Instance {
    /// Makes a part of each piece, named by its id. `path` is the instance's file, which an export must not overwrite.
    pub fn parts(&self, path: &Path) -> Result<Vec<Part>, InstanceError> {
        self.pieces.par_iter().map(|piece| piece.part(path)).collect()
    }
}

impl Piece {
    fn part(&self, path: &Path) -> Result<Part, InstanceError> {
        let mut part = flat_part(self.id.to_string(), &self.outline, DMat3::IDENTITY)
            .map_err(|cause| InstanceError::Item { id: self.id, cause: ItemError::Model(cause) })?;

        part.quantity = self.quantity;
        part.rotation = self.rotation;
        part.needs = self.needs.clone();
        if let Ok(file) = std::path::absolute(path) {
            part.origin.other_files.push(file);
        }
        Ok(part)
    }
}
