use super::{Model, Origin, Rotation};
use crate::geometry::Pose;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Names a part within its job, whatever is added, removed or renamed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct PartId(pub u32);

impl PartId {
    /// Its colour everywhere, as 0xRRGGBB: Paul Tol's "light" scheme, which is made to stay distinct under the
    /// common kinds of colour blindness.
    pub fn colour(self) -> u32 {
        const COLOURS: [u32; 8] = [0x77aadd, 0xee8866, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xaaaa00, 0xbbcc33];
        COLOURS[self.0 as usize % COLOURS.len()]
    }
}

/// One row of the parts list: a model, how many of it, and its own rules.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub id: PartId,
    pub name: String,
    pub origin: Origin,
    pub model: Arc<Model>,
    pub quantity: u32,
    /// Higher goes first.
    pub priority: i32,
    /// Overrides the job's rule.
    pub rotation: Option<Rotation>,
    /// Overrides the job's support allowance.
    pub allowance: Option<f64>,
    /// Whether other parts may go in its holes.
    pub open_holes: bool,
    /// What was odd about its file.
    pub warnings: Vec<String>,
}

impl Part {
    /// One copy, under the job's rules. It gets its id when a job takes it.
    pub fn new(name: impl Into<String>, model: Arc<Model>) -> Self {
        Self {
            id: PartId::default(),
            name: name.into(),
            origin: Origin::default(),
            model,
            quantity: 1,
            priority: 0,
            rotation: None,
            allowance: None,
            open_holes: true,
            warnings: Vec::new(),
        }
    }
}

/// A part on its way into a job.
#[derive(Clone, Debug)]
pub struct Arrival {
    pub part: Part,
    /// The plates and poses at which copies are to be locked.
    pub locks: Vec<(usize, Pose)>,
}

impl From<Part> for Arrival {
    fn from(part: Part) -> Self {
        Self { part, locks: Vec::new() }
    }
}
