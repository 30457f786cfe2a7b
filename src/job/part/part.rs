//! One row of the parts list: a model, how many copies of it are wanted, and its own rules.

use super::foil_plan::KeptPlan;
use super::keep_free::KeepFree;
use super::model::{Model, ModelError};
use super::needs::Needs;
use super::origin::Origin;
use super::part_numbers::PartNumbers;
use super::slicing::Slicing;
use super::support_wishes::SupportWishes;
use crate::job::settings::Rotation;
use glam::DVec2;
use std::borrow::Cow;
use std::sync::Arc;

/// Paul Tol's "light" scheme, which is made to stay distinct under the common forms of colour blindness.
const COLOURS: [u32; 8] = [0x77aadd, 0xee8866, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xaaaa00, 0xbbcc33];

/// Names a part within its job, whatever else is added or removed. No later part gets the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PartId(pub u32);

/// The colour, as 0xRRGGBB, of the thing at this place in a series, such as a part or a curve.
pub fn series_colour(index: usize) -> u32 {
    COLOURS[index % COLOURS.len()]
}

impl PartId {
    /// The colour in which the window and the exports draw the part, as 0xRRGGBB.
    pub fn colour(self) -> u32 {
        series_colour(self.0 as usize)
    }
}

/// Picks one of a part's [models](Part::models): 0 is its own orientation, and its alternatives follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OrientationIndex(pub u8);

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub id: PartId,
    /// Stands for the part on drawings and in file names. It counts from 1, and no edit changes it.
    pub number: u32,
    /// No two parts of a job have the same name, since exports tell them apart by it.
    pub name: String,
    pub origin: Origin,
    pub model: Arc<Model>,
    /// The same mesh in other orientations, among which packing may choose.
    pub alternatives: Vec<Arc<Model>>,
    pub quantity: u32,
    /// Parts of higher priority are placed first.
    pub priority: i32,
    /// The part's own rotation rule, which overrides the job's.
    pub rotation: Option<Rotation>,
    /// The part's own support allowance, which overrides the job's.
    pub allowance: Option<f64>,
    pub keep_free: KeepFree,
    pub supports: SupportWishes,
    /// Whether other parts may go in its holes.
    pub open_holes: bool,
    pub needs: Needs,
    pub foil: Option<Arc<KeptPlan>>,
    /// Lines to be drawn on the part, in the coordinates of its file.
    pub marks: Arc<Vec<Vec<DVec2>>>,
    pub part_numbers: PartNumbers,
    /// What the PrusaSlicer project that it came from says of it.
    pub slicing: Option<Arc<Slicing>>,
    /// What was odd about its file, in the words that a project stores.
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("PrusaSlicer will take its members for one object, with one set of settings: check its supports and hollowing")]
struct JoinedSlicingWarning;

impl Part {
    pub const MOST_ALTERNATIVES: usize = 15;
    /// What follows the name of a mirrored part in its [title](Self::title).
    pub const MIRROR_MARK: &str = " (mirrored)";

    /// One copy, under the job's rules. The part gets its id and its number when a job takes it.
    pub fn new(name: impl Into<String>, model: Arc<Model>) -> Self {
        Self {
            id: PartId::default(),
            number: 0,
            name: name.into(),
            origin: Origin::default(),
            model,
            alternatives: Vec::new(),
            quantity: 1,
            priority: 0,
            rotation: None,
            allowance: None,
            keep_free: KeepFree::default(),
            supports: SupportWishes::default(),
            open_holes: true,
            needs: Needs::default(),
            foil: None,
            marks: Arc::default(),
            part_numbers: PartNumbers::default(),
            slicing: None,
            warnings: Vec::new(),
        }
    }

    /// The name under which the part is shown and exported. A mirrored part says so, since its shape seldom does.
    pub fn title(&self) -> Cow<'_, str> {
        if self.model.is_mirrored() {
            format!("{}{}", self.name, Self::MIRROR_MARK).into()
        } else {
            self.name.as_str().into()
        }
    }

    /// The text that the part's copies carry, if the job has labels.
    pub fn label(&self) -> String {
        self.supports.label.clone().unwrap_or_else(|| self.number.to_string())
    }

    /// The part's own model, and then its alternatives.
    pub fn models(&self) -> impl Iterator<Item = &Arc<Model>> {
        std::iter::once(&self.model).chain(&self.alternatives)
    }

    /// The model in this orientation. The part's own stands in for an orientation that it does not have.
    pub fn model_in(&self, orientation: OrientationIndex) -> &Arc<Model> {
        self.models().nth(orientation.0.into()).unwrap_or(&self.model)
    }

    pub fn has_orientation(&self, orientation: OrientationIndex) -> bool {
        usize::from(orientation.0) <= self.alternatives.len()
    }

    /// The triangles of the part's mesh that supports must not touch. This takes a while for a large mesh.
    pub fn free_surface(&self) -> Vec<[u32; 3]> {
        self.keep_free.surface_of(&self.model)
    }

    /// The same part with this model and no alternatives.
    pub fn with_model(&self, model: Arc<Model>) -> Self {
        Self { model, alternatives: Vec::new(), ..self.clone() }
    }

    /// For a part that is made of several: takes their slicings, which are in the coordinates of its own mesh.
    pub fn take_slicing_of_members(&mut self, slicings: Vec<Slicing>) {
        let settings_differ = slicings.windows(2).any(|pair| pair[0].print_settings != pair[1].print_settings);
        if settings_differ || slicings.iter().any(Slicing::concerns_the_part) {
            self.warnings.push(JoinedSlicingWarning.to_string());
        }
        self.slicing = Slicing::joined(slicings).map(Arc::new);
    }

    /// The same part with all of its models [rescaled](Model::rescaled).
    pub fn rescaled(&self, scale: f64, mirrored: bool) -> Result<Self, ModelError> {
        let rescale = |model: &Arc<Model>| model.rescaled(scale, mirrored).map(Arc::new);

        let model = rescale(&self.model)?;
        let alternatives = self.alternatives.iter().map(rescale).collect::<Result<_, _>>()?;
        Ok(Self { model, alternatives, ..self.clone() })
    }
}
