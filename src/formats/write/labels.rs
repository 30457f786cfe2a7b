//! How the drawings of a layout tell its parts apart: where a copy's label goes, and how large it is.

use crate::geometry::primitives::{Spot, roomiest_point};
use crate::job::{Job, Model, ModelKey, Placement, copies_by_model};

use rayon::prelude::*;
use std::collections::BTreeMap;

/// A letter is taken to be this many times as high as it is wide.
const LETTER_HEIGHT_PER_WIDTH: f64 = 1.6;
/// A shorter name is sized as if it had this many letters.
const MIN_LETTERS: usize = 8;
/// At least this many lines of a name would fit across its part.
const MIN_LINES_ACROSS: f64 = 5.0;

pub struct Labels<'a> {
    job: &'a Job,
    /// Each placed model has one spot, in its own coordinates.
    spots: BTreeMap<ModelKey, Spot>,
}

impl<'a> Labels<'a> {
    pub fn of(job: &'a Job) -> Self {
        let placed_models: Vec<ModelKey> = copies_by_model(job.layout.placements()).into_keys().collect();
        let spots = placed_models.into_par_iter().map(|key| (key, spot_in_model(job, key))).collect();
        Self { job, spots }
    }

    /// Gives a copy's spot in the plate's coordinates.
    pub fn spot_on(&self, placed: &Placement) -> Spot {
        let in_model = self.spots[&placed.model_key()];
        Spot { centre: placed.pose.mapping()(in_model.centre), ..in_model }
    }

    /// Gives the font size, in mm, at which a part's name is about as long as the part.
    pub fn name_size(&self, placed: &Placement) -> f64 {
        let side = self.job.model_of(placed).area().sqrt();
        let letters = self.job.part(placed.copy.part).title().chars().count().max(MIN_LETTERS);

        let as_long_as_the_part = side * LETTER_HEIGHT_PER_WIDTH / letters as f64;
        as_long_as_the_part.min(side / MIN_LINES_ACROSS)
    }
}

fn spot_in_model(job: &Job, key: ModelKey) -> Spot {
    roomiest_point(job.part(key.part).model_in(key.orientation).bare().footprint())
}

/// The text that is built with each copy of a model, if any is.
pub fn carried_label(model: &Model) -> Option<&str> {
    Some(&model.scaffold()?.recipe.label.as_ref()?.text)
}
