use super::{Model, ModelError, Needs, Origin, Rotation};
use crate::geometry::Pose;
use std::sync::Arc;

/// Names a part within its job, whatever else is added or removed. No later part gets the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PartId(pub u32);

impl PartId {
    /// Its colour everywhere, as 0xRRGGBB: Paul Tol's "light" scheme, which is made to stay distinct under the
    /// common kinds of colour blindness.
    pub fn colour(self) -> u32 {
        const COLOURS: [u32; 8] = [0x77aadd, 0xee8866, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xaaaa00, 0xbbcc33];
        COLOURS[self.0 as usize % COLOURS.len()]
    }
}

/// Picks one of a part's [models](Part::models): 0 is its own orientation, and its alternatives follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OrientationIndex(pub u8);

/// One row of the parts list: a model, how many of it, and its own rules.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub id: PartId,
    pub name: String,
    pub origin: Origin,
    pub model: Arc<Model>,
    /// The same mesh standing in other directions, among which packing may choose.
    pub alternatives: Vec<Arc<Model>>,
    pub quantity: u32,
    /// Higher goes first.
    pub priority: i32,
    /// Overrides the job's rule.
    pub rotation: Option<Rotation>,
    /// Overrides the job's support allowance.
    pub allowance: Option<f64>,
    /// Whether other parts may go in its holes.
    pub open_holes: bool,
    pub needs: Needs,
    pub foil: Option<Arc<super::KeptPlan>>,
    /// Lines to be drawn on it, in the coordinates of its file.
    pub marks: Arc<Vec<Vec<glam::DVec2>>>,
    /// What was odd about its file.
    pub warnings: Vec<String>,
}

impl Part {
    pub const MOST_ALTERNATIVES: usize = 15;

    /// One copy, under the job's rules. It gets its id when a job takes it.
    pub fn new(name: impl Into<String>, model: Arc<Model>) -> Self {
        Self {
            id: PartId::default(),
            name: name.into(),
            origin: Origin::default(),
            model,
            alternatives: Vec::new(),
            quantity: 1,
            priority: 0,
            rotation: None,
            allowance: None,
            open_holes: true,
            needs: Needs::default(),
            foil: None,
            marks: Arc::default(),
            warnings: Vec::new(),
        }
    }

    /// Its own model first.
    pub fn models(&self) -> impl Iterator<Item = &Arc<Model>> {
        std::iter::once(&self.model).chain(&self.alternatives)
    }

    pub fn model_in(&self, orientation: OrientationIndex) -> &Arc<Model> {
        self.models().nth(orientation.0.into()).unwrap_or(&self.model)
    }

    pub fn has_orientation(&self, orientation: OrientationIndex) -> bool {
        usize::from(orientation.0) <= self.alternatives.len()
    }

    /// With this model and no other.
    pub fn with_model(&self, model: Arc<Model>) -> Self {
        Self { model, alternatives: Vec::new(), ..self.clone() }
    }

    /// See [`Model::rescaled`].
    pub fn rescaled(&self, scale: f64, mirrored: bool) -> Result<Self, ModelError> {
        let mut models =
            self.models().map(|model| model.rescaled(scale, mirrored).map(Arc::new)).collect::<Result<Vec<_>, _>>()?;
        Ok(Self { model: models.remove(0), alternatives: models, ..self.clone() })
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
