use super::{Model, Rotation};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::sync::Arc;

/// Names a part within its job, whatever is added, removed or renamed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct PartId(pub u32);

/// One row of the parts list: a model, how many of it, and its own rules.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub id: PartId,
    pub name: String,
    pub source: Option<PathBuf>,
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
            source: None,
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
