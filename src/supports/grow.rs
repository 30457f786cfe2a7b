//! From a model and a recipe to a scaffold.

use super::site::{Built, Site};
use super::{pillars, walls};
use crate::job::{Lift, Model, Recipe, Scaffold, Structure};
use crate::monitor::Monitor;
use std::sync::Arc;

/// Grows the scaffold that `recipe` asks for round a bare model. Returns `None` if it is stopped.
///
/// The monitor is only asked whether to stop, so that the caller can count models on it.
pub fn grow(model: &Model, recipe: &Recipe, monitor: &Monitor) -> Option<Scaffold> {
    let mut lift = 0.0;
    let mut built = Built::default();

    if let Some(supports) = &recipe.supports {
        let (Lift::Always(height) | Lift::IfSupported(height)) = supports.lift;
        lift = height;

        let site = Site::new(model, lift, recipe.style);
        built = match supports.structure {
            Structure::Pillars => pillars::build(&site, &[], monitor)?,
            Structure::Walls => walls::build(&site, &[], monitor)?,
        };
    }

    Some(Scaffold {
        recipe: recipe.clone(),
        lift,
        frame: Arc::new(built.frame),
        raft: Arc::new(built.raft),
        contacts: built.contacts,
        flaws: Vec::new(),
    })
}
