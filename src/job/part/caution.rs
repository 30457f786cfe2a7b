//! Warnings about the places where a model holds liquid resin.

use super::model::Model;
use crate::geometry::Pool;
use crate::words::{MM3_PER_ML, amount, count};
use glam::DVec3;
use std::fmt;

/// A hollow that resin cannot run out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    /// It is closed all round, so it holds resin in every orientation.
    SealedCavity,
    /// It is open, and holds resin only because of the way in which the model stands.
    Cup,
}

impl Trap {
    fn of(pool: &Pool) -> Self {
        if pool.is_sealed { Self::SealedCavity } else { Self::Cup }
    }
}

/// A warning about all of a model's sealed cavities, or about all of its cups.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Caution {
    pub trap: Trap,
    /// How many of them there are.
    pub count: usize,
    /// The resin that they hold together, in mm³.
    pub volume: f64,
    /// The lowest point of the largest, in the coordinates of the model's file.
    pub bottom: DVec3,
}

impl Caution {
    /// The cautions that a model earns as it stands, with that about sealed cavities first.
    pub fn all_about(model: &Model) -> Vec<Self> {
        [Trap::SealedCavity, Trap::Cup].into_iter().filter_map(|trap| Self::about(model, trap)).collect()
    }

    fn about(model: &Model, trap: Trap) -> Option<Self> {
        let pools: Vec<&Pool> = model.solid().large_pools().filter(|pool| Trap::of(pool) == trap).collect();
        let largest = pools.first()?;

        Some(Self {
            trap,
            count: pools.len(),
            volume: pools.iter().map(|pool| pool.volume).sum(),
            bottom: model.mesh().vertices[largest.bottom as usize],
        })
    }
}

impl fmt::Display for Caution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let DVec3 { x, y, z } = self.bottom;
        let which = if self.count > 1 { "the largest " } else { "" };
        let place = format!("{which}at {x:.1}, {y:.1}, {z:.1} in its file");
        let resin = format!("{} ml of resin", amount(self.volume / MM3_PER_ML));

        match (self.trap, self.count) {
            (Trap::SealedCavity, 1) => write!(f, "a sealed cavity ({place}) will trap {resin}: it needs a drain hole"),
            (Trap::SealedCavity, cavities) => {
                write!(f, "{cavities} sealed cavities ({place}) will trap {resin}: they need drain holes")
            }
            (Trap::Cup, cups) => write!(f, "as it stands, {} ({place}) will hold {resin}", count(cups, "cup")),
        }
    }
}
